//! Lines and columns.

use core::fmt;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A line and a column, both counted from 1. Displays as `line:column`.
///
/// A line ends at LF, CRLF or a lone CR. A column is a character, or a byte that is not UTF-8; a
/// byte-order mark takes none.
///
/// ```
/// use lr_runtime::Location;
///
/// let location = Location::of("let a;\r\nlet é = ;", 17);
/// assert_eq!((location.line, location.column), (2, 9));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Location {
    /// Where a byte offset lies in a text. An offset past the end counts as the end.
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        Self::START.within(source.as_ref(), offset, true)
    }

    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where an offset lies in a text that starts here. `is_first` if the input starts with it.
    pub(crate) fn within(self, text: &[u8], offset: usize, is_first: bool) -> Self {
        let line = Line::in_piece(text, offset, is_first);
        let first_column = if line.number == 1 { self.column } else { 1 };
        Self {
            line: self.line + line.number - 1,
            column: first_column + line.columns_before(),
        }
    }

    /// As [`Self::within`], for the end of the text. Every byte of a stream passes through here, so
    /// it works on blocks, in loops that compilers vectorise.
    #[cfg(feature = "alloc")]
    pub(crate) fn after(self, text: &[u8], is_first: bool, is_utf8: bool) -> Self {
        /// Few enough bytes to be counted in one.
        const BLOCK: usize = 224;
        let text = (text.strip_prefix(BYTE_ORDER_MARK).filter(|_| is_first)).unwrap_or(text);
        let (mut line, mut last_break) = (self.line, None);
        for (index, block) in text.chunks(BLOCK).enumerate() {
            let start = index * BLOCK;
            let (mut breaks, mut returns) = (0_u8, 0_u8);
            for &byte in block {
                breaks += u8::from(byte == b'\n');
                returns |= u8::from(byte == b'\r');
            }
            if returns != 0 {
                let pairs = block.iter().zip(&text[start + 1..]);
                let ends = pairs.map(|(&byte, &next)| u8::from(ends_line(byte, next)));
                let is_last = start + block.len() == text.len();
                breaks = ends.sum::<u8>() + u8::from(is_last && ends_line(text[text.len() - 1], 0));
            }
            if breaks > 0 {
                (line, last_break) = (line + usize::from(breaks), Some(start + block.len()));
            }
        }
        let mut before = (0..last_break.unwrap_or(0)).rev();
        let end = before.find(|&at| ends_line(text[at], text.get(at + 1).copied().unwrap_or(0)));
        let last_line = &text[end.map_or(0, |end| end + 1)..];
        let starts = |block: &[u8]| {
            block
                .iter()
                .map(|&byte| u8::from(byte as i8 >= -0x40))
                .sum::<u8>()
        };
        let columns = match is_utf8 || last_line.is_ascii() {
            true => last_line
                .chunks(BLOCK)
                .map(|block| usize::from(starts(block)))
                .sum(),
            false => column_lengths(last_line).count(),
        };
        let column = columns + if end.is_some() { 1 } else { self.column };
        Self { line, column }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// The line in which an offset lies.
pub(super) struct Line<'a> {
    pub(super) number: usize,
    /// Without its line break.
    pub(super) text: &'a [u8],
    /// Where `text` starts in the source.
    pub(super) start: usize,
    /// How many bytes of `text` stand before the offset.
    pub(super) before: usize,
}

impl<'a> Line<'a> {
    pub(super) fn around(source: &'a [u8], offset: usize) -> Self {
        Self::in_piece(source, offset, true)
    }

    fn in_piece(source: &'a [u8], offset: usize, is_first: bool) -> Self {
        let marked = is_first && source.starts_with(BYTE_ORDER_MARK);
        let mut start = if marked { BYTE_ORDER_MARK.len() } else { 0 };
        let mut number = 1;
        for (index, &byte) in source.iter().enumerate().take(offset) {
            if ends_line(byte, source.get(index + 1).copied().unwrap_or(0)) {
                number += 1;
                start = index + 1;
            }
        }
        let mut lines = source[start..].split(|byte| matches!(byte, b'\n' | b'\r'));
        let text = lines.next().unwrap_or_default();
        Self {
            number,
            text,
            start,
            before: offset.saturating_sub(start).min(text.len()),
        }
    }

    /// How many whole columns stand before the offset.
    fn columns_before(&self) -> usize {
        let whole_columns = column_lengths(self.text).scan(self.before, |left, length| {
            *left = left.checked_sub(length)?;
            Some(())
        });
        whole_columns.count()
    }
}

#[inline(always)]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

/// The number of bytes in each column of a line.
fn column_lengths(line: &[u8]) -> impl Iterator<Item = usize> {
    line.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars().map(char::len_utf8);
        characters.chain(chunk.invalid().iter().map(|_| 1))
    })
}
