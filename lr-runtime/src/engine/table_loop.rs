//! The table back end's `parse`: the step, specialised for speed. It tries no token before it acts on
//! it, and follows links in place of state numbers.

use super::choice::{Choice, settle};
use super::grammar::Grammar;
use super::snapshot::Snapshot;
use super::states::{Mark, States};
use super::stop::{Stop, halt};
use super::verdicts::Verdicts;
use crate::base::unlikely;
use crate::error::Error;
use crate::format::{Action, StateId, TokenId};
use crate::input::Cursor;
use crate::lexer::Lexer;

/// [`Grammar::run`]. It also takes over from the direct back end where the values are too large.
pub fn run_on_tables<G: Grammar<I, E, A>, I, E, A, C: Cursor<I>, F: Choice<C::Item>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    start: StateId,
    cursor: C,
    choice: &mut F,
) -> Result<(), Error<E, C::Error>> {
    let mut cursor = cursor.into_local();
    let tables = G::TABLES;
    let limit = states.limit();
    let mut slots = states.slots();
    let mut depth = 0;
    let mut top = tables.link_to(start);
    // The state in the top slot: most reductions are of one symbol, and need not wait for a load.
    let mut uncovered = start;
    let mut mark = Mark::NONE;
    let mut verdicts = Verdicts::default();
    // Where reading may block, a state that needs no token reduces without one. With actions on skips it
    // must not, since those run first.
    let mut is_read = true;
    let stop = 'parse: loop {
        let mut state = top.state();
        macro_rules! push_state {
            () => {
                if C::Lexer::HAS_SOFT_TOKENS {
                    verdicts.overwrite(depth);
                }
                if let Some(slot) = slots.get_mut(depth) {
                    slot.state = state;
                } else if let Some(more) = states.grow_for(depth, state) {
                    slots = more;
                } else {
                    break 'parse Stop::TooDeep;
                }
                (depth, uncovered) = (depth + 1, state);
            };
        }

        if is_read {
            mark = Mark::new(state, depth);
        }
        is_read = !(C::MAY_BLOCK && !C::Lexer::HAS_SKIP_ACTIONS && tables.only_reduces(state));
        let mut token = TokenId::END;
        if is_read {
            token = match choice.replay(&mut cursor) {
                Some(token) => token,
                None => cursor.next_for_table(),
            };
        }
        if C::is_soft(token) {
            let parser = Snapshot::new(tables, None, &slots[..depth], state);
            (cursor, token) =
                settle::<G::Slots, I, C, F>(cursor, choice, parser, limit, &mut verdicts);
        }
        if C::Lexer::is_skip(token) {
            G::skip(arguments, token, cursor.span(), &mut cursor);
            continue;
        }

        // The next action is looked up before this one's reducer is called. The jump to the reducer
        // is hard to predict, and the loads then pass while the processor recovers.
        let mut action = tables.action_link(top, token);
        top = loop {
            while let Some(production) = tables.reduction(action) {
                if production.length == 0 {
                    mark.preserve(slots, depth);
                    choice.open(depth, cursor.span().start);
                    push_state!();
                } else if production.length > 1 {
                    depth -= production.length - 1;
                    uncovered = slots[depth - 1].state;
                }
                top = tables.goto_link(uncovered, production);
                state = top.state();
                action = tables.action_link(top, token);
                if let Err(failure) = G::reduce(values, arguments, production.reducer) {
                    break 'parse Stop::Failed(failure, is_read.then_some(token));
                } else if !is_read {
                    continue 'parse;
                }
            }
            let mut chosen = tables.decode(action);
            if let Action::Shift(_) = chosen {
                break action;
            } else if F::HAS_FORKS && chosen == Action::Error {
                let parser = Snapshot::new(tables, None, &slots[..depth], state);
                (cursor, chosen) = choice.decide(cursor.into_local(), &parser, depth, token);
                cursor = cursor.into_local();
            }
            match chosen {
                Action::Accept => return Ok(()),
                Action::Shift(_) | Action::Reduce(_) if F::HAS_FORKS => {
                    action = tables.link_for(chosen)
                }
                _ => break 'parse Stop::Rejected,
            }
        };
        let span = cursor.span();
        choice.open(depth, span.start);
        choice.close(span.end);
        push_state!();
        if let Err(failure) = G::shift(values, arguments, token, span, &mut cursor) {
            mark = Mark::new(top.state(), depth);
            break Stop::Failed(failure, None);
        }
    };
    unlikely();
    Err(halt(stop, tables, None, states, mark, cursor, choice))
}
