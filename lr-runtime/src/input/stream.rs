//! Text that comes in chunks.
//!
//! The [`Buffer`] is lexed as a partial text. Where the lexer needs more, the token there is
//! *unfinished*, and the stream asks its [`Supply`].

use super::buffer::Buffer;
use crate::base::Span;
use crate::error::{BYTE_ORDER_MARK, ErrorKind};
use crate::format::TokenId;
use crate::lexer::{
    DfaState, Layers, Lexeme, Lexer, StateOf, Text, failure_kind, first_position, first_scan,
    is_unfinished, lex_by_table, settle_lexeme, start_state,
};

/// A scanner cannot resume, so calling it for every chunk would take quadratic time. After this many
/// calls for one token, it is called only when the token has grown by an eighth.
const PROMPT_SCANS: usize = 256;

/// A reader has no flush, and its next read may block until the token is answered. So there a call
/// counts against [`PROMPT_SCANS`], or is put off, only after a read of fewer bytes than this. A parser
/// that falls behind gets longer reads.
const SHORT_READ: usize = 512;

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
    /// How often it has been lexed in vain, and how long it was the last time.
    attempts: usize,
    length: usize,
}

impl Unfinished {
    /// None of it has been lexed yet.
    fn at(start: usize) -> Self {
        Self {
            start,
            ..Self::default()
        }
    }
}

/// All of a stream that lasts from chunk to chunk.
pub(crate) struct Stream {
    pub(crate) buffer: Buffer,
    unfinished: Unfinished,
    /// Whether lexing goes on with `unfinished`, and not after the cursor's token.
    pub(super) is_waiting: bool,
    /// Whether no token goes on past the buffer's text.
    is_closed: bool,
    pub(super) retained: Option<usize>,
    /// Growth by this many bytes always has a scanner called.
    prompt_growth: usize,
}

impl Stream {
    pub(crate) fn new(buffer: Buffer, may_block: bool) -> Self {
        Self {
            unfinished: Unfinished::at(buffer.end()),
            buffer,
            is_waiting: true,
            is_closed: false,
            retained: None,
            prompt_growth: if may_block { SHORT_READ } else { usize::MAX },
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

    /// The text before [that](Self::rest), as far as it is kept.
    pub(crate) fn lexed<T: ?Sized + Text>(&self) -> &[u8] {
        &self.buffer.text::<T>().bytes()[..self.unfinished.start - self.buffer.offset]
    }

    /// Takes back the text from `position` on, where the cursor's last token starts.
    pub(crate) fn truncate(&mut self, position: usize) {
        let start = match self.is_waiting {
            true => self.unfinished.start.min(position),
            false => position,
        };
        self.buffer.truncate(position);
        self.unfinished = Unfinished::at(start);
        self.is_waiting = true;
    }

    fn wait_at(&mut self, start: usize) {
        if start != self.unfinished.start {
            self.unfinished = Unfinished::at(start);
        }
        let growth = (self.buffer.end() - start).saturating_sub(self.unfinished.length);
        self.unfinished.attempts += usize::from(growth < self.prompt_growth);
        (self.unfinished.length, self.is_waiting) = (self.buffer.end() - start, true);
    }

    /// Gets text until the unfinished token ends. The lexer has stopped at `position`.
    #[cold]
    #[inline(never)]
    pub(super) fn refill<L: Lexer>(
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
            let is_news = is_longer && (is_last_chance || supplied == Supplied::Text);
            if self.is_closed || (is_news && self.may_end::<L>(state, is_last_chance)) {
                let lexeme = self.lex::<L>(state);
                let unclosed = state
                    .layers
                    .unclosed()
                    .filter(|_| supplied == Supplied::End);
                match (lexeme.token, unclosed) {
                    (TokenId::MORE, _) => self.wait_at(lexeme.start),
                    (TokenId::END, Some(opening)) => {
                        return Lexeme::new(L::TABLES.no_token, Span::from(opening..lexeme.end));
                    }
                    (TokenId::END, None) => {
                        self.wait_at(lexeme.start);
                        let is_end = L::Layers::HAS_INDENTATION && supplied == Supplied::End;
                        let indentation = state.layers.indentation().filter(|_| is_end);
                        let token = indentation.and_then(|it| it.close());
                        return Lexeme::at(token.unwrap_or(TokenId::END), lexeme.start);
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
        (self.buffer).drop_before(self.retained.unwrap_or(start), state.layers.unclosed());
        let supplied = supply(&mut self.buffer, room);
        let is_closing = matches!(supplied, Supplied::Boundary | Supplied::End);
        if is_closing {
            self.buffer.close();
        }
        self.is_closed = is_closing && self.buffer.fault.is_none();
        if supplied == Supplied::Text || offset != self.buffer.offset {
            state.memory = L::Memory::default();
            state.layers.begin_piece(self.buffer.offset);
        }
        supplied
    }

    /// Whether the unfinished token is worth lexing again.
    fn may_end<L: Lexer>(&mut self, state: &StateOf<L>, is_last_chance: bool) -> bool {
        let (bytes, mode) = (self.rest::<L::Text>().0.bytes(), state.layers.mode());
        let Unfinished {
            progress,
            attempts,
            length,
            ..
        } = self.unfinished;
        if length == 0 {
            return true;
        }
        let (dfa_state, read) = progress.unwrap_or_else(|| {
            let (text, start) = (self.buffer.text::<L::Text>(), self.lexed::<L::Text>().len());
            (start_state::<L>(text.bytes(), start, &state.layers), 0)
        });
        let last = L::TABLES
            .longest_match::<false>(bytes, read, dfa_state)
            .last;
        let is_due =
            attempts < PROMPT_SCANS || bytes.len() - length >= self.prompt_growth.min(length / 8);
        let new_length = bytes.len();
        self.unfinished.progress = Some((last, new_length));
        if is_unfinished::<L>(last, mode) {
            // As good as lexed again, since the DFA still needs more.
            self.unfinished.length = new_length;
            return false;
        }
        is_due || is_last_chance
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
    pub(super) fn settle<L: Lexer>(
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
    pub(super) fn complaint<L: Lexer, E>(&self, lexeme: Lexeme, layers: L::Layers) -> ErrorKind<E> {
        let (text, offset) = (self.buffer.text::<L::Text>(), self.buffer.offset);
        match self.is_waiting {
            true => self.buffer.fault_kind().unwrap_or(ErrorKind::Unterminated),
            false => failure_kind::<L, E>(text, lexeme.start - offset, layers),
        }
    }
}

/// Whether more text is needed to tell if these first bytes start with a byte-order mark to skip.
fn may_be_marked<L: Lexer>(bytes: &[u8]) -> bool {
    let scan = first_scan::<L>(bytes);
    let is_open = match bytes.starts_with(BYTE_ORDER_MARK) {
        true => scan.last != DfaState::DEAD,
        false => BYTE_ORDER_MARK.starts_with(bytes),
    };
    (is_open && scan.matched == DfaState::DEAD) || scan.is_open
}
