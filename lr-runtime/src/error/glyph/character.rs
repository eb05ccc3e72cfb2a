//! What a terminal does with a single character.
//!
//! The standard library's Unicode tables are borrowed through `escape_debug`, so only the
//! exceptions to them are listed here.

use super::wide::is_wide;

/// Whether the character is visible by itself, and does not steer the terminal.
pub(super) fn is_printable(character: char) -> bool {
    match character {
        ' '..='~' | '\u{3000}' => true,
        // Combining marks that take a column: a Tifinagh joiner, and halfwidth voicing marks.
        '\u{2D7F}' | '\u{FF9E}' | '\u{FF9F}' => true,
        _ => character.escape_debug().len() == 1 && !is_zero_width_letter(character),
    }
}

/// Whether the character is drawn on its neighbour, and takes no column.
pub(super) fn is_mark(character: char) -> bool {
    // A combining mark is escaped only at the start of a string.
    let mut pair = [b' '; 5];
    let length = 1 + character.encode_utf8(&mut pair[1..]).len();
    !character.is_ascii()
        && !is_printable(character)
        && str::from_utf8(&pair[..length]).is_ok_and(|pair| pair.escape_debug().count() == 2)
}

/// The columns that a printable character takes.
pub(super) fn width(character: char) -> usize {
    match character {
        // Khmer signs that are drawn as several letters.
        '\u{17A4}' => 2,
        '\u{17D8}' => 3,
        _ => 1 + usize::from(is_wide(character)),
    }
}

/// Whether the character takes no column although it is no combining mark.
#[rustfmt::skip]
pub(super) fn is_zero_width_letter(character: char) -> bool {
    matches!(
        character,
        // The vowels, final consonants and fillers of decomposed Hangul.
        '\u{1160}'..='\u{11FF}' | '\u{D7B0}'..='\u{D7FB}' | '\u{3164}' | '\u{FFA0}'
        // Signs of Brahmic scripts that are written over the next letter, or between two.
        | '\u{0D4E}' | '\u{A8FA}' | '\u{111C2}' | '\u{111C3}' | '\u{113D1}' | '\u{1193F}'
        | '\u{11941}' | '\u{11A84}'..='\u{11A89}' | '\u{11D46}' | '\u{11F02}'
    )
}
