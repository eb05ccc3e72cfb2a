//! Gives states a copy for each predecessor, as a compiler inlines functions.
//!
//! The direct back end touches its stacks only on the way into a state with several predecessors.
//! Once only the states that recursion passes through are shared, it pushes where a hand-written
//! parser would call, and nowhere else.

use lr_core::StateId;

use super::{Automaton, State, topological_order};

impl Automaton {
    /// Copies states until there would be more than `budget` of them.
    pub fn unfold(&mut self, budget: usize) {
        if self.states.len() >= budget {
            return;
        }
        let successors: Vec<_> = self.states.iter().map(State::successors).collect();
        let mut shared = break_cycles(&successors);
        for start in &self.starts {
            shared[start.index()] = true;
        }
        while let Some(state) = costliest(&successors, &shared, budget) {
            shared[state.index()] = true;
        }

        let old = std::mem::take(&mut self.states);
        let mut originals = Vec::new();
        let mut copies = vec![None; old.len()];
        let copy = |state: StateId, copies: &mut [Option<StateId>], originals: &mut Vec<_>| {
            *copies[state.index()].get_or_insert_with(|| {
                originals.push(state);
                StateId::new(originals.len() - 1)
            })
        };
        for start in &mut self.starts {
            *start = copy(*start, &mut copies, &mut originals);
        }
        while let Some(&original) = originals.get(self.states.len()) {
            let mut state = old[original.index()].clone();
            state.retarget(&mut |target| copy(target, &mut copies, &mut originals));
            self.states.push(state);
            for target in &successors[original.index()] {
                if !shared[target.index()] {
                    copies[target.index()] = None;
                }
            }
        }
    }
}

/// A small set of states that every cycle passes through, chosen greedily.
fn break_cycles(successors: &[Vec<StateId>]) -> Vec<bool> {
    let count = successors.len();
    let has_loop = |index: usize| successors[index].contains(&StateId::new(index));
    let mut chosen: Vec<_> = (0..count).map(has_loop).collect();
    let mut remaining: Vec<_> = chosen.iter().map(|chosen| !chosen).collect();
    loop {
        let mut degrees = vec![(0usize, 0usize); count];
        for source in (0..count).filter(|&source| remaining[source]) {
            for target in successors[source]
                .iter()
                .filter(|each| remaining[each.index()])
            {
                degrees[source].1 += 1;
                degrees[target.index()].0 += 1;
            }
        }
        let paths = |index: usize| degrees[index].0 * degrees[index].1;
        let left: Vec<_> = (0..count).filter(|&index| remaining[index]).collect();
        let Some(&busiest) = left.iter().rev().max_by_key(|&&index| paths(index)) else {
            return chosen;
        };
        if left.iter().all(|&index| paths(index) > 0) {
            chosen[busiest] = true;
            remaining[busiest] = false;
        }
        for index in left.into_iter().filter(|&index| paths(index) == 0) {
            remaining[index] = false;
        }
    }
}

/// The state whose sharing saves the most copies, unless they all fit in the budget.
fn costliest(successors: &[Vec<StateId>], shared: &[bool], budget: usize) -> Option<StateId> {
    let order = topological_order(successors, &|state| !shared[state.index()]);
    let copied = |state: StateId| {
        let targets = successors[state.index()]
            .iter()
            .map(|target| target.index());
        targets.filter(|&target| !shared[target])
    };
    let mut copies: Vec<_> = shared.iter().map(|&shared| usize::from(shared)).collect();
    for &state in &order {
        for target in copied(state) {
            copies[target] = copies[target].saturating_add(copies[state.index()]);
        }
    }
    if copies.iter().copied().fold(0, usize::saturating_add) <= budget {
        return None;
    }
    // How many states one copy of a state brings with it.
    let mut sizes = vec![1usize; shared.len()];
    for &state in order.iter().rev() {
        let below = copied(state).map(|target| sizes[target]);
        sizes[state.index()] = below.fold(1, usize::saturating_add);
    }
    let saving = |state: &StateId| {
        (copies[state.index()].saturating_sub(1)).saturating_mul(sizes[state.index()])
    };
    order.into_iter().max_by_key(saving)
}
