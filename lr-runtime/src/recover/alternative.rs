//! Finding the `error` alternative that applies, as yacc does.

use alloc::vec;
use alloc::vec::Vec;

use super::input::{Lookahead, Place, Sighting};
use super::stacks::{Outcome, StackId, Stacks};
use crate::ids::TokenId;
use crate::simulation::Snapshot;
use crate::tables::Action;

/// The depth to which the stack must be cut for the parser to take `error`, if there is one.
pub(super) fn depth_for(error: TokenId, parser: Snapshot<'_>) -> Option<usize> {
    let tables = parser.tables;
    let (mut state, mut pushed) = (parser.state, Vec::new());
    // The top of what the reductions have left of the parser's stack. A construct that is complete
    // is reduced and not opened again, even if it has an `error` alternative inside.
    let mut intact = parser.below.len();
    loop {
        let production = match tables.action(state, error) {
            Action::Shift(_) => return Some(parser.below.len()),
            Action::Reduce(production) => tables.production(production),
            Action::Accept | Action::Error => break,
        };
        let own = production.length.min(pushed.len());
        pushed.truncate(pushed.len() - own);
        intact -= production.length - own;
        let uncovered = pushed.last().copied().unwrap_or(parser.state_at(intact));
        state = tables.goto(uncovered, production);
        pushed.push(state);
    }
    (0..=intact).rfind(|&depth| {
        matches!(
            tables.action(parser.state_at(depth), error),
            Action::Shift(_)
        )
    })
}

/// Tells which tokens can follow `error`, before it is shifted: its span has to be known by then.
pub(super) struct Followers<'a> {
    stacks: Stacks<'a>,
    after_error: StackId,
    /// By token. Each is tried once, however many are skipped and however deep the stack is.
    known: Vec<Option<bool>>,
}

impl<'a> Followers<'a> {
    /// `parser` accepts `error`.
    pub(super) fn new(error: TokenId, parser: Snapshot<'a>) -> Self {
        let mut stacks = Stacks::new(parser, usize::MAX);
        let Outcome::Shifted(after_error) = stacks.advance(stacks.root(), error) else {
            crate::__private::inconsistent()
        };
        Self {
            stacks,
            after_error,
            known: vec![None; parser.tables.vocabulary.no_token().index() + 1],
        }
    }

    pub(super) fn contains(&mut self, token: TokenId) -> bool {
        *self.known[token.index()]
            .get_or_insert_with(|| self.stacks.accepts(self.after_error, token))
    }

    pub(super) fn next(&mut self, input: &mut dyn Lookahead) -> Sighting {
        input.look(Place::HERE, &mut |token| self.contains(token))
    }
}
