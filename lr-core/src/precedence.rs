//! What precedence makes of the actions of one state on one token.

use std::cmp::Ordering;

use crate::automaton::RawConflict;
use crate::{Associativity, Grammar, ProductionId, TokenId};

/// How precedence settled a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// The token binds tighter, or the level is right-associative.
    Shift,
    /// The production binds tighter, or the level is left-associative.
    Reduce,
    /// The level is nonassociative, so the token is a syntax error.
    Error,
}

/// The actions that precedence leaves.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    /// A nonassociative level forbids the token, whatever else is left.
    pub(crate) is_error: bool,
    pub(crate) shifts: bool,
    pub(crate) reductions: Vec<ProductionId>,
}

impl Outcome {
    /// As in Bison, the shift meets each reduction in order for as long as it stands.
    pub(crate) fn new(
        grammar: &Grammar,
        raw: &RawConflict,
        reductions: &[ProductionId],
        observe: &mut dyn FnMut(ProductionId, Verdict),
    ) -> Self {
        let mut outcome = Self {
            is_error: false,
            shifts: raw.can_shift,
            reductions: Vec::new(),
        };
        for &production in reductions {
            let verdict = if outcome.shifts {
                // Accepting counts as shifting the end of input, and no precedence may take that away.
                judge(grammar, raw.token, production)
                    .filter(|&verdict| verdict == Verdict::Shift || !raw.accepts)
            } else {
                None
            };
            if let Some(verdict) = verdict {
                observe(production, verdict);
                outcome.shifts = verdict == Verdict::Shift;
                outcome.is_error = verdict == Verdict::Error;
            }
            if matches!(verdict, None | Some(Verdict::Reduce)) {
                outcome.reductions.push(production);
            }
        }
        outcome
    }

    pub(crate) fn is_conflict(&self) -> bool {
        usize::from(self.shifts) + self.reductions.len() > 1
    }

    /// The reduction that yacc makes: a shift goes first, then the earliest production.
    pub(crate) fn chosen_reduction(&self) -> Option<ProductionId> {
        self.reductions
            .first()
            .copied()
            .filter(|_| !self.shifts && !self.is_error)
    }

    /// Whether `other` has no action, or takes the same one as `self` and has none that `self` lacks.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let choice =
            |outcome: &Self| (outcome.is_error, outcome.shifts, outcome.chosen_reduction());
        choice(other) == (false, false, None)
            || choice(self) == choice(other)
                && other
                    .reductions
                    .iter()
                    .all(|production| self.reductions.contains(production))
    }
}

fn judge(grammar: &Grammar, token: TokenId, production: ProductionId) -> Option<Verdict> {
    let level = grammar.token_level(token)?;
    match grammar.compare_levels(level, grammar.production_level(production)?)? {
        Ordering::Greater => Some(Verdict::Shift),
        Ordering::Less => Some(Verdict::Reduce),
        Ordering::Equal => match grammar.associativity(level) {
            Associativity::Left => Some(Verdict::Reduce),
            Associativity::Right => Some(Verdict::Shift),
            Associativity::NonAssociative => Some(Verdict::Error),
            Associativity::None => None,
        },
    }
}
