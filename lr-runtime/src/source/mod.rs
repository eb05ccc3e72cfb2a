//! Where a running parser gets its tokens.

mod text;
mod tokens;

pub(crate) use text::TextSource;
#[cfg(feature = "alloc")]
pub(crate) use text::{failure_kind, next_lexeme};
#[cfg(feature = "alloc")]
pub(crate) use tokens::Item;
pub use tokens::TokenItem;
pub(crate) use tokens::{Progress, TokenSource};

use crate::ids::TokenId;
use crate::{ErrorKind, Span};

/// A stream of tokens with payloads of type `I`. It keeps the current token itself, so that the
/// parser handles only its id.
pub trait Source<I> {
    /// The error of the user's lexer.
    type Error;

    /// All that the source keeps of the current token.
    type Current;

    /// Whether [`Self::is_soft`] is ever true.
    const HAS_SOFT_TOKENS: bool = false;

    /// The same source in new variables. An argument stays in its caller's memory, and so would
    /// each token's position.
    #[inline(always)]
    #[must_use]
    fn into_local(self) -> Self
    where
        Self: Sized,
    {
        self
    }

    /// Moves to the next token.
    fn next(&mut self) -> TokenId;

    /// As [`Self::next`], but quick only for tokens whose bit `1 << (id % 64)` is in `LIKELY`.
    #[inline(always)]
    fn next_among<const LIKELY: u64>(&mut self) -> TokenId {
        self.next()
    }

    /// As [`Self::next`], in as little code as may be.
    #[inline(always)]
    fn next_outlined(&mut self) -> TokenId {
        self.next()
    }

    /// As [`Self::next`], for a parser that indexes a table with the token and does not branch on it.
    #[inline(always)]
    fn next_for_table(&mut self) -> TokenId {
        self.next()
    }

    /// Whether the token must be [settled](Self::settle) before it is used.
    #[inline(always)]
    fn is_soft(_token: TokenId) -> bool {
        false
    }

    /// Replaces the current token by the best match that the parser accepts.
    fn settle(&mut self, _accepts: &mut dyn FnMut(TokenId) -> bool) -> TokenId {
        crate::__private::inconsistent()
    }

    /// The current token again, so that a parser need not keep it for the sake of an error. Not
    /// called after [`Self::take`].
    fn token(&self) -> TokenId;

    /// The span of the current token.
    fn span(&self) -> Span;

    /// The payload of the current token. Called at most once, and only for a real token.
    fn take(&mut self) -> I;

    /// What is wrong, where the current input is no token.
    fn complaint<E>(&mut self) -> ErrorKind<E, Self::Error>;

    /// Gives the current token away, for a parser that reads ahead.
    fn detach(&mut self) -> Self::Current;

    /// Makes a token current again. Reading goes on only after the newest.
    fn attach(&mut self, current: Self::Current);
}
