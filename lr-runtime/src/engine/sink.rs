//! What the parser tells of its shifts and reductions.

use crate::base::Span;
use crate::error::{Error, ErrorKind};
use crate::format::{Production, Vocabulary};
use crate::lexer::Lexeme;

/// An action's error, and the input that the action was run for.
pub struct ActionFailure<E>(pub E, pub Span);

/// What running actions gives. Their values go on the stacks.
pub type ActionResult<E> = Result<(), ActionFailure<E>>;

impl<E> ActionFailure<E> {
    pub(crate) fn into_error<L>(self, vocabulary: &'static Vocabulary) -> Error<E, L> {
        Error::new(ErrorKind::Action(self.0), self.1, vocabulary)
    }
}

/// Hears each shift and reduction of the one derivation that the parser takes, once and in order,
/// and none that is merely tried. `P` holds a token's payload, and `height` is the number of symbols
/// below the new one.
pub trait Sink<P, E> {
    /// If not, an ambiguity is no error, and any of its derivations is taken.
    const NEEDS_ONE_DERIVATION: bool = true;

    /// Hears of a token. The end of input is never shifted.
    fn shift(&mut self, lexeme: Lexeme, payload: &mut P, height: usize) -> ActionResult<E>;

    /// Hears of a skip that has an action, after the token before it and before the reductions that the
    /// next one calls for.
    fn skip(&mut self, lexeme: Lexeme, payload: &mut P);

    /// Hears of a reduction. `next` belongs to the token that called for it.
    fn reduce(&mut self, production: Production, next: &P, height: usize) -> ActionResult<E>;
}

/// The sink of a parser that only recognises.
pub(crate) struct Nothing;

impl<P, E> Sink<P, E> for Nothing {
    const NEEDS_ONE_DERIVATION: bool = false;

    fn shift(&mut self, _: Lexeme, _: &mut P, _: usize) -> ActionResult<E> {
        Ok(())
    }

    fn skip(&mut self, _: Lexeme, _: &mut P) {}

    fn reduce(&mut self, _: Production, _: &P, _: usize) -> ActionResult<E> {
        Ok(())
    }
}
