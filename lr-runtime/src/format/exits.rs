//! Reading the list of ways out of each state that `lr-codegen` writes for `recover`. All numbers
//! are little-endian. A program that never recovers does not contain the list.

use super::ids::{ProductionId, StateId, TokenId};
use super::tables::ABSENT;

/// For each kernel item, the shortest insertable tokens that finish it.
pub struct Exits {
    /// Sorted by state: where its tokens start (4 bytes), how many they are, the state, a
    /// production of the item's rule or none for acceptance, and the symbols before the dot.
    pub records: &'static [[u8; 12]],
    /// What the records point into.
    pub tokens: &'static [[u8; 2]],
}

/// The rest of one kernel item, and its reduction.
pub struct Exit {
    tokens: &'static [[u8; 2]],
    /// `None` if the input can end after the tokens.
    pub production: Option<ProductionId>,
    /// The number of symbols before the dot.
    pub popped: usize,
}

impl Exits {
    /// The exits of a state.
    pub fn of(&'static self, state: StateId) -> impl Iterator<Item = Exit> {
        let start = |&[a, b, c, d, ..]: &[u8; 12]| u32::from_le_bytes([a, b, c, d]) as usize;
        let narrow = |record: &[u8; 12], at| u16::from_le_bytes([record[at], record[at + 1]]);
        let state_of = move |record: &[u8; 12]| StateId(narrow(record, 6));
        let first = self
            .records
            .partition_point(|record| state_of(record) < state);
        let records = self.records[first..].iter();
        records
            .take_while(move |record| state_of(record) == state)
            .map(move |record| Exit {
                tokens: &self.tokens[start(record)..][..usize::from(narrow(record, 4))],
                production: Some(ProductionId(narrow(record, 8))).filter(|id| id.0 != ABSENT),
                popped: usize::from(narrow(record, 10)),
            })
    }
}

impl Exit {
    /// The shortest tokens for the symbols after the dot.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.tokens
            .iter()
            .map(|&token| TokenId(u16::from_le_bytes(token)))
    }
}
