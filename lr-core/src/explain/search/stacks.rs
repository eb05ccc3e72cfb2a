//! What the unifying search knows about the stack under a conflict.
//!
//! It never picks one state among the many that could lie under another. It keeps the set of them
//! all, and narrows it when a derivation needs some item to be there.

use std::rc::Rc;

use super::{DottedProduction, Search, places_before};
use crate::interner::Interner;
use crate::sorted::SortedMap;
use crate::{RuleId, StateId, bits};

/// A set of states.
#[derive(Clone, Copy)]
pub(super) struct StateSetId(u64);

impl StateSetId {
    const NONE: Self = Self(0);
}

/// The sets of states between the starts of two derivations, from the top of the stack down.
#[derive(Clone, Copy)]
pub(super) struct StackSegment {
    pub(super) id: usize,
    /// The index of the state set at which each derivation starts: zero for one, and the last for
    /// the other.
    pub(super) depths: [usize; 2],
}

/// Every operation on sets is remembered, because the conflicts of a grammar ask the same things.
pub(super) struct StateSets {
    /// How many machine words a bit set of states takes.
    width: usize,
    sets: Interner,
    stretches: Interner,
    /// By set.
    predecessors: Vec<Option<StateSetId>>,
    intersected: Interner,
    intersections: Vec<StateSetId>,
    asked_for_parents: Interner,
    parents: Vec<Rc<[(DottedProduction, StateSetId)]>>,
}

impl StateSets {
    pub(super) fn new(state_count: usize) -> Self {
        let mut stacks = Self {
            width: bits::words_for(state_count),
            sets: Interner::new(),
            stretches: Interner::new(),
            predecessors: Vec::new(),
            intersected: Interner::new(),
            intersections: Vec::new(),
            asked_for_parents: Interner::new(),
            parents: Vec::new(),
        };
        stacks.set(&vec![0; stacks.width]);
        stacks
    }

    fn set(&mut self, words: &[u64]) -> StateSetId {
        let (id, is_new) = self.sets.intern(words);
        if is_new {
            self.predecessors.push(None);
        }
        StateSetId(id as u64)
    }

    fn words(&self, set: StateSetId) -> &[u64] {
        self.sets.key(set.0 as usize)
    }

    fn intersect(&mut self, left: StateSetId, right: StateSetId) -> StateSetId {
        let (index, is_new) = self.intersected.intern(&[left.0, right.0]);
        if is_new {
            let pairs = self.words(left).iter().zip(self.words(right));
            let both = self.set(&pairs.map(|(a, b)| a & b).collect::<Vec<_>>());
            self.intersections.push(both);
        }
        self.intersections[index]
    }

    /// Only `state`, with both derivations starting there.
    pub(super) fn top(&mut self, state: StateId) -> StackSegment {
        let mut words = vec![0; self.width];
        bits::insert(&mut words, state.index());
        let set = self.set(&words);
        StackSegment {
            id: self.stretches.intern(&[set.0]).0,
            depths: [0, 0],
        }
    }

    /// The states in which the derivation `side` can start.
    pub(super) fn under(&self, stretch: StackSegment, side: usize) -> StateSetId {
        StateSetId(self.stretches.key(stretch.id)[stretch.depths[side]])
    }

    pub(super) fn members(&self, set: StateSetId) -> Vec<StateId> {
        bits::ones(self.words(set)).map(StateId::new).collect()
    }
}

impl Search<'_> {
    /// Moves the start of the derivation `side` down by `count` states, from those in `narrowed`.
    /// `None` if no stack is left.
    pub(super) fn deepen(
        &mut self,
        stretch: StackSegment,
        side: usize,
        narrowed: StateSetId,
        count: usize,
    ) -> Option<StackSegment> {
        let mut sets = self.stacks.stretches.key(stretch.id).to_vec();
        let (mut depths, known) = (stretch.depths, sets.len());
        let (mut depth, mut set) = (depths[side], narrowed);
        depths[side] += count;
        while set.0 != StateSetId::NONE.0 {
            match depth < known {
                true => sets[depth] = set.0,
                false => sets.push(set.0),
            }
            depth += 1;
            if depth > depths[0] && depth > depths[1] {
                let shared = depths[0].min(depths[1]);
                return Some(StackSegment {
                    id: self.stacks.stretches.intern(sets.split_at(shared).1).0,
                    depths: [depths[0] - shared, depths[1] - shared],
                });
            }
            set = self.predecessors(set);
            if depth < known {
                set = self.stacks.intersect(StateSetId(sets[depth]), set);
            }
        }
        None
    }

    fn predecessors(&mut self, set: StateSetId) -> StateSetId {
        if let Some(known) = self.stacks.predecessors[set.0 as usize] {
            return known;
        }
        let mut words = vec![0; self.stacks.width];
        for state in bits::ones(self.stacks.words(set)) {
            for &predecessor in self.backward.predecessors(StateId::new(state)) {
                bits::insert(&mut words, predecessor as usize);
            }
        }
        let predecessors = self.stacks.set(&words);
        self.stacks.predecessors[set.0 as usize] = Some(predecessors);
        predecessors
    }

    /// The places where `rule` can stand in `set`, each with the states that have it.
    pub(super) fn parents(
        &mut self,
        set: StateSetId,
        rule: RuleId,
    ) -> Rc<[(DottedProduction, StateSetId)]> {
        let (index, is_new) = (self.stacks.asked_for_parents).intern(&[set.0, rule.0.into()]);
        if is_new {
            let empty = vec![0; self.stacks.width];
            // Many states have the same goto, and so the same places.
            let mut by_goto = SortedMap::new();
            for state in self.stacks.members(set) {
                let entry = by_goto.entry(self.table.goto(state, rule));
                let (_, words) = entry.or_insert_with(|| (state, empty.clone()));
                bits::insert(words, state.index());
            }
            let mut holders = SortedMap::new();
            for (_, (state, words)) in by_goto.iter() {
                for place in places_before(self.table, *state, rule.into()) {
                    bits::union(holders.entry(place).or_insert_with(|| empty.clone()), words);
                }
            }
            let mut parents = Vec::new();
            for (place, words) in holders {
                if (self.shortest).can_write(self.grammar.symbols(place.production)) {
                    parents.push((place, self.stacks.set(&words)));
                }
            }
            self.stacks.parents.push(parents.into());
        }
        Rc::clone(&self.stacks.parents[index])
    }
}
