//! Parsers whose tables have *forks*: cells with several actions.
//!
//! The tables hold an error in such a cell, so the loop between forks is that of any LR parser. At
//! a fork it takes a [`Detour`], which holds tokens back until it knows the way: [`lookahead`] for
//! at most k of them, and GLR until one stack is left.

mod driver;
pub(crate) mod lookahead;

pub(crate) use driver::{next_token, reject, run};

use crate::grammar::{Failure, Grammar};
use crate::ids::{ReducerId, StateId, TokenId};
use crate::stack::{Slot, States};
use crate::tables::{Action, Production};
use crate::vocabulary::Bits;
use crate::{Error, ErrorKind, Span};

/// A state, a token, and the actions for them.
pub struct Fork(pub StateId, pub TokenId, pub &'static [Action]);

/// The position of a fork in a list that is sorted by state and token.
#[inline]
pub(crate) fn find(forks: &[Fork], state: StateId, token: TokenId) -> Option<usize> {
    let key = |state: StateId, token: TokenId| u32::from(state.0) << 16 | u32::from(token.0);
    forks
        .binary_search_by_key(&key(state, token), |fork| key(fork.0, fork.1))
        .ok()
}

/// The place between two tokens.
#[derive(Clone, Copy, Default)]
pub(crate) struct Gap {
    pub(crate) previous_end: usize,
    pub(crate) next_start: usize,
}

/// The LR parser, as a detour finds and leaves it.
pub(crate) struct Stacks<'a, G: Grammar<I, E, A>, I, E, A> {
    pub(crate) values: &'a mut G::Values,
    pub(crate) arguments: &'a mut A,
    pub(crate) states: &'a mut States<G::Slots>,
    pub(crate) depth: usize,
    pub(crate) state: StateId,
}

impl<G: Grammar<I, E, A>, I, E, A> Stacks<'_, G, I, E, A> {
    pub(crate) fn below(&self) -> &[Slot] {
        &self.states.view()[..self.depth]
    }

    pub(crate) fn error<L>(kind: ErrorKind<E, L>, span: Span) -> Error<E, L> {
        Error::new(kind, span, G::TABLES.vocabulary)
    }

    fn failed<L>(Failure(error, span): Failure<E>) -> Error<E, L> {
        Self::error(ErrorKind::Action(error), span)
    }

    /// Puts the current state on the stack. `span` is for the error if that is full.
    pub(crate) fn push_state<L>(&mut self, span: Span) -> Result<(), Error<E, L>> {
        self.states
            .put(self.depth, self.state)
            .ok_or_else(|| Self::error(ErrorKind::TooDeep, span))?;
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn shift_value<L>(&mut self, token: Held<I>) -> Result<(), Error<E, L>> {
        let payload = || {
            token
                .payload
                .unwrap_or_else(|| crate::__private::inconsistent())
        };
        G::shift(self.values, self.arguments, token.id, token.span, payload).map_err(Self::failed)
    }

    #[inline]
    pub(crate) fn reduce_values<L>(&mut self, production: Production) -> Result<(), Error<E, L>> {
        if production.reducer == ReducerId::NOTHING {
            return Ok(());
        }
        G::reduce(self.values, self.arguments, production.reducer).map_err(Self::failed)
    }
}

/// A token that has been read but not shifted.
pub(crate) struct Held<I> {
    pub(crate) id: TokenId,
    pub(crate) span: Span,
    /// `None` at the end of input.
    pub(crate) payload: Option<I>,
}

/// Where a token has brought a detour.
pub(crate) enum Progress {
    /// It needs more tokens.
    Undecided,
    /// The stacks are up to date.
    Rejoined,
    /// The result is on its stack.
    Accepted,
}

/// Tries tokens on states alone. Its methods are given the slots of the LR stack.
pub(crate) trait Recognizer {
    /// Starts afresh, from `state` on top of the LR stack.
    fn begin(&mut self, state: StateId, previous_end: usize);

    /// Whether some choice of actions takes the tokens held so far, and then this one.
    fn accepts(&mut self, below: &[Slot], token: TokenId, start: usize) -> bool;

    /// Whether the token that was tried last met any of these states.
    fn has_met(&self, states: Bits) -> bool;
}

/// A way past a fork.
pub(crate) trait Detour<I>: Recognizer {
    fn forks(&self) -> &'static [Fork];

    /// Hears where the symbol above the slot at `depth` begins.
    #[inline(always)]
    fn note(&mut self, _depth: usize, _gap: Gap) {}

    /// Takes the token that [`Recognizer::accepts`] has just said yes to.
    fn advance<G: Grammar<I, E, A>, E, A, L>(
        &mut self,
        stacks: &mut Stacks<'_, G, I, E, A>,
        token: Held<I>,
    ) -> Result<Progress, Error<E, L>>;
}
