//! Reading the stack of a parser of either back end.

use super::states::Slot;
use crate::format::{ABSENT, StateId, Tables};

/// How to read the stack of the direct back end. That has copies of some states, under numbers of its
/// own, and leaves a state off the stack where the one above implies it.
pub struct DirectLayout {
    /// By its state: the state of the tables that it is a copy of.
    pub origins: &'static [u16],
    /// By its state: the only state that can lie below it, or `ABSENT` if the stack says which.
    pub predecessors: &'static [u16],
}

/// A level of a parser's stack: a state, as that parser numbers it, and how many slots lie below.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Level {
    pub(crate) state: StateId,
    pub(crate) depth: usize,
}

/// A parser's stack, which stays as it is while tokens are tried on top of it.
#[derive(Clone, Copy)]
pub struct Snapshot<'a> {
    /// The automaton.
    pub tables: &'static Tables,
    /// `None` if the stack has a state of `tables` below each symbol.
    pub layout: Option<&'static DirectLayout>,
    /// All slots that are in use.
    pub below: &'a [Slot],
    /// The current state.
    pub state: StateId,
}

/// Stacks that can be read from the top down.
pub(crate) trait Base {
    /// Names a stack.
    type Level: Copy;

    /// The state of the tables on top of it.
    fn state_at(&self, level: Self::Level) -> StateId;

    /// The stack with `count` symbols fewer.
    fn under(&self, level: Self::Level, count: usize) -> Self::Level;
}

impl<'a> Snapshot<'a> {
    /// With its fields in order.
    #[inline(always)]
    pub fn new(
        tables: &'static Tables,
        layout: Option<&'static DirectLayout>,
        below: &'a [Slot],
        state: StateId,
    ) -> Self {
        Self {
            tables,
            layout,
            below,
            state,
        }
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> Level {
        Level {
            state: self.state,
            depth: self.below.len(),
        }
    }

    /// The level with one symbol more, unless this is the top.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn above(&self, level: Level) -> Option<Level> {
        let depth = level.depth + 1;
        let slot = self.below.get(depth);
        let mut upper = slot.map_or(self.top(), |slot| Level {
            state: slot.state,
            depth,
        });
        // Only implied states can lie between the two.
        while upper != level {
            match self.under(upper, 1) {
                lower if lower == level => return Some(upper),
                lower => upper = lower,
            }
        }
        None
    }
}

impl Base for Snapshot<'_> {
    type Level = Level;

    #[inline(always)]
    fn state_at(&self, Level { state, .. }: Level) -> StateId {
        (self.layout).map_or(state, |layout| {
            StateId(layout.origins[usize::from(state.0)])
        })
    }

    #[inline(always)]
    fn under(&self, level: Level, count: usize) -> Level {
        let slot = |depth: usize| Level {
            state: self.below[depth].state,
            depth,
        };
        let Some(layout) = self.layout else {
            return if count == 0 {
                level
            } else {
                slot(level.depth - count)
            };
        };
        (0..count).fold(level, |Level { state, depth }, _| {
            match layout.predecessors[usize::from(state.0)] {
                ABSENT => slot(depth - 1),
                implied => Level {
                    state: StateId(implied),
                    depth,
                },
            }
        })
    }
}
