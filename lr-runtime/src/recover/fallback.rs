//! Where no repair is found in time: skips input until it fits somewhere along the
//! [completion](Completion) of the parse, and inserts the completion up to there.

use alloc::vec;
use alloc::vec::Vec;

use super::completion::Completion;
use super::input::{Lookahead, Place, Sighting};
use super::stacks::{Outcome, StackId};
use super::trial::{Configuration, Trial};
use crate::exits::Exits;
use crate::ids::TokenId;
use crate::simulation::Snapshot;

/// The most tokens that are inserted to go on before the end of input.
const MAX_INSERTED: usize = 64;

/// The steps that each skipped token adds to the allowance.
const STEPS_FOR_A_TOKEN: usize = 16 * MAX_INSERTED;

pub(super) struct Fallback<'a> {
    trial: Trial<'a>,
    completion: Completion<'a>,
    /// The stack after each number of the completion's tokens, from none on.
    stacks: Vec<StackId>,
    /// How many tokens must be shifted for the input to fit.
    proof: usize,
}

/// A way to go on: skip, and then insert.
pub(super) struct Resumption {
    pub(super) skipped: usize,
    pub(super) inserted: Vec<TokenId>,
}

impl<'a> Fallback<'a> {
    pub(super) fn new(
        parser: Snapshot<'a>,
        exits: &'static Exits,
        steps: usize,
        proof: usize,
    ) -> Self {
        let mut trial = Trial::new(parser, steps);
        let mut completion = Completion::new(parser, exits);
        completion.extend_to(MAX_INSERTED);
        let mut stacks = vec![trial.stacks.root()];
        for (index, &token) in completion.tokens.iter().take(MAX_INSERTED).enumerate() {
            match trial.stacks.advance(stacks[index], token) {
                Outcome::Shifted(stack) => stacks.push(stack),
                Outcome::Accepted | Outcome::Rejected => break,
            }
        }
        Self {
            trial,
            completion,
            stacks,
            proof,
        }
    }

    /// What comes next, if nothing is inserted.
    pub(super) fn glance(&mut self, input: &mut dyn Lookahead, place: Place) -> Sighting {
        let stack = self.trial.stacks.root();
        self.trial.glance(input, Configuration { stack, place })
    }

    /// If the parse can go on with the next token: that way, or one with fewer edits that skips a
    /// little more.
    pub(super) fn resumption(&mut self, input: &mut dyn Lookahead) -> Option<Resumption> {
        let mut best = (0, self.fit(input, Place::HERE)?);
        let (mut skipped, mut place) = (0, Place::HERE);
        while skipped + 1 < best.0 + best.1 {
            let next = self.glance(input, place);
            if next.token == TokenId::END {
                break;
            }
            (skipped, place) = (skipped + 1, input.without(next));
            match self.fit(input, place) {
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
        let finished = self.completion.extend_to(usize::MAX);
        finished.then_some(self.completion.tokens)
    }

    /// The fewest tokens to insert, after which the parse goes on from `place`.
    fn fit(&mut self, input: &mut dyn Lookahead, mut place: Place) -> Option<usize> {
        self.trial.stacks.steps += STEPS_FOR_A_TOKEN;
        if self.glance(input, place).token == self.trial.vocabulary.no_token() {
            return None;
        }
        for (inserted, &stack) in self.stacks.iter().enumerate() {
            if self
                .trial
                .goes_on(input, Configuration { stack, place }, self.proof)
            {
                return Some(inserted);
            }
            place = input.with(place, *self.completion.tokens.get(inserted)?);
        }
        None
    }
}
