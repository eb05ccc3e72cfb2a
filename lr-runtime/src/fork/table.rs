//! The automaton that detours run on, and how they read the parser's stack.

use crate::ids::{StateId, TokenId};
use crate::simulation::{Layout, Simulation, Snapshot};
use crate::stack::Slot;
use crate::tables::{Action, Tables};
use crate::verdicts::{Question, Verdicts};

/// After so many in a row, a token is left to the detour.
const MAX_EMPTY_REDUCTIONS: usize = 1_000;

/// A state, a token, and the actions for them.
pub struct Fork(pub StateId, pub TokenId, pub &'static [Action]);

/// An automaton with forks.
pub struct ForkTable {
    /// They hold an error at each fork.
    pub tables: &'static Tables,
    /// Sorted by state and token.
    pub forks: &'static [Fork],
    /// The tables of the parser itself, whose back end may have reshaped the automaton.
    pub parser: &'static Tables,
    /// By state of `parser`: the state of `tables` that it stands for. Empty if they are the same.
    pub origins: &'static [u16],
}

/// A point of the parser's stack: one of its own states, and how many slots lie below it.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) state: StateId,
    pub(crate) depth: usize,
}

impl Place {
    pub(crate) const NOWHERE: Self = Self {
        state: StateId(0),
        depth: 0,
    };
}

impl ForkTable {
    /// The position of a fork in `forks`.
    #[inline]
    pub(crate) fn find(&self, state: StateId, token: TokenId) -> Option<usize> {
        let key = |state: StateId, token: TokenId| u32::from(state.0) << 16 | u32::from(token.0);
        (self.forks)
            .binary_search_by_key(&key(state, token), |fork| key(fork.0, fork.1))
            .ok()
    }

    /// For a state of the parser's own.
    pub(crate) fn is_fork(&self, state: StateId, token: TokenId) -> bool {
        let origin = self.state_at(Place { state, depth: 0 });
        self.find(origin, token).is_some()
    }

    /// False if the parser refuses the token before it meets a fork. Unlike a detour, this remembers
    /// what it finds deep in the stack.
    pub(crate) fn may_accept(
        &self,
        below: &[Slot],
        state: StateId,
        token: TokenId,
        verdicts: &mut Verdicts,
    ) -> bool {
        let snapshot = Snapshot {
            tables: self.parser,
            // The table back end's tables imply no state, so this reads its stack too.
            layout: Layout::Compact,
            below,
            state,
        };
        Simulation::<[Slot; 8]>::remembering(snapshot, MAX_EMPTY_REDUCTIONS, verdicts, |trial| {
            trial.answer(Question::IsAccepted, token, |state| {
                self.is_fork(state, token)
            })
        })
    }

    #[inline]
    pub(crate) fn state_at(&self, place: Place) -> StateId {
        let origin = self.origins.get(usize::from(place.state.0));
        origin.map_or(place.state, |&origin| StateId(origin))
    }

    /// The place one symbol further down.
    #[inline]
    pub(crate) fn under(&self, Place { state, depth }: Place, below: &[Slot]) -> Place {
        match self.parser.only_predecessor(state) {
            Some(state) => Place { state, depth },
            None => Place {
                state: below[depth - 1].state,
                depth: depth - 1,
            },
        }
    }
}
