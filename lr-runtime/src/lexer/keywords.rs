//! Tells keywords from identifiers by a perfect hash of whole machine words.

use crate::TokenId;

const WORD: usize = size_of::<u64>();
const ONES: u64 = u64::MAX / 0xFF;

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
        let head = word_at(bytes, start) & u64::MAX >> (8 * WORD.saturating_sub(length));
        let tail = if self.has_tails && length > WORD {
            word_at(bytes, end - WORD)
        } else {
            0
        };
        let folded = if self.ignores_case {
            (lower_case(head), lower_case(tail))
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

#[inline(always)]
fn word_at(bytes: &[u8], position: usize) -> u64 {
    match bytes
        .get(position..position.wrapping_add(WORD))
        .and_then(<[u8]>::first_chunk)
    {
        Some(&word) => u64::from_le_bytes(word),
        None => last_word(bytes, position),
    }
}

#[cold]
fn last_word(bytes: &[u8], position: usize) -> u64 {
    bytes[position..]
        .iter()
        .rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// Lowers the ASCII capitals among eight bytes.
#[inline(always)]
fn lower_case(word: u64) -> u64 {
    let seven_bits = word & (ONES * 0x7F);
    let from_a = seven_bits + ONES * u64::from(0x80 - b'A');
    let after_z = seven_bits + ONES * u64::from(0x7F - b'Z');
    let capitals = from_a & !after_z & !word & (ONES * 0x80);
    word | capitals >> 2
}
