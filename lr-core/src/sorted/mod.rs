//! Sorting and sorted maps that are quick to compile.
//!
//! The standard library's are compiled anew for each type, which was a quarter of the code that every
//! user's clean build generates. Here only a comparison is; the rest works on indices.

mod map;
mod order;

use std::cmp::Ordering;

pub use map::{MapEntry, SortedMap, SortedSet};

/// Stable sorts. In a hot loop, those of the standard library are faster.
pub trait Arrange<T> {
    /// Sorts the elements.
    fn arrange(&mut self)
    where
        T: Ord;

    /// Sorts by a key, which is computed once for each element, in order.
    fn arrange_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self)
    where
        T: Ord,
    {
        let sources = ranking(self.len(), &|a, b| self[a].cmp(&self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        let mut keys = Vec::with_capacity(self.len());
        for element in self.iter() {
            keys.push(key(element));
        }
        let sources = ranking(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

/// The indices below `length`, sorted.
fn ranking(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the element at `sources[place]` to each place, one cycle after the other.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{Arrange, SortedMap};
    use crate::Random;

    #[test]
    fn sorts_agree_with_the_standard_library() {
        let mut random = Random::new(1);
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|at| (random.below(9), at % 5)).collect();
            let mut theirs = ours.clone();
            ours.arrange_by_key(|pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
            ours.arrange();
            theirs.sort();
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn maps_agree_with_the_standard_library() {
        let mut random = Random::new(2);
        let (mut ours, mut theirs) = (SortedMap::new(), BTreeMap::new());
        for value in 0..20_000 {
            let key = random.below(8_000);
            assert_eq!(ours.get(&key), theirs.get(&key));
            if value % 2 == 0 {
                assert_eq!(ours.insert(key, value), theirs.insert(key, value));
            } else {
                *ours.entry(key).or_default() += value;
                *theirs.entry(key).or_default() += value;
            }
        }
        assert!(ours.iter().eq(theirs.iter()));
        assert!(ours.into_iter().eq(theirs));
    }
}
