//! The stack of lexer modes.

/// How often the mode can change on the way from the bottom of the stack to its top.
const MAX_MODE_RUNS: usize = 256;

/// A mode, numbered in the order of declaration.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ModeId(pub u16);

impl ModeId {
    pub(crate) const MAIN: Self = Self(0);
}

/// From `#[push]`, `#[replace]` or `#[pop]`.
#[derive(Clone, Copy)]
pub struct ModeChange {
    /// What happens to the stack.
    pub movement: Movement,
    /// Whether the mode that is entered has `#[must_close]`.
    pub must_close: bool,
    /// If not, a skip makes it.
    pub by_token: bool,
}

/// What happens to the stack of modes.
#[derive(Clone, Copy)]
pub enum Movement {
    /// Enters the mode.
    Push(ModeId),
    /// Puts the mode in place of the one on top, also at the bottom of the stack.
    Replace(ModeId),
    /// Returns to the mode before. At the bottom of the stack it does nothing.
    Pop,
}

/// A mode that was pushed on itself `repeats` times.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub(crate) mode: ModeId,
    pub(crate) repeats: u16,
}

/// All of a stack but the runs below its top. Restoring this is enough to undo one change.
#[derive(Clone, Copy, Default)]
pub(crate) struct Top {
    run: Run,
    runs_below: usize,
    /// How many modes have been pushed and not popped.
    pub(crate) height: usize,
    /// The pushes less the pops that tokens have made, and not skips.
    pub(crate) token_balance: isize,
    /// The outermost mode that must be closed.
    unclosed: Option<Opening>,
}

#[derive(Clone, Copy)]
struct Opening {
    /// Of the stack with it.
    height: usize,
    position: usize,
}

/// A stack of fixed size. Braces that push the current mode again take up next to none of it.
#[derive(Clone)]
pub struct Modes {
    top: Top,
    below: [Run; MAX_MODE_RUNS],
    /// The start of the token that made the last change, and the top before it.
    last_change: Option<(usize, Top)>,
    /// Where the text starts in the input, if it is a piece that more may follow.
    piece_start: Option<usize>,
    /// Where the mode starts that was reported as never closed.
    reported: Option<usize>,
}

impl Default for Modes {
    #[inline]
    fn default() -> Self {
        Self {
            top: Top::default(),
            below: [Run::default(); MAX_MODE_RUNS],
            last_change: None,
            piece_start: None,
            reported: None,
        }
    }
}

impl Modes {
    #[inline(always)]
    pub(super) fn current(&self) -> ModeId {
        self.top.run.mode
    }

    pub(super) fn begin_piece(&mut self, start: usize) {
        self.piece_start = Some(start);
        self.commit();
    }

    pub(super) fn retract(&mut self, start: usize) {
        if let Some((_, top)) = self.last_change.take().filter(|last| last.0 == start) {
            self.top = top;
        }
    }

    pub(super) fn unclosed(&self) -> Option<usize> {
        self.top.unclosed.map(|opening| opening.position)
    }

    /// For a match at `start`. False if there is no room.
    #[inline]
    pub(crate) fn change(&mut self, change: ModeChange, start: usize) -> bool {
        let (before, position) = (self.top, self.piece_start.unwrap_or(0) + start);
        match change.movement {
            Movement::Push(mode) if !self.push(mode) => return false,
            Movement::Push(_) => {}
            Movement::Replace(mode) if before.height == 0 => {
                (self.top.run.mode, self.top.unclosed) = (mode, None);
            }
            Movement::Replace(mode) => {
                self.pop();
                if !self.push(mode) {
                    self.top = before;
                    return false;
                }
            }
            Movement::Pop => self.pop(),
        }
        if change.must_close {
            // A mode that replaces an open one goes on with what that one started.
            let height = self.top.height;
            self.top.unclosed = before.unclosed.or(Some(Opening { height, position }));
        }
        self.last_change = change.by_token.then_some((position, before));
        if change.by_token {
            self.top.token_balance += self.top.height as isize - before.height as isize;
        }
        true
    }

    #[inline]
    fn push(&mut self, mode: ModeId) -> bool {
        let top = &mut self.top;
        if mode == top.run.mode && top.run.repeats < u16::MAX {
            top.run.repeats += 1;
        } else if let Some(slot) = self.below.get_mut(top.runs_below) {
            *slot = core::mem::replace(&mut top.run, Run { mode, repeats: 0 });
            top.runs_below += 1;
        } else {
            return false;
        }
        top.height += 1;
        true
    }

    #[inline]
    fn pop(&mut self) {
        let top = &mut self.top;
        if top.run.repeats > 0 {
            top.run.repeats -= 1;
        } else if top.runs_below > 0 {
            top.runs_below -= 1;
            top.run = self.below[top.runs_below];
        } else {
            return;
        }
        top.height -= 1;
        (top.unclosed).take_if(|opening| opening.height > top.height);
    }

    /// Whether a push can fail.
    pub(super) fn is_full(&self) -> bool {
        self.top.runs_below >= MAX_MODE_RUNS
    }

    /// Makes the last change final.
    pub(crate) fn commit(&mut self) {
        self.last_change = None;
    }

    /// As [`Self::unclosed`], at the end of a text. Answers once, and only if the input ends too.
    pub(super) fn report_unclosed(&mut self) -> Option<usize> {
        self.reported = self.unclosed().filter(|_| self.piece_start.is_none());
        self.top.unclosed.take_if(|_| self.reported.is_some());
        self.reported
    }

    /// Whether the failure at `start` is what [`Self::report_unclosed`] has just found.
    pub(super) fn has_reported(&self, start: usize) -> bool {
        self.reported == Some(start)
    }
}

#[cfg(feature = "alloc")]
impl Modes {
    /// The top, and the runs below it from the bottom up.
    pub(crate) fn parts(&self) -> (Top, &[Run]) {
        (self.top, &self.below[..self.top.runs_below])
    }

    /// Goes back to earlier [parts](Self::parts), with the runs from the top down.
    pub(crate) fn restore(&mut self, top: Top, below: impl Iterator<Item = Run>) {
        for (slot, run) in self.below[..top.runs_below].iter_mut().rev().zip(below) {
            *slot = run;
        }
        self.top = top;
        self.commit();
    }
}
