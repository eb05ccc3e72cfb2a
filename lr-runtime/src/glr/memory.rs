//! The outcomes of short detours, so that a parse works out each only once.
//!
//! Unless the user chooses, a detour's actions follow from its tokens and from the states that it
//! uncovers, and what it looks at next follows from what it has seen. So the outcomes form a
//! decision tree, which grows as in Parr, Harwell and Fisher's ALL(*).

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::arena::{Arena, Full, Id, Limited};
use crate::ids::{StateId, TokenId};
use crate::tables::Action;

/// A detour that looks at more is unlikely to come again.
pub(super) const MAX_CLUES: usize = 32;

/// What a detour has looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clue {
    Token(TokenId),
    /// The top of the LR stack, or the next state down.
    State(StateId),
}

/// What comes after a clue.
pub(super) enum Next {
    Token,
    State,
    /// The actions at the detour's forks, for [`Memory::action`].
    Actions(Range<usize>),
}

pub(super) struct Branch {
    clue: Clue,
    sibling: Id<Branch>,
    /// The first of the clues that have followed. They are all of one kind.
    child: Id<Branch>,
    /// If there is no child.
    actions: Range<u32>,
}

impl Limited for Branch {
    const LIMIT: usize = 1 << 14;
}

pub(super) struct Memory {
    branches: Arena<Branch>,
    first: Id<Branch>,
    actions: Vec<Action>,
}

impl Memory {
    /// The place before any clue.
    pub(super) const ROOT: Id<Branch> = Id::NONE;

    #[inline]
    pub(super) fn new() -> Self {
        Self {
            branches: Arena::new(),
            first: Id::NONE,
            actions: Vec::new(),
        }
    }

    pub(super) fn has_room(&self) -> bool {
        self.branches.len() + MAX_CLUES <= Branch::LIMIT
    }

    #[inline]
    fn first_child(&self, parent: Id<Branch>) -> Id<Branch> {
        (parent.get()).map_or(self.first, |parent| self.branches[parent].child)
    }

    /// Where `clue` leads, if a detour has gone that way.
    #[inline]
    pub(super) fn follow(&self, from: Id<Branch>, clue: Clue) -> Option<Id<Branch>> {
        let sibling = |&branch: &Id<Branch>| self.branches[branch].sibling.get();
        iter::successors(self.first_child(from).get(), sibling)
            .find(|&branch| self.branches[branch].clue == clue)
    }

    #[inline]
    pub(super) fn next(&self, branch: Id<Branch>) -> Next {
        let Branch { child, actions, .. } = &self.branches[branch];
        match child.get().map(|child| self.branches[child].clue) {
            Some(Clue::Token(_)) => Next::Token,
            Some(Clue::State(_)) => Next::State,
            None => Next::Actions(actions.start as usize..actions.end as usize),
        }
    }

    #[inline]
    pub(super) fn action(&self, index: usize) -> Action {
        self.actions[index]
    }

    /// Adds the outcome of a detour, unless that would mix kinds of clue. It can where the trial
    /// of a soft token has uncovered more states than the detour needed.
    pub(super) fn insert(&mut self, mut clues: &[Clue], actions: &[Action]) -> Result<(), Full> {
        let mut parent = Self::ROOT;
        while let Some(known) = clues.first().and_then(|&clue| self.follow(parent, clue)) {
            (parent, clues) = (known, &clues[1..]);
        }
        match (parent.get().map(|parent| self.next(parent)), clues.first()) {
            (Some(Next::Token), Some(Clue::Token(_)))
            | (Some(Next::State) | None, Some(Clue::State(_))) => {}
            _ => return Ok(()),
        }

        // From the leaf up, so that a failure leaves no path half made.
        let start = self.actions.len() as u32;
        let mut child = Id::NONE;
        for &clue in clues.iter().rev() {
            child = self.branches.add(Branch {
                clue,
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
