//! The cursor over a text that is all there.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::cursor::Cursor;
use super::lexer::definition::{Lexeme, Lexer, LexerState, StateOf};
use super::lexer::driver::{failure_kind, first_position, lex_outlined, with_state};
use super::lexer::modes::ModeStack;
use super::lexer::soft::settle;
use super::lexer::text::{Text, TextInput};
use super::payload::Payload;
use crate::base::span::Span;
use crate::error::definition::ErrorKind;
use crate::format::ids::TokenId;

/// A parser with the built-in lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` parses tokens, not text",
    note = "its grammar has a `tokens` declaration: call `parse_tokens`, `recover_tokens`, \
            `forest_tokens` or `feed_token`"
)]
pub trait FromText {
    /// The generated lexer.
    type Lexer: Lexer;
}

/// A parser of payloads `I` that can take its text in pieces of type `J`. The two differ at most in
/// their lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be fed text in pieces",
    note = "`feed` is for grammars with the built-in lexer; with a `tokens` declaration, call \
            `feed_token`",
    note = "`text<…>` borrows from one whole text; `spanned<…>` works on pieces"
)]
pub trait Incremental<J, I> {
    /// The text as a payload, unless the grammar's values cannot borrow it.
    fn borrow(_text: J) -> Option<I> {
        None
    }
}

/// Where a text of type `J` stands in an input with payloads `I`.
pub(crate) trait Origin<J, I>: Copy {
    fn offset(self) -> usize;

    fn borrow(text: J) -> Option<I>;
}

/// The text is the whole input.
#[derive(Clone, Copy)]
pub(crate) struct Whole;

impl<I> Origin<I, I> for Whole {
    #[inline(always)]
    fn offset(self) -> usize {
        0
    }

    #[inline(always)]
    fn borrow(text: I) -> Option<I> {
        Some(text)
    }
}

/// The text is a piece at this offset in the input of the parser `G`.
impl<J, I, G: Incremental<J, I>> Origin<J, I> for (usize, PhantomData<G>) {
    fn offset(self) -> usize {
        self.0
    }

    fn borrow(text: J) -> Option<I> {
        G::borrow(text)
    }
}

pub(crate) struct TextCursor<J, L: Lexer, O = Whole> {
    text: J,
    origin: O,
    /// Counted from the start of `text`.
    current: Lexeme,
    state: StateOf<L>,
}

impl<J: TextInput, L: Lexer<Text = J::Text>> TextCursor<J, L> {
    #[inline(always)]
    pub(crate) fn new(text: J) -> Self {
        Self {
            text,
            origin: Whole,
            current: Lexeme::at(TokenId::END, first_position::<L>(text.text().bytes())),
            state: LexerState::default(),
        }
    }
}

impl<J: TextInput, L: Lexer<Text = J::Text>, G> TextCursor<J, L, (usize, PhantomData<G>)> {
    /// Over a piece of the input, which starts at `offset` and in `modes`. More pieces may follow.
    pub(crate) fn on_piece(text: J, offset: usize, mut modes: L::Modes) -> Self {
        let position = match offset {
            0 => first_position::<L>(text.text().bytes()),
            _ => 0,
        };
        modes.begin_piece(offset);
        Self {
            text,
            origin: (offset, PhantomData),
            current: Lexeme::at(TokenId::END, position),
            state: LexerState {
                modes,
                memory: L::Memory::default(),
            },
        }
    }
}

impl<I, J, L, O> Payload<I> for TextCursor<J, L, O>
where
    I: TextInput,
    J: TextInput<Text = I::Text>,
    L: Lexer,
    O: Origin<J, I>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> I {
        let text = self.text.part(self.current.start, self.current.end);
        O::borrow(text).unwrap_or_else(|| crate::base::hint::inconsistent())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend(&self) -> &I::Text {
        self.text.text().slice(self.current.start, self.current.end)
    }

    #[cfg(feature = "alloc")]
    fn keep(&mut self) -> super::payload::Kept<I> {
        let text = self.text.part(self.current.start, self.current.end);
        match O::borrow(text) {
            None => super::payload::Kept::Copied(text.text().bytes().into()),
            borrowed => super::payload::Kept::Taken(borrowed),
        }
    }
}

impl<I, J, L, O> Cursor<I> for TextCursor<J, L, O>
where
    I: TextInput,
    J: TextInput<Text = I::Text>,
    L: Lexer<Text = I::Text>,
    O: Origin<J, I>,
{
    type Error = Infallible;
    type Item = ();
    type Lexer = L;
    const CAN_RELEX: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_local(self) -> Self {
        let Lexeme { token, start, end } = self.current;
        let current = Lexeme { token, start, end };
        Self { current, ..self }
    }

    #[inline(always)]
    fn next<const LIKELY: u64>(&mut self) -> TokenId {
        self.current =
            L::next::<LIKELY, false>(self.text.text(), self.current.end, &mut self.state);
        self.current.token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_outlined(&mut self) -> TokenId {
        let (text, position) = (self.text.text(), self.current.end);
        self.current = with_state::<L, _>(&mut self.state, |state| {
            lex_outlined::<L, false>(text, position, state)
        });
        self.current.token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, accepts: &mut dyn FnMut(TokenId) -> bool) -> TokenId {
        let (text, lexeme) = (self.text.text(), self.current);
        self.current = with_state::<L, _>(&mut self.state, |state| {
            settle::<L, false>(text, lexeme, state, accepts)
        });
        self.current.token
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn second_reading(&self) -> Option<super::cursor::Reading> {
        let (bytes, mode) = (self.text.text().bytes(), self.state.modes.current());
        super::lexer::soft::second_reading::<L>(bytes, self.current, self.origin.offset(), mode)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.current.token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(&self) -> Span {
        self.current.plus(self.origin.offset()).span()
    }

    #[inline(always)]
    fn complaint<E>(&mut self) -> ErrorKind<E> {
        let bytes = self.text.text().bytes();
        failure_kind::<L, E>(bytes, self.current.start, self.state.modes.clone())
    }

    #[inline(always)]
    fn attach(&mut self, lexeme: Lexeme, (): ()) {
        self.current = lexeme.minus(self.origin.offset());
    }

    #[inline(always)]
    fn state(&mut self) -> &mut StateOf<L> {
        &mut self.state
    }

    fn stand_in(&self, token: TokenId) -> Option<I> {
        let text = L::stand_ins().text(token, self.state.modes.current());
        Some(I::from_static(text))
    }
}
