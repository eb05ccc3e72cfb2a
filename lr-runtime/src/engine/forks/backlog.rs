//! The tokens that a parser with forks has been given and cannot shift yet.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;

use super::readings::Race;
use super::resolver::{Progress, Refusal, Resolver};
use crate::base::hint::inconsistent;
use crate::engine::choice::{Choice, Role};
use crate::engine::recognizer::{ForkRecognizer, expectation};
use crate::engine::sink::Sink;
use crate::engine::snapshot::Snapshot;
use crate::engine::stack::{Extents, Stack};
use crate::engine::stacks::{MAX_STACKS, StackId, Stacks};
use crate::engine::states::Slots;
use crate::engine::verdicts::Question;
use crate::error::definition::{Error, ErrorKind};
use crate::format::ids::TokenId;
use crate::format::tables::Action;
use crate::input::cursor::Cursor;
use crate::input::lexer::definition::{Lexeme, Lexer};

struct Held<P> {
    lexeme: Lexeme,
    role: Role,
    payload: P,
}

/// How far the resolver is with the fork that the parser stands at.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    NoFork,
    Undecided,
    Decided,
}

/// The [`Choice`] of a parser with forks. `L` is its lexer, which says whether any token has two readings.
pub struct Backlog<R, P, L: Lexer> {
    /// Questions come through `&self`, and need scratch memory.
    resolver: RefCell<R>,
    race: RefCell<Option<Race>>,
    /// The first is the parser's current token. But while a loop of `parse` runs, that is in its
    /// cursor, and `current` has its role if it came through here.
    tokens: VecDeque<Held<P>>,
    current: Option<Role>,
    /// Where the text of the last token ends, from which a cursor reads on.
    newest_end: usize,
    /// How many tokens the resolver has seen, from the parser's current one on.
    seen: usize,
    phase: Phase,
    refusal: Option<Refusal>,
    lexer: PhantomData<fn() -> L>,
}

impl<R: Resolver, P, L: Lexer> Backlog<R, P, L> {
    /// With no tokens.
    #[inline(always)]
    pub fn new(resolver: R) -> Self {
        Self {
            resolver: RefCell::new(resolver),
            race: RefCell::new(None),
            tokens: VecDeque::new(),
            current: None,
            newest_end: 0,
            seen: 0,
            phase: Phase::NoFork,
            refusal: None,
            lexer: PhantomData,
        }
    }

    pub(crate) fn into_resolver(self) -> R {
        self.resolver.into_inner()
    }

    #[inline]
    fn arrive(&mut self, parser: &Snapshot<'_>, height: usize, lexeme: Lexeme) -> Progress {
        let progress = self
            .resolver
            .get_mut()
            .arrive(parser, height, lexeme, self.seen);
        if progress != Progress::Rejected {
            self.seen = self.seen.max(1);
            self.phase = if progress == Progress::Decided {
                Phase::Decided
            } else {
                Phase::Undecided
            };
        }
        progress
    }

    /// Shows the resolver the tokens that it has not seen, until the fork is decided.
    #[inline]
    fn resolve(&mut self, parser: &Snapshot<'_>) -> Progress {
        while self.phase == Phase::Undecided {
            match self.choose_reading(parser) {
                Progress::Decided => {}
                other => return other,
            }
            if self.show(parser, self.tokens[self.seen].lexeme) == Progress::Rejected {
                return Progress::Rejected;
            }
        }
        Progress::Decided
    }

    /// Shows the resolver the first token that it has not seen.
    #[inline(always)]
    fn show(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress {
        let progress = self.resolver.get_mut().advance(parser, lexeme);
        match progress {
            Progress::Rejected => return progress,
            Progress::Decided => self.phase = Phase::Decided,
            Progress::Undecided => {}
        }
        match R::REPLAYS {
            true => self.seen += 1,
            false => _ = self.tokens.remove(self.seen),
        }
        progress
    }

    /// Decided once the first token that is not seen is there, and is the only reading of its text.
    #[inline]
    fn choose_reading(&mut self, parser: &Snapshot<'_>) -> Progress {
        loop {
            match self.tokens.get(self.seen).map(|held| held.role) {
                None => return Progress::Undecided,
                Some(Role::First) if L::HAS_SECOND_READINGS => match self.run_race(parser) {
                    // A second reading may have no tokens.
                    Progress::Decided => {}
                    other => return other,
                },
                Some(_) => return Progress::Decided,
            }
        }
    }

    /// Lets the readings of the first token that is not seen race, and drops the loser.
    fn run_race(&mut self, parser: &Snapshot<'_>) -> Progress {
        let stretch = self.stretch_at(self.seen);
        let end = self.seen + stretch.len();
        let mut unraced = None;
        if self.race.get_mut().is_none() {
            let mut stacks = Stacks::new(*parser);
            match self.seen_stacks(&mut stacks) {
                from if from.len() < MAX_STACKS => {
                    *self.race.get_mut() = Race::new(stacks, &from, &stretch, end)
                }
                _ => unraced = Some(self.answer(parser, Question::IsAccepted, stretch[0].0)),
            }
        }
        let has_first_won = loop {
            if let Some(has_first_won) = unraced {
                break has_first_won;
            }
            let Some(race) = &mut *self.race.borrow_mut() else {
                return Progress::Rejected;
            };
            match race.has_first_won() {
                Some(has_first_won) => break has_first_won,
                None if race.next == self.tokens.len() => return Progress::Undecided,
                None if race.advance(parser, &self.stretch_at(race.next)) == Progress::Rejected => {
                    return Progress::Rejected;
                }
                None => {}
            }
        };
        *self.race.get_mut() = None;
        (self.tokens.range_mut(self.seen..end)).for_each(|held| held.role = Role::Only);
        let second = self.seen + 1;
        self.tokens.drain(if has_first_won {
            second..end
        } else {
            self.seen..second
        });
        Progress::Decided
    }

    /// The token at an index, and those of its second reading.
    fn stretch_at(&self, index: usize) -> Vec<(TokenId, Role)> {
        let others = self.tokens.range(index + 1..);
        let others = others.take_while(|held| held.role == Role::Second);
        let all = [&self.tokens[index]].into_iter().chain(others);
        all.map(|held| (held.lexeme.token, held.role)).collect()
    }

    fn seen_stacks(&self, stacks: &mut Stacks<'_>) -> Vec<StackId> {
        match self.phase {
            Phase::NoFork => vec![stacks.root],
            _ => self.resolver.borrow_mut().stacks(stacks),
        }
    }

    /// Records the error for the token that was just rejected, and gives that token away.
    #[cold]
    fn reject(&mut self, parser: &Snapshot<'_>) -> Held<P> {
        let answer = &mut |question, token| self.answer(parser, question, token);
        let expectation = expectation(parser.tables.vocabulary, answer);
        let index = self
            .race
            .get_mut()
            .as_ref()
            .map_or(self.seen, |race| race.next);
        let held = self
            .tokens
            .remove(index.min(self.tokens.len() - 1))
            .unwrap_or_else(|| inconsistent());
        self.refusal = Some(Refusal::Rejected(held.lexeme, expectation));
        held
    }

    #[inline]
    fn action(&mut self, any_derivation: bool) -> Action {
        debug_assert!(self.phase == Phase::Decided);
        self.phase = Phase::NoFork;
        (self.resolver.get_mut().action(any_derivation)).unwrap_or_else(|refusal| {
            self.refusal = Some(refusal);
            Action::Error
        })
    }

    #[cold]
    fn error<E, LexerError>(
        &mut self,
        parser: &Snapshot<'_>,
        complaint: impl FnOnce() -> ErrorKind<E, LexerError>,
    ) -> Option<Error<E, LexerError>> {
        let vocabulary = parser.tables.vocabulary;
        Some(match self.refusal.take()? {
            Refusal::Rejected(lexeme, expectation) => Error::rejection(
                lexeme.token,
                lexeme.span(),
                expectation,
                vocabulary,
                complaint,
            ),
            Refusal::Ambiguous(ambiguity, span) => {
                Error::new(ErrorKind::Ambiguous(ambiguity), span, vocabulary)
            }
            Refusal::ForestTooLarge(span) => {
                Error::new(ErrorKind::ForestTooLarge, span, vocabulary)
            }
        })
    }

    /// Takes back the cursor's token, and reads on until `work` is decided. The cursor is then at the
    /// parser's current token, which is given, or else at one that is rejected.
    #[inline(always)]
    fn read_ahead<I, C: Cursor<I, Item = P>>(
        &mut self,
        cursor: &mut C,
        parser: &Snapshot<'_>,
        token: TokenId,
        work: impl Fn(&mut Self) -> Progress,
    ) -> Option<TokenId> {
        let lexeme = Lexeme::new(token, cursor.span());
        match self.current {
            Some(role) => self.tokens.push_front(Held {
                lexeme,
                role,
                payload: cursor.detach(),
            }),
            None if self.seen > 0 => self.hold(lexeme, Role::Only, cursor.detach()),
            None => self.hold_current(cursor, lexeme),
        }
        cursor.retain(Some(lexeme.start));
        // Only a race leaves tokens that the resolver has not seen.
        let mut progress = if L::HAS_SECOND_READINGS {
            work(self)
        } else {
            Progress::Undecided
        };
        cursor.rewind(self.newest_end);
        while progress == Progress::Undecided {
            let lexeme =
                cursor.next_settled(|token| self.answer(parser, Question::IsAccepted, token));
            self.hold_current(cursor, lexeme);
            progress = if L::HAS_SECOND_READINGS {
                work(self)
            } else {
                self.show(parser, lexeme)
            };
        }
        let held = match progress {
            Progress::Rejected => self.reject(parser),
            _ => self.tokens.pop_front().unwrap_or_else(|| inconsistent()),
        };
        cursor.retain(None);
        cursor.attach(held.lexeme, held.payload);
        self.current = Some(Role::Only);
        self.refusal.is_none().then_some(held.lexeme.token)
    }

    #[inline(always)]
    fn hold_current<I, C: Cursor<I, Item = P>>(&mut self, cursor: &mut C, lexeme: Lexeme) {
        let second = if L::HAS_SECOND_READINGS {
            cursor.second_reading()
        } else {
            None
        };
        self.hold(
            lexeme,
            if second.is_some() {
                Role::First
            } else {
                Role::Only
            },
            cursor.detach(),
        );
        for lexeme in second.into_iter().flatten() {
            self.hold(lexeme, Role::Second, cursor.detach());
        }
    }

    /// The call gets a copy of the cursor: with its address it would keep that out of registers.
    #[cold]
    #[inline(never)]
    fn decide_outlined<I, C: Cursor<I, Item = P>>(
        &mut self,
        mut cursor: C,
        parser: &Snapshot<'_>,
        height: usize,
        token: TokenId,
    ) -> (C, Action) {
        let is_decided = (!L::HAS_SECOND_READINGS || self.refusal.is_none())
            && match self.arrive(parser, height, Lexeme::new(token, cursor.span())) {
                Progress::Rejected => false,
                Progress::Decided => true,
                Progress::Undecided => (self
                    .read_ahead(&mut cursor, parser, token, |this| this.resolve(parser)))
                .is_some(),
            };
        if !is_decided {
            return (cursor, Action::Error);
        } else if self.current.is_none() {
            (self.current, self.newest_end) = (Some(Role::Only), cursor.span().end);
        }
        (cursor, self.action(false))
    }

    #[cold]
    #[inline(never)]
    fn settle_outlined<I, C: Cursor<I, Item = P>>(
        &mut self,
        mut cursor: C,
        parser: &Snapshot<'_>,
        token: TokenId,
    ) -> (C, TokenId) {
        if self.current.is_none() && cursor.second_reading().is_none() {
            return (cursor, token);
        }
        let token = self.read_ahead(&mut cursor, parser, token, |this| {
            this.choose_reading(parser)
        });
        (cursor, token.unwrap_or(parser.tables.vocabulary.no_token()))
    }

    #[cold]
    #[inline(never)]
    fn next_held(&mut self) -> Option<(Lexeme, P)> {
        self.seen = self.seen.saturating_sub(1);
        self.current = None;
        let Held {
            lexeme,
            role,
            payload,
        } = self.tokens.pop_front()?;
        self.current = Some(role);
        Some((lexeme, payload))
    }
}

impl<R: Resolver, P, L: Lexer> Extents for Backlog<R, P, L> {
    #[inline(always)]
    fn open(&mut self, height: usize, start: usize) {
        self.resolver.get_mut().open(height, start);
    }

    #[inline(always)]
    fn close(&mut self, end: usize) {
        self.resolver.get_mut().close(end);
    }
}

impl<R: Resolver, P, L: Lexer> ForkRecognizer for Backlog<R, P, L> {
    const HAS_FORKS: bool = true;

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.phase == Phase::NoFork && self.race.borrow().is_none()
    }

    fn answer(&self, parser: &Snapshot<'_>, question: Question, token: TokenId) -> bool {
        if L::HAS_SECOND_READINGS
            && let Some(race) = &mut *self.race.borrow_mut()
        {
            return race.answer(parser, question, token);
        }
        let mut resolver = self.resolver.borrow_mut();
        if self.phase == Phase::NoFork {
            resolver.restart(parser);
        }
        resolver.answer(parser, question, token)
    }
}

impl<R: Resolver, P, L: Lexer> Choice<P> for Backlog<R, P, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replay<I, C: Cursor<I, Item = P>>(&mut self, cursor: &mut C) -> Option<TokenId> {
        self.current?;
        let Some((lexeme, payload)) = self.next_held() else {
            if L::HAS_SECOND_READINGS {
                // A second reading may end before its text does.
                cursor.rewind(self.newest_end);
            }
            return None;
        };
        cursor.attach(lexeme, payload);
        Some(lexeme.token)
    }

    #[inline(always)]
    fn is_replaying(&self) -> bool {
        self.current.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle_readings<I, C: Cursor<I, Item = P>>(
        &mut self,
        cursor: C,
        parser: &Snapshot<'_>,
        token: TokenId,
    ) -> (C, TokenId) {
        if !(L::HAS_SECOND_READINGS && L::tries_both(token)) || self.current == Some(Role::Only) {
            return (cursor, token);
        }
        let (cursor, token) = self.settle_outlined(cursor.into_local(), parser, token);
        (cursor.into_local(), token)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide<I, C: Cursor<I, Item = P>>(
        &mut self,
        cursor: C,
        parser: &Snapshot<'_>,
        height: usize,
        token: TokenId,
    ) -> (C, Action) {
        let (cursor, action) = self.decide_outlined(cursor.into_local(), parser, height, token);
        (cursor.into_local(), action)
    }

    fn take_error<I, E, C: Cursor<I>>(
        &mut self,
        cursor: &mut C,
        parser: &Snapshot<'_>,
    ) -> Option<Error<E, C::Error>> {
        self.error(parser, || cursor.complaint())
    }

    #[inline(always)]
    fn hold(&mut self, lexeme: Lexeme, role: Role, payload: P) {
        if role != Role::Second {
            self.newest_end = lexeme.end;
        }
        self.tokens.push_back(Held {
            lexeme,
            role,
            payload,
        });
    }

    fn drain<E, LexerError, K: Sink<P, E>>(
        &mut self,
        stack: &mut Stack<impl Slots>,
        sink: &mut K,
    ) -> Result<(), Error<E, LexerError>> {
        let mut is_blocked = false;
        loop {
            let parser = &stack.snapshot();
            let progress = match self.phase {
                Phase::NoFork if is_blocked => {
                    match self.arrive(parser, stack.depth, self.tokens[0].lexeme) {
                        Progress::Undecided => self.resolve(parser),
                        progress => progress,
                    }
                }
                Phase::NoFork if self.seen > 0 => Progress::Decided,
                Phase::NoFork => self.choose_reading(parser),
                _ => self.resolve(parser),
            };
            let mut chosen = None;
            match progress {
                Progress::Undecided => return Ok(()),
                // A race with too many stacks has ended for the wrong reading.
                Progress::Rejected => drop(self.reject(parser)),
                Progress::Decided if self.phase == Phase::NoFork => {}
                Progress::Decided => chosen = Some(self.action(!K::NEEDS_ONE_DERIVATION)),
            }
            if self.refusal.is_some() {
                return self
                    .error(parser, || ErrorKind::UnexpectedToken)
                    .map_or(Ok(()), Err);
            }
            let Held {
                lexeme, payload, ..
            } = &mut self.tokens[0];
            is_blocked = !stack.take(
                stack.tables,
                (*lexeme, payload),
                chosen,
                self.resolver.get_mut(),
                sink,
            )?;
            if !is_blocked {
                self.tokens.pop_front();
                self.seen = self.seen.saturating_sub(1);
            }
        }
    }

    fn stacks<'a>(&self, parser: Snapshot<'a>, width: usize) -> Stacks<'a> {
        let mut stacks = Stacks::with_forks(parser);
        stacks.width = width;
        let mut set = match &*self.race.borrow() {
            Some(race) if L::HAS_SECOND_READINGS => race.copy_to(&mut stacks),
            _ => self.seen_stacks(&mut stacks),
        };
        set.truncate(width);
        set.sort_unstable();
        set.dedup();
        stacks.root = stacks.union(&set).unwrap_or(stacks.root);
        stacks
    }

    fn force(&mut self, parser: Snapshot<'_>, rank: &dyn Fn(&mut Stacks<'_>, StackId) -> usize) {
        if L::HAS_SECOND_READINGS
            && let Some(race) = self.race.get_mut()
        {
            return race.force(&parser, rank);
        }
        let stacks = &mut Stacks::with_forks(parser);
        let candidates = self.seen_stacks(stacks).into_iter().enumerate();
        let best = candidates.min_by_key(|&(_, stack)| rank(stacks, stack));
        (self.resolver.get_mut()).commit(&parser, best.map_or(0, |(index, _)| index));
        self.phase = Phase::Decided;
    }
}
