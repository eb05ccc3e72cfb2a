//! Sets of bytes, as patterns and as loops that skip them.

use proc_macro2::Literal;

/// With more tests than this, a word takes longer than a short run of single bytes.
const MAX_WORD_TESTS: usize = 6;

/// The bit in which the two cases of an ASCII letter differ.
const CASE: u8 = 0x20;

const LAST_ASCII: u8 = 0x7F;

/// Ascending.
#[derive(Default)]
pub struct ByteSet(pub Vec<u8>);

impl ByteSet {
    pub fn contains(&self, byte: u8) -> bool {
        self.0.binary_search(&byte).is_ok()
    }

    fn ranges(&self) -> impl Iterator<Item = (u8, u8)> {
        self.0
            .chunk_by(|&a, &b| a + 1 == b)
            .map(|run| (run[0], run[run.len() - 1]))
    }

    /// A pattern that rustc compiles to comparisons.
    pub fn range_pattern(&self) -> String {
        let ranges = self.ranges().map(|(first, last)| match first == last {
            true => first.to_string(),
            false => format!("{first}..={last}"),
        });
        ranges.collect::<Vec<_>>().join("|")
    }

    /// A pattern that rustc compiles to the cases of one switch.
    pub fn case_pattern(&self) -> String {
        self.0
            .iter()
            .map(u8::to_string)
            .collect::<Vec<_>>()
            .join("|")
    }

    /// An expression for the first position from `position` on that holds no member.
    pub fn skip(&self) -> String {
        if let Some(test) = self.word_test() {
            return format!("__lr::skip_words(bytes, position,  |word| {test})");
        }
        let table: Vec<_> = (0..=u8::MAX)
            .map(|byte| u8::from(self.contains(byte)))
            .collect();
        format!(
            "__lr::skip_bytes(bytes, position, {})",
            Literal::byte_string(&table)
        )
    }

    /// An expression for which bytes of the runtime's `Word` are members, if there is a short one.
    fn word_test(&self) -> Option<String> {
        let (members, others) = (0..=LAST_ASCII).partition(|&byte| self.contains(byte));
        let (members, others) = (Self(members), Self(others));
        let takes_the_rest = match self.0.len() - members.0.len() {
            0 => false,
            0x80 => true,
            _ => return None,
        };
        let (members, others) = (members.folded_ranges(), others.folded_ranges());
        if members.len().min(others.len()) > MAX_WORD_TESTS {
            return None;
        }
        let any = |ranges: &[FoldedRange], test: fn(&FoldedRange) -> String| {
            ranges
                .iter()
                .fold("0".to_owned(), |any, range| any + "|" + &test(range))
        };
        let ascii = match members.len() <= others.len() {
            // Whatever carries is a stop, and nothing after a stop matters.
            true if !takes_the_rest => return Some(any(&members, FoldedRange::test_until_stop)),
            true => format!("({})", any(&members, FoldedRange::test_of_low_bits)),
            false => format!("!({})", any(&others, FoldedRange::test_of_low_bits)),
        };
        Some(format!(
            "{ascii} {} word.beyond_ascii()",
            if takes_the_rest { "|" } else { "& !" }
        ))
    }

    /// For a set within ASCII: its ranges, with two that differ only in case as one.
    fn folded_ranges(&self) -> Vec<FoldedRange> {
        let ranges: Vec<_> = self.ranges().collect();
        let folded = ranges.iter().filter_map(|&(first, last)| {
            let both_cases =
                first / CASE == last / CASE && ranges.contains(&(first ^ CASE, last ^ CASE));
            (!both_cases || first & CASE != 0).then_some(FoldedRange {
                first,
                last,
                both_cases,
            })
        });
        folded.collect()
    }
}

struct FoldedRange {
    first: u8,
    last: u8,
    /// Whether it also stands for the range without the case bit.
    both_cases: bool,
}

impl FoldedRange {
    fn word(&self) -> &'static str {
        if self.both_cases {
            "word.with_case_bit()"
        } else {
            "word"
        }
    }

    fn test_until_stop(&self) -> String {
        format!("{}.between({}, {})", self.word(), self.first, self.last)
    }

    fn test_of_low_bits(&self) -> String {
        let word = format!("{}.low_bits()", self.word());
        match (self.first, self.last) {
            (first, last) if first == last => format!("{word}.is({first})"),
            (0, last) => format!("!{word}.at_least({})", last + 1),
            (first, LAST_ASCII) => format!("{word}.at_least({first})"),
            (first, last) => format!("{word}.between({first}, {last})"),
        }
    }
}
