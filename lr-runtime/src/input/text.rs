//! The cursor over a text that is all there.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::cursor::Cursor;
use super::payload::Payload;
use crate::base::Span;
use crate::error::ErrorKind;
use crate::format::TokenId;
use crate::lexer::{
    Layers, Lexeme, Lexer, LexerState, StateOf, Text, TextInput, failure_kind, first_position,
    lex_outlined, settle_lexeme, with_state,
};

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
    /// Whether the text may start anywhere in the input.
    const IS_PIECE: bool = true;

    /// The text as a payload, unless the grammar's values cannot borrow it.
    fn borrow(_text: J) -> Option<I> {
        None
    }
}

/// Stands in for the parser where a text is the whole input.
pub(crate) struct Whole;

impl<I> Incremental<I, I> for Whole {
    const IS_PIECE: bool = false;

    #[inline(always)]
    fn borrow(text: I) -> Option<I> {
        Some(text)
    }
}

/// Over a text of type `J`, for the parser `O`.
pub(crate) struct TextCursor<J, L: Lexer, O = Whole> {
    text: J,
    /// Where the text starts in the input.
    offset: usize,
    /// Counted from the start of `text`.
    current: Lexeme,
    state: StateOf<L>,
    parser: PhantomData<O>,
}

impl<J: TextInput, L: Lexer<Text = J::Text>, O> TextCursor<J, L, O> {
    #[inline(always)]
    pub(crate) fn new(text: J) -> Self {
        Self {
            text,
            offset: 0,
            current: Lexeme::at(TokenId::END, first_position::<L>(text.text().bytes())),
            state: LexerState::default(),
            parser: PhantomData,
        }
    }

    /// Over a piece of the input, which starts at `offset` and in `layers`. More pieces may follow.
    pub(crate) fn on_piece(text: J, offset: usize, layers: L::Layers) -> Self {
        let mut this = Self::new(text);
        (this.offset, this.state.layers) = (offset, layers);
        this.state.layers.begin_piece(offset);
        if offset > 0 {
            // Only the first piece can have a byte-order mark.
            this.current = Lexeme::at(TokenId::END, 0);
        }
        this
    }

    #[inline(always)]
    fn offset<I>(&self) -> usize
    where
        O: Incremental<J, I>,
    {
        if O::IS_PIECE { self.offset } else { 0 }
    }
}

impl<I, J, L, O> Payload<I> for TextCursor<J, L, O>
where
    I: TextInput,
    J: TextInput<Text = I::Text>,
    L: Lexer,
    O: Incremental<J, I>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> I {
        let text = self.text.part(self.current.start, self.current.end);
        O::borrow(text).unwrap_or_else(|| crate::base::inconsistent())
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
    O: Incremental<J, I>,
{
    type Error = Infallible;
    type Item = ();
    type Lexer = L;
    const CAN_RELEX: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_local(self) -> Self {
        let Lexeme { token, start, end } = self.current;
        let current = Lexeme { token, start, end };
        let offset = self.offset();
        Self {
            current,
            offset,
            ..self
        }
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
            settle_lexeme::<L, false>(text, lexeme, state, accepts)
        });
        self.current.token
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn second_reading(&self) -> Option<super::cursor::SecondReading> {
        let (bytes, layers) = (self.text.text().bytes(), &self.state.layers);
        crate::lexer::second_reading::<L>(bytes, self.current, self.offset(), layers)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.current.token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(&self) -> Span {
        self.current.plus(self.offset()).span()
    }

    #[inline(always)]
    fn complaint<E>(&mut self) -> ErrorKind<E> {
        failure_kind::<L, E>(
            self.text.text(),
            self.current.start,
            self.state.layers.clone(),
        )
    }

    #[inline(always)]
    fn attach(&mut self, lexeme: Lexeme, (): ()) {
        self.current = lexeme.minus(self.offset());
    }

    #[inline(always)]
    fn state(&mut self) -> &mut StateOf<L> {
        &mut self.state
    }

    fn is_blank(&self, span: Span) -> bool {
        let within = Lexeme::new(TokenId::END, span).minus(self.offset()).span();
        (self.text.text().bytes()[within.range()].iter()).all(u8::is_ascii_whitespace)
    }

    fn stand_in(&self, token: TokenId) -> Option<I> {
        let text = L::stand_ins().text(token, self.state.layers.mode());
        Some(I::from_static(text))
    }
}
