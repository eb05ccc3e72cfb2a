//! Noticing that repairs only breed errors.
//!
//! Three tokens are weak proof. A repair can open a bracket that nothing closes, and then every
//! statement after it is wrong and gets a repair of its own, up to the cap on errors. A mistake that
//! people make on every line, such as leaving out `;`, differs from that: one edit mends it.

use super::trial::Edit;

/// How many tokens must fit where a cascade is left by skipping input.
pub(super) const PROOF_TOKENS: usize = 10;

/// This many tokens without an error show that the last repair was sound.
const CALM_TOKENS: usize = 30;

/// Errors with no calm between them are a cascade once more than this many are hard.
const MAX_HARD_ERRORS: usize = 10;

#[derive(Default)]
pub(super) struct Cascade {
    /// Since the last calm: the errors that one edit did not mend.
    hard_errors: usize,
}

impl Cascade {
    /// Notes an error, `shifted` tokens after the last, and its repair if one was found. True if
    /// that repair would go on with a cascade.
    pub(super) fn goes_on(&mut self, shifted: usize, repair: Option<&[Edit]>) -> bool {
        if shifted >= CALM_TOKENS {
            self.hard_errors = 0;
        }
        let cost = |edits: &[Edit]| edits.iter().filter(|&&edit| edit != Edit::Keep).count();
        let is_hard = repair.is_none_or(|edits| cost(edits) > 1);
        self.hard_errors += usize::from(is_hard);
        is_hard && self.hard_errors > MAX_HARD_ERRORS
    }
}
