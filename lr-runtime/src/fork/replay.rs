//! The source of a parser with forks. It lets a detour read ahead, and then gives the parser the
//! same tokens.

use alloc::collections::VecDeque;

use super::{Arrival, Detour, Gap, Place, Progress, Refusal, next_token, reject};
use crate::__private::inconsistent;
use crate::grammar::Failure;
use crate::halt::Stop;
use crate::ids::{StateId, TokenId};
use crate::source::Source;
use crate::stack::{Mark, Slot};
use crate::tables::Action;
use crate::verdicts::Verdicts;
use crate::{Error, ErrorKind, Span};

/// What a parser with forks needs of its source. `below` and `state` are the parser's stack.
pub trait Forking<I>: Source<I> + Sized {
    /// Whether the state has several actions for the token.
    fn is_fork(&self, state: StateId, token: TokenId) -> bool;

    /// The action at a fork. After [`Action::Error`] the parser stops, as for a wrong token.
    fn decide(self, below: &[Slot], state: StateId, token: TokenId) -> (Self, Action);

    /// Settles a soft token by what any choice of actions accepts.
    fn settle_at(
        &mut self,
        below: &[Slot],
        state: StateId,
        token: TokenId,
        verdicts: &mut Verdicts,
    ) -> TokenId;

    /// Hears that the current token is shifted.
    fn shifted(&mut self);

    /// As [`Self::shifted`], for a token that ends a longer production, which is reduced at once.
    fn closed(&mut self);

    /// Hears that an empty production is reduced before the current token.
    fn inserted(&mut self);

    /// Hears of a reduction that leaves `count` symbols fewer on the stack.
    fn folded(&mut self, count: usize);

    /// Makes the error of a parser that has stopped.
    fn halt<E>(self, stop: Stop<E>, slots: &mut [Slot], mark: Mark) -> Error<E, Self::Error>;
}

/// Why a detour gave no action.
enum Setback {
    /// A token after the fork's own is wrong. It is the current one.
    Rejected(TokenId),
    Refused(Refusal),
}

/// The part of a [`Replay`] that calls may see. The rest can then stay in registers.
pub(crate) struct Held<Current, D> {
    detour: D,
    /// The tokens after the current one that the detour has read.
    tokens: VecDeque<(TokenId, Current)>,
    /// How many tokens the detour has had, from the current one on.
    known: usize,
    /// The end of the last token that was shifted.
    previous_end: usize,
    setback: Option<Setback>,
}

impl<Current, D: Detour> Held<Current, D> {
    #[inline(always)]
    pub(crate) fn new(detour: D) -> Self {
        Self {
            detour,
            tokens: VecDeque::new(),
            known: 0,
            previous_end: 0,
            setback: None,
        }
    }

    #[cold]
    #[inline(never)]
    fn next(&mut self) -> Option<(TokenId, Current)> {
        self.known -= 1;
        self.tokens.pop_front()
    }

    /// Has the detour read as far as it must, and leaves `source` at the fork's token.
    #[inline(always)]
    fn decide<I>(
        &mut self,
        source: &mut impl Source<I, Current = Current>,
        arrival: &Arrival<'_>,
    ) -> Action {
        let (below, mut newest) = (arrival.below, arrival.token);
        let mut progress = self.detour.arrive(arrival);
        if progress == Progress::Rejected {
            return Action::Error;
        }
        if progress == Progress::Undecided {
            if let Some((last, current)) = self.tokens.pop_back() {
                self.tokens.push_front((newest, source.detach()));
                newest = last;
                source.attach(current);
            }
            while progress == Progress::Undecided {
                self.tokens.push_back((newest, source.detach()));
                newest = next_token(source, &mut self.detour, below);
                progress = self.detour.advance(below, newest, source.span());
            }
            if progress == Progress::Rejected {
                self.setback = Some(Setback::Rejected(newest));
                return Action::Error;
            }
            self.tokens.push_back((newest, source.detach()));
            source.attach(self.tokens.pop_front().unwrap_or_else(|| inconsistent()).1);
        }
        self.known = self.tokens.len() + 1;
        self.detour.action().unwrap_or_else(|refusal| {
            self.setback = Some(Setback::Refused(refusal));
            Action::Error
        })
    }
}

pub(crate) struct Replay<'a, S, Current, D> {
    source: S,
    held: &'a mut Held<Current, D>,
    /// How many symbols are on the parser's stack.
    height: usize,
}

impl<'a, S, Current, D: Detour> Replay<'a, S, Current, D> {
    #[inline(always)]
    pub(crate) fn new<I>(source: S, held: &'a mut Held<Current, D>) -> Self
    where
        S: Source<I>,
    {
        held.previous_end = source.span().end;
        Self {
            source,
            held,
            height: 0,
        }
    }

    /// Moves on to a token that has been read already, if there is one.
    #[inline(always)]
    fn again<I>(&mut self) -> Option<TokenId>
    where
        S: Source<I, Current = Current>,
    {
        if self.held.known == 0 {
            return None;
        }
        let (token, current) = self.held.next()?;
        self.source.attach(current);
        Some(token)
    }
}

impl<I, S: Source<I>, D: Detour> Source<I> for Replay<'_, S, S::Current, D> {
    type Error = S::Error;
    type Current = S::Current;

    const HAS_SOFT_TOKENS: bool = S::HAS_SOFT_TOKENS;

    #[inline(always)]
    fn into_local(self) -> Self {
        Self {
            source: self.source.into_local(),
            ..self
        }
    }

    #[inline(always)]
    fn next(&mut self) -> TokenId {
        match self.again() {
            Some(token) => token,
            None => self.source.next(),
        }
    }

    #[inline(always)]
    fn next_among<const LIKELY: u64>(&mut self) -> TokenId {
        match self.again() {
            Some(token) => token,
            None => self.source.next_among::<LIKELY>(),
        }
    }

    #[inline(always)]
    fn next_outlined(&mut self) -> TokenId {
        match self.again() {
            Some(token) => token,
            None => self.source.next_outlined(),
        }
    }

    #[inline(always)]
    fn next_for_table(&mut self) -> TokenId {
        match self.again() {
            Some(token) => token,
            None => self.source.next_for_table(),
        }
    }

    #[inline(always)]
    fn is_soft(token: TokenId) -> bool {
        S::is_soft(token)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        self.source.token()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.source.span()
    }

    #[inline(always)]
    fn take(&mut self) -> I {
        self.source.take()
    }

    #[inline(always)]
    fn complaint<E>(&mut self) -> ErrorKind<E, S::Error> {
        self.source.complaint()
    }

    #[inline(always)]
    fn detach(&mut self) -> S::Current {
        self.source.detach()
    }

    #[inline(always)]
    fn attach(&mut self, current: S::Current) {
        self.source.attach(current);
    }
}

impl<I, S: Source<I>, D: Detour> Forking<I> for Replay<'_, S, S::Current, D> {
    fn is_fork(&self, state: StateId, token: TokenId) -> bool {
        self.held.detour.table().is_fork(state, token)
    }

    /// The call gets a copy of the source: with its address it would keep it out of registers.
    #[inline(always)]
    fn decide(self, below: &[Slot], state: StateId, token: TokenId) -> (Self, Action) {
        let Self {
            source,
            held,
            height,
        } = self;
        let (source, action) = ask(source.into_local(), held, below, height, state, token);
        let source = source.into_local();
        (
            Self {
                source,
                held,
                height,
            },
            action,
        )
    }

    #[inline(always)]
    fn settle_at(
        &mut self,
        below: &[Slot],
        state: StateId,
        token: TokenId,
        verdicts: &mut Verdicts,
    ) -> TokenId {
        // The detour has settled what it has read.
        if self.held.known > 0 {
            return token;
        }
        let (detour, depth, start) = (&mut self.held.detour, below.len(), self.source.span().start);
        detour.begin(Place { state, depth });
        self.source.settle(&mut |token| {
            detour.table().may_accept(below, state, token, verdicts)
                && detour.accepts(below, token, start)
        })
    }

    #[inline(always)]
    fn shifted(&mut self) {
        self.inserted();
        self.held.previous_end = self.source.span().end;
    }

    #[inline(always)]
    fn closed(&mut self) {
        self.height += 1;
        self.held.previous_end = self.source.span().end;
    }

    #[inline(always)]
    fn inserted(&mut self) {
        let (height, previous_end) = (self.height, self.held.previous_end);
        let next_start = self.source.span().start;
        self.held.detour.note(
            height,
            Gap {
                previous_end,
                next_start,
            },
        );
        self.height = height + 1;
    }

    #[inline(always)]
    fn folded(&mut self, count: usize) {
        self.height -= count;
    }

    #[inline(always)]
    fn halt<E>(self, stop: Stop<E>, slots: &mut [Slot], mark: Mark) -> Error<E, S::Error> {
        self.into_local()
            .explain(stop, slots, (mark.state, mark.depth, mark.intact))
    }
}

#[cold]
#[inline(never)]
fn ask<I, S: Source<I>>(
    mut source: S,
    held: &mut Held<S::Current, impl Detour>,
    below: &[Slot],
    height: usize,
    state: StateId,
    token: TokenId,
) -> (S, Action) {
    let depth = below.len();
    let arrival = Arrival {
        below,
        place: Place { state, depth },
        height,
        previous_end: held.previous_end,
        token,
        span: source.span(),
        known: held.known,
    };
    let action = held.decide(&mut source, &arrival);
    (source, action)
}

impl<S, Current, D: Detour> Replay<'_, S, Current, D> {
    #[cold]
    #[inline(never)]
    fn explain<I, E>(
        mut self,
        stop: Stop<E>,
        slots: &mut [Slot],
        (state, depth, intact): (StateId, usize, usize),
    ) -> Error<E, S::Error>
    where
        S: Source<I, Current = Current>,
    {
        let vocabulary = self.held.detour.table().tables.vocabulary;
        let error = |kind, span| Error::new(kind, span, vocabulary);
        let (token, below) = match self.held.setback.take() {
            Some(Setback::Refused(Refusal::Ambiguous(ambiguity, span))) => {
                return error(ErrorKind::Ambiguous(ambiguity), span);
            }
            Some(Setback::Refused(Refusal::ForestTooLarge(span))) => {
                return error(ErrorKind::ForestTooLarge, span);
            }
            Some(Setback::Rejected(token)) => (token, &*slots),
            None => {
                let below = Mark {
                    state,
                    depth,
                    intact,
                }
                .restore(slots);
                self.held.detour.begin(Place { state, depth });
                match stop {
                    Stop::Rejected => (self.source.token(), below),
                    Stop::TooDeep => return error(ErrorKind::TooDeep, self.source.span()),
                    // The action may have run only because a wrong token was not looked at.
                    Stop::Failed(Failure(failure, span), next) => {
                        let next = next.or_else(|| self.again());
                        let (source, detour) = (&mut self.source, &mut self.held.detour);
                        let token = next.unwrap_or_else(|| next_token(source, detour, below));
                        if detour.accepts(below, token, source.span().start) {
                            return error(ErrorKind::Action(failure), span);
                        }
                        (token, below)
                    }
                }
            }
        };
        reject(token, &mut self.source, &mut self.held.detour, below)
    }
}
