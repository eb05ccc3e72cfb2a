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
    /// the loops are such as compilers vectorise.
    #[cfg(feature = "alloc")]
    pub(crate) fn after(self, text: &[u8], is_first: bool) -> Self {
        const BLOCK: usize = 128;
        let following = text.get(1..).unwrap_or_default().chunks(BLOCK);
        let counts = text.chunks(BLOCK).zip(following).map(|(bytes, following)| {
            let pairs = bytes.iter().zip(following);
            pairs.fold(0_u8, |count, (&byte, &next)| {
                count + u8::from(ends_line(byte, next))
            })
        });
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let breaks =
            counts.map(usize::from).sum::<usize>() + usize::from(text.last().is_some_and(is_break));
        let (first_column, last_line) = match breaks {
            0 if is_first => (1, text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text)),
            0 => (self.column, text),
            _ => (1, text.rsplit(is_break).next().unwrap_or_default()),
        };
        let columns = match str::from_utf8(last_line) {
            Ok(characters) => characters.chars().count(),
            Err(_) => column_lengths(last_line).count(),
        };
        Self {
            line: self.line + breaks,
            column: first_column + columns,
        }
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
