//! Turning a stopped loop of `parse` into an error. Both back ends end here, so their errors agree.

use super::choice::Choice;
use super::recognizer::Recognizer;
use super::sink::ActionFailure;
use super::snapshot::{DirectLayout, Snapshot};
use super::states::{Mark, Slots, States};
use crate::error::{Error, ErrorKind};
use crate::format::{Tables, TokenId};
use crate::input::Cursor;
use crate::lexer::Lexeme;

/// Why a parser stopped.
pub enum Stop<E> {
    /// It has no action for the current token.
    Rejected,
    /// A stack is full.
    TooDeep,
    /// An action failed. The token after the last shift comes along if it has been read.
    Failed(ActionFailure<E>, Option<TokenId>),
}

/// The arguments of [`halt`] for a full stack. That error needs neither a mark nor the current token,
/// and leaving them out spares the parser their registers at each push.
#[inline(always)]
pub fn too_deep<I, E, C: Cursor<I>>(cursor: &mut C) -> (Stop<E>, Mark) {
    cursor.attach(Lexeme::new(TokenId::END, cursor.span()), C::Item::default());
    (Stop::TooDeep, Mark::NONE)
}

/// Makes the error. The call gets a copy of `cursor`: with its address it would keep its fields
/// out of registers in the whole parser.
#[inline(always)]
pub fn halt<Inline: Slots, I, E, C: Cursor<I>>(
    stop: Stop<E>,
    tables: &'static Tables,
    layout: Option<&'static DirectLayout>,
    states: &mut States<Inline>,
    mark: Mark,
    cursor: C,
    choice: &mut impl Choice<C::Item>,
) -> Error<E, C::Error> {
    let (state, limit) = (mark.state, states.limit());
    let parser = Snapshot::new(tables, layout, mark.restore(states.slots()), state);
    explain::<Inline, _, _, _, _>(stop, parser, limit, cursor.into_local(), choice)
}

#[cold]
#[inline(never)]
pub(crate) fn explain<Inline: Slots, I, E, C: Cursor<I>, F: Choice<C::Item>>(
    stop: Stop<E>,
    parser: Snapshot<'_>,
    limit: usize,
    mut cursor: C,
    choice: &mut F,
) -> Error<E, C::Error> {
    let vocabulary = parser.tables.vocabulary;
    if let Some(error) = choice.take_error(&mut cursor, &parser) {
        return error;
    }
    // A token that is held is known to be right.
    let is_held = match stop {
        Stop::Failed(_, None) => choice.replay(&mut cursor).is_some(),
        _ => choice.is_replaying(),
    };
    let mut recognizer = Recognizer::<Inline, F>::new(parser, limit, choice, None);
    let token = match stop {
        Stop::Rejected => cursor.token(),
        Stop::TooDeep => return Error::new(ErrorKind::TooDeep, cursor.span(), vocabulary),
        Stop::Failed(failure, _) if is_held => return failure.into_error(vocabulary),
        // The action may have run only because a wrong token was not looked at.
        Stop::Failed(failure, next) => {
            let read = || cursor.next_token(|token| recognizer.accepts(token)).token;
            match next.unwrap_or_else(read) {
                token if recognizer.accepts(token) => return failure.into_error(vocabulary),
                token => token,
            }
        }
    };
    recognizer.reject(Lexeme::new(token, cursor.span()), || cursor.complaint())
}
