//! Turning a stopped parser into an error. Both back ends end here, so their errors agree.

use crate::grammar::Failure;
use crate::ids::{StateId, TokenId};
use crate::simulation::{Layout, Simulation, Snapshot};
use crate::source::Source;
use crate::stack::{Mark, Slots, States};
use crate::tables::Tables;
use crate::{Error, ErrorKind, Span};

/// Why a parser stopped.
pub enum Stop<E> {
    /// It has no action for the current token.
    Rejected,
    /// A stack is full.
    TooDeep,
    /// An action failed. The token after the last shift comes along if it has been read.
    Failed(Failure<E>, Option<TokenId>),
}

/// Makes the error. The call gets copies of `mark` and `source`: with their addresses it would keep
/// their fields out of registers in the whole parser.
#[inline(always)]
pub fn halt<Inline: Slots, I, E, S: Source<I>>(
    stop: Stop<E>,
    tables: &'static Tables,
    layout: Layout,
    states: &mut States<Inline>,
    mark: Mark,
    source: S,
) -> Error<E, S::Error> {
    let mark = (mark.state, mark.depth, mark.intact);
    explain(stop, tables, layout, states, mark, source.into_local())
}

#[cold]
#[inline(never)]
fn explain<Inline: Slots, I, E, S: Source<I>>(
    stop: Stop<E>,
    tables: &'static Tables,
    layout: Layout,
    states: &mut States<Inline>,
    (state, depth, intact): (StateId, usize, usize),
    mut source: S,
) -> Error<E, S::Error> {
    let mark = Mark {
        state,
        depth,
        intact,
    };
    let limit = states.limit();
    let snapshot = Snapshot {
        tables,
        layout,
        below: mark.restore(states.slots()),
        state: mark.state,
    };
    let accepts = |token| Simulation::<Inline>::new(snapshot, limit).accepts(token);
    let token = match stop {
        Stop::Rejected => source.token(),
        Stop::TooDeep => return Error::new(ErrorKind::TooDeep, source.span(), tables.vocabulary),
        // The action may have run only because a wrong token was not looked at.
        Stop::Failed(Failure(error, span), next) => {
            let token = next.unwrap_or_else(|| match source.next_outlined() {
                token if S::is_soft(token) => source.settle(&mut { accepts }),
                token => token,
            });
            if accepts(token) {
                return Error::new(ErrorKind::Action(error), span, tables.vocabulary);
            }
            token
        }
    };
    let kind = rejection_kind(tables, token, &mut source);
    reject::<Inline, E, S::Error>(snapshot, limit, kind, token, source.span())
}

#[inline(always)]
pub(crate) fn rejection_kind<I, E, S: Source<I>>(
    tables: &Tables,
    token: TokenId,
    source: &mut S,
) -> ErrorKind<E, S::Error> {
    if token == TokenId::END {
        ErrorKind::UnexpectedEnd
    } else if token == tables.vocabulary.no_token() {
        source.complaint()
    } else {
        ErrorKind::UnexpectedToken
    }
}

/// The error for a token that the parser in `snapshot` does not accept.
#[cold]
#[inline(never)]
fn reject<Inline: Slots, E, L>(
    snapshot: Snapshot<'_>,
    limit: usize,
    kind: ErrorKind<E, L>,
    token: TokenId,
    span: Span,
) -> Error<E, L> {
    let expected = Simulation::<Inline>::new(snapshot, limit).expectation();
    Error::new(kind, span, snapshot.tables.vocabulary).with_tokens(token, expected)
}
