//! Lines and columns.

use core::fmt;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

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
        Line::around(source.as_ref(), offset).location()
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
        let marked = source.starts_with(BYTE_ORDER_MARK);
        let mut start = if marked { BYTE_ORDER_MARK.len() } else { 0 };
        let mut number = 1;
        for (index, &byte) in source.iter().enumerate().take(offset) {
            if byte == b'\n' || (byte == b'\r' && source.get(index + 1) != Some(&b'\n')) {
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

    pub(super) fn location(&self) -> Location {
        let lengths = self.text.utf8_chunks().flat_map(|chunk| {
            let characters = chunk.valid().chars().map(char::len_utf8);
            characters.chain(chunk.invalid().iter().map(|_| 1))
        });
        let whole_columns = lengths.scan(self.before, |left, length| {
            *left = left.checked_sub(length)?;
            Some(())
        });
        Location {
            line: self.number,
            column: whole_columns.count() + 1,
        }
    }
}
