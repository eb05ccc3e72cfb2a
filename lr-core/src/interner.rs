//! Numbers for sequences of words. The standard hash map is too slow without optimisation.

const VACANT: u32 = u32::MAX;

/// An element of an [`Interner`]'s keys. Unlike `Into<u64>`, its conversion is inlined even without
/// optimisation.
pub trait KeyElement: Copy + Eq {
    /// The same number in 64 bits.
    fn widen(self) -> u64;
}

impl KeyElement for u32 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self as u64
    }
}

impl KeyElement for u64 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self
    }
}

/// Gives each distinct key the next number, from zero.
#[derive(Clone)]
pub struct Interner<Element = u64> {
    words: Vec<Element>,
    /// Key `n` is `words[starts[n]..starts[n + 1]]`.
    starts: Vec<usize>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

impl<Element: KeyElement> Default for Interner<Element> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Element: KeyElement> Interner<Element> {
    /// An interner without keys.
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            starts: vec![0],
            slots: vec![VACANT; 64],
        }
    }

    /// How many distinct keys there are.
    #[expect(clippy::len_without_is_empty, reason = "no caller asks that")]
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The key that has this number.
    #[inline(always)]
    pub fn key(&self, number: usize) -> &[Element] {
        let starts: &[usize] = &self.starts;
        self.words
            .split_at(starts[number + 1])
            .0
            .split_at(starts[number])
            .1
    }

    /// The number of `key`, and whether it is new.
    pub fn intern(&mut self, key: &[Element]) -> (usize, bool) {
        let slot = self.slot_of(key);
        let known = self.slots[slot];
        if known != VACANT {
            return (known as usize, false);
        }
        let number = self.len();
        self.slots[slot] = number as u32;
        self.words.extend_from_slice(key);
        self.starts.push(self.words.len());
        if number * 2 >= self.slots.len() {
            self.slots = vec![VACANT; self.slots.len() * 4];
            for known in 0..=number {
                let slot = self.slot_of(self.key(known));
                self.slots[slot] = known as u32;
            }
        }
        (number, true)
    }

    /// The slot that holds `key`, or the vacant one where it belongs.
    fn slot_of(&self, key: &[Element]) -> usize {
        let (mut hash, mut index) = (key.len() as u64, 0);
        while index < key.len() {
            hash = (hash ^ key[index].widen()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            hash ^= hash >> 32;
            index += 1;
        }
        let slots: &[u32] = &self.slots;
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != VACANT && self.key(slots[slot] as usize) != key {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
