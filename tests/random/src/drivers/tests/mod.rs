//! A file for each driver.

mod chunks;
mod parse;
mod prefix;
mod push;
mod recover;

use std::collections::BTreeMap;

/// Counts the kinds of case that a test meets, so that it cannot pass for lack of them.
#[derive(Default)]
struct Coverage(BTreeMap<&'static str, usize>);

impl Coverage {
    fn note(&mut self, kind: &'static str, is_met: bool) {
        *self.0.entry(kind).or_default() += usize::from(is_met);
    }

    #[track_caller]
    fn assert_each(&self, least: usize) {
        let counts = &self.0;
        let is_enough = !counts.is_empty() && counts.values().all(|&count| count >= least);
        assert!(is_enough, "too few of some kind: {counts:?}");
    }
}
