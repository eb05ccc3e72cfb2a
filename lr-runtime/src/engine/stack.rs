//! The stack of a parser that is fed a token at a time.

use super::sink::Sink;
use super::snapshot::Snapshot;
use super::states::{Slots, States};
use super::step::{Outcome, StateStack, step};
use super::verdicts::Verdicts;
use crate::error::{Error, ErrorKind};
use crate::format::{Action, StateId, Tables};
use crate::lexer::Lexeme;

/// Hears where the symbols on a parser's stack start and end. A GLR parser needs that for the spans
/// of its forests, since it may reduce symbols that were shifted before a fork.
pub trait Extents {
    /// The symbol that will lie on `height` others has its first token, if any, at `start`.
    #[inline(always)]
    fn open(&mut self, _height: usize, _start: usize) {}

    /// A token that ends at `end` is shifted.
    #[inline(always)]
    fn close(&mut self, _end: usize) {}
}

/// It runs on the tables whatever the back end, and keeps every state.
pub struct Stack<Inline> {
    pub(crate) tables: &'static Tables,
    pub(crate) states: States<Inline>,
    pub(crate) depth: usize,
    state: StateId,
    pub(crate) verdicts: Verdicts,
}

impl<Inline: Slots> Stack<Inline> {
    pub(crate) fn new(tables: &'static Tables, start: StateId, max_depth: usize) -> Self {
        Self {
            tables,
            states: States::new(max_depth),
            depth: 0,
            state: start,
            verdicts: Verdicts::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn snapshot(&self) -> Snapshot<'_> {
        let below = &self.states.view()[..self.depth];
        Snapshot::new(self.tables, None, below, self.state)
    }

    /// Pops the top symbol, and gives the state that it led to.
    #[cfg(feature = "alloc")]
    pub(crate) fn pop(&mut self) -> StateId {
        self.depth -= 1;
        core::mem::replace(&mut self.state, self.states.view()[self.depth].state)
    }

    /// A [`step`] that the sink hears of. Gives false if it is blocked at a fork. After an error the
    /// stack can only be dropped.
    ///
    /// `tables` are the stack's own, from a caller that may know them as a constant.
    #[inline(always)]
    pub(crate) fn take<P, E, L>(
        &mut self,
        tables: &'static Tables,
        (lexeme, payload): (Lexeme, &mut P),
        chosen: Option<Action>,
        extents: &mut impl Extents,
        sink: &mut impl Sink<P, E>,
    ) -> Result<bool, Error<E, L>> {
        let outcome = step(
            tables,
            self,
            lexeme.token,
            chosen,
            #[inline(always)]
            |stack, production| {
                if production.length == 0 {
                    extents.open(stack.depth - 1, lexeme.start);
                }
                sink.reduce(production, payload, stack.depth - 1)
            },
        );
        let result = match outcome {
            Ok(Outcome::Shifted) => {
                extents.open(self.depth - 1, lexeme.start);
                extents.close(lexeme.end);
                sink.shift(lexeme, payload, self.depth - 1).map(|()| true)
            }
            Ok(Outcome::TooDeep) => {
                return Err(Error::new(
                    ErrorKind::TooDeep,
                    lexeme.span(),
                    tables.vocabulary,
                ));
            }
            other => other.map(|outcome| outcome == Outcome::Accepted),
        };
        result.map_err(|failure| failure.into_error(tables.vocabulary))
    }
}

impl<Inline: Slots> StateStack for Stack<Inline> {
    #[inline(always)]
    fn top(&self) -> StateId {
        self.state
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, goto: impl FnOnce(StateId) -> StateId) -> Option<()> {
        if count == 0 {
            return self.push(goto(self.state));
        }
        // The slot of the uncovered state stays as it is.
        self.depth -= count - 1;
        self.state = goto(self.states.view()[self.depth - 1].state);
        Some(())
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Option<()> {
        self.verdicts.overwrite(self.depth);
        self.states.put(self.depth, self.state)?;
        (self.depth, self.state) = (self.depth + 1, state);
        Some(())
    }
}
