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

pub(super) struct Simulation<'a> {
    pub(super) stacks: Stacks<'a>,
    pub(super) no_token: TokenId,
}

impl<'a> Simulation<'a> {
    pub(super) fn new(mut stacks: Stacks<'a>, steps: usize) -> Self {
        stacks.steps = steps;
        let no_token = stacks.parser.tables.vocabulary.no_token();
        Self { stacks, no_token }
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
    pub(super) fn glance(&mut self, input: &mut dyn Peek, at: Configuration) -> Peeked {
        let peeked = input.peek(at.bookmark, &mut |token| {
            self.stacks.accepts(at.stack, token)
        });
        self.spend(1 + peeked.bytes_lexed / BYTES_IN_A_STEP);
        peeked
    }

    /// The next token. What is no token is an error of its own, and is passed for free.
    pub(super) fn peek(&mut self, input: &mut dyn Peek, mut at: Configuration) -> Peeked {
        loop {
            let peeked = self.glance(input, at);
            if peeked.token != self.no_token || self.is_spent() {
                return peeked;
            }
            at.bookmark = peeked.after;
        }
    }

    pub(super) fn shift(&mut self, input: &mut dyn Peek, stack: StackId, peeked: Peeked) -> Shift {
        let second = input.second_reading(peeked);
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
    pub(super) fn goes_on(
        &mut self,
        input: &mut dyn Peek,
        mut at: Configuration,
        tokens: usize,
    ) -> bool {
        for _ in 0..tokens {
            let peeked = self.peek(input, at);
            match self.shift(input, at.stack, peeked) {
                Shift::To(next) => at = next,
                Shift::Accepted => break,
                Shift::Rejected => return false,
            }
        }
        true
    }
}
