//! How a table was built, so that a changed grammar can be built alike.

use crate::limits::ConstructionBudget;
use crate::{Algorithm, Grammar, MAX_CONSTRUCTION_STEPS, Table};

/// The steps allowed for trying more lookahead, which can take very long to fail.
const LOOKAHEAD_STEPS: usize = 3_000_000;

#[derive(Clone, Copy)]
pub(super) struct Construction {
    pub(super) algorithm: Algorithm,
    /// In tokens. More than one implies IELR(1).
    pub(super) lookahead: usize,
}

impl Construction {
    pub(super) fn build(self, grammar: &Grammar) -> Option<Table> {
        if self.lookahead == 1 {
            return Table::build(grammar, self.algorithm).ok();
        }
        let mut budget = ConstructionBudget::default();
        budget.work(MAX_CONSTRUCTION_STEPS - LOOKAHEAD_STEPS).ok()?;
        Table::look_ahead_within(grammar, self.lookahead, &mut budget).ok()
    }
}
