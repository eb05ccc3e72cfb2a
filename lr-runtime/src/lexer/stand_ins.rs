//! The texts of the tokens that `recover` makes up. A program that never recovers contains none.

use super::{ModeId, PatternId, Text};
use crate::TokenId;

/// For each pattern, a text that the lexer gives to it. It is empty if none is known.
pub struct StandIns<T: ?Sized + 'static> {
    /// One after the other.
    pub texts: &'static T,
    /// By pattern, little-endian: where its text ends (4 bytes), its token (2) and its mode (2).
    pub records: &'static [[u8; 8]],
}

pub(super) struct StandIn<T: ?Sized + 'static> {
    pub(super) pattern: PatternId,
    pub(super) mode: ModeId,
    pub(super) text: &'static T,
}

impl<T: ?Sized + Text> StandIns<T> {
    /// One for each pattern of the token.
    pub(super) fn of(self, token: TokenId) -> impl Iterator<Item = StandIn<T>> {
        let mut start = 0;
        (0..).zip(self.records).filter_map(move |(index, record)| {
            let [end @ .., token_low, token_high, mode_low, mode_high] = *record;
            let end = u32::from_le_bytes(end) as usize;
            let start = core::mem::replace(&mut start, end);
            (u16::from_le_bytes([token_low, token_high]) == token.0).then(|| StandIn {
                pattern: PatternId(index),
                mode: ModeId(u16::from_le_bytes([mode_low, mode_high])),
                text: self.texts.slice(start, end),
            })
        })
    }
}
