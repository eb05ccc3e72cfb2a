//! The many stacks of states that a search is on at once.
//!
//! They form a tree whose trunk is the parser's own stack, which is never copied. Equal stacks have
//! equal ids, so paths that meet are seen to in constant time, however deep the stack.

use alloc::vec::Vec;

use super::numbering::Numbering;
use crate::ids::{StateId, TokenId};
use crate::simulation::Snapshot;
use crate::tables::Action;

/// Up to the parser's depth, the part of its stack with that many slots; then a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(pub(super) usize);

pub(super) enum Outcome {
    Shifted(StackId),
    Accepted,
    /// Also once the steps have run out.
    Rejected,
}

pub(super) struct Stacks<'a> {
    parser: Snapshot<'a>,
    /// Each branch's stack below and state on top.
    branches: Numbering,
    /// What the last run left on top of the stack that it returned. Most runs end in an error, so
    /// states get ids only afterwards.
    pushed: Vec<StateId>,
    /// How many more actions may be looked up.
    pub(super) steps: usize,
}

impl<'a> Stacks<'a> {
    pub(super) fn new(parser: Snapshot<'a>, steps: usize) -> Self {
        Self {
            parser,
            branches: Numbering::default(),
            pushed: Vec::new(),
            steps,
        }
    }

    /// The parser's stack.
    pub(super) fn root(&self) -> StackId {
        StackId(self.parser.below.len())
    }

    pub(super) fn accepts(&mut self, stack: StackId, token: TokenId) -> bool {
        !matches!(self.run(stack, token), Outcome::Rejected)
    }

    /// Runs the reductions before a token, and shifts it.
    pub(super) fn advance(&mut self, stack: StackId, token: TokenId) -> Outcome {
        match self.run(stack, token) {
            Outcome::Shifted(below) => Outcome::Shifted(
                (0..self.pushed.len()).fold(below, |below, at| self.push(below, self.pushed[at])),
            ),
            other => other,
        }
    }

    fn run(&mut self, mut stack: StackId, token: TokenId) -> Outcome {
        let tables = self.parser.tables;
        let mut state = self.top(stack);
        self.pushed.clear();
        while self.steps > 0 {
            self.steps -= 1;
            let production = match tables.action(state, token) {
                Action::Shift(target) => {
                    self.pushed.push(target);
                    return Outcome::Shifted(stack);
                }
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return Outcome::Accepted,
                Action::Error => break,
            };
            for _ in 0..production.length {
                if self.pushed.pop().is_none() {
                    stack = self.pop(stack);
                }
            }
            let uncovered = self.pushed.last().copied();
            state = tables.goto(uncovered.unwrap_or_else(|| self.top(stack)), production);
            self.pushed.push(state);
        }
        Outcome::Rejected
    }

    fn branch(&self, stack: StackId) -> Option<(StackId, StateId)> {
        let (below, state, _) = self.branches.key(stack.0.checked_sub(self.root().0 + 1)?);
        Some((StackId(below), StateId(state as u16)))
    }

    pub(super) fn top(&self, stack: StackId) -> StateId {
        match self.branch(stack) {
            Some((_, state)) => state,
            None => self.parser.state_at(stack.0),
        }
    }

    fn pop(&self, stack: StackId) -> StackId {
        match self.branch(stack) {
            Some((below, _)) => below,
            None => StackId(stack.0 - 1),
        }
    }

    fn push(&mut self, below: StackId, state: StateId) -> StackId {
        if below < self.root() && self.parser.state_at(below.0 + 1) == state {
            return StackId(below.0 + 1);
        }
        let branch = self.branches.number((below.0, usize::from(state.0), 0));
        StackId(self.root().0 + 1 + branch)
    }
}
