//! The stack of lexer modes.

/// How often the mode can change on the way from the bottom of the stack to its top.
const MAX_MODE_RUNS: usize = 256;

/// A mode, numbered in the order of declaration.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ModeId(pub u16);

impl ModeId {
    pub(super) const MAIN: Self = Self(0);
}

/// From `#[push]` or `#[pop]`.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Enters the mode.
    Push(ModeId),
    /// Returns to the mode before. At the bottom of the stack it does nothing.
    Pop,
}

/// A stack of modes, with the main mode at its bottom.
pub trait ModeStack: Clone + Default {
    /// The mode on top.
    fn current(&self) -> ModeId;

    /// False if there is no room.
    fn change(&mut self, change: ModeChange) -> bool;

    /// Whether a push can fail.
    fn is_full(&self) -> bool;
}

impl ModeStack for () {
    #[inline(always)]
    fn current(&self) -> ModeId {
        ModeId::MAIN
    }

    #[inline(always)]
    fn change(&mut self, _change: ModeChange) -> bool {
        true
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        false
    }
}

/// One mode, several times over.
#[derive(Clone, Copy, Default)]
struct Run {
    mode: ModeId,
    repeats: u16,
}

/// A stack of fixed size. Braces that push the current mode again take up next to none of it.
#[derive(Clone)]
pub struct Modes {
    top: Run,
    below: [Run; MAX_MODE_RUNS],
    depth: usize,
}

impl Default for Modes {
    #[inline]
    fn default() -> Self {
        Self {
            top: Run::default(),
            below: [Run::default(); MAX_MODE_RUNS],
            depth: 0,
        }
    }
}

impl ModeStack for Modes {
    #[inline(always)]
    fn current(&self) -> ModeId {
        self.top.mode
    }

    #[inline]
    fn change(&mut self, change: ModeChange) -> bool {
        match change {
            ModeChange::Push(mode) if mode == self.top.mode && self.top.repeats < u16::MAX => {
                self.top.repeats += 1;
            }
            ModeChange::Push(_) if self.is_full() => return false,
            ModeChange::Push(mode) => {
                self.below[self.depth] =
                    core::mem::replace(&mut self.top, Run { mode, repeats: 0 });
                self.depth += 1;
            }
            ModeChange::Pop if self.top.repeats > 0 => self.top.repeats -= 1,
            ModeChange::Pop if self.depth > 0 => {
                self.depth -= 1;
                self.top = self.below[self.depth];
            }
            ModeChange::Pop => {}
        }
        true
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.depth >= MAX_MODE_RUNS
    }
}
