//! The trial stack, on which tokens are tried with no action and no change to the parser's stack.
//!
//! ```text
//! base    s0  s1  s2  s3  s4      only read; reductions have popped s3 and s4
//!                 ^ kept
//! pushed              t0  t1      t1 is the top
//! ```

use super::snapshot::Base;
use super::states::{Slot, Slots, States};
use super::step::{Outcome, StateStack, step};
use crate::format::{Action, StateId, Tables, TokenId};

/// The base is passed to each call, so that a trial can be stored while its base grows.
#[derive(Clone)]
pub(crate) struct Trial<Level, Inline = [Slot; 8]> {
    pub(crate) kept: Level,
    /// How many states are pushed. The last is `top`, so that most reductions write no memory.
    height: usize,
    top: StateId,
    between: States<Inline>,
}

struct OnBase<'a, B: Base, Inline> {
    base: &'a B,
    trial: &'a mut Trial<B::Level, Inline>,
    /// The state at `trial.kept`.
    floor: StateId,
}

impl<Level: Copy, Inline: Slots> Trial<Level, Inline> {
    /// About `limit` states can be pushed.
    #[inline(always)]
    pub(crate) fn new(kept: Level, limit: usize) -> Self {
        Self {
            kept,
            height: 0,
            top: StateId(0),
            between: States::new(limit),
        }
    }

    /// Starts again, in the same memory.
    #[inline(always)]
    pub(crate) fn restart(&mut self, kept: Level) {
        (self.kept, self.height) = (kept, 0);
    }

    /// From the bottom up.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn pushed(&self) -> impl Iterator<Item = StateId> {
        let between = self.between.view()[..self.height.saturating_sub(1)].iter();
        between
            .map(|slot| slot.state)
            .chain((self.height > 0).then_some(self.top))
    }

    #[inline(always)]
    pub(crate) fn top(&self, base: &impl Base<Level = Level>) -> StateId {
        if self.height > 0 {
            self.top
        } else {
            base.state_at(self.kept)
        }
    }

    /// A [`step`]. `on_reduce` is told what is kept of the base, and the new top.
    #[inline(always)]
    pub(crate) fn step<Pause>(
        &mut self,
        tables: &Tables,
        base: &impl Base<Level = Level>,
        token: TokenId,
        chosen: Option<Action>,
        mut on_reduce: impl FnMut(Level, StateId) -> Result<(), Pause>,
    ) -> Result<Outcome, Pause> {
        let stack = &mut OnBase {
            base,
            floor: base.state_at(self.kept),
            trial: self,
        };
        step(tables, stack, token, chosen, |stack, _| {
            on_reduce(stack.trial.kept, stack.trial.top)
        })
    }
}

impl<B: Base, Inline: Slots> StateStack for OnBase<'_, B, Inline> {
    #[inline(always)]
    fn top(&self) -> StateId {
        if self.trial.height > 0 {
            self.trial.top
        } else {
            self.floor
        }
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Option<()> {
        let Trial {
            height,
            top,
            between,
            ..
        } = self.trial;
        if *height > 0 {
            between.put(*height - 1, *top)?;
        }
        (*height, *top) = (*height + 1, state);
        Some(())
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, goto: impl FnOnce(StateId) -> StateId) -> Option<()> {
        if count == 0 {
            return self.push(goto(self.top()));
        }
        let Trial {
            kept,
            height,
            top,
            between,
        } = self.trial;
        if count > *height {
            *kept = self.base.under(*kept, count - *height);
            self.floor = self.base.state_at(*kept);
        }
        *height = height.saturating_sub(count) + 1;
        *top = goto(
            height
                .checked_sub(2)
                .map_or(self.floor, |index| between.view()[index].state),
        );
        Some(())
    }
}
