//! The stack of states.
//!
//! The current state is never on it: a slot holds the state *below* a symbol. So reducing a
//! production with symbols writes nothing, and the stack as it was at the last shift can be had
//! back from a [`Mark`]. That is what makes expected tokens exact after default reductions.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::format::StateId;

/// An entry of the stack.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The state.
    pub state: StateId,
    /// What `state` was at the last shift, where [`Mark::preserve`] had to keep it.
    saved: StateId,
}

impl Slot {
    const EMPTY: Self = Self {
        state: StateId(0),
        saved: StateId(0),
    };
}

/// An array of slots, of the length that a grammar chose.
pub trait Slots: AsRef<[Slot]> + AsMut<[Slot]> + Clone {
    /// How many there are.
    const COUNT: usize;

    /// Slots with no meaning yet.
    const EMPTY: Self;
}

impl<const N: usize> Slots for [Slot; N] {
    const COUNT: usize = N;
    const EMPTY: Self = [Slot::EMPTY; N];
}

/// Room for the stack. Its user keeps the depth, so that it can live in a register.
#[derive(Clone)]
pub struct States<Inline> {
    inline: Inline,
    /// Replaces `inline` once that is outgrown.
    #[cfg(feature = "alloc")]
    heap: Vec<Slot>,
    limit: usize,
}

impl<Inline: Slots> States<Inline> {
    #[inline(always)]
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            inline: Inline::EMPTY,
            #[cfg(feature = "alloc")]
            heap: Vec::new(),
            limit,
        }
    }

    /// The most slots that the stack may have.
    #[inline(always)]
    pub fn limit(&self) -> usize {
        self.limit
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> &[Slot] {
        #[cfg(feature = "alloc")]
        if !self.heap.is_empty() {
            return &self.heap;
        }
        let inline = self.inline.as_ref();
        &inline[..inline.len().min(self.limit)]
    }

    /// All the room there is now. It never passes the limit, so one comparison checks both.
    #[inline(always)]
    pub fn slots(&mut self) -> &mut [Slot] {
        #[cfg(feature = "alloc")]
        if !self.heap.is_empty() {
            return &mut self.heap;
        }
        let inline = self.inline.as_mut();
        let room = inline.len().min(self.limit);
        &mut inline[..room]
    }

    /// Makes more room, and writes the slot at `depth`, which was one past the last. `None` if the
    /// limit is reached or memory is short.
    #[cold]
    #[inline(never)]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn grow_for(&mut self, depth: usize, state: StateId) -> Option<&mut [Slot]> {
        #[cfg(feature = "alloc")]
        if depth < self.limit {
            let wanted = depth.saturating_mul(2).min(self.limit);
            self.heap.try_reserve_exact(wanted - self.heap.len()).ok()?;
            if self.heap.is_empty() {
                self.heap.extend_from_slice(self.inline.as_ref());
            }
            self.heap.resize(wanted, Slot::EMPTY);
            self.heap[depth].state = state;
            return Some(&mut self.heap);
        }
        None
    }

    /// Writes the slot at `depth`, which is at most one past the last; `None` if there is no room.
    #[inline]
    pub(crate) fn put(&mut self, depth: usize, state: StateId) -> Option<()> {
        debug_assert!(depth <= self.view().len());
        match self.slots().get_mut(depth) {
            Some(slot) => slot.state = state,
            None => _ = self.grow_for(depth, state)?,
        }
        Some(())
    }
}

/// The parser as it stood after the last shift.
#[derive(Clone, Copy)]
pub struct Mark {
    pub(crate) state: StateId,
    pub(crate) depth: usize,
    /// Slots from here up to `depth` may have been overwritten, and have their state saved.
    pub(crate) intact: usize,
}

impl Mark {
    /// For an error that does not look at the stack.
    pub const NONE: Self = Self::new(StateId(0), 0);

    /// Marks the present state and depth.
    #[inline(always)]
    pub const fn new(state: StateId, depth: usize) -> Self {
        Self {
            state,
            depth,
            intact: depth,
        }
    }

    /// To be called before anything but a shift writes the slot at `depth`. Each slot that this
    /// copies was popped since the mark, so the cost is amortised.
    #[inline(always)]
    pub fn preserve(&mut self, slots: &mut [Slot], depth: usize) {
        if depth < self.intact {
            save(&mut slots[depth..self.intact]);
            self.intact = depth;
        }
    }

    /// Undoes the reductions since the mark.
    #[inline(always)]
    pub(crate) fn restore(self, slots: &mut [Slot]) -> &[Slot] {
        for slot in &mut slots[self.intact..self.depth] {
            slot.state = slot.saved;
        }
        &slots[..self.depth]
    }
}

#[inline(never)]
fn save(slots: &mut [Slot]) {
    for slot in slots {
        slot.saved = slot.state;
    }
}
