//! Sets of bytes, as patterns and as tests.

use proc_macro2::Literal;

/// A test with more comparisons than this is slower than a table, even on a vector of bytes.
const MAX_COMPARISONS: usize = 5;

/// The bit in which the two cases of an ASCII letter differ.
const CASE: u8 = 0x20;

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

    /// An expression without branches or tables for whether `byte` is a member, if it is short.
    pub fn arithmetic_test(&self) -> Option<String> {
        let others = Self((0..=u8::MAX).filter(|&byte| !self.contains(byte)).collect());
        let (members, others) = (self.comparisons(), others.comparisons());
        if members.len().min(others.len()) > MAX_COMPARISONS {
            None
        } else if others.is_empty() {
            Some("true".to_owned())
        } else if members.len() <= others.len() {
            Some(members.join("|"))
        } else {
            Some(format!("!({})", others.join("|")))
        }
    }

    /// An expression that looks `byte` up.
    pub fn table_test(&self) -> String {
        let table: Vec<_> = (0..=u8::MAX)
            .map(|byte| u8::from(self.contains(byte)))
            .collect();
        format!("{}[byte as usize] != 0", Literal::byte_string(&table))
    }

    /// One for each range, or for two ranges that differ only in case.
    fn comparisons(&self) -> Vec<String> {
        let ranges: Vec<_> = self.ranges().collect();
        let comparisons = ranges.iter().filter_map(|&(first, last)| {
            let has_twin =
                first / CASE == last / CASE && ranges.contains(&(first ^ CASE, last ^ CASE));
            let byte = match (has_twin, first & CASE) {
                (false, _) => "byte".to_owned(),
                (true, 0) => return None,
                (true, _) => format!("(byte | {CASE})"),
            };
            Some(match last - first {
                0 => format!("({byte} == {first})"),
                width => format!("({byte}.wrapping_sub({first}) <= {width})"),
            })
        });
        comparisons.collect()
    }
}
