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
use crate::{Error, ErrorKind, Span};

/// What a parser with forks needs of its source. `below` and `state` are the parser's stack.
pub trait Forking<I>: Source<I> {
    /// The action at a fork. After [`Action::Error`] the parser stops, as for a wrong token.
    fn decide(&mut self, below: &[Slot], state: StateId, token: TokenId) -> Action;

    /// Settles a soft token by what any choice of actions accepts.
    fn settle_at(&mut self, below: &[Slot], state: StateId, token: TokenId) -> TokenId;

    /// Hears of a shift, or of the reduction of an empty production after its token was read.
    fn pushed(&mut self);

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
    setback: Option<Setback>,
}

impl<Current, D: Detour> Held<Current, D> {
    #[inline(always)]
    pub(crate) fn new(detour: D) -> Self {
        Self {
            detour,
            tokens: VecDeque::new(),
            known: 0,
            setback: None,
        }
    }

    #[inline(never)]
    fn push(&mut self, token: TokenId, current: Current) {
        self.tokens.push_back((token, current));
    }

    /// Puts the current token before the others, and gives the newest in its place.
    #[inline(never)]
    fn wind_on(&mut self, token: TokenId, current: Current) -> (TokenId, Current) {
        if let Some(newest) = self.tokens.pop_back() {
            self.tokens.push_front((token, current));
            return newest;
        }
        (token, current)
    }

    /// Undoes [`Self::wind_on`].
    #[inline(never)]
    fn wind_back(&mut self, token: TokenId, newest: Current) -> Current {
        self.tokens.push_back((token, newest));
        self.known = self.tokens.len();
        self.tokens.pop_front().unwrap_or_else(|| inconsistent()).1
    }

    #[cold]
    #[inline(never)]
    fn next(&mut self) -> Option<(TokenId, Current)> {
        self.known -= 1;
        self.tokens.pop_front()
    }

    #[inline(never)]
    fn action(&mut self) -> Action {
        self.known = self.known.max(1);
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
    /// The end of the token before the current one.
    previous_end: usize,
}

impl<'a, S, Current, D> Replay<'a, S, Current, D> {
    #[inline(always)]
    pub(crate) fn new(source: S, held: &'a mut Held<Current, D>) -> Self {
        Self {
            source,
            held,
            height: 0,
            previous_end: 0,
        }
    }
}

impl<S, Current, D: Detour> Replay<'_, S, Current, D> {
    /// Moves on to a token that has been read already, if there is one.
    #[inline(always)]
    fn again<I>(&mut self) -> Option<TokenId>
    where
        S: Source<I, Current = Current>,
    {
        self.previous_end = self.source.span().end;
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

    #[inline(always)]
    fn into_local(self) -> Self {
        Self::new(self.source.into_local(), self.held)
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
    #[inline(always)]
    fn decide(&mut self, below: &[Slot], state: StateId, token: TokenId) -> Action {
        let (source, held, depth) = (&mut self.source, &mut *self.held, below.len());
        match held.detour.arrive(&Arrival {
            below,
            place: Place { state, depth },
            height: self.height,
            previous_end: self.previous_end,
            token,
            span: source.span(),
            known: held.known,
        }) {
            Progress::Rejected => return Action::Error,
            Progress::Decided => return held.action(),
            Progress::Undecided => {}
        }
        let (mut newest, current) = held.wind_on(token, source.detach());
        source.attach(current);
        loop {
            held.push(newest, source.detach());
            newest = next_token(source, &mut held.detour, below);
            match held.detour.advance(below, newest, source.span()) {
                Progress::Undecided => {}
                Progress::Decided => break,
                Progress::Rejected => {
                    held.setback = Some(Setback::Rejected(newest));
                    return Action::Error;
                }
            }
        }
        let current = held.wind_back(newest, source.detach());
        source.attach(current);
        held.action()
    }

    #[inline(always)]
    fn settle_at(&mut self, below: &[Slot], state: StateId, token: TokenId) -> TokenId {
        // The detour has settled what it has read.
        if self.held.known > 0 {
            return token;
        }
        let (detour, depth, start) = (&mut self.held.detour, below.len(), self.source.span().start);
        detour.begin(Place { state, depth });
        (self.source).settle(&mut |token| detour.accepts(below, token, start))
    }

    #[inline(always)]
    fn pushed(&mut self) {
        let gap = Gap {
            previous_end: self.previous_end,
            next_start: self.source.span().start,
        };
        self.held.detour.note(self.height, gap);
        self.height += 1;
    }

    #[inline(always)]
    fn folded(&mut self, count: usize) {
        self.height -= count;
    }

    #[inline(always)]
    fn halt<E>(mut self, stop: Stop<E>, slots: &mut [Slot], mark: Mark) -> Error<E, S::Error> {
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
                let (below, Mark { state, depth, .. }) = (mark.restore(slots), mark);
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
