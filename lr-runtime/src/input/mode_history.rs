//! Earlier stacks of lexer modes. One is kept for each symbol on the parser's stack, so they share
//! their lower runs.

use core::iter;

use crate::base::Numbering;
use crate::lexer::{ModeId, Modes, Run, Top};

#[derive(Clone, Copy)]
pub(crate) struct SavedModes {
    top: Top,
    /// The number of the highest run below the top, counted from 1.
    below: u64,
}

impl SavedModes {
    /// Whether tokens have pushed more modes than they popped since `earlier`, or fewer.
    pub(crate) fn is_unbalanced_since(self, earlier: Self) -> bool {
        self.top.token_balance != earlier.top.token_balance
    }

    /// These modes, had the tokens since `earlier` not been there. What skips alone have changed is
    /// still true of the text.
    pub(crate) fn without_tokens_since(self, earlier: Self) -> Self {
        match !self.is_unbalanced_since(earlier) && self.top.height != earlier.top.height {
            true => self,
            false => earlier,
        }
    }
}

/// Numbers each run together with the runs below it.
#[derive(Default)]
pub(super) struct ModeHistory(Numbering);

impl ModeHistory {
    pub(super) fn save(&mut self, modes: &Modes) -> SavedModes {
        let (top, runs) = modes.parts();
        let below = runs.iter().fold(0, |below, run| {
            1 + (self.0).number((below, run.repeats.into(), run.mode.0)) as u64
        });
        SavedModes { top, below }
    }

    pub(super) fn restore(&self, saved: SavedModes, modes: &mut Modes) {
        let key = |number: u64| Some(self.0.key(number.checked_sub(1)? as usize));
        let runs = iter::successors(key(saved.below), |&(below, ..)| key(below));
        modes.restore(
            saved.top,
            runs.map(|(_, repeats, mode)| Run {
                mode: ModeId(mode),
                repeats: repeats as u16,
            }),
        );
    }
}
