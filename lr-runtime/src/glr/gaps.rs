//! Where the symbols on the LR stack begin. A detour may reduce them, and its nodes need spans.

use alloc::vec::Vec;

use crate::fork::Gap;

/// So many need no allocation, and no check but against a constant.
const SHALLOW: usize = 32;

/// By the number of symbols below.
pub(super) struct Gaps {
    shallow: [Gap; SHALLOW],
    deep: Vec<Gap>,
}

impl Gaps {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            shallow: [Gap::default(); SHALLOW],
            deep: Vec::new(),
        }
    }

    /// `height` is at most one more than any before.
    #[inline(always)]
    pub(super) fn set(&mut self, height: usize, gap: Gap) {
        match self.shallow.get_mut(height) {
            Some(place) => *place = gap,
            None => self.set_deep(height - SHALLOW, gap),
        }
    }

    #[cold]
    #[inline(never)]
    fn set_deep(&mut self, index: usize, gap: Gap) {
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
