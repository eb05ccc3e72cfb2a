//! Bit sets as slices of words, and matrices of them.
//!
//! The loops are `while` loops over indices: unoptimised, an iterator costs several calls a step.

/// The words that hold `bits` bits.
pub(crate) const fn words_for(bits: usize) -> usize {
    bits.div_ceil(64)
}

#[inline(always)]
pub(crate) fn contains(words: &[u64], bit: usize) -> bool {
    words[bit >> 6] >> (bit & 63) & 1 != 0
}

#[inline(always)]
pub(crate) fn insert(words: &mut [u64], bit: usize) {
    words[bit >> 6] |= 1 << (bit & 63);
}

#[inline(always)]
pub(crate) fn remove(words: &mut [u64], bit: usize) {
    words[bit >> 6] &= !(1 << (bit & 63));
}

/// Adds `source`, which may be the shorter, to `target`. Tells whether that changed it.
pub(crate) fn union(target: &mut [u64], source: &[u64]) -> bool {
    let (mut index, mut added) = (0, 0);
    let length = source.len();
    while index < length {
        added |= source[index] & !target[index];
        target[index] |= source[index];
        index += 1;
    }
    added != 0
}

/// The set bits in ascending order.
pub(crate) fn ones(words: &[u64]) -> Ones<'_> {
    Ones {
        words,
        next_word: 0,
        current: 0,
    }
}

#[derive(Clone)]
pub(crate) struct Ones<'a> {
    words: &'a [u64],
    next_word: usize,
    current: u64,
}

impl Iterator for Ones<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.current == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.current = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.current.trailing_zeros() as usize;
        self.current &= self.current - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// Bit sets of one width, stored one after another.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitMatrix {
    width: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub(crate) fn new(rows: usize, columns: usize) -> Self {
        let width = words_for(columns);
        Self {
            width,
            words: vec![0; rows * width],
        }
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[u64] {
        self.words
            .split_at(row * self.width)
            .1
            .split_at(self.width)
            .0
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        self.words
            .split_at_mut(row * self.width)
            .1
            .split_at_mut(self.width)
            .0
    }

    #[inline(always)]
    pub(crate) fn contains(&self, row: usize, column: usize) -> bool {
        let words: &[u64] = &self.words;
        words[row * self.width + (column >> 6)] >> (column & 63) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, row: usize, column: usize) {
        let words: &mut [u64] = &mut self.words;
        words[row * self.width + (column >> 6)] |= 1 << (column & 63);
    }

    /// Adds row `source` of `other`, which has the same width, to row `target`.
    pub(crate) fn union_from(&mut self, target: usize, other: &Self, source: usize) {
        let (words, others): (&mut [u64], &[u64]) = (&mut self.words, &other.words);
        let (mut to, mut from) = (target * self.width, source * self.width);
        let end = to + self.width;
        while to < end {
            words[to] |= others[from];
            to += 1;
            from += 1;
        }
    }

    /// Adds row `source` to row `target`.
    pub(crate) fn union_rows(&mut self, target: usize, source: usize) {
        let words: &mut [u64] = &mut self.words;
        let (mut to, mut from) = (target * self.width, source * self.width);
        let end = to + self.width;
        while to < end {
            words[to] |= words[from];
            to += 1;
            from += 1;
        }
    }
}
