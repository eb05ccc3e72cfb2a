//! Arrays that refuse to outgrow a limit, with typed indices.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Index, IndexMut};

/// An arena is at its limit, or memory is short.
#[derive(Clone, Copy)]
pub(super) struct Full;

/// The index of a `T`, or [`Id::NONE`].
pub(super) struct Id<T>(u32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    pub(super) const NONE: Self = Self(u32::MAX, PhantomData);
    pub(super) const FIRST: Self = Self(0, PhantomData);

    #[inline(always)]
    pub(super) fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

// Written out, because deriving would ask the same of `T`.
impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> Default for Id<T> {
    fn default() -> Self {
        Self::NONE
    }
}

impl<T> PartialEq for Id<T> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// At most `LIMIT` elements. Their indices are `Id<Name>`, for code that cannot see their type.
#[derive(Clone)]
pub(super) struct Arena<T, const LIMIT: usize, Name = T>(Vec<T>, PhantomData<Name>);

impl<T, const LIMIT: usize, Name> Default for Arena<T, LIMIT, Name> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<T, const LIMIT: usize, Name> Arena<T, LIMIT, Name> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, element: T) -> Result<Id<Name>, Full> {
        let index = self.0.len();
        if index == self.0.capacity() {
            self.grow()?;
        }
        self.0.push(element);
        Ok(Id(index as u32, PhantomData))
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Full> {
        const FIRST_CAPACITY: usize = 32;
        let length = self.0.len();
        match length.max(FIRST_CAPACITY).min(LIMIT.saturating_sub(length)) {
            0 => Err(Full),
            more => self.0.try_reserve_exact(more).map_err(|_| Full),
        }
    }
}

impl<T, const LIMIT: usize, Name> Index<Id<Name>> for Arena<T, LIMIT, Name> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: Id<Name>) -> &T {
        &self.0[id.index()]
    }
}

impl<T, const LIMIT: usize, Name> IndexMut<Id<Name>> for Arena<T, LIMIT, Name> {
    #[inline(always)]
    fn index_mut(&mut self, id: Id<Name>) -> &mut T {
        &mut self.0[id.index()]
    }
}

#[test]
fn an_arena_stops_at_its_limit() {
    let mut arena = Arena::<u8, 100>::default();
    let added = (0..=255).filter(|&byte| arena.add(byte).is_ok());
    assert_eq!(added.count(), 100);
}
