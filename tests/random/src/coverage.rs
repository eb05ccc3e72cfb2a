//! What keeps a property test from passing on no cases.

use std::collections::BTreeMap;

/// Counts the kinds of case that a test meets, so that it cannot pass for lack of them.
#[derive(Default)]
pub struct Coverage(BTreeMap<&'static str, usize>);

impl Coverage {
    pub fn note(&mut self, kind: &'static str, is_met: bool) {
        *self.0.entry(kind).or_default() += usize::from(is_met);
    }

    #[track_caller]
    pub fn assert_each(&self, least: usize) {
        let counts = &self.0;
        let is_enough = !counts.is_empty() && counts.values().all(|&count| count >= least);
        assert!(is_enough, "too few of some kind: {counts:?}");
    }
}
