//! The form in which Unicode properties are stored.

/// The first and last code points of runs, in ascending order.
pub(super) struct CharacterSet(pub(super) &'static [(u32, u32)]);

impl CharacterSet {
    pub(super) fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        let run = self.0.get(self.0.partition_point(|&(_, last)| last < code));
        run.is_some_and(|&(first, _)| first <= code)
    }
}
