//! The cursor over text that comes in chunks.
//!
//! It lexes its [`Buffer`] as a partial text. Where the lexer needs more, the token there is
//! *unfinished*, and the cursor asks its [`Supply`].

use core::convert::Infallible;

use super::buffer::Buffer;
use super::cursor::{Cursor, Reading};
use super::payload::{Kept, Payload};
use crate::base::{Span, inconsistent};
use crate::error::{BYTE_ORDER_MARK, ErrorKind};
use crate::format::TokenId;
use crate::lexer::{
    DfaState, Lexeme, Lexer, LexerState, ModeId, ModeStack, StateOf, Text, TextInput, failure_kind,
    first_position, is_unfinished, lex_by_table, lex_outlined, second_reading, settle_lexeme,
    with_state,
};

/// A scanner cannot resume, so calling it for every chunk would take quadratic time. After this many
/// calls for one token, it is called only when the token has grown by an eighth.
const PROMPT_SCANS: usize = 256;

/// Adds at most so many bytes to the buffer, or sets its fault.
pub(crate) type Supply<'a> = dyn FnMut(&mut Buffer, usize) -> Supplied + 'a;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Supplied {
    Text,
    /// Nothing for now.
    Pause,
    /// As `Pause`, but a scanner whose call was put off is called.
    Flush,
    /// No token goes on past the text, though more text may come.
    Boundary,
    /// The end of input.
    End,
}

/// The token for which the lexer last needed more text.
#[derive(Clone, Copy, Default)]
struct Unfinished {
    start: usize,
    /// The DFA's state after so many of its bytes, so that each is read once while waiting.
    progress: Option<(DfaState, usize)>,
    /// How often it has been lexed, and how long it was the last time.
    attempts: usize,
    length: usize,
}

/// All of a stream that lasts from chunk to chunk.
pub(crate) struct Stream {
    pub(crate) buffer: Buffer,
    unfinished: Unfinished,
    /// Whether lexing goes on with `unfinished`, and not after the cursor's token.
    is_waiting: bool,
    /// Whether no token goes on past the buffer's text.
    is_closed: bool,
    retained: Option<usize>,
}

impl Stream {
    pub(crate) fn new(buffer: Buffer) -> Self {
        Self {
            unfinished: Unfinished {
                start: buffer.end(),
                ..Unfinished::default()
            },
            buffer,
            is_waiting: true,
            is_closed: false,
            retained: None,
        }
    }

    pub(crate) fn has_unfinished_text(&self) -> bool {
        self.unfinished.start < self.buffer.end() || self.buffer.has_incomplete_character()
    }

    /// The text that no token has been made of, and where it starts.
    pub(crate) fn rest<T: ?Sized + Text>(&self) -> (&T, usize) {
        let (start, Buffer { offset, .. }) = (self.unfinished.start, &self.buffer);
        let text = self.buffer.text::<T>();
        (text.slice(start - offset, text.bytes().len()), start)
    }

    /// Takes back the text from `position` on, where the cursor's last token starts.
    pub(crate) fn truncate(&mut self, position: usize) {
        let start = match self.is_waiting {
            true => self.unfinished.start.min(position),
            false => position,
        };
        self.buffer.truncate(position);
        self.unfinished = Unfinished {
            start,
            ..Unfinished::default()
        };
        self.is_waiting = true;
    }

    fn wait_at(&mut self, start: usize) {
        if start != self.unfinished.start {
            self.unfinished = Unfinished {
                start,
                ..Unfinished::default()
            };
        }
        self.unfinished.attempts += 1;
        (self.unfinished.length, self.is_waiting) = (self.buffer.end() - start, true);
    }

    /// Gets text until the unfinished token ends. The lexer has stopped at `position`.
    #[cold]
    #[inline(never)]
    fn refill<L: Lexer>(
        &mut self,
        supply: &mut Supply<'_>,
        position: usize,
        state: &mut StateOf<L>,
    ) -> Lexeme {
        if !self.is_waiting {
            self.wait_at(position);
        }
        loop {
            let supplied = self.fill::<L>(supply, state);
            let start = self.unfinished.start;
            let is_longer = self.buffer.end() - start > self.unfinished.length;
            let is_last_chance = supplied == Supplied::Flush || self.buffer.fault.is_some();
            let may_end = |this: &mut Self| supplied == Supplied::Text && this.may_end::<L>(state);
            if self.is_closed || (is_longer && (is_last_chance || may_end(self))) {
                let lexeme = self.lex::<L>(state);
                let unclosed = state.modes.unclosed().filter(|_| supplied == Supplied::End);
                match (lexeme.token, unclosed) {
                    (TokenId::MORE, _) => self.wait_at(lexeme.start),
                    (TokenId::END, Some(opening)) => {
                        return Lexeme::new(L::TABLES.no_token, Span::from(opening..lexeme.end));
                    }
                    (TokenId::END, None) => {
                        self.wait_at(lexeme.start);
                        return lexeme;
                    }
                    _ => {
                        self.is_waiting = false;
                        return lexeme;
                    }
                }
            } else if let Some(span) = self.buffer.fault_span(start) {
                return Lexeme::new(L::TABLES.no_token, span);
            } else if supplied != Supplied::Text {
                return Lexeme::at(TokenId::MORE, self.buffer.end());
            }
        }
    }

    fn fill<L: Lexer>(&mut self, supply: &mut Supply<'_>, state: &mut StateOf<L>) -> Supplied {
        let start = self.unfinished.start;
        let is_caught_up = self.buffer.end() - start == self.unfinished.length;
        if self.buffer.fault.is_some() {
            return Supplied::Pause;
        }
        let room = self.buffer.room(start);
        if room == 0 && !is_caught_up {
            // The token may have ended within the limit, if its scanner's call was put off.
            self.buffer.fault = None;
            return Supplied::Flush;
        } else if room == 0 {
            return Supplied::Pause;
        }
        let offset = self.buffer.offset;
        (self.buffer).drop_before(self.retained.unwrap_or(start), state.modes.unclosed());
        let supplied = supply(&mut self.buffer, room);
        let is_closing = matches!(supplied, Supplied::Boundary | Supplied::End);
        if is_closing {
            self.buffer.close();
        }
        self.is_closed = is_closing && self.buffer.fault.is_none();
        if supplied == Supplied::Text || offset != self.buffer.offset {
            state.memory = L::Memory::default();
            state.modes.begin_piece(self.buffer.offset);
        }
        supplied
    }

    /// Whether the unfinished token is worth lexing again.
    fn may_end<L: Lexer>(&mut self, state: &StateOf<L>) -> bool {
        let (bytes, mode) = (self.rest::<L::Text>().0.bytes(), state.modes.current());
        let Unfinished {
            progress,
            attempts,
            length,
            ..
        } = self.unfinished;
        if length == 0 {
            return true;
        }
        let (dfa_state, read) = progress.unwrap_or((L::TABLES.start(mode), 0));
        let last = L::TABLES.scan(bytes, read, dfa_state, |_, _| true).last;
        let is_due = attempts < PROMPT_SCANS || bytes.len() - length > length / 8;
        self.unfinished.progress = Some((last, bytes.len()));
        is_due && !is_unfinished::<L>(last, mode)
    }

    fn lex<L: Lexer>(&self, state: &mut StateOf<L>) -> Lexeme {
        let (text, offset) = (self.buffer.text::<L::Text>(), self.buffer.offset);
        let start = match self.unfinished.start {
            0 if !self.is_closed && may_be_marked::<L>(text.bytes()) => {
                return Lexeme::at(TokenId::MORE, 0);
            }
            0 => first_position::<L>(text.bytes()),
            start => start - offset,
        };
        match self.is_closed {
            true => lex_by_table::<L, false>(text, start, state).plus(offset),
            false => lex_by_table::<L, true>(text, start, state).plus(offset),
        }
    }

    #[inline(never)]
    fn settle<L: Lexer>(
        &mut self,
        supply: &mut Supply<'_>,
        mut lexeme: Lexeme,
        state: &mut StateOf<L>,
        accepts: &mut dyn FnMut(TokenId) -> bool,
    ) -> Lexeme {
        while L::is_soft(lexeme.token) {
            let (text, offset) = (self.buffer.text(), self.buffer.offset);
            lexeme = match self.is_closed {
                true => settle_lexeme::<L, false>(text, lexeme.minus(offset), state, accepts),
                false => settle_lexeme::<L, true>(text, lexeme.minus(offset), state, accepts),
            };
            lexeme = match lexeme.token {
                TokenId::MORE | TokenId::END => {
                    self.refill::<L>(supply, offset + lexeme.start, state)
                }
                _ => return lexeme.plus(offset),
            };
        }
        lexeme
    }

    /// What is wrong with a lexeme that is no token.
    fn complaint<L: Lexer, E>(&self, lexeme: Lexeme, modes: L::Modes) -> ErrorKind<E> {
        let (bytes, offset) = (self.buffer.text::<L::Text>().bytes(), self.buffer.offset);
        match self.is_waiting {
            true => self.buffer.fault_kind().unwrap_or(ErrorKind::Unterminated),
            false => failure_kind::<L, E>(bytes, lexeme.start - offset, modes),
        }
    }
}

/// Whether more text is needed to tell if these first bytes start with a byte-order mark to skip.
fn may_be_marked<L: Lexer>(bytes: &[u8]) -> bool {
    let scan = L::TABLES.longest_match(bytes, 0, ModeId::MAIN);
    let is_open = match bytes.starts_with(BYTE_ORDER_MARK) {
        true => scan.last != DfaState::DEAD,
        false => BYTE_ORDER_MARK.starts_with(bytes),
    };
    is_open && scan.accepted == DfaState::DEAD
}

pub(crate) struct StreamCursor<'a, L: Lexer> {
    stream: &'a mut Stream,
    supply: &'a mut Supply<'a>,
    /// Counted from the start of the stream.
    current: Lexeme,
    state: StateOf<L>,
}

impl<'a, L: Lexer> StreamCursor<'a, L> {
    pub(crate) fn new(stream: &'a mut Stream, supply: &'a mut Supply<'a>, modes: L::Modes) -> Self {
        debug_assert!(stream.is_waiting);
        Self {
            // The lexer finds nothing there, so `refill` takes up the unfinished token.
            current: Lexeme::at(TokenId::MORE, stream.buffer.end()),
            stream,
            supply,
            state: LexerState {
                modes,
                memory: L::Memory::default(),
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_by(&mut self, lex: impl FnOnce(&L::Text, usize, &mut StateOf<L>) -> Lexeme) -> TokenId {
        let (text, offset) = (self.stream.buffer.text(), self.stream.buffer.offset);
        self.current = lex(text, self.current.end - offset, &mut self.state).plus(offset);
        if self.current.token == TokenId::MORE {
            let (stream, supply, position) =
                (&mut *self.stream, &mut *self.supply, self.current.start);
            let Lexeme { token, start, end } = with_state::<L, _>(&mut self.state, |state| {
                stream.refill::<L>(supply, position, state)
            });
            self.current = Lexeme { token, start, end };
        }
        self.current.token
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> &L::Text {
        let Lexeme { start, end, .. } = self.current.minus(self.stream.buffer.offset);
        self.stream.buffer.text::<L::Text>().slice(start, end)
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
        let (stream, supply, lexeme) = (&mut *self.stream, &mut *self.supply, self.current);
        self.current = with_state::<L, _>(&mut self.state, |state| {
            stream.settle::<L>(supply, lexeme, state, accepts)
        });
        self.current.token
    }

    #[inline]
    fn second_reading(&self) -> Option<Reading> {
        let (buffer, mode) = (&self.stream.buffer, self.state.modes.current());
        let first = Some(self.current).filter(|first| L::tries_both(first.token))?;
        let bytes = buffer.text::<L::Text>().bytes();
        second_reading::<L>(bytes, first.minus(buffer.offset), buffer.offset, mode)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.current.token
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.current.span()
    }

    fn complaint<E>(&mut self) -> ErrorKind<E> {
        (self.stream).complaint::<L, E>(self.current, self.state.modes.clone())
    }

    #[inline(always)]
    fn attach(&mut self, lexeme: Lexeme, (): ()) {
        self.current = lexeme;
    }

    fn state(&mut self) -> &mut StateOf<L> {
        &mut self.state
    }

    fn retain(&mut self, position: Option<usize>) {
        self.stream.retained = position;
    }
}
