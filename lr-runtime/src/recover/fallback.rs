//! Where no repair is found in time: skips input until it fits somewhere along the
//! [completion](Completion) of the parse, and inserts the completion up to there.

use alloc::vec::Vec;
use core::iter::successors;

use super::completion::Completion;
use super::simulation::{Configuration, Simulation};
use crate::engine::{StackId, Stacks};
use crate::format::{Exits, TokenId};
use crate::input::{Bookmark, Peek, Peeked};

/// The most tokens that are inserted to go on before the end of input.
const MAX_INSERTED: usize = 64;

/// The steps that each skipped token adds to the allowance.
const STEPS_FOR_A_TOKEN: usize = 16 * MAX_INSERTED;

pub(super) struct Fallback<'a> {
    stacks: Stacks<'a>,
    completion: Completion,
    /// The stack after each number of the completion's tokens, from none on.
    along: Vec<StackId>,
    /// How many tokens must be shifted for the input to fit.
    proof: usize,
}

/// A way to go on: skip, and then insert.
pub(super) struct Resumption {
    pub(super) skipped: usize,
    pub(super) inserted: Vec<TokenId>,
}

impl<'a> Fallback<'a> {
    pub(super) fn new(mut stacks: Stacks<'a>, exits: &'static Exits, proof: usize) -> Self {
        let mut completion = Completion::new(&stacks, exits);
        completion.extend_to(&stacks, MAX_INSERTED);
        let (root, mut tokens) = (stacks.root, completion.tokens.iter().take(MAX_INSERTED));
        let along =
            successors(Some(root), |&stack| stacks.advance(stack, *tokens.next()?)).collect();
        Self {
            stacks,
            completion,
            along,
            proof,
        }
    }

    /// What comes next, if nothing is inserted.
    pub(super) fn glance(&mut self, input: &mut dyn Peek, bookmark: Bookmark) -> Peeked {
        let (stack, stacks) = (self.stacks.root, &mut self.stacks);
        Simulation { stacks, input }.glance(Configuration { stack, bookmark })
    }

    /// If the parse can go on with the next token: that way, or one with fewer edits that skips a
    /// little more.
    pub(super) fn resumption(&mut self, input: &mut dyn Peek) -> Option<Resumption> {
        let mut best = (0, self.fit(input, Bookmark::HERE)?);
        let (mut skipped, mut bookmark) = (0, Bookmark::HERE);
        while skipped + 1 < best.0 + best.1 {
            let next = self.glance(input, bookmark);
            if next.token == TokenId::END {
                break;
            }
            (skipped, bookmark) = (skipped + 1, input.without(next));
            match self.fit(input, bookmark) {
                Some(inserted) if skipped + inserted < best.0 + best.1 => {
                    best = (skipped, inserted);
                }
                _ => {}
            }
        }
        Some(Resumption {
            skipped: best.0,
            inserted: self.completion.tokens[..best.1].to_vec(),
        })
    }

    /// The whole completion, for the end of input.
    pub(super) fn finish(mut self) -> Option<Vec<TokenId>> {
        let finished = self.completion.extend_to(&self.stacks, usize::MAX);
        finished.then_some(self.completion.tokens)
    }

    /// The fewest tokens to insert, after which the parse goes on from `bookmark`.
    fn fit(&mut self, input: &mut dyn Peek, mut bookmark: Bookmark) -> Option<usize> {
        self.stacks.steps += STEPS_FOR_A_TOKEN;
        let (next, stacks) = (self.glance(input, bookmark), &mut self.stacks);
        let mut simulation = Simulation { stacks, input };
        if simulation.is_failure(next) {
            return None;
        }
        for (inserted, &stack) in self.along.iter().enumerate() {
            if simulation.goes_on(Configuration { stack, bookmark }, self.proof) {
                return Some(inserted);
            }
            let &token = self.completion.tokens.get(inserted)?;
            bookmark = simulation.input.with(bookmark, token);
        }
        None
    }
}
