//! Tokens from the built-in lexer.

use core::convert::Infallible;

use super::Source;
use crate::grammar::TextInput;
use crate::ids::TokenId;
use crate::lexer::{Lexeme, Lexer, LexerFailure};
use crate::{ErrorKind, Span};

pub(crate) struct TextSource<I, L: Lexer> {
    text: I,
    current: Lexeme,
    pub(crate) state: L::State,
}

impl<I: TextInput, L: Lexer<Text = I::Text>> TextSource<I, L> {
    #[inline(always)]
    pub(crate) fn new(text: I) -> Self {
        let (state, position) = L::start(text.text());
        Self::resume(text, position, state)
    }

    #[inline(always)]
    pub(crate) fn resume(text: I, position: usize, state: L::State) -> Self {
        let current = Lexeme {
            token: TokenId::END,
            start: position,
            end: position,
        };
        Self {
            text,
            current,
            state,
        }
    }
}

/// Takes no reference to the source, whose fields can then stay in registers.
#[inline(never)]
pub(crate) fn next_lexeme<L: Lexer>(
    text: &L::Text,
    position: usize,
    state: &mut L::State,
) -> Lexeme {
    L::next(text, position, state)
}

impl<I: TextInput, L: Lexer<Text = I::Text>> TextSource<I, L> {
    /// Lends the lexer's state to a call. A small state is copied, so as not to give away the
    /// source's address.
    #[inline(always)]
    fn with_state(&mut self, call: impl FnOnce(&L::Text, &mut L::State) -> Lexeme) -> TokenId {
        self.current = if size_of::<L::State>() <= 2 * size_of::<usize>() {
            let mut state = self.state.clone();
            let lexeme = call(self.text.text(), &mut state);
            self.state = state;
            lexeme
        } else {
            call(self.text.text(), &mut self.state)
        };
        self.current.token
    }
}

impl<I: TextInput, L: Lexer<Text = I::Text>> Source<I> for TextSource<I, L> {
    type Error = Infallible;
    type Current = Lexeme;

    const HAS_SOFT_TOKENS: bool = L::HAS_SOFT_TOKENS;

    #[inline(always)]
    fn into_local(self) -> Self {
        let mut local = Self::resume(self.text, self.current.end, self.state);
        (local.current.token, local.current.start) = (self.current.token, self.current.start);
        local
    }

    #[inline(always)]
    fn next(&mut self) -> TokenId {
        self.current = L::next(self.text.text(), self.current.end, &mut self.state);
        self.current.token
    }

    #[inline(always)]
    fn next_among<const LIKELY: u64>(&mut self) -> TokenId {
        self.current = L::next_among::<LIKELY>(self.text.text(), self.current.end, &mut self.state);
        self.current.token
    }

    #[inline(always)]
    fn next_outlined(&mut self) -> TokenId {
        let position = self.current.end;
        self.with_state(|text, state| next_lexeme::<L>(text, position, state))
    }

    #[inline(always)]
    fn is_soft(token: TokenId) -> bool {
        L::HAS_SOFT_TOKENS && L::is_soft(token)
    }

    #[inline(always)]
    fn settle(&mut self, accepts: &mut dyn FnMut(TokenId) -> bool) -> TokenId {
        let lexeme = self.current;
        self.with_state(|text, state| L::settle(text, lexeme, state, accepts))
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.current.token
    }

    #[inline(always)]
    fn span(&self) -> Span {
        Span::from(self.current.start..self.current.end)
    }

    #[inline(always)]
    fn take(&mut self) -> I {
        self.text.part(self.current.start, self.current.end)
    }

    #[inline(always)]
    fn detach(&mut self) -> Lexeme {
        self.current
    }

    #[inline(always)]
    fn attach(&mut self, current: Lexeme) {
        self.current = current;
    }

    #[inline(always)]
    fn complaint<E>(&mut self) -> ErrorKind<E, Infallible> {
        failure_kind(L::failure(
            self.text.text(),
            self.current,
            &mut self.state.clone(),
        ))
    }
}

pub(crate) fn failure_kind<E>(failure: LexerFailure) -> ErrorKind<E> {
    match failure {
        LexerFailure::NoMatch => ErrorKind::InvalidText,
        LexerFailure::Unterminated => ErrorKind::Unterminated,
        LexerFailure::ModesTooDeep => ErrorKind::TooDeep,
    }
}
