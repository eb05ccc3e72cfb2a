//! Finding the `error` alternative that applies, as yacc does, and skipping input for it.

use alloc::vec;
use alloc::vec::Vec;

use super::input::{Input, Lookahead, Place, SavedModes, Sighting};
use super::reader::{Abandoned, Reader};
use super::stacks::{Outcome, StackId, Stacks};
use crate::ids::TokenId;
use crate::simulation::Snapshot;
use crate::tables::Action;

/// The depth to which the stack must be cut for the parser to take `error`, if there is one.
pub(super) fn depth_for(error: TokenId, parser: Snapshot<'_>) -> Option<usize> {
    let tables = parser.tables;
    let (mut state, mut pushed) = (parser.state, Vec::new());
    // The top of what the reductions have left of the parser's stack. A construct that is complete
    // is reduced and not opened again, even if it has an `error` alternative inside.
    let mut intact = parser.below.len();
    loop {
        let production = match tables.action(state, error) {
            Action::Shift(_) => return Some(parser.below.len()),
            Action::Reduce(production) => tables.production(production),
            Action::Accept | Action::Error => break,
        };
        let own = production.length.min(pushed.len());
        pushed.truncate(pushed.len() - own);
        intact -= production.length - own;
        let uncovered = pushed.last().copied().unwrap_or(parser.state_at(intact));
        state = tables.goto(uncovered, production);
        pushed.push(state);
    }
    (0..=intact).rfind(|&depth| {
        matches!(
            tables.action(parser.state_at(depth), error),
            Action::Shift(_)
        )
    })
}

/// Tells which tokens can follow `error`, before it is shifted: its span has to be known by then.
pub(super) struct Followers<'a> {
    stacks: Stacks<'a>,
    after_error: StackId,
    /// By token. Each is tried once, however many are skipped and however deep the stack is.
    known: Vec<Option<bool>>,
}

impl<'a> Followers<'a> {
    /// `parser` accepts `error`.
    pub(super) fn new(error: TokenId, parser: Snapshot<'a>) -> Self {
        let mut stacks = Stacks::new(parser, usize::MAX);
        let Outcome::Shifted(after_error) = stacks.advance(stacks.root(), error) else {
            crate::__private::inconsistent()
        };
        Self {
            stacks,
            after_error,
            known: vec![None; parser.tables.vocabulary.no_token().index() + 1],
        }
    }

    fn contains(&mut self, token: TokenId) -> bool {
        *self.known[token.index()]
            .get_or_insert_with(|| self.stacks.accepts(self.after_error, token))
    }

    fn next(&mut self, input: &mut dyn Lookahead) -> Sighting {
        input.look(Place::HERE, &mut |token| self.contains(token))
    }

    /// Skips input until a token can follow, or to its end. `outer` are the lexer's modes before the
    /// first symbol that was dropped.
    pub(super) fn skip<I, E, In: Input<I>>(
        &mut self,
        reader: &mut Reader<I, E, In>,
        outer: Option<SavedModes>,
    ) -> Result<Skipped, Abandoned> {
        let obeys_modes = outer.is_none_or(|outer| self.choose_modes(&mut reader.input, outer));
        let mut start = None;
        loop {
            let next = self.next(&mut reader.input);
            let has_follower = self.contains(next.token);
            if has_follower || next.token == TokenId::END {
                if let Some(outer) = outer {
                    self.leave_modes(&mut reader.input, outer, next);
                }
                return Ok(Skipped {
                    start,
                    has_follower,
                });
            }
            start.get_or_insert(reader.unused_part(next).start);
            let place = match obeys_modes {
                true => next.after,
                false => reader.input.without(next),
            };
            reader.skip(next, place)?;
        }
    }

    /// Puts the lexer in the modes to skip in, and tells whether skipped tokens may change them.
    ///
    /// A `;` in a string should not end the faulty input, but the fault may be that the string is
    /// never closed. So the modes are trusted only as far as they lead to a follower: first those
    /// that the dropped tokens entered, then those that the skipped ones do, then none.
    fn choose_modes<I>(&mut self, input: &mut impl Input<I>, outer: SavedModes) -> bool {
        let position = input.progress(Place::HERE);
        let Some(current) = input.save_modes(Place::HERE) else {
            return true;
        };
        [current, current.without_tokens_since(outer)]
            .into_iter()
            .any(|modes| {
                input.restart(position, modes);
                let works = self.reaches_follower(input, outer);
                input.restart(position, modes);
                works
            })
    }

    /// Whether skipping finds a follower, with no unlexable text in a mode that tokens have entered.
    fn reaches_follower<I>(&mut self, input: &mut impl Input<I>, outer: SavedModes) -> bool {
        loop {
            let next = self.next(input);
            let is_invalid = next.token.index() + 1 == self.known.len();
            let is_inside = |modes: SavedModes| modes.is_unbalanced_since(outer);
            if next.token == TokenId::END
                || (is_invalid && input.save_modes(next.after).is_some_and(is_inside))
            {
                return false;
            } else if self.contains(next.token) {
                return true;
            }
            input.move_to(next.after);
        }
    }

    /// Undoes the changes of mode by all that `error` stands for, unless the follower needs them.
    fn leave_modes<I>(&mut self, input: &mut impl Input<I>, outer: SavedModes, follower: Sighting) {
        let position = input.progress(Place::HERE);
        let Some(current) = input.save_modes(Place::HERE) else {
            return;
        };
        input.restart(position, current.without_tokens_since(outer));
        let next = self.next(input);
        if (next.token, next.span) != (follower.token, follower.span) {
            input.restart(position, current);
        }
    }
}

pub(super) struct Skipped {
    /// `None` if nothing was.
    pub(super) start: Option<usize>,
    /// If not, the input ends too early.
    pub(super) has_follower: bool,
}
