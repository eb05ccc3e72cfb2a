//! The encodings that a coding line may name.

use std::borrow::Cow;
use std::fmt;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Ascii,
    Latin1,
    Latin9,
    Windows1252,
    Koi8R,
}

// The characters from the first byte at which an encoding differs from Latin-1, to the last.
const LATIN_9: (u8, &str) = (0xA4, "€¥Š§š©ª«¬\u{AD}®¯°±²³Žµ¶·ž¹º»ŒœŸ");
const WINDOWS_1252: (u8, &str) = (0x80, "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ");
const KOI8_R: (u8, &str) = (
    0x80,
    "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u{A0}⌡°²·÷═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©\
     юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ",
);

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        Some(match normalized(name).as_str() {
            "utf8" | "utf" | "u8" => Self::Utf8,
            "ascii" | "us-ascii" => Self::Ascii,
            "latin1" | "latin" | "l1" | "iso8859-1" => Self::Latin1,
            "latin9" | "l9" | "iso-8859-15" | "iso8859-15" => Self::Latin9,
            "cp1252" | "windows-1252" => Self::Windows1252,
            "koi8-r" => Self::Koi8R,
            _ if is_one_of(name, &["utf-8"]) => Self::Utf8,
            _ if is_one_of(name, &["latin-1", "iso-8859-1", "iso-latin-1"]) => Self::Latin1,
            _ => return None,
        })
    }

    /// CPython takes no other spelling there, not even `utf8`.
    pub fn suits_byte_order_mark(name: &str) -> bool {
        is_one_of(name, &["utf-8"])
    }

    /// Fails with the offset of a byte that has no meaning.
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
        let (first, characters) = match self {
            Self::Utf8 => {
                return str::from_utf8(bytes)
                    .map(Cow::Borrowed)
                    .map_err(|error| error.valid_up_to());
            }
            Self::Ascii | Self::Latin1 => (0, ""),
            Self::Latin9 => LATIN_9,
            Self::Windows1252 => WINDOWS_1252,
            Self::Koi8R => KOI8_R,
        };
        let last = if let Self::Ascii = self { 0x7F } else { 0xFF };
        let mut table: Vec<Option<char>> = (0..=last).map(|byte: u8| Some(byte.into())).collect();
        for (entry, character) in table[first.into()..].iter_mut().zip(characters.chars()) {
            *entry = (character != '\0').then_some(character);
        }
        let character = |(offset, &byte): (usize, &u8)| {
            table
                .get(usize::from(byte))
                .copied()
                .flatten()
                .ok_or(offset)
        };
        bytes.iter().enumerate().map(character).collect()
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Utf8 => "UTF-8",
            Self::Ascii => "ASCII",
            Self::Latin1 => "Latin-1",
            Self::Latin9 => "Latin-9",
            Self::Windows1252 => "Windows-1252",
            Self::Koi8R => "KOI8-R",
        })
    }
}

fn normalized(name: &str) -> String {
    name.to_ascii_lowercase().replace('_', "-")
}

/// Allows a suffix, as Emacs writes in `utf-8-unix`.
fn is_one_of(name: &str, stems: &[&str]) -> bool {
    let name = normalized(name);
    let mut suffixes = stems.iter().filter_map(|stem| name.strip_prefix(stem));
    suffixes.any(|suffix| suffix.is_empty() || suffix.starts_with('-'))
}
