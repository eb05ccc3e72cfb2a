//! The order of a map's entries, which knows them only by index.

use std::cmp::Ordering;

/// A block is halved at this length, so that an insertion moves few indices.
const FULL_BLOCK: usize = 512;

/// Indices, sorted by their keys. No block is empty.
#[derive(Clone, Default)]
pub(super) struct Order(Vec<Vec<usize>>);

/// Where a key would stand.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    block: usize,
    offset: usize,
}

impl Order {
    /// `compare` compares the key of an index with the wanted one.
    pub(super) fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Gap> {
        // Plain loops, since the library's binary search is slow without optimisation.
        let blocks = &self.0[..];
        let (mut block, mut end) = (0, blocks.len());
        if end == 0 {
            return Err(Gap { block, offset: 0 });
        }
        while block + 1 < end {
            let middle = (block + end) / 2;
            match compare(blocks[middle][0]) {
                Ordering::Greater => end = middle,
                _ => block = middle,
            }
        }
        let indices = &blocks[block][..];
        let (mut offset, mut end) = (0, indices.len());
        while offset < end {
            let middle = (offset + end) / 2;
            match compare(indices[middle]) {
                Ordering::Less => offset = middle + 1,
                Ordering::Equal => return Ok(indices[middle]),
                Ordering::Greater => end = middle,
            }
        }
        Err(Gap { block, offset })
    }

    pub(super) fn insert(&mut self, gap: Gap, index: usize) {
        if self.0.is_empty() {
            self.0.push(Vec::new());
        }
        let block = &mut self.0[gap.block];
        block.insert(gap.offset, index);
        if block.len() == FULL_BLOCK {
            let upper = block.split_off(FULL_BLOCK / 2);
            self.0.insert(gap.block + 1, upper);
        }
    }

    pub(super) fn indices(&self) -> Vec<usize> {
        self.0.concat()
    }
}
