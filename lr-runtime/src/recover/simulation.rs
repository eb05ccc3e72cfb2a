//! Parsing ahead on states alone, with edits.

use crate::engine::{StackId, Stacks};
use crate::format::TokenId;
use crate::input::{Bookmark, Peek, Peeked};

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
    pub(super) bookmark: Bookmark,
}

pub(super) enum Shift {
    To(Configuration),
    Accepted,
    Rejected,
}

/// The parser's stacks and its input, both as edits would leave them.
pub(super) struct Simulation<'a, 'b> {
    pub(super) stacks: &'a mut Stacks<'b>,
    pub(super) input: &'a mut dyn Peek,
}

impl Simulation<'_, '_> {
    /// Whether it is input that is no token.
    pub(super) fn is_failure(&self, peeked: Peeked) -> bool {
        peeked.token == self.stacks.parser.tables.vocabulary.no_token()
    }

    pub(super) fn progress(&self, at: Configuration) -> usize {
        self.input.progress(at.bookmark)
    }

    /// Where the parser is.
    pub(super) fn start(&self) -> Configuration {
        Configuration {
            stack: self.stacks.root,
            bookmark: Bookmark::HERE,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.stacks.steps = self.stacks.steps.saturating_sub(steps);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.stacks.steps == 0
    }

    /// What comes next, be it a token or not.
    pub(super) fn glance(&mut self, at: Configuration) -> Peeked {
        let peeked = self.input.peek(at.bookmark, &mut |token| {
            self.stacks.accepts(at.stack, token)
        });
        self.spend(1 + peeked.bytes_lexed / BYTES_IN_A_STEP);
        peeked
    }

    /// The next token. What is no token is an error of its own, and is passed for free.
    pub(super) fn peek(&mut self, mut at: Configuration) -> Peeked {
        loop {
            let peeked = self.glance(at);
            if !self.is_failure(peeked) || self.is_spent() {
                return peeked;
            }
            at.bookmark = peeked.after;
        }
    }

    pub(super) fn shift(&mut self, stack: StackId, peeked: Peeked) -> Shift {
        let second = self.input.second_reading(peeked);
        match self
            .stacks
            .advance_readings(stack, peeked.token, second.as_deref())
        {
            Some(StackId::ACCEPTED) => Shift::Accepted,
            Some(stack) => Shift::To(Configuration {
                stack,
                bookmark: peeked.after,
            }),
            None => Shift::Rejected,
        }
    }

    /// Whether the parse shifts this many tokens from here, or accepts before that.
    pub(super) fn goes_on(&mut self, mut at: Configuration, tokens: usize) -> bool {
        for _ in 0..tokens {
            let peeked = self.peek(at);
            match self.shift(at.stack, peeked) {
                Shift::To(next) => at = next,
                Shift::Accepted => break,
                Shift::Rejected => return false,
            }
        }
        true
    }
}
