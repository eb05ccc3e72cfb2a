//! The cursor over a stream.

use core::convert::Infallible;

use super::cursor::{Cursor, SecondReading};
use super::payload::{Kept, Payload};
use super::stream::{Stream, Supply};
use crate::base::{Span, inconsistent};
use crate::error::ErrorKind;
use crate::format::TokenId;
use crate::lexer::{
    Lexeme, Lexer, LexerState, StateOf, Text, TextInput, lex_outlined, second_reading, with_state,
};

pub(crate) struct StreamCursor<'a, L: Lexer> {
    stream: &'a mut Stream,
    supply: &'a mut Supply<'a>,
    /// Counted from the start of the buffer, so that a token whose span is not used costs no sum.
    current: Lexeme,
    state: StateOf<L>,
}

impl<'a, L: Lexer> StreamCursor<'a, L> {
    pub(crate) fn new(
        stream: &'a mut Stream,
        supply: &'a mut Supply<'a>,
        layers: L::Layers,
    ) -> Self {
        debug_assert!(stream.is_waiting);
        Self {
            // The lexer finds nothing there, so `refill` takes up the unfinished token.
            current: Lexeme::at(TokenId::MORE, stream.buffer.end() - stream.buffer.offset),
            stream,
            supply,
            state: LexerState {
                layers,
                memory: L::Memory::default(),
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_by(&mut self, lex: impl FnOnce(&L::Text, usize, &mut StateOf<L>) -> Lexeme) -> TokenId {
        self.current = lex(self.stream.buffer.text(), self.current.end, &mut self.state);
        if self.current.token == TokenId::MORE {
            self.go_on(|stream, supply, lexeme, state| {
                stream.refill::<L>(supply, lexeme.start, state)
            });
        }
        self.current.token
    }

    /// Replaces the current token by way of the stream, which may drop text and counts from its start.
    #[inline(always)]
    fn go_on(
        &mut self,
        call: impl FnOnce(&mut Stream, &mut Supply<'_>, Lexeme, &mut StateOf<L>) -> Lexeme,
    ) {
        let (lexeme, stream, supply) = (self.lexeme(), &mut *self.stream, &mut *self.supply);
        let next = with_state::<L, _>(&mut self.state, |state| call(stream, supply, lexeme, state));
        self.current = next.minus(self.stream.buffer.offset);
    }

    /// The current token, counted from the start of the stream.
    #[inline(always)]
    fn lexeme(&self) -> Lexeme {
        self.current.plus(self.stream.buffer.offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> &L::Text {
        (self.stream.buffer.text::<L::Text>()).slice(self.current.start, self.current.end)
    }
}

impl<I: TextInput, L: Lexer<Text = I::Text>> Payload<I> for StreamCursor<'_, L> {
    /// Only a grammar that borrows no text can be streamed.
    fn take(&mut self) -> I {
        inconsistent()
    }

    #[inline(always)]
    fn lend(&self) -> &I::Text {
        self.text()
    }

    fn keep(&mut self) -> Kept<I> {
        Kept::Copied(self.text().bytes().into())
    }
}

impl<I: TextInput, L: Lexer<Text = I::Text>> Cursor<I> for StreamCursor<'_, L> {
    type Error = Infallible;
    type Item = ();
    type Lexer = L;
    const MAY_BLOCK: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_local(self) -> Self {
        let Lexeme { token, start, end } = self.current;
        let current = Lexeme { token, start, end };
        Self { current, ..self }
    }

    #[inline(always)]
    fn next<const LIKELY: u64>(&mut self) -> TokenId {
        self.next_by(
            #[inline(always)]
            |text, position, state| L::next::<LIKELY, true>(text, position, state),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_outlined(&mut self) -> TokenId {
        self.next_by(|text, position, state| {
            with_state::<L, _>(state, |state| {
                lex_outlined::<L, true>(text, position, state)
            })
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, accepts: &mut dyn FnMut(TokenId) -> bool) -> TokenId {
        self.go_on(|stream, supply, lexeme, state| {
            stream.settle::<L>(supply, lexeme, state, accepts)
        });
        self.current.token
    }

    #[inline]
    fn second_reading(&self) -> Option<SecondReading> {
        let buffer = &self.stream.buffer;
        second_reading::<L>(
            buffer.text::<L::Text>().bytes(),
            self.current,
            buffer.offset,
            &self.state.layers,
        )
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.current.token
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.lexeme().span()
    }

    fn complaint<E>(&mut self) -> ErrorKind<E> {
        (self.stream).complaint::<L, E>(self.lexeme(), self.state.layers.clone())
    }

    #[inline(always)]
    fn attach(&mut self, lexeme: Lexeme, (): ()) {
        self.current = lexeme.minus(self.stream.buffer.offset);
    }

    fn state(&mut self) -> &mut StateOf<L> {
        &mut self.state
    }

    fn retain(&mut self, position: Option<usize>) {
        self.stream.retained = position;
    }
}
