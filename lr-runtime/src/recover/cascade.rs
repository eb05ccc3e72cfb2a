//! Noticing that each repair only leads to the next error.
//!
//! Three tokens are weak proof. A repair can open a bracket that nothing closes, and then every
//! statement after it is wrong and gets a repair of its own, up to the cap on errors. This file
//! keeps count of the errors, to say when to [look ahead](super::foresight) for that, and when to
//! give up repairing.

use super::search::RepairSequence;

/// How many tokens must fit where a cascade is left.
pub(super) const PROOF_TOKENS: usize = 10;

/// This many tokens without an error show that the last repair was sound.
const CALM_TOKENS: usize = 30;

/// The more errors there have been, the further apart they may lie and still be one series.
const MAX_SERIES_GAP: usize = 1_000;

/// Errors with no calm between them are a cascade once more than this many are hard.
const MAX_HARD_ERRORS: usize = 10;

/// In a long series, the look ahead is repeated after this many errors.
const FORESIGHT_INTERVAL: usize = 16;

/// From this error of a series on, a way out is sought at each.
const WAY_OUT_ERRORS: usize = 12;

#[derive(Default)]
pub(super) struct Cascade {
    /// Since the last calm: the errors that one edit did not mend.
    hard_errors: usize,
    errors: usize,
    /// The errors of the current series.
    pub(super) series: usize,
    /// Tokens since the last error.
    pub(super) shifted: usize,
}

impl Cascade {
    /// How many tokens without an error end a series.
    pub(super) fn gap(&self) -> usize {
        MAX_SERIES_GAP.min(CALM_TOKENS * self.errors)
    }

    pub(super) fn note_error(&mut self) {
        if core::mem::take(&mut self.shifted) >= self.gap() {
            self.series = 0;
        }
        self.errors += 1;
        self.series += 1;
    }

    /// Whether to look ahead at this error. Real mistakes also come in series, so it gets rarer.
    pub(super) fn calls_for_foresight(&self) -> bool {
        self.series.is_power_of_two() || self.series.is_multiple_of(FORESIGHT_INTERVAL)
    }

    pub(super) fn calls_for_way_out(&self) -> bool {
        self.series >= WAY_OUT_ERRORS
    }

    /// Notes a search for a repair, `shifted` tokens after the last. True if what it found would go
    /// on with a cascade. A mistake that people make on every line, such as leaving out `;`, is
    /// none: one edit mends it.
    pub(super) fn goes_on(&mut self, shifted: usize, repair: Option<&RepairSequence>) -> bool {
        if shifted >= CALM_TOKENS {
            self.hard_errors = 0;
        }
        let is_hard = repair.is_none_or(|repair| repair.cost() > 1);
        self.hard_errors += usize::from(is_hard);
        is_hard && self.hard_errors > MAX_HARD_ERRORS
    }
}
