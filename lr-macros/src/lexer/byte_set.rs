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
    fn contains(&self, byte: u8) -> bool {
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
        let Some(stop) = (0..=u8::MAX).find(|&byte| !self.contains(byte)) else {
            return "bytes.len()".to_owned();
        };
        if let Some(test) = self.word_test() {
            return format!("__lr::skip_words(bytes, position, {stop}, |word| {test})");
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
        let beyond_ascii = match self.0.len() - members.0.len() {
            0 => "& !word.beyond_ascii()",
            0x80 => "| word.beyond_ascii()",
            _ => return None,
        };
        let (members, others) = (members.word_tests(), others.word_tests());
        let (sign, tests) = if members.len() <= others.len() {
            ("", members)
        } else {
            ("!", others)
        };
        let any = if tests.is_empty() {
            "0".to_owned()
        } else {
            tests.join("|")
        };
        (tests.len() <= MAX_WORD_TESTS).then(|| format!("{sign}({any}) {beyond_ascii}"))
    }

    /// For a set within ASCII: a test for each range, or for two that differ only in case.
    fn word_tests(&self) -> Vec<String> {
        let ranges: Vec<_> = self.ranges().collect();
        let tests = ranges.iter().filter_map(|&(first, last)| {
            let has_twin =
                first / CASE == last / CASE && ranges.contains(&(first ^ CASE, last ^ CASE));
            let word = match (has_twin, first & CASE) {
                (false, _) => "word",
                (true, 0) => return None,
                (true, _) => "word.with_case_bit()",
            };
            Some(match (first, last) {
                _ if first == last => format!("{word}.is({first})"),
                (0, _) => format!("!{word}.at_least({})", last + 1),
                (_, LAST_ASCII) => format!("{word}.at_least({first})"),
                _ => format!("{word}.between({first}, {last})"),
            })
        });
        tests.collect()
    }
}
