//! Where the symbols on the parser's stack begin. The graph may reduce them, and its nodes need spans.

use alloc::vec::Vec;

/// The first gaps are stored inline, so that shallow input does not allocate.
const SHALLOW: usize = 32;

/// The space between two tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub(super) previous_end: usize,
    pub(super) next_start: usize,
}

/// The gap before each symbol, by the number of symbols below it.
#[derive(Default)]
pub(super) struct Gaps {
    shallow: [Gap; SHALLOW],
    deep: Vec<Gap>,
    /// The end of the last token that the parser has shifted.
    pub(super) previous_end: usize,
}

impl Gaps {
    /// `height` is at most one more than any before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(&mut self, height: usize, next_start: usize) {
        let gap = Gap {
            previous_end: self.previous_end,
            next_start,
        };
        match self.shallow.get_mut(height) {
            Some(place) => *place = gap,
            None => self.set_deep(height - SHALLOW, gap),
        }
    }

    #[cold]
    #[inline(never)]
    fn set_deep(&mut self, index: usize, gap: Gap) {
        debug_assert!(index <= self.deep.len());
        match self.deep.get_mut(index) {
            Some(place) => *place = gap,
            None => self.deep.push(gap),
        }
    }

    pub(super) fn get(&self, height: usize) -> Gap {
        match self.shallow.get(height) {
            Some(&gap) => gap,
            None => self.deep[height - SHALLOW],
        }
    }
}
