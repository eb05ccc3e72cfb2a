//! Finding the `error` alternative that applies, as yacc does, and skipping input for it.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::log::{Abandoned, Log};
use crate::base::inconsistent;
use crate::engine::{Base, StackId, Stacks};
use crate::format::{Action, TokenId};
use crate::input::{Bookmark, Branches, Cursor, Peek, Peeked, SavedLayers};

/// How many symbols must be dropped from a single stack for the parser to take `error`, if it can.
pub(super) fn symbols_to_drop(
    stacks: &mut Stacks<'_>,
    stack: StackId,
    error: TokenId,
) -> Option<usize> {
    if stacks.accepts(stack, error) {
        return Some(0);
    }
    // A construct that is complete is reduced and not opened again, even if it has an `error`
    // alternative inside. So the search starts at what the reductions leave of the stack.
    let (intact, tables) = (
        stacks.run(stack, error, None, |_| {}).1.kept,
        stacks.parser.tables,
    );
    let under = |&stack: &StackId| (!Stacks::is_bottom(stack)).then(|| stacks.under(stack, 1));
    let levels = iter::successors(Some(stack), under).enumerate();
    let mut levels = levels.skip_while(|&(_, level)| level != intact);
    let shifts = |state| {
        let at_fork = tables.fork_actions(state, error).first().copied();
        matches!(
            at_fork.unwrap_or(tables.action(state, error)),
            Action::Shift(_)
        )
    };
    Some(levels.find(|&(_, level)| shifts(stacks.state_at(level)))?.0)
}

/// Tells which tokens can follow `error`, before it is shifted: its span has to be known by then.
pub(super) struct Followers<'a> {
    stacks: Stacks<'a>,
    after_error: StackId,
    /// By token. Each is tried once, however many are skipped and however deep the stack is.
    known: Vec<Option<bool>>,
}

impl<'a> Followers<'a> {
    /// The root of `stacks` accepts `error`.
    pub(super) fn new(error: TokenId, mut stacks: Stacks<'a>) -> Self {
        Self {
            after_error: (stacks.advance(stacks.root, error)).unwrap_or_else(|| inconsistent()),
            known: vec![None; stacks.parser.tables.vocabulary.no_token().index() + 1],
            stacks,
        }
    }

    fn contains(&mut self, token: TokenId) -> bool {
        *self.known[token.index()]
            .get_or_insert_with(|| self.stacks.accepts(self.after_error, token))
    }

    fn next(&mut self, input: &mut dyn Peek) -> Peeked {
        input.peek(Bookmark::HERE, &mut |token| self.contains(token))
    }

    /// Skips input until a token can follow, or to its end. `outer` are the lexer's layers before the
    /// first symbol that was dropped.
    pub(super) fn skip<I, E, C: Cursor<I>>(
        &mut self,
        log: &mut Log<I, E, C>,
        outer: Option<SavedLayers>,
    ) -> Result<Skipped, Abandoned> {
        let obeys_layers = outer.is_none_or(|outer| self.choose_layers(&mut log.input, outer));
        let mut start = None;
        loop {
            let next = self.next(&mut log.input);
            let has_follower = self.contains(next.token);
            if has_follower || next.token == TokenId::END {
                if let Some(outer) = outer {
                    self.leave_layers(&mut log.input, outer, next);
                }
                return Ok(Skipped {
                    start,
                    has_follower,
                });
            }
            start.get_or_insert(log.unused_part(next).start);
            // A block is skipped whole, or its dedent would end the one around it.
            let bookmark = match obeys_layers && !Branches::<I, C>::is_block_edge(next.token) {
                true => next.after,
                false => log.input.without(next),
            };
            log.skip(next, bookmark)?;
        }
    }

    /// Puts the lexer in the modes and brackets to skip in, and tells whether skipped tokens may change them.
    ///
    /// A `;` in a string should not end the faulty input, but the fault may be that the string is
    /// never closed. So the modes are trusted only as far as they lead to a follower: first those
    /// that the dropped tokens entered, then those that the skipped ones do, then none.
    fn choose_layers<I>(
        &mut self,
        input: &mut Branches<I, impl Cursor<I>>,
        outer: SavedLayers,
    ) -> bool {
        let position = input.position(Bookmark::HERE);
        let Some(current) = input.save_layers(Bookmark::HERE) else {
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
    fn reaches_follower<I>(
        &mut self,
        input: &mut Branches<I, impl Cursor<I>>,
        outer: SavedLayers,
    ) -> bool {
        loop {
            let next = self.next(input);
            let is_invalid = next.token.index() + 1 == self.known.len();
            let is_inside = |modes: SavedLayers| modes.is_unbalanced_since(outer);
            if next.token == TokenId::END
                || (is_invalid && input.save_layers(next.after).is_some_and(is_inside))
            {
                return false;
            } else if self.contains(next.token) {
                return true;
            }
            input.move_to(next.after);
        }
    }

    /// Undoes the changes to the layers by all that `error` stands for, unless the follower needs them.
    fn leave_layers<I>(
        &mut self,
        input: &mut Branches<I, impl Cursor<I>>,
        outer: SavedLayers,
        follower: Peeked,
    ) {
        let position = input.position(Bookmark::HERE);
        let Some(current) = input.save_layers(Bookmark::HERE) else {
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
