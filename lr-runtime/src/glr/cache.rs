//! The actions that were found at earlier forks, so that a parse works out each short case only once.
//!
//! Unless the user chooses, those actions follow from the tokens that the graph takes and from the
//! states that it uncovers, and what it looks at next follows from what it has observed. So the cases
//! form a decision tree, which grows as in Parr, Harwell and Fisher's ALL(*).

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::arena::{Arena, Full, Id};
use crate::format::{Action, StateId, TokenId};

/// A case with more observations is unlikely to come again.
pub(super) const MAX_OBSERVATIONS: usize = 32;

const MAX_BRANCHES: usize = 1 << 14;

/// What the graph has looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Observation {
    Token(TokenId),
    /// The top of the LR stack, or the next state down.
    State(StateId),
}

/// What comes after an observation.
pub(super) enum Next {
    Token,
    State,
    /// The actions at the forks, for [`Cache::action`].
    Actions(Range<usize>),
}

pub(super) struct Branch {
    observation: Observation,
    sibling: Id<Branch>,
    /// The first of the observations that have followed. They are all of one kind.
    child: Id<Branch>,
    /// If there is no child.
    actions: Range<u32>,
}

#[derive(Default)]
pub(super) struct Cache {
    branches: Arena<Branch, MAX_BRANCHES>,
    first: Id<Branch>,
    actions: Vec<Action>,
}

impl Cache {
    /// The branch before any observation.
    pub(super) const ROOT: Id<Branch> = Id::NONE;

    pub(super) fn has_room(&self) -> bool {
        self.branches.len() + MAX_OBSERVATIONS <= MAX_BRANCHES
    }

    #[inline(always)]
    fn first_child(&self, parent: Id<Branch>) -> Id<Branch> {
        (parent.get()).map_or(self.first, |parent| self.branches[parent].child)
    }

    /// Where `observation` leads, if it has been made there before.
    #[inline(always)]
    pub(super) fn follow(&self, from: Id<Branch>, observation: Observation) -> Option<Id<Branch>> {
        let sibling = |&branch: &Id<Branch>| self.branches[branch].sibling.get();
        iter::successors(self.first_child(from).get(), sibling)
            .find(|&branch| self.branches[branch].observation == observation)
    }

    #[inline(always)]
    pub(super) fn next(&self, branch: Id<Branch>) -> Next {
        let Branch { child, actions, .. } = &self.branches[branch];
        match child.get().map(|child| self.branches[child].observation) {
            Some(Observation::Token(_)) => Next::Token,
            Some(Observation::State(_)) => Next::State,
            None => Next::Actions(actions.start as usize..actions.end as usize),
        }
    }

    #[inline(always)]
    pub(super) fn action(&self, index: usize) -> Action {
        self.actions[index]
    }

    /// Adds the actions for a case, unless that would mix kinds of observation. It can where the trial
    /// of a soft token has uncovered more states than the case needed.
    pub(super) fn insert(
        &mut self,
        mut observations: &[Observation],
        actions: &[Action],
    ) -> Result<(), Full> {
        let mut parent = Self::ROOT;
        while let Some(known) = observations
            .first()
            .and_then(|&observation| self.follow(parent, observation))
        {
            (parent, observations) = (known, &observations[1..]);
        }
        match (
            parent.get().map(|parent| self.next(parent)),
            observations.first(),
        ) {
            (Some(Next::Token), Some(Observation::Token(_)))
            | (Some(Next::State) | None, Some(Observation::State(_))) => {}
            _ => return Ok(()),
        }

        // From the leaf up, so that a failure leaves no path half made.
        let start = self.actions.len() as u32;
        let mut child = Id::NONE;
        for &observation in observations.iter().rev() {
            child = self.branches.add(Branch {
                observation,
                sibling: Id::NONE,
                child,
                actions: start..start + actions.len() as u32,
            })?;
        }
        self.actions.extend_from_slice(actions);
        self.branches[child].sibling = self.first_child(parent);
        match parent.get() {
            Some(parent) => self.branches[parent].child = child,
            None => self.first = child,
        }
        Ok(())
    }
}
