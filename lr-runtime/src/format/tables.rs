//! Reading the packed tables that `lr-codegen` writes.
//!
//! ACTION and GOTO are packed by row displacement: a row starts at its *base* in one shared array,
//! and a cell belongs to the row if it carries the column that was asked for. Any other column
//! gets the row's default. A state's row is in ACTION, and a production's is that of its rule in GOTO.
//!
//! States and productions share one numbering, the *code*: first the states, then the productions.
//! A parser's speed is set by loads that depend on each other, so a cell does not just name a code.
//! It is a [`Link`] to it, with all that the next lookup needs, in eight little-endian bytes:
//!
//! ```text
//! byte  0     2      4        5      8
//!       | tag | code | length | base |
//!
//! code    the state to go to, the production to reduce, ACCEPT or ABSENT
//! length  of that production; 255 for any that is longer
//! base    of that code's row
//! tag     in `cells`:     the column
//!         in `defaults`:  a production's reducer
//!         in `links`:     a production's length; for a state, 1 if it reduces whatever comes next
//! ```

use core::hint::select_unpredictable;

use super::ids::{ProductionId, ReducerId, StateId, TokenId};
use super::vocabulary::Vocabulary;
use crate::base::unlikely;

/// A parser's automaton. The direct back end has it too, for errors, `push` and `recover`.
pub struct Tables {
    /// The first code of a production.
    pub state_count: usize,
    /// By code: the link to that code.
    pub links: &'static [[u8; 8]],
    /// By code: the default of its row.
    pub defaults: &'static [[u8; 8]],
    /// The rows of ACTION and GOTO.
    pub cells: &'static [[u8; 8]],
    /// Sorted by state and token. ACTION holds an error in place of each.
    pub forks: &'static [Fork],
    /// The tokens.
    pub vocabulary: &'static Vocabulary,
}

/// A conflict that is resolved at run time: a state, a token, and their actions, any shift first.
pub struct Fork(pub StateId, pub TokenId, pub &'static [Action]);

/// Stands for an error where an action is expected, and for none where a state is.
pub(crate) const ABSENT: u16 = u16::MAX;
const ACCEPT: u16 = u16::MAX - 1;

/// A cell of ACTION.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Takes the token, and goes to this state.
    Shift(StateId),
    /// Reduces this production.
    Reduce(ProductionId),
    /// The input is complete.
    Accept,
    /// The token is wrong here.
    Error,
}

/// A cell, as drawn above.
#[derive(Clone, Copy)]
pub struct Link(u64);

impl Link {
    #[inline(always)]
    fn read(bytes: &[u8; 8]) -> Self {
        Self(u64::from_le_bytes(*bytes))
    }

    #[inline(always)]
    fn tag(self) -> u16 {
        self.0 as u16
    }

    #[inline(always)]
    fn code(self) -> usize {
        (self.0 as u32 >> 16) as usize
    }

    #[inline(always)]
    fn base(self) -> usize {
        (self.0 >> 40) as usize
    }

    /// For the target of a shift or a goto.
    #[inline(always)]
    pub(crate) fn state(self) -> StateId {
        StateId(self.code() as u16)
    }
}

/// What a reduction needs to know.
#[derive(Clone, Copy)]
pub struct Production {
    link: Link,
    /// The number of its symbols.
    pub length: usize,
    /// What runs its actions.
    pub reducer: ReducerId,
}

impl Tables {
    #[inline(always)]
    fn follow(&self, row: Link, column: u16) -> Link {
        let default = Link::read(&self.defaults[row.code()]);
        let cell = Link::read(&self.cells[row.base() + usize::from(column)]);
        select_unpredictable(cell.tag() == column, cell, default)
    }

    /// The link to a state's row.
    #[inline(always)]
    pub fn link_to(&self, state: StateId) -> Link {
        Link::read(&self.links[usize::from(state.0)])
    }

    /// A cell of ACTION.
    #[inline(always)]
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        self.decode(self.action_link(self.link_to(state), token))
    }

    /// A cell of ACTION, not yet decoded.
    #[inline(always)]
    pub fn action_link(&self, state: Link, token: TokenId) -> Link {
        self.follow(state, token.0)
    }

    /// The production, if the action is to reduce one.
    #[inline(always)]
    pub fn reduction(&self, link: Link) -> Option<Production> {
        let index = link.code().wrapping_sub(self.state_count);
        let default = Link::read(self.defaults[self.state_count..].get(index)?);
        let length = match (link.0 >> 32) as u8 {
            u8::MAX => {
                unlikely();
                usize::from(Link::read(&self.links[link.code()]).tag())
            }
            length => usize::from(length),
        };
        Some(Production {
            link,
            length,
            reducer: ReducerId(default.tag()),
        })
    }

    #[inline(always)]
    pub(crate) fn decode(&self, link: Link) -> Action {
        match link.code() {
            code if code < self.state_count => Action::Shift(link.state()),
            code if code < self.links.len() => {
                Action::Reduce(ProductionId((code - self.state_count) as u16))
            }
            code if code == usize::from(ACCEPT) => Action::Accept,
            _ => Action::Error,
        }
    }

    /// The length, the reducer and the row in GOTO of a production.
    #[inline(always)]
    pub fn production(&self, production: ProductionId) -> Production {
        let code = self.state_count + usize::from(production.0);
        let link = Link::read(&self.links[code]);
        Production {
            link,
            length: usize::from(link.tag()),
            reducer: ReducerId(Link::read(&self.defaults[code]).tag()),
        }
    }

    /// Where the parser goes from the state that a reduction uncovered.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn goto(&self, uncovered: StateId, production: Production) -> StateId {
        self.goto_link(uncovered, production).state()
    }

    #[inline(always)]
    pub(crate) fn goto_link(&self, uncovered: StateId, production: Production) -> Link {
        self.follow(production.link, uncovered.0)
    }

    /// Undoes [`Self::decode`].
    #[inline(always)]
    pub(crate) fn link_for(&self, action: Action) -> Link {
        match action {
            Action::Shift(target) => self.link_to(target),
            Action::Reduce(production) => self.production(production).link,
            Action::Accept => Link(u64::from(ACCEPT) << 16),
            Action::Error => Link(u64::from(ABSENT) << 16),
        }
    }

    /// Whether the state reduces one production whatever comes next.
    #[inline(always)]
    pub fn only_reduces(&self, state: StateId) -> bool {
        self.link_to(state).tag() == 1
    }

    /// The index of a fork in `forks`.
    #[inline]
    pub(crate) fn find_fork(&self, state: StateId, token: TokenId) -> Option<usize> {
        let key = |state: StateId, token: TokenId| u32::from(state.0) << 16 | u32::from(token.0);
        let found =
            (self.forks).binary_search_by_key(&key(state, token), |fork| key(fork.0, fork.1));
        found.ok()
    }

    /// The actions of a fork, or none if the cell is no fork.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn fork_actions(&self, state: StateId, token: TokenId) -> &'static [Action] {
        (self.find_fork(state, token)).map_or(&[], |fork| self.forks[fork].2)
    }
}
