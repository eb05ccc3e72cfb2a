//! What a parser does at a fork. The methods' defaults are for a parser that has none.

use super::recognizer::{ForkRecognizer, Recognizer};
use super::sink::Sink;
use super::snapshot::Snapshot;
use super::stack::{Extents, Stack};
#[cfg(feature = "alloc")]
use super::stacks::{StackId, Stacks};
use super::states::Slots;
use super::verdicts::Verdicts;
use crate::base::inconsistent;
use crate::error::Error;
use crate::format::{Action, TokenId};
use crate::input::Cursor;
use crate::lexer::{Lexeme, Lexer};

/// How a token that is held takes part in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is the only reading of its text.
    Only,
    /// It has `#[soft(try_both)]`, and the tokens of its second reading follow it.
    First,
    /// It belongs to the second reading of the last `First`.
    Second,
}

/// Resolves forks. Until it can, it holds tokens, each with a `P` for its payload.
///
/// The loops of `parse` pull tokens, and call [`Self::replay`], [`Self::race_readings`] and
/// [`Self::decide`]. The resumable engine is fed them, and calls [`Self::hold`] and [`Self::drain`].
/// A call that is not inlined takes and gives a cursor by value, since its address would keep it out of
/// registers.
pub trait Choice<P>: ForkRecognizer + Extents + Sized {
    /// Moves the cursor to the next token, if that is one that is held, or to a skip before it.
    #[inline(always)]
    fn replay<I, C: Cursor<I, Item = P>>(&mut self, _cursor: &mut C) -> Option<TokenId> {
        None
    }

    /// Whether the cursor's token has been held. It was then settled when it was read.
    #[inline(always)]
    fn is_replaying(&self) -> bool {
        false
    }

    /// If the cursor's token has two readings, reads ahead until one has won, and moves the cursor
    /// to the next token by that reading, or to a skip before it.
    #[inline(always)]
    fn race_readings<I, C: Cursor<I, Item = P>>(
        &mut self,
        cursor: C,
        _parser: &Snapshot<'_>,
        token: TokenId,
    ) -> (C, TokenId) {
        (cursor, token)
    }

    /// Reads ahead until the action for the cursor's token is known. The parser has `height` symbols
    /// on its stack. After [`Action::Error`] it stops, as for a wrong token.
    #[inline(always)]
    fn decide<I, C: Cursor<I, Item = P>>(
        &mut self,
        cursor: C,
        _parser: &Snapshot<'_>,
        _height: usize,
        _token: TokenId,
    ) -> (C, Action) {
        (cursor, Action::Error)
    }

    /// The error that was found while reading ahead, if that is why the parser has stopped.
    #[inline(always)]
    fn take_error<I, E, C: Cursor<I>>(
        &mut self,
        _cursor: &mut C,
        _parser: &Snapshot<'_>,
    ) -> Option<Error<E, C::Error>> {
        None
    }

    /// Holds a token after all others.
    fn hold(&mut self, _lexeme: Lexeme, _role: Role, _payload: P) {
        inconsistent()
    }

    /// Holds a skip that has an action, until the tokens before it are shifted.
    fn hold_skip(&mut self, _lexeme: Lexeme, _payload: P) {
        inconsistent()
    }

    /// Gives the parser the held tokens, as far as its actions are known.
    fn drain<E, L, K: Sink<P, E>>(
        &mut self,
        _stack: &mut Stack<impl Slots>,
        _sink: &mut K,
    ) -> Result<(), Error<E, L>> {
        Ok(())
    }

    /// The stacks that the parser could have after the held tokens, in sets of at most `width`.
    #[cfg(feature = "alloc")]
    fn stacks<'a>(&self, parser: Snapshot<'a>, _width: usize) -> Stacks<'a> {
        Stacks::new(parser)
    }

    /// Makes the first open choice with no further token, for the stack that ranks lowest.
    #[cfg(feature = "alloc")]
    fn force(&mut self, _parser: Snapshot<'_>, _rank: &dyn Fn(&mut Stacks<'_>, StackId) -> usize) {}
}

/// The [`Choice`] of a parser without forks.
pub struct Deterministic;

impl ForkRecognizer for Deterministic {}

impl Extents for Deterministic {}

impl<P> Choice<P> for Deterministic {}

/// Settles the soft token that a loop of `parse` has just read, by what the parser can accept.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn settle<Inline: Slots, I, C: Cursor<I>, F: Choice<C::Item>>(
    mut cursor: C,
    choice: &mut F,
    parser: Snapshot<'_>,
    limit: usize,
    verdicts: &mut Verdicts,
) -> (C, TokenId) {
    let token = match choice.is_replaying() {
        true => cursor.token(),
        false => cursor.settle(&mut |token| {
            Recognizer::<Inline, F>::remembering(parser, limit, choice, verdicts, |recognizer| {
                recognizer.accepts(token)
            })
        }),
    };
    if !(C::Lexer::HAS_SECOND_READINGS && C::Lexer::tries_both(token)) {
        return (cursor, token);
    }
    let (cursor, token) = choice.race_readings(cursor.into_local(), &parser, token);
    (cursor.into_local(), token)
}
