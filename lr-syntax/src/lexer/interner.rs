//! Numbers distinct lists of integers. Written by hand because the standard maps are slow when
//! they are not optimised.

const VACANT: usize = usize::MAX;

pub struct Interner {
    elements: Vec<u32>,
    /// List `n` is `elements[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing; at most half full.
    slots: Vec<usize>,
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            elements: Vec::new(),
            bounds: vec![0],
            slots: vec![VACANT; 64],
        }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.elements[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The list's number; lists are numbered in the order in which they first come.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let slot = self.slot_of(list);
        if self.slots[slot] != VACANT {
            return self.slots[slot];
        }
        let index = self.len();
        self.slots[slot] = index;
        self.elements.extend_from_slice(list);
        self.bounds.push(self.elements.len());
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![VACANT; self.slots.len() * 4];
            for known in 0..self.len() {
                let slot = self.slot_of(self.get(known));
                self.slots[slot] = known;
            }
        }
        index
    }

    fn slot_of(&self, list: &[u32]) -> usize {
        let mut hash = 1_u64;
        let mut index = 0;
        while index < list.len() {
            hash = (hash ^ (hash >> 29) ^ list[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            index += 1;
        }
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != VACANT && self.get(self.slots[slot]) != list {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
