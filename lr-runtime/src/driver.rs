//! The table back end's loop.

use core::hint::select_unpredictable;

use crate::Error;
use crate::grammar::Grammar;
use crate::halt::{Stop, halt};
use crate::ids::StateId;
use crate::simulation::{Layout, settle};
use crate::source::Source;
use crate::stack::{Mark, States};
use crate::tables::Action;

pub(crate) fn run<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    mut state: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    let mut source = source.into_local();
    let tables = G::TABLES;
    let limit = states.limit();
    let mut slots = states.slots();
    let mut depth = 0;
    let mut mark;
    let stop = 'parse: loop {
        mark = Mark::new(state, depth);
        let mut token = source.next_for_table();
        if S::is_soft(token) {
            let below = &slots[..depth];
            token = settle::<G::Slots, I>(&mut source, tables, Layout::Full, below, state, limit);
        }

        // The next action is looked up before this one's reducer is called. The jump to the reducer
        // is hard to predict, and the loads then pass while the processor recovers.
        let mut code = tables.code(state, token);
        while let Some(production) = tables.reduction(code) {
            let is_empty = production.length == 0;
            // With no branch on `is_empty`, which would be as hard to predict.
            mark.preserve(slots, select_unpredictable(is_empty, depth, usize::MAX));
            depth -= production.length;
            if depth >= slots.len() {
                match states.grow_for(depth, state) {
                    Some(more) => slots = more,
                    None => break 'parse Stop::TooDeep,
                }
            }
            let slot = &mut slots[depth].state;
            *slot = select_unpredictable(is_empty, state, *slot);
            depth += 1;
            state = tables.goto(*slot, production);
            code = tables.code(state, token);
            if let Err(failure) = G::reduce(values, arguments, production.reducer) {
                break 'parse Stop::Failed(failure, Some(token));
            }
        }
        let target = match tables.decode(code) {
            Action::Shift(target) => target,
            Action::Accept => return Ok(()),
            _ => break Stop::Rejected,
        };
        if let Some(slot) = slots.get_mut(depth) {
            slot.state = state;
        } else if let Some(more) = states.grow_for(depth, state) {
            slots = more;
        } else {
            break Stop::TooDeep;
        }
        depth += 1;
        state = target;
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(state, depth);
            break Stop::Failed(failure, None);
        }
    };
    crate::__private::unlikely();
    Err(halt(stop, tables, Layout::Full, states, mark, source))
}
