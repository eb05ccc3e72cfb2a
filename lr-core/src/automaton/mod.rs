//! The constructions: LR(0) cores, their lookaheads, and the ways to split them.
//!
//! An automaton is a slice of [`State`]s in which entry `n` starts at state `n`.

pub(crate) mod canonical;
pub(crate) mod ielr;
mod items;
pub(crate) mod lalr;
mod local_follows;
mod lookaheads;
mod lr0;
pub(crate) mod split;

pub(crate) use items::Items;
pub use items::{Item, ItemSource};
pub(crate) use lookaheads::{LookaheadSlot, Lookaheads, RawConflict};
pub(crate) use lr0::{Cores, reads};

use crate::ids::ItemId;
use crate::relation::Relation;
use crate::{CoreId, RuleId, StateId, TokenId};

/// A core with its transitions, which are sorted by symbol.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) core: CoreId,
    pub(crate) shifts: Vec<(TokenId, StateId)>,
    pub(crate) gotos: Vec<(RuleId, StateId)>,
}

/// Binary search, written out because the library's costs ten times as much unoptimised.
macro_rules! position {
    ($sorted:expr, $element:ident => $key:expr, $wanted:expr) => {{
        let sorted: &[_] = $sorted;
        let (mut low, mut high) = (0, sorted.len());
        loop {
            if low == high {
                break None;
            }
            let middle = (low + high) >> 1;
            let $element = &sorted[middle];
            if $key == $wanted {
                break Some(middle);
            } else if $key < $wanted {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
    }};
}

impl State {
    pub(crate) fn shift(&self, token: TokenId) -> Option<StateId> {
        let index = position!(&self.shifts, shift => shift.0.0, token.0)?;
        Some(self.shifts[index].1)
    }

    pub(crate) fn goto(&self, rule: RuleId) -> Option<StateId> {
        Some(self.gotos[self.goto_position(rule)?].1)
    }

    pub(crate) fn goto_position(&self, rule: RuleId) -> Option<usize> {
        position!(&self.gotos, goto => goto.0.0, rule.0)
    }

    pub(crate) fn transition_count(&self) -> usize {
        self.shifts.len() + self.gotos.len()
    }

    /// Replaces the target of each transition, shifts first.
    pub(crate) fn retarget(&mut self, new_target: &mut dyn FnMut(StateId) -> StateId) {
        let (shifts, gotos) = (&mut self.shifts[..], &mut self.gotos[..]);
        let mut index = 0;
        while index < shifts.len() {
            shifts[index].1 = new_target(shifts[index].1);
            index += 1;
        }
        for goto in gotos {
            goto.1 = new_target(goto.1);
        }
    }

    /// Visits the target of each transition, shifts first.
    pub(crate) fn for_each_target(&self, visit: &mut dyn FnMut(StateId)) {
        let shifts = &self.shifts[..];
        let mut index = 0;
        while index < shifts.len() {
            visit(shifts[index].1);
            index += 1;
        }
        for goto in &self.gotos {
            visit(goto.1);
        }
    }
}

pub(crate) fn kernel_position(kernel: &[ItemId], item: ItemId) -> Option<usize> {
    position!(kernel, known => known.0, item.0)
}

/// Relates each state to the states that have a transition to it.
pub(crate) fn predecessors(states: &[State]) -> Relation {
    let mut edges = Vec::new();
    for (source, state) in (0..).zip(states) {
        state.for_each_target(&mut |target| edges.push((target.0, source)));
    }
    Relation::new(states.len(), &edges)
}

/// Drops the states that no entry reaches, and gives the new id of each old state.
pub(crate) fn drop_unreachable(states: &mut Vec<State>, entries: usize) -> Vec<Option<StateId>> {
    let reached = &mut vec![false; states.len()][..];
    reached[..entries].fill(true);
    let mut pending: Vec<StateId> = (0..entries).map(StateId::new).collect();
    while let Some(state) = pending.pop() {
        states[state.index()].for_each_target(&mut |target| {
            if !reached[target.index()] {
                reached[target.index()] = true;
                pending.push(target);
            }
        });
    }
    let mut fresh = (0..).map(StateId);
    let new_ids: Vec<_> = reached
        .iter()
        .map(|&kept| if kept { fresh.next() } else { None })
        .collect();
    if reached.contains(&false) {
        retain_states(states, &new_ids);
        for state in states {
            state.retarget(&mut |old| new_ids[old.index()].expect("targets are reachable"));
        }
    }
    new_ids
}

/// Keeps the elements of a per-state list whose state [`drop_unreachable`] kept.
pub(crate) fn retain_states<T>(list: &mut Vec<T>, new_ids: &[Option<StateId>]) {
    let mut new_ids = new_ids.iter();
    list.retain(|_| matches!(new_ids.next(), Some(Some(_))));
}
