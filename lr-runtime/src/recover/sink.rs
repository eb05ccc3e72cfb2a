//! The sink of a parse with repairs. It runs the actions, and remembers what `error` needs in order to
//! drop symbols again.

use alloc::vec::Vec;

use crate::engine::{ActionResult, Actions, Grammar, Sink};
use crate::format::Production;
use crate::input::{Kept, SavedLayers};
use crate::lexer::Lexeme;

/// What `error` has to go back to if it drops a symbol.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub(super) position: usize,
    pub(super) layers: Option<SavedLayers>,
    /// In the transcript.
    pub(super) change_count: usize,
}

/// What comes with a token of the repaired input.
pub(crate) struct Repaired<I> {
    pub(super) payload: Kept<I>,
    pub(super) start: Start,
    /// Whether the transcript has a change at its end.
    pub(super) is_change: bool,
}

impl<I> Repaired<I> {
    /// Moves the payload to a copy.
    pub(super) fn take(&mut self) -> Self {
        let payload = core::mem::replace(&mut self.payload, Kept::Taken(None));
        Self { payload, ..*self }
    }
}

pub(super) struct RepairedActions<G: Grammar<I, E, A>, I, E, A> {
    pub(super) actions: Actions<G, I, E, A>,
    /// By symbol on the stack, if the grammar uses `error`.
    pub(super) starts: Vec<Start>,
}

impl<G: Grammar<I, E, A>, I, E, A> RepairedActions<G, I, E, A> {
    #[inline(always)]
    fn begin(&mut self, height: usize, start: Start) {
        if G::TABLES.vocabulary.error_token.is_some() {
            self.starts.truncate(height);
            self.starts.push(start);
        }
    }
}

impl<G: Grammar<I, E, A>, I, E, A> Sink<Repaired<I>, E> for RepairedActions<G, I, E, A> {
    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme, token: &mut Repaired<I>, height: usize) -> ActionResult<E> {
        self.begin(height, token.start);
        // Actions get spans as the transcript counts them.
        let mut placed = lexeme.plus(token.start.change_count);
        placed.end += usize::from(token.is_change);
        self.actions.shift(placed, &mut token.payload, height)
    }

    #[inline(always)]
    fn skip(&mut self, lexeme: Lexeme, skip: &mut Repaired<I>) {
        self.actions.skip(lexeme, &mut skip.payload);
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        production: Production,
        next: &Repaired<I>,
        height: usize,
    ) -> ActionResult<E> {
        if production.length == 0 {
            self.begin(height, next.start);
        }
        self.actions.reduce(production, &next.payload, height)
    }
}
