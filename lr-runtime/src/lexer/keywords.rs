//! Tells keywords from identifiers by a perfect hash of whole machine words.

use super::word::{WORD, Word};
use crate::format::TokenId;

/// A slot of [`Keywords`]. A vacant one has the length 0.
#[derive(Clone, Copy)]
pub struct Keyword {
    /// The first eight bytes, padded with zeros, as a little-endian word.
    pub head: u64,
    /// The last eight bytes, if there are more than eight.
    pub tail: u64,
    /// In bytes.
    pub length: u8,
    /// If so, `head` and `tail` are in lower case.
    pub ignore_case: bool,
    /// Its token.
    pub token: TokenId,
}

/// The keywords that one regex covers. The macro searches for a hash without collisions.
pub struct Keywords {
    /// Odd.
    pub multiplier: u64,
    /// Whether any keyword has a tail.
    pub has_tails: bool,
    /// Whether any keyword ignores case. Then all are hashed in lower case.
    pub ignores_case: bool,
    /// The hash's top bits give a slot, and the next bits choose what it is XORed with.
    pub displacements: &'static [u32],
    /// A power of two of them, at least two.
    pub slots: &'static [Keyword],
}

impl Keywords {
    /// The keyword that the text from `start` to `end`, which is not empty, spells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<TokenId> {
        let length = end - start;
        let head = Word::padded(bytes, start).0 & u64::MAX >> (8 * WORD.saturating_sub(length));
        let tail = if self.has_tails && length > WORD {
            Word::padded(bytes, end - WORD).0
        } else {
            0
        };
        let folded = if self.ignores_case {
            (Word(head).lower_case().0, Word(tail).lower_case().0)
        } else {
            (head, tail)
        };

        let mut hash = folded.0.wrapping_mul(self.multiplier);
        if self.has_tails {
            hash = (hash ^ folded.1)
                .wrapping_add(length as u64)
                .wrapping_mul(self.multiplier);
        }
        let (slot_bits, bucket_bits) = (self.slots.len().ilog2(), self.displacements.len().ilog2());
        let bucket =
            (hash >> (u64::BITS - slot_bits - bucket_bits)) as usize % self.displacements.len();
        let slot = (hash >> (u64::BITS - slot_bits)) as usize ^ self.displacements[bucket] as usize;
        let keyword = &self.slots[slot % self.slots.len()];

        let (head, tail) = if self.ignores_case && keyword.ignore_case {
            folded
        } else {
            (head, tail)
        };
        // No short cuts: whether a name is a keyword is hard to predict.
        let equal = (head == keyword.head)
            & (!self.has_tails | (tail == keyword.tail))
            & (length == usize::from(keyword.length));
        equal.then_some(keyword.token)
    }
}
