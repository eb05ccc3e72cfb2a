//! The table back end's loop, for a parser with forks.

use super::Forking;
use crate::Error;
use crate::grammar::Grammar;
use crate::halt::Stop;
use crate::ids::{ReducerId, StateId};
use crate::simulation::Layout;
use crate::stack::{Mark, States};
use crate::tables::Action;
use crate::verdicts::Verdicts;

/// Takes over from the direct back end where its values are too large.
pub fn run_compactly<G: Grammar<I, E, A>, I, E, A, S: Forking<I>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    start: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    run::<G, I, E, A, S>(Layout::Compact, values, arguments, states, start, source)
}

/// The table back end's tables hold an error at each fork; a wrong token is then one that the detour
/// rejects too. The direct back end's hold the action to take unless the detour chooses a reduction.
#[inline(always)]
pub(crate) fn run<G: Grammar<I, E, A>, I, E, A, S: Forking<I>>(
    layout: Layout,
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
    let mut verdicts = Verdicts::default();
    let stop = 'parse: loop {
        mark = Mark::new(state, depth);
        let mut token = source.next_for_table();
        if S::is_soft(token) {
            token = source.settle_at(&slots[..depth], state, token, &mut verdicts);
        }

        macro_rules! enter {
            ($target:expr) => {
                let target = $target;
                if layout.implied(tables, target).is_none() {
                    if depth >= slots.len() {
                        match states.grow() {
                            Some(more) => slots = more,
                            None => break 'parse Stop::TooDeep,
                        }
                    }
                    if S::HAS_SOFT_TOKENS {
                        verdicts.overwrite(depth);
                    }
                    slots[depth].state = state;
                    depth += 1;
                }
                state = target;
            };
        }

        let target = loop {
            let mut action = tables.action(state, token);
            let must_ask = match layout {
                Layout::Full => matches!(action, Action::Error),
                Layout::Compact => source.is_fork(state, token),
            };
            if must_ask {
                let chosen;
                (source, chosen) = source.decide(&slots[..depth], state, token);
                if layout == Layout::Full || !matches!(chosen, Action::Shift(_)) {
                    action = chosen;
                }
            }
            let production = match action {
                Action::Shift(target) => break target,
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return Ok(()),
                Action::Error => break 'parse Stop::Rejected,
            };
            match production.length {
                0 => source.inserted(),
                length => source.folded(length - 1),
            }
            if layout == Layout::Full && production.length > 0 {
                depth -= production.length - 1;
                state = tables.goto(slots[depth - 1].state, production);
            } else {
                for _ in 0..production.length {
                    state = layout.implied(tables, state).unwrap_or_else(|| {
                        depth -= 1;
                        slots[depth].state
                    });
                }
                mark.preserve(slots, depth);
                enter!(tables.goto(state, production));
            }
            if production.reducer != ReducerId::NOTHING
                && let Err(failure) = G::reduce(values, arguments, production.reducer)
            {
                break 'parse Stop::Failed(failure, Some(token));
            }
        };
        enter!(target);
        source.shifted();
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(state, depth);
            break Stop::Failed(failure, None);
        }
    };
    Err(source.halt(stop, states.slots(), mark))
}
