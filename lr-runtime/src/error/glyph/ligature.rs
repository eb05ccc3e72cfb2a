//! Letters that their script requires to be drawn together, in one column.

use super::character::{is_mark, is_zero_width_letter};

/// The most vowel marks that are looked past between a lam and its alef.
const MAX_MARKS_INSIDE: usize = 8;

/// The text after the ligature that it starts with.
#[rustfmt::skip]
pub(super) fn strip_ligature(text: &str) -> Option<&str> {
    let mut characters = text.chars();
    let first = characters.next()?;
    let rest = characters.as_str();
    match first {
        '\u{644}' | '\u{6B5}'..='\u{6B8}' | '\u{76A}' | '\u{8A6}' | '\u{8C7}' => strip_alef(rest),
        // Two tone letters of Lisu.
        '\u{A4F8}'..='\u{A4FB}' => rest.strip_prefix(['\u{A4FC}', '\u{A4FD}']),
        // The decomposed vowel signs of Kirat Rai.
        '\u{16D63}' => ["\u{16D67}\u{16D67}", "\u{16D67}", "\u{16D68}"]
            .into_iter()
            .find_map(|signs| rest.strip_prefix(signs)),
        '\u{16D67}' | '\u{16D69}' => rest.strip_prefix('\u{16D67}'),
        _ if is_tifinagh_consonant(first) => {
            rest.strip_prefix('\u{2D7F}')?.strip_prefix(is_tifinagh_consonant)
        }
        _ => None,
    }
}

/// The text after the Khmer coeng and consonant that it starts with, which are drawn below the
/// letter before them.
#[rustfmt::skip]
pub(super) fn strip_subscript(text: &str) -> Option<&str> {
    text.strip_prefix('\u{17D2}')?.strip_prefix(|letter| matches!(
        letter,
        '\u{1780}'..='\u{1782}' | '\u{1784}'..='\u{1787}' | '\u{1789}'..='\u{178C}'
        | '\u{178E}'..='\u{1793}' | '\u{1795}'..='\u{1798}' | '\u{179B}'..='\u{179D}'
        | '\u{17A0}' | '\u{17A2}' | '\u{17A7}' | '\u{17AB}' | '\u{17AC}' | '\u{17AF}'
    ))
}

/// The second half of the Arabic lam-alef.
#[rustfmt::skip]
fn strip_alef(mut text: &str) -> Option<&str> {
    let is_vowel_mark = |character| is_mark(character) && !is_zero_width_letter(character);
    for _ in 0..MAX_MARKS_INSIDE {
        text = text.strip_prefix(is_vowel_mark).unwrap_or(text);
    }
    text.strip_prefix(|letter| matches!(
        letter,
        '\u{622}' | '\u{623}' | '\u{625}' | '\u{627}' | '\u{671}'..='\u{673}' | '\u{675}'
        | '\u{773}' | '\u{774}' | '\u{870}'..='\u{882}'
    ))
}

fn is_tifinagh_consonant(character: char) -> bool {
    matches!(character, '\u{2D31}'..='\u{2D65}' | '\u{2D6F}')
}
