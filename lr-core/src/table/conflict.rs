//! Conflicts, settled and unsettled, as data.

use super::Table;
use crate::sorted::SortedMap;
use crate::{Action, ProductionId, StateId, TokenId, Verdict};

/// The actions that precedence left for one state and token, when they are several.
///
/// The table holds yacc's choice: the shift, or else the earliest production.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Where the parser must choose.
    pub state: StateId,
    /// The lookahead.
    pub token: TokenId,
    /// The target of the shift, if there is one.
    pub shift: Option<StateId>,
    /// Whether accepting is among the actions. It counts as a shift.
    pub accepts: bool,
    /// The reductions, in order. There is at least one.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// The actions, with yacc's choice first.
    pub fn actions(&self) -> Vec<Action> {
        let shift = if self.accepts {
            Some(Action::Accept)
        } else {
            self.shift.map(Action::Shift)
        };
        shift
            .into_iter()
            .chain(self.reductions.iter().copied().map(Action::Reduce))
            .collect()
    }

    /// What Bison counts for this conflict.
    pub fn counts(&self) -> ConflictCounts {
        ConflictCounts {
            shift_reduce: usize::from(self.shift.is_some() || self.accepts),
            reduce_reduce: self.reductions.len() - 1,
        }
    }
}

/// A shift and a reduction that precedence decided between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// Where the parser had the choice.
    pub state: StateId,
    /// The token that could be shifted.
    pub token: TokenId,
    /// The production that could be reduced.
    pub production: ProductionId,
    /// What it does.
    pub verdict: Verdict,
}

/// The number of conflicts of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// Conflicts between a shift and a reduction.
    pub shift_reduce: usize,
    /// Conflicts between reductions.
    pub reduce_reduce: usize,
}

impl std::iter::Sum for ConflictCounts {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), |sum, counts| Self {
            shift_reduce: sum.shift_reduce + counts.shift_reduce,
            reduce_reduce: sum.reduce_reduce + counts.reduce_reduce,
        })
    }
}

impl Table {
    /// The conflicts that precedence left, in order of state and token.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Every action that precedence leaves `state` on `token`: what a GLR parser tries.
    pub fn actions(&self, state: StateId, token: TokenId) -> Vec<Action> {
        let action = self.action(state, token);
        if action == Action::Error {
            return Vec::new();
        }
        let found = self
            .conflicts
            .binary_search_by_key(&(state, token), |conflict| (conflict.state, conflict.token));
        let conflict = found.ok().map(|index| &self.conflicts[index]);
        let conflict = conflict.or_else(|| Some(&self.decision(state, token)?.conflict));
        conflict.map_or_else(|| vec![action], Conflict::actions)
    }

    /// The conflicts that precedence settled, in order of state, token and production.
    pub fn resolutions(&self) -> &[Resolution] {
        &self.resolutions
    }

    /// The conflicts as Bison counts them: for each state and token, one shift/reduce conflict if
    /// it has a shift, and one reduce/reduce conflict for each reduction after the first.
    pub fn conflict_counts(&self) -> ConflictCounts {
        self.conflicts.iter().map(Conflict::counts).sum()
    }

    /// The conflicts of each kind, counted once for each core and token, so that splitting a state
    /// does not multiply them.
    pub fn core_conflict_counts(&self) -> ConflictCounts {
        let mut kinds = SortedMap::<_, ConflictCounts>::new();
        for conflict in &self.conflicts {
            let kinds = kinds
                .entry((self.core(conflict.state), conflict.token))
                .or_default();
            kinds.shift_reduce |= conflict.counts().shift_reduce;
            kinds.reduce_reduce |= conflict.counts().reduce_reduce.min(1);
        }
        kinds.into_iter().map(|(_, counts)| counts).sum()
    }
}
