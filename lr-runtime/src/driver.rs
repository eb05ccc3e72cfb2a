//! The table back end's loop.

use crate::Error;
use crate::grammar::Grammar;
use crate::halt::{Stop, halt};
use crate::ids::{ReducerId, StateId};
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
        let mut token = source.next();
        if S::is_soft(token) {
            let below = &slots[..depth];
            token = settle::<G::Slots, I>(&mut source, tables, Layout::Full, below, state, limit);
        }

        macro_rules! push_state {
            () => {
                if depth >= slots.len() {
                    match states.grow() {
                        Some(more) => slots = more,
                        None => break 'parse Stop::TooDeep,
                    }
                }
                slots[depth].state = state;
                depth += 1;
            };
        }

        let target = loop {
            let production = match tables.action(state, token) {
                Action::Shift(target) => break target,
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return Ok(()),
                Action::Error => break 'parse Stop::Rejected(token),
            };
            if production.length == 0 {
                mark.preserve(slots, depth);
                push_state!();
            } else {
                depth -= production.length - 1;
            }
            // Before the action, so that these loads overlap with the jump to it.
            state = tables.goto(slots[depth - 1].state, production);
            if production.reducer != ReducerId::NOTHING
                && let Err(failure) = G::reduce(values, arguments, production.reducer)
            {
                break 'parse Stop::Failed(failure, Some(token));
            }
        };
        push_state!();
        state = target;
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(state, depth);
            break Stop::Failed(failure, None);
        }
    };
    Err(halt(stop, tables, Layout::Full, states, mark, source))
}
