//! How a character of the input is shown on a terminal, and how wide it is there.

use core::fmt::{self, Write};

use super::wide::is_wide;

const TAB: &str = "    ";

#[derive(Clone, Copy)]
pub(super) enum Glyph {
    Plain(char),
    /// Drawn on the character before it.
    Combining(char),
    Tab,
    /// A character that would be invisible, or would steer the terminal.
    Escaped(char),
    /// A byte that is not UTF-8.
    Byte(u8),
}

impl Glyph {
    pub(super) fn of(character: char) -> Self {
        match character {
            '\t' => Self::Tab,
            ' '..='~' | '\u{3000}' => Self::Plain(character),
            // The vowels and final consonants of decomposed Hangul.
            '\u{1160}'..='\u{11FF}' | '\u{D7B0}'..='\u{D7FB}' => Self::Combining(character),
            _ if character.escape_debug().len() == 1 => Self::Plain(character),
            _ if combines(character) => Self::Combining(character),
            _ => Self::Escaped(character),
        }
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Plain(character) => 1 + usize::from(is_wide(character)),
            Self::Combining(_) => 0,
            Self::Tab => TAB.len(),
            Self::Escaped(character) => character.escape_debug().len(),
            Self::Byte(_) => r"\xFF".len(),
        }
    }
}

/// Borrows the standard library's Unicode tables: it escapes a combining mark only at the start of
/// a string.
fn combines(character: char) -> bool {
    let mut pair = [b' '; 5];
    let length = 1 + character.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[..length]).is_ok_and(|pair| pair.escape_debug().count() == 2)
}

impl fmt::Display for Glyph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Plain(character) | Self::Combining(character) => formatter.write_char(character),
            Self::Tab => formatter.write_str(TAB),
            Self::Escaped(character) => character.escape_debug().fmt(formatter),
            Self::Byte(byte) => write!(formatter, r"\x{byte:02X}"),
        }
    }
}

/// The glyphs of a text, each with the offset of its end.
pub(super) fn glyphs(text: &[u8]) -> impl Iterator<Item = (usize, Glyph)> + Clone {
    let sized = text.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars();
        let valid = characters.map(|character| (character.len_utf8(), Glyph::of(character)));
        valid.chain(chunk.invalid().iter().map(|&byte| (1, Glyph::Byte(byte))))
    });
    sized.scan(0, |end, (length, glyph)| {
        *end += length;
        Some((*end, glyph))
    })
}

/// Writes text as glyphs, so that a message that quotes the input cannot steer the terminal.
pub(super) struct Escaping<'a, 'b>(pub(super) &'a mut fmt::Formatter<'b>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars()
            .try_for_each(|character| write!(self.0, "{}", Glyph::of(character)))
    }
}
