//! A hash table that numbers its keys. `alloc` has none, and the search for a repair spends most of
//! its time here.

use alloc::vec;
use alloc::vec::Vec;

/// Two ids and something small.
pub(crate) type Key = (u64, u64, u16);

const FIRST_BUCKETS: usize = 256;
const VACANT: usize = usize::MAX;

#[derive(Clone, Default)]
pub(crate) struct Numbering {
    /// By number.
    keys: Vec<Key>,
    /// Numbers, placed by linear probing. A power of two of them, at most half in use.
    buckets: Vec<usize>,
}

impl Numbering {
    pub(crate) fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub(crate) fn key(&self, number: usize) -> Key {
        self.keys[number]
    }

    /// The key's number. A new key gets the next one.
    pub(crate) fn number(&mut self, key: Key) -> usize {
        if 2 * self.keys.len() >= self.buckets.len() {
            self.buckets = vec![VACANT; FIRST_BUCKETS.max(4 * self.buckets.len())];
            for number in 0..self.keys.len() {
                let bucket = self.bucket(self.keys[number]);
                self.buckets[bucket] = number;
            }
        }
        let bucket = self.bucket(key);
        if self.buckets[bucket] == VACANT {
            self.buckets[bucket] = self.keys.len();
            self.keys.push(key);
        }
        self.buckets[bucket]
    }

    /// True if the key is new.
    pub(crate) fn insert(&mut self, key: Key) -> bool {
        let known = self.keys.len();
        self.number(key) == known
    }

    /// The bucket that has the key, or would get it.
    fn bucket(&self, key: Key) -> usize {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = key.0 ^ key.1.rotate_left(36) ^ u64::from(key.2) << 46;
        let hash = mixed.wrapping_mul(ODD);
        let mask = self.buckets.len() - 1;
        let mut bucket = ((hash ^ hash >> 32).wrapping_mul(ODD) >> 32) as usize & mask;
        while self.buckets[bucket] != VACANT && self.keys[self.buckets[bucket]] != key {
            bucket = (bucket + 1) & mask;
        }
        bucket
    }
}
