//! The loop of a parser with forks.

use super::{Detour, Gap, Held, Progress, Recognizer, Stacks, find};
use crate::error::Expectation;
use crate::grammar::Grammar;
use crate::halt::{Stop, rejection_kind};
use crate::ids::{ReducerId, TokenId};
use crate::source::Source;
use crate::stack::{Mark, Slot};
use crate::tables::{Action, Tables};
use crate::vocabulary::Vocabulary;
use crate::{Error, ErrorKind};

#[inline(always)]
pub(crate) fn run<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    mut stacks: Stacks<'_, G, I, E, A>,
    mut source: S,
    mut detour: impl Detour<I>,
) -> Result<(), Error<E, S::Error>> {
    loop {
        let Some(Pause {
            stop,
            mark,
            previous_end,
        }) = go_straight(&mut stacks, &mut source, &mut detour)
        else {
            return Ok(());
        };
        if let Stop::Rejected(token) = stop
            && find(detour.forks(), stacks.state, token).is_some()
        {
            detour.begin(stacks.state, previous_end);
            if detour.accepts(stacks.below(), token, source.span().start) {
                match go_round(&mut stacks, &mut source, &mut detour, token)? {
                    Progress::Accepted => return Ok(()),
                    _ => continue,
                }
            }
        }
        let below = mark.restore(stacks.states.slots());
        detour.begin(mark.state, previous_end);
        let token = match stop {
            Stop::Rejected(token) => token,
            Stop::TooDeep => {
                return Err(Stacks::<G, I, E, A>::error(
                    ErrorKind::TooDeep,
                    source.span(),
                ));
            }
            // The action may have run only because a wrong token was not looked at.
            Stop::Failed(failure, next) => {
                let token = next.unwrap_or_else(|| next_token(&mut source, &mut detour, below));
                if detour.accepts(below, token, source.span().start) {
                    return Err(Stacks::<G, I, E, A>::failed(failure));
                }
                token
            }
        };
        return Err(reject(G::TABLES, token, &mut source, &mut detour, below));
    }
}

/// Why the tables alone could not go on, and the parser as it was after the last shift.
struct Pause<E> {
    stop: Stop<E>,
    mark: Mark,
    previous_end: usize,
}

/// Parses up to a fork or an error. `None` if the input is accepted.
#[inline(always)]
fn go_straight<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    stacks: &mut Stacks<'_, G, I, E, A>,
    source: &mut S,
    detour: &mut impl Detour<I>,
) -> Option<Pause<E>> {
    let tables = G::TABLES;
    let (values, arguments, states) = (
        &mut *stacks.values,
        &mut *stacks.arguments,
        &mut *stacks.states,
    );
    let (mut state, mut depth, mut slots) = (stacks.state, stacks.depth, states.slots());
    let (mut mark, mut previous_end);
    let stop = 'parse: loop {
        (mark, previous_end) = (Mark::new(state, depth), source.span().end);
        let mut token = source.next();
        let next_start = source.span().start;
        if S::is_soft(token) {
            detour.begin(state, previous_end);
            token = source.settle(&mut |token| detour.accepts(&slots[..depth], token, next_start));
        }
        macro_rules! push_state {
            () => {
                if depth >= slots.len() {
                    let Some(more) = states.grow() else {
                        break 'parse Stop::TooDeep;
                    };
                    slots = more;
                }
                slots[depth].state = state;
                detour.note(
                    depth,
                    Gap {
                        previous_end,
                        next_start,
                    },
                );
                depth += 1;
            };
        }
        let target = loop {
            let production = match tables.action(state, token) {
                Action::Shift(target) => break target,
                Action::Reduce(production) => tables.production(production),
                Action::Accept => return None,
                Action::Error => break 'parse Stop::Rejected(token),
            };
            if production.length == 0 {
                mark.preserve(slots, depth);
                push_state!();
            } else {
                depth -= production.length - 1;
            }
            state = tables.goto(slots[depth - 1].state, production);
            if production.reducer != ReducerId::NOTHING
                && let Err(failure) = G::reduce(values, arguments, production.reducer)
            {
                break 'parse Stop::Failed(failure, Some(token));
            }
        };
        push_state!();
        state = target;
        if let Err(failure) = G::shift(values, arguments, token, source.span(), || source.take()) {
            mark = Mark::new(state, depth);
            break Stop::Failed(failure, None);
        }
    };
    (stacks.state, stacks.depth) = (state, depth);
    Some(Pause {
        stop,
        mark,
        previous_end,
    })
}

/// Hands tokens to the detour until it has decided. It accepts the first.
#[inline(always)]
fn go_round<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    stacks: &mut Stacks<'_, G, I, E, A>,
    source: &mut S,
    detour: &mut impl Detour<I>,
    mut token: TokenId,
) -> Result<Progress, Error<E, S::Error>> {
    loop {
        let payload = (token != TokenId::END).then(|| source.take());
        match detour.advance(
            stacks,
            Held {
                id: token,
                span: source.span(),
                payload,
            },
        )? {
            Progress::Undecided => {}
            decided => return Ok(decided),
        }
        let below = stacks.below();
        token = next_token(source, detour, below);
        if !detour.accepts(below, token, source.span().start) {
            return Err(reject(G::TABLES, token, source, detour, below));
        }
    }
}

/// Reads a token, and settles it if it is soft.
#[inline(always)]
pub(crate) fn next_token<I, S: Source<I>>(
    source: &mut S,
    recognizer: &mut impl Recognizer,
    below: &[Slot],
) -> TokenId {
    let token = source.next_outlined();
    let start = source.span().start;
    if S::is_soft(token) {
        source.settle(&mut |token| recognizer.accepts(below, token, start))
    } else {
        token
    }
}

/// The error for the current token.
#[inline(always)]
pub(crate) fn reject<I, E, S: Source<I>>(
    tables: &Tables,
    token: TokenId,
    source: &mut S,
    recognizer: &mut impl Recognizer,
    below: &[Slot],
) -> Error<E, S::Error> {
    let (span, vocabulary) = (source.span(), tables.vocabulary);
    let expectation = expectation(vocabulary, recognizer, below, span.start);
    Error::new(rejection_kind(tables, token, source), span, vocabulary)
        .with_tokens(token, expectation)
}

#[cold]
fn expectation(
    vocabulary: &Vocabulary,
    recognizer: &mut dyn Recognizer,
    below: &[Slot],
    start: usize,
) -> Expectation {
    let tokens = vocabulary
        .tokens()
        .filter(|&token| recognizer.accepts(below, token, start))
        .collect();
    Expectation::new(tokens, vocabulary, &mut |token, states| {
        recognizer.accepts(below, token, start) && recognizer.has_met(states)
    })
}
