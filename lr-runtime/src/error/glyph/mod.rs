//! How the input is shown on a terminal, and how wide it is there.
//!
//! The width of a text is not the sum of the widths of its characters: a selector or a skin tone
//! changes the emoji before it. So text is measured, marked and cut in whole glyphs.

mod character;
mod character_set;
mod emoji;
mod ligature;
mod wide;

use core::fmt::{self, Write};
use core::iter;
use core::ops::Range;

use character::{is_mark, is_printable};
use emoji::{strip_emoji, strip_text_presentation};
use ligature::{strip_ligature, strip_subscript};

const TAB: &str = "    ";

/// The most marks that are drawn on one character, as in the Stream-Safe Text Format of Unicode
/// Standard Annex #15. Any more are escaped, so that a line of limited width has a limited length.
const MAX_MARKS: usize = 30;

#[derive(Clone, Copy)]
pub(super) enum Glyph<'a> {
    /// A character, emoji sequence or ligature, with the marks that are drawn on it.
    Cluster {
        text: &'a str,
        width: usize,
    },
    Tab,
    /// A character that would be invisible, would steer the terminal, or would alter an escape.
    Escaped(char),
    /// A byte that is not UTF-8.
    Byte(u8),
}

impl<'a> Glyph<'a> {
    /// The first glyph of a text. It may be marks alone only if nothing stands before the text.
    fn first_of(text: &'a str, is_start: bool) -> Option<Self> {
        let first = text.chars().next()?;
        let (width, mut rest) = match first {
            '\t' => return Some(Self::Tab),
            _ if is_printable(first) => measure_base(first, text),
            _ if is_start && is_mark(first) => (0, text),
            _ => return Some(Self::Escaped(first)),
        };
        for _ in 0..MAX_MARKS {
            match strip_subscript(rest).or_else(|| rest.strip_prefix(is_mark)) {
                Some(after) => rest = after,
                None => break,
            }
        }
        let text = &text[..text.len() - rest.len()];
        Some(Self::Cluster { text, width })
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Cluster { width, .. } => width,
            Self::Tab => TAB.len(),
            Self::Escaped(character) if character.is_ascii() => character.escape_debug().len(),
            Self::Escaped(character) => character.escape_unicode().len(),
            Self::Byte(_) => r"\xFF".len(),
        }
    }

    /// In bytes of the input.
    fn length(self) -> usize {
        match self {
            Self::Cluster { text, .. } => text.len(),
            Self::Escaped(character) => character.len_utf8(),
            Self::Tab | Self::Byte(_) => 1,
        }
    }
}

/// The width of the sequence or single character that starts with `first`, and the text after it.
fn measure_base(first: char, text: &str) -> (usize, &str) {
    let after_first = &text[first.len_utf8()..];
    if let Some(rest) = strip_emoji(text).or_else(|| strip_wide_quote(text)) {
        (2, rest)
    } else if let Some(rest) = strip_text_presentation(text).or_else(|| strip_ligature(text)) {
        (1, rest)
    } else {
        (character::width(first), after_first)
    }
}

/// The second variation selector asks for the East Asian form of a quotation mark.
fn strip_wide_quote(text: &str) -> Option<&str> {
    text.strip_prefix(['‘', '’', '“', '”'])?
        .strip_prefix('\u{FE01}')
}

impl fmt::Display for Glyph<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Cluster { text, .. } => formatter.write_str(text),
            Self::Tab => formatter.write_str(TAB),
            Self::Escaped(character) if character.is_ascii() => {
                character.escape_debug().fmt(formatter)
            }
            Self::Escaped(character) => character.escape_unicode().fmt(formatter),
            Self::Byte(byte) => write!(formatter, r"\x{byte:02X}"),
        }
    }
}

/// The glyphs of a text, each with the bytes that it stands for.
pub(super) fn glyphs(text: &[u8]) -> impl Iterator<Item = (Range<usize>, Glyph<'_>)> + Clone {
    let all = text.utf8_chunks().enumerate().flat_map(|(index, chunk)| {
        let (mut rest, mut is_start) = (chunk.valid(), index == 0);
        let valid = iter::from_fn(move || {
            let glyph = Glyph::first_of(rest, is_start)?;
            (rest, is_start) = (&rest[glyph.length()..], false);
            Some(glyph)
        });
        valid.chain(chunk.invalid().iter().copied().map(Glyph::Byte))
    });
    all.scan(0, |end, glyph| {
        let start = *end;
        *end += glyph.length();
        Some((start..*end, glyph))
    })
}

/// Writes text as glyphs, so that a message that quotes the input cannot steer the terminal.
pub(super) struct Escaping<'a, 'b>(pub(super) &'a mut fmt::Formatter<'b>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        glyphs(text.as_bytes()).try_for_each(|(_, glyph)| write!(self.0, "{glyph}"))
    }
}
