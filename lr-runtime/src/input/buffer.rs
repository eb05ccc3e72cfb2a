//! The part of a stream that is in memory.
//!
//! ```text
//! offset                unfinished token
//!   | text already lexed | ............... | incomplete character
//! ```
//!
//! Text is added only once the lexer has got to the end, and then old text is dropped.

use alloc::string::String;
use alloc::vec::Vec;

use crate::base::Span;
use crate::error::{Error, ErrorKind, Location};
use crate::lexer::Text;

/// The most bytes that are added at a time, however large a chunk is.
pub(crate) const BLOCK: usize = 64 * 1024;

/// How many bytes before the current token are kept, to find the line and column of an error.
const HISTORY: usize = 16 * 1024;

/// Why a stream cannot go on.
#[derive(Clone)]
pub(crate) enum Fault {
    /// With the number of bytes that are wrong.
    InvalidUtf8(usize),
    TokenTooLong,
    InputTooLong,
    #[cfg(feature = "std")]
    Read(crate::error::ReadError),
}

pub(crate) struct Buffer {
    is_utf8: bool,
    /// The text is in one of these two, so that a `Push` can own it without naming its type.
    characters: String,
    bytes: Vec<u8>,
    /// The first bytes of a character whose rest has not come.
    incomplete: Vec<u8>,
    /// Where the text starts in the stream, and the location there if that is known.
    pub(super) offset: usize,
    origin: Option<Location>,
    /// A dropped position at which an error may still start.
    pinned: Option<(usize, Option<Location>)>,
    /// Stands at the end of the text.
    pub(crate) fault: Option<Fault>,
    max_token_length: usize,
}

impl Buffer {
    /// For a stream that goes on from `offset`.
    pub(crate) fn new<T: ?Sized + Text>(offset: usize, max_token_length: usize) -> Self {
        Self {
            is_utf8: T::IS_UTF8,
            characters: String::new(),
            bytes: Vec::new(),
            incomplete: Vec::new(),
            offset,
            origin: (offset == 0).then_some(Location::START),
            pinned: None,
            fault: None,
            max_token_length,
        }
    }

    #[inline(always)]
    pub(crate) fn text<T: ?Sized + Text>(&self) -> &T {
        T::choose(&self.characters, &self.bytes)
    }

    fn as_bytes(&self) -> &[u8] {
        match self.is_utf8 {
            true => self.characters.as_bytes(),
            false => &self.bytes,
        }
    }

    /// Where the text ends in the stream.
    pub(crate) fn end(&self) -> usize {
        self.offset + self.as_bytes().len()
    }

    pub(crate) fn has_incomplete_character(&self) -> bool {
        !self.incomplete.is_empty()
    }

    /// Hears that no byte follows.
    pub(super) fn close(&mut self) {
        if self.has_incomplete_character() {
            self.fault = Some(Fault::InvalidUtf8(self.incomplete.len()));
        }
    }

    /// How many bytes may be added after an unfinished token at `start`. The lexer never sees more
    /// than one character past the limit, so where the chunks are cut does not decide what is too long.
    pub(super) fn room(&mut self, start: usize) -> usize {
        let held = self.end() - start;
        match self.max_token_length.checked_sub(held) {
            None => _ = self.fault.get_or_insert(Fault::TokenTooLong),
            Some(_) if self.end() > usize::MAX - 2 * BLOCK => {
                self.fault = Some(Fault::InputTooLong)
            }
            Some(room) => return room.saturating_sub(self.incomplete.len()).min(BLOCK - 1) + 1,
        }
        0
    }

    pub(crate) fn append(&mut self, chunk: &[u8]) {
        if !self.is_utf8 {
            return self.bytes.extend_from_slice(chunk);
        } else if self.has_incomplete_character() {
            let mut joined = core::mem::take(&mut self.incomplete);
            joined.extend_from_slice(chunk);
            return self.append(&joined);
        }
        match str::from_utf8(chunk) {
            Ok(characters) => self.characters.push_str(characters),
            Err(error) => {
                let (valid, rest) = chunk.split_at(error.valid_up_to());
                self.append(valid);
                match error.error_len() {
                    Some(length) => self.fault = Some(Fault::InvalidUtf8(length)),
                    None => self.incomplete.extend_from_slice(rest),
                }
            }
        }
    }

    /// Drops the text that lies well before `needed`, and keeps the location of `pin`.
    pub(super) fn drop_before(&mut self, needed: usize, pin: Option<usize>) {
        if needed - self.offset < 2 * HISTORY {
            return;
        }
        if let Some(pin) = pin.filter(|&pin| pin >= self.offset) {
            self.pinned = Some((pin, self.location(pin)));
        }
        let (bytes, most) = (self.as_bytes(), needed - self.offset - HISTORY);
        // Neither a character nor a CRLF is cut in two.
        let is_cut = |&at: &usize| bytes[at] & 0xC0 != 0x80 && bytes[at - 1..=at] != *b"\r\n";
        let length = (most - 3..=most).rfind(is_cut).unwrap_or(most);
        self.origin = (self.origin)
            .map(|origin| origin.after(&bytes[..length], self.offset == 0, self.is_utf8));
        self.offset += length;
        match self.is_utf8 {
            true => drop(self.characters.drain(..length)),
            false => drop(self.bytes.drain(..length)),
        }
    }

    /// Takes back the text from `position` on, with any fault.
    pub(super) fn truncate(&mut self, position: usize) {
        self.characters.truncate(position - self.offset);
        self.bytes.truncate(position - self.offset);
        self.incomplete.clear();
        self.fault = None;
    }

    /// What the fault spans, after an unfinished token at `start`.
    pub(super) fn fault_span(&self, start: usize) -> Option<Span> {
        let end = self.end();
        Some(Span::from(match self.fault.as_ref()? {
            Fault::InvalidUtf8(length) => end..end + length,
            Fault::TokenTooLong => start..end,
            _ => end..end,
        }))
    }

    pub(super) fn fault_kind<E>(&self) -> Option<ErrorKind<E>> {
        Some(match self.fault.clone()? {
            Fault::InvalidUtf8(_) => ErrorKind::InvalidUtf8,
            Fault::TokenTooLong => ErrorKind::TokenTooLong(self.max_token_length),
            Fault::InputTooLong => ErrorKind::InputTooLong,
            #[cfg(feature = "std")]
            Fault::Read(error) => ErrorKind::Read(error),
        })
    }

    /// The error with its line and column.
    pub(crate) fn locate<E>(&self, mut error: Error<E>) -> Error<E> {
        error.set_stream_location(self.location(error.span().start));
        error
    }

    /// The line and column of a position, unless its text is gone.
    fn location(&self, position: usize) -> Option<Location> {
        match position.checked_sub(self.offset) {
            Some(within) => Some(
                self.origin?
                    .within(self.as_bytes(), within, self.offset == 0),
            ),
            None => self.pinned.filter(|pinned| pinned.0 == position)?.1,
        }
    }
}
