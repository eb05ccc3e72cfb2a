//! A map and a set that only grow. Their methods mean what those of `BTreeMap` do.

use std::borrow::Borrow;

use super::order::{Gap, Order};
use super::permute;

/// A map that iterates in the order of its keys.
#[derive(Clone)]
pub struct SortedMap<Key, Value> {
    /// In the order of insertion.
    entries: Vec<(Key, Value)>,
    order: Order,
}

/// A key's entry in a map, which may be vacant.
pub struct MapEntry<'a, Key, Value> {
    map: &'a mut SortedMap<Key, Value>,
    key: Key,
    place: Result<usize, Gap>,
}

impl<Key, Value> Default for SortedMap<Key, Value> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            order: Order::default(),
        }
    }
}

impl<Key: Ord, Value> SortedMap<Key, Value> {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The key's value.
    pub fn get<Wanted: Ord + ?Sized>(&self, key: &Wanted) -> Option<&Value>
    where
        Key: Borrow<Wanted>,
    {
        Some(&self.entries[self.search(key).ok()?].1)
    }

    /// Whether the key has a value.
    pub fn contains_key<Wanted: Ord + ?Sized>(&self, key: &Wanted) -> bool
    where
        Key: Borrow<Wanted>,
    {
        self.search(key).is_ok()
    }

    /// Sets the key's value, and gives the old one.
    pub fn insert(&mut self, key: Key, value: Value) -> Option<Value> {
        match self.search(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.entries[index].1, value)),
            Err(gap) => {
                self.fill(gap, key, value);
                None
            }
        }
    }

    /// The key's place.
    pub fn entry(&mut self, key: Key) -> MapEntry<'_, Key, Value> {
        MapEntry {
            place: self.search(&key),
            map: self,
            key,
        }
    }

    /// The entries.
    pub fn iter(&self) -> impl Iterator<Item = (&Key, &Value)> {
        let entry = |index: usize| (&self.entries[index].0, &self.entries[index].1);
        self.order.indices().into_iter().map(entry)
    }

    fn search<Wanted: Ord + ?Sized>(&self, key: &Wanted) -> Result<usize, Gap>
    where
        Key: Borrow<Wanted>,
    {
        let entries = &self.entries[..];
        (self.order).search(&|index| entries[index].0.borrow().cmp(key))
    }

    /// Gives the new entry's index.
    fn fill(&mut self, gap: Gap, key: Key, value: Value) -> usize {
        let index = self.entries.len();
        self.entries.push((key, value));
        self.order.insert(gap, index);
        index
    }
}

impl<Key: Ord, Value> std::ops::Index<&Key> for SortedMap<Key, Value> {
    type Output = Value;

    fn index(&self, key: &Key) -> &Value {
        self.get(key).expect("the key is in the map")
    }
}

impl<Key, Value> IntoIterator for SortedMap<Key, Value> {
    type Item = (Key, Value);
    type IntoIter = std::vec::IntoIter<(Key, Value)>;

    fn into_iter(mut self) -> Self::IntoIter {
        permute(self.order.indices(), &mut |a, b| self.entries.swap(a, b));
        self.entries.into_iter()
    }
}

impl<'a, Key: Ord, Value> MapEntry<'a, Key, Value> {
    /// The value, which is made from the key if there is none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&Key) -> Value) -> &'a mut Value {
        let index = match self.place {
            Ok(index) => index,
            Err(gap) => {
                let value = make(&self.key);
                self.map.fill(gap, self.key, value)
            }
        };
        &mut self.map.entries[index].1
    }

    /// The value, which is made if there is none.
    pub fn or_insert_with(self, make: impl FnOnce() -> Value) -> &'a mut Value {
        self.or_insert_with_key(|_| make())
    }

    /// The value, which becomes this one if there is none.
    pub fn or_insert(self, value: Value) -> &'a mut Value {
        self.or_insert_with_key(|_| value)
    }

    /// The value, which becomes the default if there is none.
    pub fn or_default(self) -> &'a mut Value
    where
        Value: Default,
    {
        self.or_insert_with_key(|_| Value::default())
    }
}

/// A set that iterates in the order of its elements.
#[derive(Clone)]
pub struct SortedSet<T>(SortedMap<T, ()>);

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(SortedMap::default())
    }
}

impl<T: Ord> SortedSet<T> {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the element is there.
    pub fn contains(&self, element: &T) -> bool {
        self.0.contains_key(element)
    }

    /// Adds the element. True if it is new.
    pub fn insert(&mut self, element: T) -> bool {
        self.0.insert(element, ()).is_none()
    }

    /// The elements.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(|(element, ())| element)
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<Elements: IntoIterator<Item = T>>(&mut self, elements: Elements) {
        for element in elements {
            self.insert(element);
        }
    }
}
