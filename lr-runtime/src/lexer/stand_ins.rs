//! The texts of the tokens that `recover` makes up. A program that never recovers contains none.

use super::modes::ModeId;
use super::tables::PatternId;
use super::text::Text;
use crate::format::TokenId;

/// For each pattern, a text that the lexer gives to it. It is empty if none is known.
pub struct StandIns<T: ?Sized + 'static> {
    /// One after the other.
    pub texts: &'static T,
    /// By pattern, little-endian: where its text ends (4 bytes), its token (2) and its mode (2).
    pub records: &'static [[u8; 8]],
}

struct StandIn<T: ?Sized + 'static> {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pattern: PatternId,
    mode: ModeId,
    text: &'static T,
}

impl<T: ?Sized + Text> StandIns<T> {
    /// A text that lexes as the token, in `mode` if that has the token. A skip may still lead to
    /// another that does.
    pub fn text(&self, token: TokenId, mode: ModeId) -> &'static T {
        let best =
            (self.of(token)).min_by_key(|each| (each.text.bytes().is_empty(), each.mode != mode));
        best.map_or(self.texts.slice(0, 0), |each| each.text)
    }

    /// The token's pattern in a mode.
    #[cfg(feature = "alloc")]
    pub fn pattern(&self, token: TokenId, mode: ModeId) -> Option<PatternId> {
        Some(self.of(token).find(|each| each.mode == mode)?.pattern)
    }

    /// One for each pattern of the token.
    fn of(&self, token: TokenId) -> impl Iterator<Item = StandIn<T>> {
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
