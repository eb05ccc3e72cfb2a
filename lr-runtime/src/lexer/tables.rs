//! The DFA as data.

use super::modes::ModeId;
use crate::format::TokenId;

/// The low bits of an element of [`LexerTables::wide_classes`].
pub const CLASS_BITS: u32 = 11;

/// A token or `skip` pattern, numbered in the order of declaration.
#[derive(Clone, Copy)]
pub struct PatternId(pub u32);

/// A pattern that matches in some state.
#[derive(Clone, Copy)]
pub struct PatternMatch {
    /// The pattern.
    pub pattern: PatternId,
    /// `None` for a `skip` that has no action.
    pub token: Option<TokenId>,
    /// What must hold where the match ends.
    pub condition: Option<Condition>,
}

/// Trailing context. A regex is given as the state in which the DFA starts for it.
#[derive(Clone, Copy)]
pub enum Condition {
    /// `$`
    LineEnd,
    /// `\z`
    InputEnd,
    /// `(?=…)`
    Before(u16),
    /// `(?!…)`
    NotBefore(u16),
}

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DfaState(pub usize);

impl DfaState {
    pub(crate) const DEAD: Self = Self(0);
}

/// Numbers in a byte string, which compiles far quicker than an array.
pub enum Cells {
    /// A byte each.
    Narrow(&'static [u8]),
    /// Two bytes each, the low one first.
    Wide(&'static [u8]),
}

impl Cells {
    /// The number at an index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self {
            Self::Narrow(cells) => cells[index].into(),
            Self::Wide(cells) => u16::from_le_bytes(cells.as_chunks().0[index]).into(),
        }
    }
}

/// A DFA over classes of characters or bytes. State 0 is dead.
pub struct LexerTables {
    /// By byte: its class. For `str` it ends with ASCII.
    pub byte_classes: &'static [u8],
    /// For the other characters: each range's first one, shifted left, and its class. Ascending.
    pub wide_classes: &'static [u32],
    /// The length of a row of `transitions`.
    pub class_count: usize,
    /// A row for each state, a column for each class.
    pub transitions: Cells,
    /// By mode.
    pub starts: &'static [u16],
    /// By mode, for the start of a line. Empty if no pattern has `^`.
    pub line_starts: &'static [u16],
    /// By state: its list of matches. List 0 is the empty one.
    pub lists: Cells,
    /// List `n` is `matches[list_bounds[n]..list_bounds[n + 1]]`.
    pub list_bounds: &'static [u32],
    /// Each list is best first, and all but its last match may give way.
    pub matches: &'static [PatternMatch],
    /// The token of a failure.
    pub no_token: TokenId,
}

/// A run of the DFA.
pub struct DfaScan {
    /// The last state with a match, or the dead state.
    pub matched: DfaState,
    /// Where that match ends.
    pub end: usize,
    /// Where the run ended.
    pub reach: usize,
    /// The state there, or the dead state if that is what ended it.
    pub last: DfaState,
    /// Whether more text could change a condition on the way.
    pub is_open: bool,
}

impl LexerTables {
    pub(super) const EMPTY: Self = Self {
        byte_classes: &[],
        wide_classes: &[],
        class_count: 0,
        transitions: Cells::Narrow(&[]),
        starts: &[],
        line_starts: &[],
        lists: Cells::Narrow(&[]),
        list_bounds: &[],
        matches: &[],
        no_token: TokenId::END,
    };

    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, is_line_start: bool) -> DfaState {
        let starts = if is_line_start {
            self.line_starts
        } else {
            self.starts
        };
        DfaState(starts[usize::from(mode.0)].into())
    }

    /// The class and the width of the character or byte at `position`.
    #[inline(always)]
    pub(super) fn class_at(&self, bytes: &[u8], position: usize) -> (usize, usize) {
        match self.byte_classes.get(usize::from(bytes[position])) {
            Some(&class) => (class.into(), 1),
            None => self.wide_class(&bytes[position..]),
        }
    }

    fn wide_class(&self, bytes: &[u8]) -> (usize, usize) {
        let width = bytes[0].leading_ones() as usize;
        let lead = u32::from(bytes[0]) & (0x7F >> width);
        let character = bytes[1..width]
            .iter()
            .fold(lead, |high, &byte| high << 6 | u32::from(byte & 0x3F));
        let after = self
            .wide_classes
            .partition_point(|&range| range >> CLASS_BITS <= character);
        let class = self.wide_classes[after - 1] & ((1 << CLASS_BITS) - 1);
        (class as usize, width)
    }

    #[inline(always)]
    pub(super) fn step(&self, state: DfaState, class: usize) -> DfaState {
        DfaState(self.transitions.get(state.0 * self.class_count + class))
    }

    #[inline]
    pub(super) fn matches(&self, state: DfaState) -> &[PatternMatch] {
        let list = self.lists.get(state.0);
        &self.matches[self.list_bounds[list] as usize..self.list_bounds[list + 1] as usize]
    }

    /// Runs the DFA until it dies or the input ends. From the first match on, `go_on` is told of
    /// each state with its position, and can end the run. Without `CONDITIONS`, all are taken to hold.
    #[inline(always)]
    pub(crate) fn scan<const CONDITIONS: bool>(
        &self,
        bytes: &[u8],
        start: usize,
        mut state: DfaState,
        mut go_on: impl FnMut(DfaState, usize) -> bool,
    ) -> DfaScan {
        let mut scan = DfaScan {
            matched: DfaState::DEAD,
            end: start,
            reach: start,
            last: state,
            is_open: false,
        };
        while scan.reach < bytes.len() {
            let (class, width) = self.class_at(bytes, scan.reach);
            state = self.step(state, class);
            if state == DfaState::DEAD {
                break;
            }
            scan.reach += width;
            let mut is_match = self.lists.get(state.0) != 0;
            if CONDITIONS && is_match {
                is_match = false;
                for found in self.matches(state) {
                    let outlook = self.outlook(found.condition, bytes, scan.reach);
                    is_match |= outlook.holds;
                    scan.is_open |= outlook.is_open;
                }
            }
            if is_match {
                (scan.matched, scan.end) = (state, scan.reach);
            }
            if scan.matched != DfaState::DEAD && !go_on(state, scan.reach) {
                break;
            }
        }
        DfaScan {
            last: state,
            ..scan
        }
    }

    #[inline(never)]
    pub(crate) fn longest_match<const CONDITIONS: bool>(
        &self,
        bytes: &[u8],
        start: usize,
        first: DfaState,
    ) -> DfaScan {
        self.scan::<CONDITIONS>(bytes, start, first, |_, _| true)
    }

    pub(super) fn has_transitions(&self, state: DfaState) -> bool {
        (0..self.class_count).any(|class| self.step(state, class) != DfaState::DEAD)
    }

    /// Whether `state` stays where it is on the classes that lead to it from the mode's starts, and
    /// dies on all others.
    pub(super) fn only_repeats(&self, state: DfaState, mode: ModeId) -> bool {
        let starts = [false, !self.line_starts.is_empty()].map(|at| self.start(mode, at));
        (0..self.class_count).all(|class| {
            starts.iter().all(|&start| {
                let repeats = self.step(start, class) == state;
                self.step(state, class) == if repeats { state } else { DfaState::DEAD }
            })
        })
    }
}
