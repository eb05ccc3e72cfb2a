//! The one interface between a parser and its input.

use super::payload::Payload;
use crate::base::{Span, inconsistent};
use crate::error::ErrorKind;
use crate::format::TokenId;
use crate::lexer::{Lexeme, Lexer, StateOf};

/// The tokens of a second reading.
#[cfg(feature = "alloc")]
pub type SecondReading = alloc::vec::Vec<Lexeme>;
/// There is none without an allocator.
#[cfg(not(feature = "alloc"))]
pub type SecondReading = [Lexeme; 0];

/// A position in a sequence of tokens with payloads of type `I`. It keeps the current token, so that
/// a parser handles only its id.
///
/// To read ahead and come back, [`detach`](Self::detach) each token and later
/// [`attach`](Self::attach) it again. A cursor over chunks gives [`TokenId::MORE`] when it has run
/// out of text. A skip that has an action comes like a token, with an id of its own.
pub trait Cursor<I>: Payload<I> + Sized {
    /// The error of the user's lexer.
    type Error;
    /// What holds a token's payload, if its span is not enough to find that.
    type Item: Default;
    /// The built-in lexer, or `NoLexer`.
    type Lexer: Lexer;

    /// Whether it can be [rewound](Self::rewind) to any position, and will lex the text there again.
    const CAN_RELEX: bool = false;
    /// Whether reading may wait for a peer, who may be waiting for an action's result.
    const MAY_BLOCK: bool = false;

    /// Copies the fields to new variables, which can live in registers. A large argument is passed in
    /// memory, and the compiler would otherwise keep updating it there.
    #[must_use]
    fn into_local(self) -> Self;

    /// Moves to the next token. It is quick only for those whose bit `1 << (id % 64)` is in `LIKELY`.
    fn next<const LIKELY: u64>(&mut self) -> TokenId;

    /// As [`Self::next`], in as little code as may be.
    #[inline(always)]
    fn next_outlined(&mut self) -> TokenId {
        self.next::<{ u64::MAX }>()
    }

    /// As [`Self::next`], for a parser that indexes a table with the token and does not branch on it.
    #[inline(always)]
    fn next_for_table(&mut self) -> TokenId {
        self.next::<{ u64::MAX }>()
    }

    /// Whether the token must be [settled](Self::settle) before it is used.
    #[inline(always)]
    fn is_soft(token: TokenId) -> bool {
        Self::Lexer::HAS_SOFT_TOKENS && Self::Lexer::is_soft(token)
    }

    /// Replaces the current token by the best match that the parser accepts.
    fn settle(&mut self, _accepts: &mut dyn FnMut(TokenId) -> bool) -> TokenId {
        inconsistent()
    }

    /// As [`Self::next_settled`], for a caller that runs no actions and so passes over all skips.
    #[inline(always)]
    fn next_token(&mut self, mut accepts: impl FnMut(TokenId) -> bool) -> Lexeme {
        loop {
            let lexeme = self.next_settled(&mut accepts);
            if !Self::Lexer::is_skip(lexeme.token) {
                return lexeme;
            }
        }
    }

    /// Moves to the next token, and settles it.
    #[inline(always)]
    fn next_settled(&mut self, mut accepts: impl FnMut(TokenId) -> bool) -> Lexeme {
        let token = match self.next_outlined() {
            token if Self::is_soft(token) => self.settle(&mut accepts),
            token => token,
        };
        Lexeme::new(token, self.span())
    }

    /// The other way to read the current token's text, if it has `#[soft(try_both)]`.
    #[inline(always)]
    fn second_reading(&self) -> Option<SecondReading> {
        None
    }

    /// The current token again, so that a parser need not keep it for the sake of an error. Not
    /// called once its payload is taken.
    fn token(&self) -> TokenId;

    /// The span of the current token.
    fn span(&self) -> Span;

    /// What is wrong, where the current input is no token.
    fn complaint<E>(&mut self) -> ErrorKind<E, Self::Error>;

    /// Gives the current token's item away.
    #[inline(always)]
    fn detach(&mut self) -> Self::Item {
        Self::Item::default()
    }

    /// Makes a token current again.
    fn attach(&mut self, lexeme: Lexeme, item: Self::Item);

    /// Makes `position` the end of the current token, from which reading goes on. Unless the cursor
    /// [can lex again](Self::CAN_RELEX), that must be the end of the newest token.
    #[inline(always)]
    fn rewind(&mut self, position: usize) {
        self.attach(Lexeme::at(TokenId::END, position), Self::Item::default());
    }

    /// The lexer's state after the newest token.
    fn state(&mut self) -> &mut StateOf<Self::Lexer>;

    /// Asks a stream to keep its text from this position on, for tokens that are detached.
    #[inline(always)]
    fn retain(&mut self, _position: Option<usize>) {}

    /// The payload for a token that `recover` inserts here, if it has one.
    fn stand_in(&self, _token: TokenId) -> Option<I> {
        None
    }

    /// For `recover`: whether the input there is no more than white space.
    fn is_blank(&self, _span: Span) -> bool {
        true
    }

    /// Whether a token that the vocabulary lets be inserted really can be.
    fn can_insert(_token: TokenId) -> bool {
        true
    }

    /// Whether a second error of the user's lexer, right after the first, only says the same again.
    fn repeats(_first: (&Self::Error, Span), _second: (&Self::Error, Span)) -> bool {
        false
    }
}
