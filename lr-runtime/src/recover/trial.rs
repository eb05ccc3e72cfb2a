//! Parsing ahead on states alone, with edits.

use super::input::{Lookahead, Place, Sighting};
use super::stacks::{Outcome, StackId, Stacks};
use crate::ids::TokenId;
use crate::simulation::Snapshot;
use crate::vocabulary::Vocabulary;

/// A repair works if this many tokens can be shifted after it, or the input is accepted.
pub(super) const PROOF_TOKENS: usize = 3;

/// Lexing this many bytes counts as a step.
const BYTES_IN_A_STEP: usize = 256;

/// One move of a repair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(TokenId),
    Remove,
    /// Takes the next token as it is.
    Keep,
}

/// All that the rest of a parse depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Configuration {
    pub(super) stack: StackId,
    pub(super) place: Place,
}

pub(super) enum Shift {
    To(Configuration),
    Accepted,
    Rejected,
}

pub(super) struct Trial<'a> {
    pub(super) stacks: Stacks<'a>,
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) state_count: usize,
}

impl<'a> Trial<'a> {
    pub(super) fn new(parser: Snapshot<'a>, steps: usize) -> Self {
        Self {
            stacks: Stacks::new(parser, steps),
            vocabulary: parser.tables.vocabulary,
            state_count: parser.tables.state_count,
        }
    }

    /// Where the parser is.
    pub(super) fn start(&self) -> Configuration {
        Configuration {
            stack: self.stacks.root(),
            place: Place::HERE,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.stacks.steps = self.stacks.steps.saturating_sub(steps);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.stacks.steps == 0
    }

    /// What comes next, be it a token or not.
    pub(super) fn glance(&mut self, input: &mut dyn Lookahead, at: Configuration) -> Sighting {
        let sighting = input.look(at.place, &mut |token| self.stacks.accepts(at.stack, token));
        self.spend(1 + sighting.bytes_lexed / BYTES_IN_A_STEP);
        sighting
    }

    /// The next token. What is no token is an error of its own, and is passed for free.
    pub(super) fn look(&mut self, input: &mut dyn Lookahead, mut at: Configuration) -> Sighting {
        loop {
            let sighting = self.glance(input, at);
            if sighting.token != self.vocabulary.no_token() || self.is_spent() {
                return sighting;
            }
            at.place = sighting.after;
        }
    }

    pub(super) fn shift(&mut self, stack: StackId, sighting: Sighting) -> Shift {
        match self.stacks.advance(stack, sighting.token) {
            Outcome::Shifted(stack) => Shift::To(Configuration {
                stack,
                place: sighting.after,
            }),
            Outcome::Accepted => Shift::Accepted,
            Outcome::Rejected => Shift::Rejected,
        }
    }

    /// Whether the parse shifts this many tokens from here, or accepts before that.
    pub(super) fn goes_on(
        &mut self,
        input: &mut dyn Lookahead,
        mut at: Configuration,
        tokens: usize,
    ) -> bool {
        for _ in 0..tokens {
            let sighting = self.look(input, at);
            match self.shift(at.stack, sighting) {
                Shift::To(next) => at = next,
                Shift::Accepted => break,
                Shift::Rejected => return false,
            }
        }
        true
    }
}
