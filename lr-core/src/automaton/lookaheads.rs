//! The lookaheads of every item of an automaton.

use super::{Cores, State, kernel_position, retain_states};
use crate::bits::{self, BitMatrix};
use crate::ids::ItemId;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::{ProductionId, RuleId, StateId, TokenId};

/// A set of tokens for each kernel item, and one for each goto, which its rule's initial items share.
#[derive(Clone, Debug)]
pub(crate) struct Lookaheads {
    /// By state.
    pub(super) rows: Vec<FirstRows>,
    pub(super) kernel: BitMatrix,
    pub(super) follow: BitMatrix,
    pub(super) goto_count: usize,
}

/// Where the sets of one state begin.
#[derive(Clone, Copy, Debug)]
pub(super) struct FirstRows {
    pub(super) kernel: usize,
    pub(super) follow: usize,
}

impl Lookaheads {
    /// Empty sets, except that the items of entries have the end of input.
    pub(super) fn new(
        cores: &Cores,
        states: &[State],
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let mut next = FirstRows {
            kernel: 0,
            follow: 0,
        };
        let mut rows = Vec::with_capacity(states.len());
        for state in states {
            rows.push(next);
            next.kernel += cores.of(state).kernel.len();
            next.follow += state.gotos.len();
        }
        let items = &cores.items;
        budget.store((next.kernel + next.follow) * items.width())?;
        let mut kernel = BitMatrix::new(next.kernel, items.token_count);
        for (state, first) in states.iter().zip(&rows) {
            // The items of entries have the lowest ids, so they come first in a kernel.
            if items.rule[cores.of(state).kernel[0].index()].is_none() {
                kernel.insert(first.kernel, TokenId::END.index());
            }
        }
        let follow = BitMatrix::new(next.follow, items.token_count);
        Ok(Self {
            rows,
            kernel,
            follow,
            goto_count: next.follow,
        })
    }

    /// Lookaheads that depend on nothing but the rule, as those of LR(0) and SLR(1) do.
    pub(crate) fn by_rule<'a>(
        cores: &Cores,
        states: &[State],
        tokens: &dyn Fn(RuleId) -> &'a [u64],
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let mut sets = Self::new(cores, states, budget)?;
        for (state, first) in states.iter().zip(&sets.rows) {
            for (row, item) in (first.kernel..).zip(&cores.of(state).kernel) {
                if let Some(rule) = cores.items.rule[item.index()] {
                    bits::union(sets.kernel.row_mut(row), tokens(rule));
                }
            }
            for (row, &(rule, _)) in (first.follow..).zip(&state.gotos) {
                bits::union(sets.follow.row_mut(row), tokens(rule));
            }
        }
        Ok(sets)
    }

    /// The lookaheads of `item`, which is in the closure of state `id`.
    pub(crate) fn of(&self, cores: &Cores, states: &[State], id: StateId, item: ItemId) -> &[u64] {
        let (state, first) = (&states[id.index()], self.rows[id.index()]);
        match LookaheadSlot::of(cores, state, item) {
            LookaheadSlot::Kernel(position) => self.kernel.row(first.kernel + position),
            LookaheadSlot::Goto(position) => self.follow.row(first.follow + position),
        }
    }

    /// The tokens on which state `id` has several actions, each with the reductions among them.
    pub(crate) fn raw_conflicts(
        &self,
        cores: &Cores,
        states: &[State],
        id: StateId,
    ) -> Vec<RawConflict> {
        let state = &states[id.index()];
        let reductions = &cores.of(state).reductions;
        if reductions.is_empty() {
            return Vec::new();
        }
        let shiftable = cores.shiftable.row(state.core.index());
        let sets: Vec<_> = reductions
            .iter()
            .map(|&(_, item)| self.of(cores, states, id, item))
            .collect();
        let (mut taken, mut in_conflict) = (shiftable.to_vec(), vec![0; shiftable.len()]);
        for set in &sets {
            for word in 0..set.len() {
                in_conflict[word] |= taken[word] & set[word];
                taken[word] |= set[word];
            }
        }
        let raw_conflict = |token| {
            let contenders = reductions
                .iter()
                .zip(&sets)
                .filter(|(_, set)| bits::contains(set, token));
            let (reductions, items) = contenders.map(|(&reduction, _)| reduction).unzip();
            let can_shift = bits::contains(shiftable, token);
            RawConflict {
                token: TokenId::new(token),
                can_shift,
                accepts: token == TokenId::END.index() && cores.of(state).accepts.is_some(),
                reductions,
                items,
            }
        };
        bits::ones(&in_conflict).map(raw_conflict).collect()
    }

    pub(crate) fn retain_states(&mut self, new_ids: &[Option<StateId>]) {
        retain_states(&mut self.rows, new_ids);
    }
}

/// The actions of a state on one token, before precedence.
pub(crate) struct RawConflict {
    pub(crate) token: TokenId,
    pub(crate) can_shift: bool,
    /// Whether that shift is the acceptance of the input.
    pub(crate) accepts: bool,
    pub(crate) reductions: Vec<ProductionId>,
    /// The complete item of each reduction.
    pub(crate) items: Vec<ItemId>,
}

/// Where a state keeps the lookaheads of an item of its closure.
#[derive(Clone, Copy)]
pub(crate) enum LookaheadSlot {
    Kernel(usize),
    Goto(usize),
}

impl LookaheadSlot {
    pub(crate) fn of(cores: &Cores, state: &State, item: ItemId) -> Self {
        if let Some(position) = kernel_position(&cores.of(state).kernel, item) {
            return Self::Kernel(position);
        }
        let goto = cores.items.rule[item.index()].and_then(|rule| state.goto_position(rule));
        Self::Goto(goto.expect("an item outside the kernel is there for a goto on its rule"))
    }
}
