//! Reading the packed tables that `lr-macros` writes. All numbers are little-endian.
//!
//! ACTION and GOTO are packed by row displacement: a row starts at its *base* in one shared array,
//! and a cell belongs to the row if it carries the column that was asked for. Any other column
//! gets the row's default.

use crate::ids::{ProductionId, ReducerId, StateId, TokenId};
use crate::vocabulary::Vocabulary;

/// A parser's automaton. The direct back end has it too, for errors, `push` and `recover`.
pub struct Tables {
    /// For each state: its row's base (4 bytes), its default action, and its only predecessor.
    pub states: &'static [[u8; 8]],
    /// For each production: the base (4 bytes) and the default of its rule's row of GOTO, its
    /// length, its reducer, and its rule.
    pub productions: &'static [[u8; 12]],
    /// A column, then an action or a goto's target.
    pub cells: &'static [[u8; 4]],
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

/// An action as a cell holds it. Shifts are numbered first, by their target, and then reductions.
#[derive(Clone, Copy)]
pub(crate) struct Code(u16);

#[derive(Clone, Copy)]
pub(crate) struct Production {
    goto_base: usize,
    goto_default: u16,
    pub(crate) length: usize,
    pub(crate) reducer: ReducerId,
}

impl Production {
    #[inline(always)]
    fn read(record: &[u8; 12]) -> Self {
        Self {
            goto_base: base(record),
            goto_default: narrow(record, 4),
            length: usize::from(narrow(record, 6)),
            reducer: ReducerId(narrow(record, 8)),
        }
    }
}

#[inline(always)]
pub(crate) const fn narrow<const N: usize>(record: &[u8; N], at: usize) -> u16 {
    u16::from_le_bytes([record[at], record[at + 1]])
}

#[inline(always)]
pub(crate) const fn base<const N: usize>(record: &[u8; N]) -> usize {
    u32::from_le_bytes([record[0], record[1], record[2], record[3]]) as usize
}

impl Tables {
    #[inline(always)]
    fn cell(&self, base: usize, column: u16, default: u16) -> u16 {
        let cell = u32::from_le_bytes(self.cells[base + usize::from(column)]);
        core::hint::select_unpredictable(cell as u16 == column, (cell >> 16) as u16, default)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: StateId, token: TokenId) -> Action {
        self.decode(self.code(state, token))
    }

    #[inline(always)]
    pub(crate) fn code(&self, state: StateId, token: TokenId) -> Code {
        let record = &self.states[usize::from(state.0)];
        Code(self.cell(base(record), token.0, narrow(record, 4)))
    }

    /// The production, if the action is to reduce one.
    #[inline(always)]
    pub(crate) fn reduction(&self, code: Code) -> Option<Production> {
        let index = usize::from(code.0).wrapping_sub(self.states.len());
        self.productions.get(index).map(Production::read)
    }

    #[inline(always)]
    pub(crate) fn decode(&self, Code(code): Code) -> Action {
        match usize::from(code).checked_sub(self.states.len()) {
            None => Action::Shift(StateId(code)),
            Some(production) if production < self.productions.len() => {
                Action::Reduce(ProductionId(production as u16))
            }
            Some(_) if code == ACCEPT => Action::Accept,
            Some(_) => Action::Error,
        }
    }

    #[inline(always)]
    pub(crate) fn production(&self, production: ProductionId) -> Production {
        Production::read(&self.productions[usize::from(production.0)])
    }

    /// Where the parser goes from the state that a reduction uncovered.
    #[inline(always)]
    pub(crate) fn goto(&self, uncovered: StateId, production: Production) -> StateId {
        StateId(self.cell(production.goto_base, uncovered.0, production.goto_default))
    }

    pub(crate) fn only_predecessor(&self, state: StateId) -> Option<StateId> {
        let predecessor = narrow(&self.states[usize::from(state.0)], 6);
        (predecessor != ABSENT).then_some(StateId(predecessor))
    }
}
