//! Reading the packed tables that `lr-macros` writes. All numbers are little-endian.
//!
//! ACTION and GOTO are packed by row displacement: a row starts at its *base* in one shared array,
//! and a cell belongs to the row if it carries the column that was asked for. Any other column
//! gets the row's default.
//!
//! A parser waits for one load after another. So a cell does not just name a state or a production:
//! it is a [`Link`], with all that the next lookup needs.

use core::hint::select_unpredictable;

use crate::ids::{ProductionId, ReducerId, StateId, TokenId};
use crate::vocabulary::Vocabulary;

/// A parser's automaton. The direct back end has it too, for errors, `push` and `recover`.
pub struct Tables {
    /// A *code* below this is a state. The productions follow.
    pub state_count: usize,
    /// By code: the link to it, tagged with a state's only predecessor or a production's length.
    pub links: &'static [[u8; 8]],
    /// By code: the default of its row, tagged with a production's reducer.
    pub defaults: &'static [[u8; 8]],
    /// Actions and the targets of gotos, tagged with their column.
    pub cells: &'static [[u8; 8]],
    /// The tokens.
    pub vocabulary: &'static Vocabulary,
}

/// Stands for an error where an action is expected, and for none where a state is.
pub(crate) const ABSENT: u16 = u16::MAX;
const ACCEPT: u16 = u16::MAX - 1;

/// A cell of ACTION.
#[derive(Clone, Copy)]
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

/// A tag (2 bytes), a code (2), a production's length (1; 255 for any longer), and the base (3) of
/// the code's row. A state's row is in ACTION, and a production's is that of its rule in GOTO.
#[derive(Clone, Copy)]
pub(crate) struct Link(u64);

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

#[derive(Clone, Copy)]
pub(crate) struct Production {
    link: Link,
    pub(crate) length: usize,
    pub(crate) reducer: ReducerId,
}

impl Tables {
    #[inline(always)]
    fn follow(&self, row: Link, column: u16) -> Link {
        let default = Link::read(&self.defaults[row.code()]);
        let cell = Link::read(&self.cells[row.base() + usize::from(column)]);
        select_unpredictable(cell.tag() == column, cell, default)
    }

    #[inline(always)]
    pub(crate) fn link_to(&self, state: StateId) -> Link {
        Link::read(&self.links[usize::from(state.0)])
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: StateId, token: TokenId) -> Action {
        self.decode(self.action_link(self.link_to(state), token))
    }

    #[inline(always)]
    pub(crate) fn action_link(&self, state: Link, token: TokenId) -> Link {
        self.follow(state, token.0)
    }

    /// The production, if the action is to reduce one.
    #[inline(always)]
    pub(crate) fn reduction(&self, link: Link) -> Option<Production> {
        let index = link.code().wrapping_sub(self.state_count);
        let default = Link::read(self.defaults[self.state_count..].get(index)?);
        let length = match (link.0 >> 32) as u8 {
            u8::MAX => {
                crate::__private::unlikely();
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

    #[inline(always)]
    pub(crate) fn production(&self, production: ProductionId) -> Production {
        let code = self.state_count + usize::from(production.0);
        let link = Link::read(&self.links[code]);
        Production {
            link,
            length: usize::from(link.tag()),
            reducer: ReducerId(Link::read(&self.defaults[code]).tag()),
        }
    }

    /// Where the parser goes from the state that a reduction uncovered.
    #[inline(always)]
    pub(crate) fn goto(&self, uncovered: StateId, production: Production) -> StateId {
        self.goto_link(uncovered, production).state()
    }

    #[inline(always)]
    pub(crate) fn goto_link(&self, uncovered: StateId, production: Production) -> Link {
        self.follow(production.link, uncovered.0)
    }

    pub(crate) fn only_predecessor(&self, state: StateId) -> Option<StateId> {
        let predecessor = self.link_to(state).tag();
        (predecessor != ABSENT).then_some(StateId(predecessor))
    }
}
