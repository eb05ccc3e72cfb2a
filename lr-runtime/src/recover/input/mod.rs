//! Input that can be read ahead, as it would be after edits, without using it up.

mod modes;
mod text;
mod tokens;

pub(super) use modes::SavedModes;
pub(super) use text::RelexedText;
pub(super) use tokens::BufferedTokens;

use crate::ids::TokenId;
use crate::{ErrorKind, Span};

/// A point between tokens, with whatever the lexer knows there. Valid until the input moves on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place(pub(super) usize);

impl Place {
    /// Where the parser is.
    pub(super) const HERE: Self = Self(0);
}

/// A token that was seen ahead.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub(super) token: TokenId,
    pub(super) span: Span,
    pub(super) before: Place,
    pub(super) after: Place,
    /// How much text had to be lexed for it, if it was not known already.
    pub(super) bytes_lexed: usize,
}

/// The part of the input that searches see. It is not generic, so neither are they.
pub(super) trait Lookahead {
    /// The token at a place. `accepts` settles soft tokens.
    fn look(&mut self, place: Place, accepts: &mut dyn FnMut(TokenId) -> bool) -> Sighting;

    /// The place after a token, had it not been there.
    fn without(&mut self, sighting: Sighting) -> Place {
        sighting.after
    }

    /// The place after a token that is inserted at `place`.
    fn with(&mut self, place: Place, _token: TokenId) -> Place {
        place
    }

    /// Grows along the input.
    fn progress(&self, place: Place) -> usize;

    /// Whether there is a value for a token that the vocabulary lets be inserted.
    fn has_stand_in(&self, _token: TokenId) -> bool {
        true
    }
}

/// Input with payloads of type `I`.
pub(super) trait Input<I>: Lookahead {
    /// The error of the user's lexer.
    type Error;

    /// Makes `place` the new [`Place::HERE`], and drops what lies before it.
    fn move_to(&mut self, place: Place);

    /// The payload of a real token.
    fn take(&mut self, sighting: Sighting) -> I;

    /// What is wrong with input that is no token.
    fn complaint<E>(&mut self, sighting: Sighting) -> ErrorKind<E, Self::Error>;

    /// Whether a second error of the user's lexer, right after the first, only says the same again.
    fn repeats(_first: (&Self::Error, Span), _second: (&Self::Error, Span)) -> bool {
        false
    }

    /// The payload of a token that is inserted here.
    fn stand_in(&self, token: TokenId) -> I;

    /// The lexer's modes at a place, if it has any.
    fn save_modes(&mut self, _place: Place) -> Option<SavedModes> {
        None
    }

    /// For input with modes: goes on from a [position](Lookahead::progress) in the given ones.
    fn restart(&mut self, _position: usize, _modes: SavedModes) {}
}
