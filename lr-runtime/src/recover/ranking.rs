//! Choosing between equally cheap repairs by how far the parse then gets.
//!
//! All candidates parse on side by side, the hindmost first. Those that meet go on as one, so the
//! race is mostly over within a few tokens, and can afford to be long where it is not: whether a
//! block was opened or closed too often may show only at the end of the file.

use alloc::collections::BTreeMap;
use core::cmp::Reverse;
use core::mem;

use super::simulation::{Configuration, Shift, Simulation};

/// The runners by how far they have come, each with the first candidate that it stands for.
#[derive(Default)]
struct Field(BTreeMap<(usize, Configuration), usize>);

impl Field {
    fn enter(&mut self, simulation: &Simulation<'_, '_>, at: Configuration, candidate: usize) {
        let key = (simulation.progress(at), at);
        let first = self.0.entry(key).or_insert(candidate);
        *first = candidate.min(*first);
    }
}

/// The index of the candidate that gets furthest; of several, the first.
pub(super) fn furthest(
    simulation: &mut Simulation<'_, '_>,
    candidates: impl Iterator<Item = Configuration>,
    steps: usize,
) -> usize {
    let mut field = Field::default();
    for (candidate, at) in candidates.enumerate() {
        field.enter(simulation, at, candidate);
    }
    let steps_of_search = mem::replace(&mut simulation.stacks.steps, steps);
    let winner = race(simulation, field);
    simulation.stacks.steps = steps_of_search;
    winner
}

fn race(simulation: &mut Simulation<'_, '_>, mut field: Field) -> usize {
    let mut best = (0, Reverse(usize::MAX));
    while let Some(((progress, at), candidate)) = field.0.pop_first() {
        if field.0.is_empty() && progress > best.0 {
            return candidate;
        }
        let next = simulation.peek(at);
        match simulation.shift(at.stack, next) {
            Shift::To(at) => field.enter(simulation, at, candidate),
            Shift::Accepted => best = best.max((usize::MAX, Reverse(candidate))),
            Shift::Rejected if simulation.is_spent() && best.0 < usize::MAX => {
                return field.0.into_values().fold(candidate, usize::min);
            }
            Shift::Rejected => best = best.max((progress, Reverse(candidate))),
        }
    }
    best.1.0
}
