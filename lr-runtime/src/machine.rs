//! A parser that its caller drives a token at a time, for `push` and `recover`.
//!
//! It runs on the tables whatever the back end, and keeps every state. Its caller tests a token
//! with [`Machine::accepts`] first, so that a wrong token changes nothing.

use core::mem;
use core::sync::atomic::{AtomicBool, Ordering};

use crate::__private::inconsistent;
use crate::grammar::{Failure, Grammar};
use crate::ids::{ReducerId, StateId, TokenId};
use crate::simulation::{Layout, Simulation, Snapshot};
use crate::stack::States;
use crate::tables::{Action, Tables};
use crate::verdicts::Verdicts;
use crate::{Error, ErrorKind, Span};

/// The stacks of a parser, apart from the payload type, so that a push parser can be fed texts of
/// different lifetimes.
pub(crate) struct Machine<Values, Inline, A> {
    pub(crate) tables: &'static Tables,
    pub(crate) values: Values,
    pub(crate) arguments: A,
    pub(crate) states: States<Inline>,
    pub(crate) depth: usize,
    pub(crate) state: StateId,
    verdicts: Verdicts,
    /// Whether a [peek](Self::peek) has found verdicts that it could not keep. A `Cell` would make
    /// the push parser lose `Sync`.
    has_lost_findings: AtomicBool,
}

impl<Values, Inline: crate::stack::Slots, A> Machine<Values, Inline, A> {
    pub(crate) fn new<G, I, E>(
        text: Option<I>,
        arguments: A,
        start: StateId,
        max_depth: usize,
    ) -> Self
    where
        G: Grammar<I, E, A, Values = Values>,
    {
        Self {
            tables: G::TABLES,
            values: G::values_for(text),
            arguments,
            states: States::new(max_depth),
            depth: 0,
            state: start,
            verdicts: Verdicts::default(),
            has_lost_findings: AtomicBool::new(false),
        }
    }

    pub(crate) fn snapshot(&self) -> Snapshot<'_> {
        Snapshot {
            tables: self.tables,
            layout: Layout::Full,
            below: &self.states.view()[..self.depth],
            state: self.state,
        }
    }

    /// Asks a simulation, and remembers what it finds deep in the stack.
    #[inline]
    fn ask<Answer>(&mut self, ask: impl FnOnce(&mut Simulation<'_, Inline>) -> Answer) -> Answer {
        let mut verdicts = mem::take(&mut self.verdicts);
        let answer =
            Simulation::remembering(self.snapshot(), self.states.limit(), &mut verdicts, ask);
        self.verdicts = verdicts;
        answer
    }

    /// Asks a simulation which tokens are accepted. What it finds is lost until [`Self::catch_up`].
    pub(crate) fn peek<Answer>(
        &self,
        ask: impl FnOnce(&mut Simulation<'_, Inline>) -> Answer,
    ) -> Answer {
        let limit = self.states.limit();
        let mut simulation = Simulation::with_verdicts(self.snapshot(), limit, &self.verdicts);
        let answer = ask(&mut simulation);
        if !simulation.findings.is_empty() {
            self.has_lost_findings.store(true, Ordering::Relaxed);
        }
        answer
    }

    /// Finds again what peeks have found, so that the next ones stop there.
    pub(crate) fn catch_up(&mut self) {
        if mem::take(self.has_lost_findings.get_mut()) {
            self.ask(|simulation| simulation.expected());
        }
    }

    pub(crate) fn accepts(&mut self, token: TokenId) -> bool {
        self.ask(|simulation| simulation.accepts(token))
    }

    /// The error for a token that the machine does not accept.
    #[cold]
    pub(crate) fn reject<E, L>(
        &mut self,
        kind: ErrorKind<E, L>,
        token: TokenId,
        span: Span,
    ) -> Error<E, L> {
        let expectation = self.ask(|simulation| simulation.expectation());
        Error::new(kind, span, self.tables.vocabulary).with_tokens(token, expectation)
    }

    /// Runs the reductions before a token that the machine accepts, and shifts it. The end of
    /// input leaves the result on its stack. After an error the machine can only be dropped.
    pub(crate) fn advance<G, I, E, L>(
        &mut self,
        token: TokenId,
        span: Span,
        payload: impl FnOnce() -> I,
    ) -> Result<(), Error<E, L>>
    where
        G: Grammar<I, E, A, Values = Values>,
    {
        self.advance_observed::<G, I, E, L>(token, span, payload, |_| {})
    }

    /// As [`Self::advance`], and tells at which depth each token or empty production is pushed.
    pub(crate) fn advance_observed<G, I, E, L>(
        &mut self,
        token: TokenId,
        span: Span,
        payload: impl FnOnce() -> I,
        mut on_push: impl FnMut(usize),
    ) -> Result<(), Error<E, L>>
    where
        G: Grammar<I, E, A, Values = Values>,
    {
        let tables = G::TABLES;
        let too_deep = || Error::new(ErrorKind::TooDeep, span, tables.vocabulary);
        let failed =
            |Failure(error, span)| Error::new(ErrorKind::Action(error), span, tables.vocabulary);
        loop {
            let production = match tables.action(self.state, token) {
                Action::Shift(target) => {
                    self.push_state(&mut on_push).ok_or_else(too_deep)?;
                    self.state = target;
                    return G::shift(&mut self.values, &mut self.arguments, token, span, payload)
                        .map_err(failed);
                }
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return Ok(()),
                Action::Error => inconsistent(),
            };
            match production.length {
                0 => self.push_state(&mut on_push).ok_or_else(too_deep)?,
                length => self.depth -= length - 1,
            }
            self.state = tables.goto(self.states.view()[self.depth - 1].state, production);
            if production.reducer != ReducerId::NOTHING {
                G::reduce(&mut self.values, &mut self.arguments, production.reducer)
                    .map_err(failed)?;
            }
        }
    }

    /// Pops the top symbol, and drops its value.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard<G: Grammar<I, E, A, Values = Values>, I, E>(&mut self) {
        G::discard(&mut self.values, self.state);
        self.depth -= 1;
        self.state = self.states.view()[self.depth].state;
    }

    fn push_state(&mut self, on_push: &mut impl FnMut(usize)) -> Option<()> {
        on_push(self.depth);
        self.verdicts.overwrite(self.depth);
        self.states.put(self.depth, self.state)?;
        self.depth += 1;
        Some(())
    }
}
