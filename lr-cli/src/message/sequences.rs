//! Keeps carets right after emoji sequences and ligatures.
//!
//! annotate-snippets adds up the widths of single characters, which is wrong for a sequence. So it
//! is given one stand-in character of the right width for each sequence, and the sequences are put
//! back into what it prints.

use std::collections::{BTreeMap, BTreeSet};
use std::iter;
use std::ops::RangeInclusive;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::notation::is_directional;
use crate::source::Span;

/// Private-use characters, which take one column.
const NARROW: RangeInclusive<char> = '\u{F0000}'..='\u{FFFFD}';

/// Unassigned characters of an ideographic plane, which take two.
const WIDE: RangeInclusive<char> = '\u{3A000}'..='\u{3FFFD}';

/// annotate-snippets counts it in a column number, but does not print it.
const JOINER: char = '\u{200D}';

/// Longer than any emoji sequence. It keeps the work linear in a run of combining marks.
const MAX_SEQUENCE_BYTES: usize = 128;

/// How many characters after a place can decide whether a sequence goes on there.
const LOOKAHEAD: usize = 3;

pub(super) struct StandIns<'a> {
    narrow: RangeInclusive<char>,
    wide: RangeInclusive<char>,
    /// Candidates that the message itself contains.
    taken: BTreeSet<char>,
    sequences: BTreeMap<char, &'a str>,
    by_sequence: BTreeMap<&'a str, char>,
}

impl<'a> StandIns<'a> {
    pub(super) fn avoiding<'text>(texts: impl Iterator<Item = &'text str>) -> Self {
        let characters = texts.filter(|text| !text.is_ascii()).flat_map(str::chars);
        Self {
            narrow: NARROW,
            wide: WIDE,
            taken: characters.filter(|each| each >= WIDE.start()).collect(),
            sequences: BTreeMap::new(),
            by_sequence: BTreeMap::new(),
        }
    }

    /// The source with stand-ins on the lines of the span, and the span in that. Lines and columns
    /// keep their numbers, except that a span grows to whole sequences.
    pub(super) fn substitute(&mut self, source: &'a str, span: Span) -> (String, Span) {
        let (mut text, mut moved, mut start) = (String::new(), span.clone(), 0);
        for line in source.split_inclusive('\n') {
            let mut rest = line;
            let is_quoted = start <= span.end && span.start <= start + line.len();
            while !rest.is_empty() {
                let length = if is_quoted {
                    first_length(rest)
                } else {
                    rest.len()
                };
                let (piece, end, new_start) = (&rest[..length], start + length, text.len());
                match is_quoted.then(|| self.stand_in(piece)).flatten() {
                    Some(stand_in) => {
                        text.push(stand_in);
                        text.extend(iter::repeat_n(JOINER, piece.chars().count() - 1));
                    }
                    None => text.push_str(piece),
                }
                if span.start >= start {
                    moved.start = if span.start < end {
                        new_start
                    } else {
                        text.len()
                    };
                }
                if span.end > start {
                    moved.end = text.len();
                }
                (rest, start) = (&rest[length..], end);
            }
        }
        if span.is_empty() {
            moved.end = moved.start;
        }
        (text, moved)
    }

    pub(super) fn restore(&self, rendered: &str) -> String {
        let mut restored = String::with_capacity(rendered.len());
        for character in rendered.chars() {
            match self.sequences.get(&character) {
                Some(sequence) => restored.push_str(sequence),
                None => restored.push(character),
            }
        }
        restored
    }

    fn stand_in(&mut self, piece: &'a str) -> Option<char> {
        piece.chars().nth(1)?;
        if let Some(&known) = self.by_sequence.get(piece) {
            return Some(known);
        }
        let candidates = match piece.width() {
            1 => &mut self.narrow,
            2 => &mut self.wide,
            _ => return None,
        };
        let stand_in = candidates.find(|each| !self.taken.contains(each))?;
        self.sequences.insert(stand_in, piece);
        self.by_sequence.insert(piece, stand_in);
        Some(stand_in)
    }
}

/// The bytes of the sequence or single character that a text starts with.
fn first_length(text: &str) -> usize {
    let is_boundary = |&(offset, next): &(usize, char)| {
        let (before, after) = text.split_at(offset);
        let ahead: usize = after.chars().take(LOOKAHEAD).map(char::len_utf8).sum();
        let joins = next.width() == Some(0)
            || text[..offset + ahead].width() != before.width() + after[..ahead].width();
        !joins || offset >= MAX_SEQUENCE_BYTES || steers(next) || before.starts_with(steers)
    };
    let boundary = text.char_indices().skip(1).find(is_boundary);
    boundary.map_or(text.len(), |(offset, _)| offset)
}

/// Control characters and those that reorder text, which annotate-snippets must see to defuse.
fn steers(character: char) -> bool {
    character.is_control() || is_directional(character)
}

#[cfg(test)]
mod tests {
    use unicode_width::UnicodeWidthStr;

    use crate::message::Message;

    /// The position, the quoted line and the carets, for the middle one of three parts of a line.
    fn render([before, marked, after]: [&str; 3]) -> [String; 3] {
        let source = format!("❤️\n{before}{marked}{after}\n");
        let start = "❤️\n".len() + before.len();
        let styled = Message::error(start..start + marked.len(), "m").render("f", &source);
        let text = anstream::adapter::strip_str(&styled).to_string();
        [1, 3, 4].map(|index| text.lines().nth(index).unwrap().to_owned())
    }

    #[test]
    fn carets_stand_under_and_after_sequences() {
        let pieces = [
            "a",
            "語",
            "e\u{301}",
            "❤️",
            "⌚\u{FE0E}",
            "👍🏽",
            "☝🏽",
            "👨‍👩‍👧",
            "👩🏽‍❤️‍💋‍👨🏻",
            "🏳️‍🌈",
            "🇩🇪",
            "1️⃣",
            "لا",
            "\u{1112}\u{1161}\u{11AB}",
            "\u{F0000}",
            "\u{3A000}",
        ];
        for first in pieces {
            for second in pieces {
                let before = format!("{first}{second}{first}");
                let [position, line, carets] = render([&before, second, "!"]);
                assert_eq!(position, format!(" --> f:2:{}", before.chars().count() + 1));
                assert_eq!(line, format!("2 | {before}{second}!"));
                let (indent, marks) = (" ".repeat(before.width()), "^".repeat(second.width()));
                assert_eq!(carets, format!("  | {indent}{marks}"), "{line}");
            }
        }
    }

    #[test]
    fn a_span_inside_a_sequence_marks_all_of_it() {
        assert_eq!(render(["a👍", "🏽", "b"])[1..], ["2 | a👍🏽b", "  |  ^^"]);
        assert_eq!(
            render(["a", "❤", "\u{FE0F}b"])[1..],
            ["2 | a❤️b", "  |  ^^"]
        );
    }

    #[test]
    fn a_long_line_is_cut_between_sequences() {
        let many = "👍🏽❤️".repeat(15_000);
        let [_, line, carets] = render([&many, "!", &many]);
        assert!(line.contains("..."), "{line}");
        assert_eq!(line.split('!').next().unwrap().width() + 1, carets.len());
    }

    #[test]
    fn a_character_that_reorders_text_stays_defused() {
        assert_eq!(
            render(["❤️\u{202E}", "!", ""])[1..],
            ["2 | ❤️\u{FFFD}!", "  |    ^"]
        );
    }
}
