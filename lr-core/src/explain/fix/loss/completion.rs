//! The fewest tokens that can finish a stack, if precedence is ignored.

use super::stacks::{StackId, StackSetId, StackSets};
use crate::explain::search::{Cost, Queue, Shortest, kernel_places, pack};
use crate::interner::Interner;
use crate::sorted::Arrange;
use crate::{RuleId, StateId};

/// A way to finish the productions that reach below the two top entries of a stack.
#[derive(Clone, Copy)]
struct CompletionStep {
    tokens: Cost,
    /// The rule that is then reduced, and how many entries that pops. `None` accepts.
    reduction: Option<(RuleId, usize)>,
}

pub(super) struct Completions<'a> {
    shortest: &'a Shortest,
    /// By the number of a pair of states.
    exits: Vec<Vec<CompletionStep>>,
    pairs: Interner,
    /// By stack.
    known: Vec<Option<Cost>>,
}

impl<'a> Completions<'a> {
    pub(super) fn new(shortest: &'a Shortest) -> Self {
        Self {
            shortest,
            exits: Vec::new(),
            pairs: Interner::new(),
            known: Vec::new(),
        }
    }

    pub(super) fn of_set(&mut self, stacks: &mut StackSets, set: StackSetId) -> Cost {
        let members = stacks.members(set).into_iter();
        (members.map(|stack| self.of(stacks, stack)).min()).unwrap_or(Cost::MAX)
    }

    /// Each call is about a lower stack, and the height of stacks is limited.
    pub(super) fn of(&mut self, stacks: &mut StackSets, stack: StackId) -> Cost {
        let top = stacks.top(stack);
        if top.height == 1 {
            return 0;
        } else if let Some(&Some(known)) = self.known.get(stack.0) {
            return known;
        }
        let pair = self.pair(stacks, stacks.top(top.below).state, top.state);
        let mut least = Cost::MAX;
        for index in 0..self.exits[pair].len() {
            let CompletionStep { tokens, reduction } = self.exits[pair][index];
            let rest = match reduction {
                _ if tokens >= least => break,
                None => 0,
                Some((rule, length)) => {
                    let base = stacks.pop(stack, length);
                    let target = stacks.table.goto(stacks.top(base).state, rule);
                    let lower =
                        stacks.push(base, rule.into(), target.expect("an item has its goto"));
                    self.of(stacks, lower)
                }
            };
            least = least.min(tokens.saturating_add(rest));
        }
        self.known.resize(self.known.len().max(stack.0 + 1), None);
        self.known[stack.0] = Some(least);
        least
    }

    /// Finds the exits of `top` on `below`, the cheapest first. A production that has read one
    /// symbol only replaces `top`, so those are followed here, as in Dijkstra's algorithm.
    fn pair(&mut self, stacks: &mut StackSets, below: StateId, top: StateId) -> usize {
        let (number, is_new) = self.pairs.intern(&[pack(below.0, top.0)]);
        if !is_new {
            return number;
        }
        let (grammar, table) = (stacks.grammar, stacks.table);
        let (mut queue, mut seen, mut exits) = (Queue::default(), Vec::new(), Vec::new());
        queue.push(0, top.index());
        while let Some((cost, state)) = queue.pop() {
            let state = StateId::new(state);
            if seen.contains(&state) {
                continue;
            }
            seen.push(state);
            if table.accepts(state).is_some() {
                exits.push((cost, None));
            }
            for place in kernel_places(table, state) {
                stacks.effort += 1;
                let rest = &grammar.symbols(place.production)[place.dot..];
                let add = |sum: Cost, &symbol| sum.saturating_add(self.shortest.length(symbol));
                let (cost, rule) = (
                    rest.iter().fold(cost, add),
                    grammar.rule_of(place.production),
                );
                match table.goto(below, rule) {
                    Some(target) if place.dot == 1 => queue.push(cost, target.index()),
                    _ => exits.push((cost, Some((rule, place.dot)))),
                }
            }
        }
        exits.arrange();
        let exit = |(tokens, reduction)| CompletionStep { tokens, reduction };
        self.exits.push(exits.into_iter().map(exit).collect());
        number
    }
}
