//! The table back end's loop.

use crate::Error;
use crate::grammar::Grammar;
use crate::halt::{Stop, halt};
use crate::ids::StateId;
use crate::simulation::{Layout, settle};
use crate::source::Source;
use crate::stack::{Mark, States};
use crate::tables::Action;
use crate::verdicts::Verdicts;

/// Also takes over from the direct back end where its values are too large.
pub fn run<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    start: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    let mut source = source.into_local();
    let tables = G::TABLES;
    let limit = states.limit();
    let mut slots = states.slots();
    let mut depth = 0;
    let mut top = tables.link_to(start);
    // The state in the top slot: most reductions are of one symbol, and need not wait for a load.
    let mut uncovered = start;
    let mut mark;
    let mut verdicts = Verdicts::default();
    let stop = 'parse: loop {
        let mut state = top.state();
        mark = Mark::new(state, depth);
        let mut token = source.next_for_table();
        if S::is_soft(token) {
            let below = &slots[..depth];
            token = settle::<G::Slots, I>(
                &mut source,
                tables,
                Layout::Full,
                below,
                state,
                limit,
                &mut verdicts,
            );
        }

        // The next action is looked up before this one's reducer is called. The jump to the reducer
        // is hard to predict, and the loads then pass while the processor recovers.
        let mut action = tables.action_link(top, token);
        while let Some(production) = tables.reduction(action) {
            if production.length == 0 {
                mark.preserve(slots, depth);
                if S::HAS_SOFT_TOKENS {
                    verdicts.overwrite(depth);
                }
                if let Some(slot) = slots.get_mut(depth) {
                    slot.state = state;
                } else if let Some(more) = states.grow_for(depth, state) {
                    slots = more;
                } else {
                    break 'parse Stop::TooDeep;
                }
                depth += 1;
                uncovered = state;
            } else if production.length > 1 {
                depth -= production.length - 1;
                uncovered = slots[depth - 1].state;
            }
            top = tables.goto_link(uncovered, production);
            state = top.state();
            action = tables.action_link(top, token);
            if let Err(failure) = G::reduce(values, arguments, production.reducer) {
                break 'parse Stop::Failed(failure, Some(token));
            }
        }
        match tables.decode(action) {
            Action::Shift(_) => top = action,
            Action::Accept => return Ok(()),
            _ => break Stop::Rejected,
        }
        if S::HAS_SOFT_TOKENS {
            verdicts.overwrite(depth);
        }
        if let Some(slot) = slots.get_mut(depth) {
            slot.state = state;
        } else if let Some(more) = states.grow_for(depth, state) {
            slots = more;
        } else {
            break Stop::TooDeep;
        }
        depth += 1;
        uncovered = state;
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(top.state(), depth);
            break Stop::Failed(failure, None);
        }
    };
    crate::__private::unlikely();
    Err(halt(stop, tables, Layout::Full, states, mark, source))
}
