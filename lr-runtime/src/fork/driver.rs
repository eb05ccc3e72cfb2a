//! The table back end's loop, for a parser with forks.

use super::Forking;
use crate::Error;
use crate::grammar::Grammar;
use crate::halt::Stop;
use crate::ids::{ReducerId, StateId};
use crate::stack::{Mark, States};
use crate::tables::Action;

/// The tables hold an error at each fork. A wrong token is one that the detour rejects too.
pub(crate) fn run<G: Grammar<I, E, A>, I, E, A, S: Forking<I>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    mut state: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    let mut source = source.into_local();
    let tables = G::TABLES;
    let mut slots = states.slots();
    let mut depth = 0;
    let mut mark;
    let stop = 'parse: loop {
        mark = Mark::new(state, depth);
        let mut token = source.next_for_table();
        if S::is_soft(token) {
            token = source.settle_at(&slots[..depth], state, token);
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
            let mut action = tables.action(state, token);
            if let Action::Error = action {
                (source, action) = source.decide(&slots[..depth], state, token);
            }
            let production = match action {
                Action::Shift(target) => break target,
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return Ok(()),
                Action::Error => break 'parse Stop::Rejected,
            };
            if production.length == 0 {
                mark.preserve(slots, depth);
                push_state!();
                source.inserted();
            } else {
                depth -= production.length - 1;
                source.folded(production.length - 1);
            }
            state = tables.goto(slots[depth - 1].state, production);
            if production.reducer != ReducerId::NOTHING
                && let Err(failure) = G::reduce(values, arguments, production.reducer)
            {
                break 'parse Stop::Failed(failure, Some(token));
            }
        };
        push_state!();
        source.shifted();
        state = target;
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(state, depth);
            break Stop::Failed(failure, None);
        }
    };
    Err(source.halt(stop, states.slots(), mark))
}
