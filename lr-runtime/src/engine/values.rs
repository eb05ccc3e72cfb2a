//! Stacks of values. Each holds one type, so values need no tags, boxes or bounds, and whatever
//! is left on a stack after an error or a panic is dropped with it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem;

use crate::base::inconsistent;

/// Puts a value in a place that is known to be empty, with no code to drop an old one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn hold<T>(place: &mut Option<T>, value: T) {
    debug_assert!(place.is_none());
    mem::forget(place.replace(value));
}

/// Takes the value from a place that is known to be full.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn release<T>(place: &mut Option<T>) -> T {
    match place.take() {
        Some(value) => value,
        None => inconsistent(),
    }
}

/// A stack on the heap: the least code, for grammars with many types.
#[cfg(feature = "alloc")]
pub struct Heap<T>(Vec<T>);

#[cfg(feature = "alloc")]
impl<T> Heap<T> {
    /// An empty stack.
    pub const EMPTY: Self = Self(Vec::new());

    /// An empty variable for this stack's type.
    #[inline(always)]
    pub fn nothing(&self) -> Option<T> {
        None
    }

    /// Pushes a value.
    #[inline]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    /// Pops a value that is known to be there.
    #[inline]
    pub fn pop(&mut self) -> T {
        release(&mut self.0.pop())
    }
}

/// A stack whose top `N` values need no allocation. Older ones move to the heap half a window at
/// a time, so that no input makes them go back and forth at every step.
pub struct Window<T, const N: usize> {
    /// Filled from the start.
    top: [Option<T>; N],
    length: usize,
    #[cfg(feature = "alloc")]
    older: Vec<T>,
}

impl<T, const N: usize> Window<T, N> {
    /// An empty stack.
    pub const EMPTY: Self = Self {
        top: [const { None }; N],
        length: 0,
        #[cfg(feature = "alloc")]
        older: Vec::new(),
    };

    /// An empty variable for this stack's type.
    #[inline(always)]
    pub fn nothing(&self) -> Option<T> {
        None
    }

    /// Pushes a value.
    #[inline]
    pub fn push(&mut self, value: T) {
        let mut open = self.open();
        open.push(value);
        open.finish();
    }

    /// Pops a value that is known to be there.
    #[inline]
    pub fn pop(&mut self) -> T {
        let mut open = self.open();
        let value = open.pop();
        open.finish();
        value
    }

    /// The stack, with its length in a local that the compiler can keep in a register.
    #[inline(always)]
    pub fn open(&mut self) -> OpenWindow<'_, T, N> {
        OpenWindow {
            length: self.length,
            window: self,
        }
    }

    /// Makes room in a full window, and returns its new length.
    #[cold]
    #[inline(never)]
    fn spill(&mut self) -> usize {
        #[cfg(feature = "alloc")]
        {
            let half = N.div_ceil(2);
            self.older.extend(self.top[..half].iter_mut().map(release));
            self.top.rotate_left(half);
            N - half
        }
        #[cfg(not(feature = "alloc"))]
        inconsistent()
    }

    /// Brings values back into an empty window, and returns how many.
    #[cold]
    #[inline(never)]
    fn refill(&mut self) -> usize {
        #[cfg(feature = "alloc")]
        {
            let count = self.older.len().min(N.div_ceil(2));
            for place in self.top[..count].iter_mut().rev() {
                *place = self.older.pop();
            }
            count
        }
        #[cfg(not(feature = "alloc"))]
        inconsistent()
    }
}

/// A [`Window`] in use.
pub struct OpenWindow<'a, T, const N: usize> {
    window: &'a mut Window<T, N>,
    length: usize,
}

impl<T, const N: usize> OpenWindow<'_, T, N> {
    /// Whether a push would need the heap.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.length >= N
    }

    /// Pushes a value.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if self.is_full() {
            // The bound tells the compiler what it cannot see through the call.
            self.length = self.window.spill().min(N - 1);
        }
        hold(&mut self.window.top[self.length], value);
        self.length += 1;
    }

    /// Pops a value that is known to be there.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        self.length = self.length.wrapping_sub(1);
        if self.length >= N {
            self.length = self.window.refill().wrapping_sub(1).min(N - 1);
        }
        release(&mut self.window.top[self.length])
    }

    /// Hands the length back to the stack.
    #[inline(always)]
    pub fn finish(self) {
        self.window.length = self.length;
    }
}
