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
use crate::format::ids::{StateId, TokenId};
use crate::format::tables::{Action, Tables};

/// The base is passed to each call, so that a trial can be stored while its base grows.
#[derive(Clone)]
pub(crate) struct Trial<Level, Inline = [Slot; 8]> {
    pub(crate) kept: Level,
    pushed: States<Inline>,
    /// How many of `pushed` are in use.
    height: usize,
}

struct OnBase<'a, B: Base, Inline> {
    base: &'a B,
    trial: &'a mut Trial<B::Level, Inline>,
    top: StateId,
}

impl<Level: Copy, Inline: Slots> Trial<Level, Inline> {
    /// At most `limit` states can be pushed.
    #[inline(always)]
    pub(crate) fn new(kept: Level, limit: usize) -> Self {
        Self {
            kept,
            pushed: States::new(limit),
            height: 0,
        }
    }

    /// Starts again, in the same memory.
    #[inline(always)]
    pub(crate) fn restart(&mut self, kept: Level) {
        (self.kept, self.height) = (kept, 0);
    }

    /// From the bottom up.
    #[inline(always)]
    pub(crate) fn pushed(&self) -> &[Slot] {
        &self.pushed.view()[..self.height]
    }

    #[inline(always)]
    pub(crate) fn top(&self, base: &impl Base<Level = Level>) -> StateId {
        (self.pushed().last()).map_or_else(|| base.state_at(self.kept), |slot| slot.state)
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
            top: self.top(base),
            trial: self,
        };
        step(tables, stack, token, chosen, |stack, _| {
            on_reduce(stack.trial.kept, stack.top)
        })
    }
}

impl<B: Base, Inline: Slots> StateStack for OnBase<'_, B, Inline> {
    #[inline(always)]
    fn top(&self) -> StateId {
        self.top
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, goto: impl FnOnce(StateId) -> StateId) -> Option<()> {
        let trial = &mut *self.trial;
        if count > trial.height {
            trial.kept = self.base.under(trial.kept, count - trial.height);
        }
        trial.height = trial.height.saturating_sub(count);
        let target = goto(trial.top(self.base));
        self.push(target)
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Option<()> {
        self.trial.pushed.put(self.trial.height, state)?;
        (self.trial.height, self.top) = (self.trial.height + 1, state);
        Some(())
    }
}
