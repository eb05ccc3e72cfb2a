//! The one place where a file's bytes become text.

use std::ops::Range;

/// A stretch of decoded text, in bytes.
pub type Span = Range<usize>;

/// Why bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotText {
    /// They look like UTF-16 or UTF-32 but do not decode.
    BrokenWideText,
    /// They hold a NUL.
    Binary,
}

impl std::fmt::Display for NotText {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::BrokenWideText => {
                "the file starts like UTF-16 or UTF-32 but is cut short or damaged; save it as UTF-8"
            }
            Self::Binary => "the file holds NUL bytes, so it is not text",
        })
    }
}

/// Decodes UTF-8, UTF-16, UTF-32 or, failing those, Latin-1. The result has no byte-order mark,
/// and its lines end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    // Without a mark, wide text shows by the zeros of its first character, which is ASCII.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => Some(narrow(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes))),
    }
    .ok_or(NotText::BrokenWideText)?;
    // DOS editors end a file with Control-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Falls back to Latin-1 byte by byte, so that one old comment does not garble a UTF-8 file.
fn narrow(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

fn units<const WIDTH: usize>(bytes: &[u8]) -> Option<impl Iterator<Item = [u8; WIDTH]>> {
    let (units, rest) = bytes.as_chunks();
    rest.is_empty().then(|| units.iter().copied())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    char::decode_utf16(units(bytes)?.map(unit))
        .map(Result::ok)
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    units(bytes)?.map(unit).map(char::from_u32).collect()
}

/// Finds the lines of many offsets in one text.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let later = text.match_indices('\n').map(|(newline, _)| newline + 1);
        let starts = std::iter::once(0).chain(later).collect();
        Self { text, starts }
    }

    /// As editors count them: from 1, in characters.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = &self.text[self.starts[line - 1]..offset];
        (line, before.chars().count() + 1)
    }
}
