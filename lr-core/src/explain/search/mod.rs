//! Finds inputs that lead to a conflict.
//!
//! Every search starts at the conflict and works outwards, so that its cost depends on the size of
//! the example and little on that of the grammar. It records [`Move`]s, from which
//! [`Derivation`](super::Derivation) assembles the trees.

mod backward;
mod context;
mod corners;
mod remainders;
mod shortest;
mod stacks;
mod unify;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) use shortest::Shortest;
pub(super) use unify::Unifier;

use super::derivation::Move;
use super::{ConflictAction, Dispute};
use crate::{Grammar, Item, ProductionId, RuleId, StateId, Symbol, Table};
use backward::Backward;
use context::Seeker;
use corners::Corners;
use remainders::Remainders;
use stacks::StateSets;

/// The size of an example: a weighted count of its tokens and productions. Sums saturate.
pub(super) type Cost = u32;

/// A token costs so much more than a production that the shorter input wins.
const TOKEN_COST: Cost = 16;
const PRODUCTION_COST: Cost = 1;

/// An LR(0) item of one of the user's productions: `dot` symbols stand before the dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DottedProduction {
    pub(super) production: ProductionId,
    pub(super) dot: usize,
}

/// The facts about a grammar and its table that the searches share, computed on demand.
pub(super) struct Search<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    pub(super) shortest: Shortest,
    corners: Corners,
    pub(super) backward: Backward<'a>,
    remainders: Remainders,
    stacks: StateSets,
}

/// An item that calls for one action of a conflict. Its rule began `depth` symbols before the
/// conflict.
#[derive(Clone, Copy)]
struct SearchStart {
    first_move: Move,
    rule: RuleId,
    depth: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let shortest = Shortest::new(grammar, table);
        Self {
            grammar,
            table,
            corners: Corners::new(grammar, &shortest),
            backward: Backward::new(grammar, table, &shortest),
            remainders: Remainders::new(grammar),
            stacks: StateSets::new(table.state_count()),
            shortest,
        }
    }

    /// Whether a derivation of `whole` can begin with `part`.
    fn begins_with(&self, whole: Symbol, part: Symbol) -> bool {
        self.corners.begins_with(whole, part)
    }

    fn origins(&self, dispute: &Dispute, choice: ConflictAction) -> Vec<SearchStart> {
        let origin = |place: DottedProduction| SearchStart {
            first_move: Move::Start(place),
            rule: self.grammar.rule_of(place.production),
            depth: place.dot,
        };
        match choice {
            ConflictAction::Shift => {
                let places = places_before(self.table, dispute.state, dispute.token.into());
                places.into_iter().map(origin).collect()
            }
            ConflictAction::Reduce(production) => {
                let dot = self.grammar.symbols(production).len();
                vec![origin(DottedProduction { production, dot })]
            }
            ConflictAction::Accept => {
                let entry = self.table.accepts(dispute.state);
                let rule = self.grammar.entry_rule(entry.expect("the state accepts"));
                vec![SearchStart {
                    first_move: Move::Begin(rule.into()),
                    rule,
                    depth: 1,
                }]
            }
        }
    }

    /// The moves of two separate derivations, one for each choice. They share the input before
    /// the conflict if any input can be followed by the token after both choices.
    pub(super) fn separate(&mut self, dispute: &Dispute) -> [Vec<Move>; 2] {
        let (state, token) = (dispute.state, dispute.token);
        let origins = dispute.choices.map(|choice| self.origins(dispute, choice));
        // A shift brings its own token, and only the end of input follows acceptance.
        let seekers = [0, 1].map(|side| {
            let SearchStart { rule, depth, .. } = origins[side][0];
            matches!(dispute.choices[side], ConflictAction::Reduce(_))
                .then_some(Seeker { rule, depth })
        });
        let shared = self.stack_for(&[state], token, seekers);
        [0, 1].map(|side| {
            let stack = shared.clone();
            let stack = stack.or_else(|| self.stack_for(&[state], token, [seekers[side], None]));
            let next = seekers[side].and(stack.as_ref()).map(|_| token);
            let stack = stack.unwrap_or_else(|| self.backward.way_to_start(state));
            self.enclose(&stack, &origins[side], next)
        })
    }
}

/// The places of the kernel of `state`.
pub(super) fn kernel_places(table: &Table, state: StateId) -> Vec<DottedProduction> {
    let items = table.kernel(state).into_iter();
    let place = |item: Item| {
        let production = item.production()?;
        let dot = item.dot;
        Some(DottedProduction { production, dot })
    };
    items.filter_map(place).collect()
}

/// The places in `state` where `symbol` is next. The kernel after it holds just those.
fn places_before(table: &Table, state: StateId, symbol: Symbol) -> Vec<DottedProduction> {
    let target = match symbol {
        Symbol::Rule(rule) => table.goto(state, rule),
        Symbol::Token(token) => {
            let shifts = table.shifts(state);
            let index = shifts.binary_search_by_key(&token, |&(token, _)| token);
            index.ok().map(|index| shifts[index].1)
        }
    };
    let mut places = target.map_or_else(Vec::new, |target| kernel_places(table, target));
    for place in &mut places {
        place.dot -= 1;
    }
    places
}

#[inline(always)]
pub(super) const fn pack(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

/// Indices by cost; among equals, the lowest first.
#[derive(Default)]
pub(super) struct Queue(BinaryHeap<Reverse<u64>>);

impl Queue {
    pub(super) fn push(&mut self, cost: Cost, index: usize) {
        self.0.push(Reverse(pack(cost, index as u32)));
    }

    pub(super) fn pop(&mut self) -> Option<(Cost, usize)> {
        let Reverse(packed) = self.0.pop()?;
        Some(((packed >> 32) as Cost, packed as u32 as usize))
    }
}
