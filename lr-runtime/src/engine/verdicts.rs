//! Keeps trials of tokens linear on a deep stack.
//!
//! On right recursion, finding out whether a token is accepted can take a reduction for every slot
//! of the stack. A token that is then shifted pays for them by popping those slots. A rejected soft
//! token, or a question such as `is_complete`, pops nothing. So a trial leaves its verdict at
//! checkpoints on its way down, one in each block of slots, and stops at the first that has one. A
//! verdict holds until a slot below it is written.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::format::{Bits, StateId, TokenId};

/// Slots in a block. A trial that stays near the top meets no checkpoint.
pub(crate) const BLOCK: usize = 16;

/// What a trial wants to know of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    /// Whether it is shifted or accepted in the end.
    IsAccepted,
    /// Whether its reductions lead through one of these states.
    Passes(Bits),
}

impl Question {
    /// Whether the answer is yes for a token that is accepted and is looked at in this state.
    #[inline(always)]
    pub(crate) fn is_met_by(self, state: StateId) -> bool {
        matches!(self, Self::Passes(states) if states.has_state(state))
    }
}

/// The answer of one trial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Yes,
    No,
    /// It has come to a fork.
    Forks,
}

/// A trial that has popped all but `depth` slots, and goes from `uncovered` to `target`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Checkpoint {
    pub(crate) depth: usize,
    pub(crate) uncovered: StateId,
    pub(crate) target: StateId,
    pub(crate) token: TokenId,
    pub(crate) question: Question,
}

/// The new checkpoints of some trials. Without an allocator stacks are short, and none is kept.
#[derive(Default)]
pub(crate) struct Findings {
    #[cfg(feature = "alloc")]
    list: Vec<(Checkpoint, Verdict)>,
    /// How many of them have their verdict.
    #[cfg(feature = "alloc")]
    concluded: usize,
}

/// The verdicts for one stack.
#[derive(Default)]
pub struct Verdicts {
    /// By the block of the checkpoint's depth.
    #[cfg(feature = "alloc")]
    blocks: Vec<Vec<(Checkpoint, Verdict)>>,
    /// No slot below this one has been written since the last findings.
    intact: usize,
}

impl Verdicts {
    /// Hears that the slot at `depth` is written.
    #[inline(always)]
    pub fn overwrite(&mut self, depth: usize) {
        self.intact = self.intact.min(depth);
    }
}

#[cfg(feature = "alloc")]
impl Verdicts {
    pub(crate) fn get(&self, checkpoint: Checkpoint) -> Option<Verdict> {
        let valid = &self.blocks[..self.blocks.len().min(self.intact / BLOCK)];
        let mut block = valid.get(checkpoint.depth / BLOCK)?.iter();
        Some(block.find(|known| known.0 == checkpoint)?.1)
    }

    #[inline]
    pub(crate) fn learn(&mut self, findings: Findings) {
        if !findings.is_empty() {
            self.insert(findings);
        }
    }

    #[cold]
    fn insert(&mut self, findings: Findings) {
        self.blocks.truncate(self.intact / BLOCK);
        self.intact = usize::MAX;
        for (checkpoint, verdict) in findings.list {
            let block = checkpoint.depth / BLOCK;
            if self.blocks.len() <= block {
                self.blocks.resize_with(block + 1, Vec::new);
            }
            if self.get(checkpoint).is_none() {
                self.blocks[block].push((checkpoint, verdict));
            }
        }
    }
}

#[cfg(feature = "alloc")]
impl Findings {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(crate) fn pass(&mut self, checkpoint: Checkpoint) {
        self.list.push((checkpoint, Verdict::No));
    }

    /// Gives the verdict to the checkpoints that were passed since the last.
    #[inline]
    pub(crate) fn conclude(&mut self, verdict: Verdict) {
        (self.list[self.concluded..].iter_mut()).for_each(|finding| finding.1 = verdict);
        self.concluded = self.list.len();
    }
}

#[cfg(not(feature = "alloc"))]
impl Verdicts {
    pub(crate) fn get(&self, _: Checkpoint) -> Option<Verdict> {
        None
    }

    pub(crate) fn learn(&mut self, _: Findings) {}
}

#[cfg(not(feature = "alloc"))]
impl Findings {
    pub(crate) fn is_empty(&self) -> bool {
        true
    }

    pub(crate) fn pass(&mut self, _: Checkpoint) {}

    pub(crate) fn conclude(&mut self, _: Verdict) {}
}
