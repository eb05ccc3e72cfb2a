//! How large an automaton may grow before its construction is given up.

use std::fmt;

/// The most states that an automaton may have.
pub const MAX_STATES: usize = 100_000;

/// The most data that the construction of one table may hold, allocator overhead aside.
pub const MAX_CONSTRUCTION_BYTES: usize = 512 << 20;

/// The most items that the construction of one table may visit.
pub const MAX_CONSTRUCTION_STEPS: usize = 200_000_000;

/// The construction of a table went past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    limit: TableLimit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TableLimit {
    States,
    Bytes,
    Steps,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self.limit {
            TableLimit::States => (MAX_STATES, "states"),
            TableLimit::Bytes => (MAX_CONSTRUCTION_BYTES >> 20, "MB"),
            TableLimit::Steps => (MAX_CONSTRUCTION_STEPS / 1_000_000, "million steps to build"),
        };
        write!(
            formatter,
            "the automaton is too large: it needs more than the limit of {limit} {unit}"
        )
    }
}

impl std::error::Error for TooLarge {}

/// What a construction has used so far. Memory is charged before it is allocated.
#[derive(Default)]
pub(crate) struct ConstructionBudget {
    bytes: usize,
    steps: usize,
}

impl ConstructionBudget {
    /// Charges for `count` words of eight bytes.
    pub(crate) fn store(&mut self, count: usize) -> Result<(), TooLarge> {
        self.bytes = self.bytes.saturating_add(count.saturating_mul(8));
        within(self.bytes, MAX_CONSTRUCTION_BYTES, TableLimit::Bytes)
    }

    pub(crate) fn work(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps = self.steps.saturating_add(steps);
        within(self.steps, MAX_CONSTRUCTION_STEPS, TableLimit::Steps)
    }

    pub(crate) fn allow_states(count: usize) -> Result<(), TooLarge> {
        within(count, MAX_STATES, TableLimit::States)
    }
}

fn within(used: usize, most: usize, limit: TableLimit) -> Result<(), TooLarge> {
    if used <= most {
        Ok(())
    } else {
        Err(TooLarge { limit })
    }
}
