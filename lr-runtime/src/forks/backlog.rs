//! The tokens that a parser with forks has been given and cannot shift yet.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;

use super::readings::Race;
use super::resolver::{Impasse, Progress, Resolver};
use crate::base::inconsistent;
use crate::engine::{
    Extents, ForkRecognizer, MAX_STACKS, Question, Role, Snapshot, StackId, Stacks, expectation,
};
use crate::error::{Error, ErrorKind};
use crate::format::{Action, TokenId};
use crate::lexer::{Lexeme, Lexer};

pub(super) struct Held<P> {
    pub(super) lexeme: Lexeme,
    pub(super) role: Role,
    pub(super) payload: P,
}

/// How far the resolver is with the fork that the parser stands at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    NoFork,
    Undecided,
    Decided,
}

/// The `Choice` of a parser with forks. `L` is its lexer, which says whether any token has two readings.
pub struct Backlog<R, P, L: Lexer> {
    /// Questions come through `&self`, and need scratch memory.
    pub(super) resolver: RefCell<R>,
    pub(super) race: RefCell<Option<Race>>,
    /// The first is the parser's current token, except in a loop of `parse`, whose cursor has that.
    pub(super) tokens: VecDeque<Held<P>>,
    /// Those with actions that stand among the tokens.
    pub(super) skips: VecDeque<(Lexeme, P)>,
    /// In a loop of `parse`: the role of the cursor's token, if that is replayed or has been at a fork.
    pub(super) current: Option<Role>,
    /// Where the text of the last token ends, from which a cursor reads on.
    pub(super) newest_end: usize,
    /// How many tokens the resolver has seen, from the parser's current one on.
    pub(super) seen: usize,
    pub(super) phase: Phase,
    pub(super) impasse: Option<Impasse>,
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
            skips: VecDeque::new(),
            current: None,
            newest_end: 0,
            seen: 0,
            phase: Phase::NoFork,
            impasse: None,
            lexer: PhantomData,
        }
    }

    /// Takes the first skip, unless a token that is held comes before it.
    #[inline(always)]
    pub(super) fn next_skip(&mut self) -> Option<(Lexeme, P)> {
        let is_due =
            |skip: Lexeme| (self.tokens.front()).is_none_or(|it| skip.end <= it.lexeme.end);
        (L::HAS_SKIP_ACTIONS && is_due(self.skips.front()?.0)).then(|| self.skips.pop_front())?
    }

    pub(crate) fn into_resolver(self) -> R {
        self.resolver.into_inner()
    }

    #[inline]
    pub(super) fn arrive(
        &mut self,
        parser: &Snapshot<'_>,
        height: usize,
        lexeme: Lexeme,
    ) -> Progress {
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
    pub(super) fn resolve(&mut self, parser: &Snapshot<'_>) -> Progress {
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
    pub(super) fn show(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress {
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
    pub(super) fn choose_reading(&mut self, parser: &Snapshot<'_>) -> Progress {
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

    pub(super) fn seen_stacks(&self, stacks: &mut Stacks<'_>) -> Vec<StackId> {
        match self.phase {
            Phase::NoFork => vec![stacks.root],
            _ => self.resolver.borrow_mut().stacks(stacks),
        }
    }

    /// Records the error for the token that was just rejected, and gives that token away.
    #[cold]
    pub(super) fn reject(&mut self, parser: &Snapshot<'_>) -> Held<P> {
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
        self.impasse = Some(Impasse::Rejected(held.lexeme, expectation));
        held
    }

    #[inline]
    pub(super) fn action(&mut self, any_derivation: bool) -> Action {
        debug_assert!(self.phase == Phase::Decided);
        self.phase = Phase::NoFork;
        (self.resolver.get_mut().action(any_derivation)).unwrap_or_else(|impasse| {
            self.impasse = Some(impasse);
            Action::Error
        })
    }

    #[cold]
    pub(super) fn error<E, LexerError>(
        &mut self,
        parser: &Snapshot<'_>,
        complaint: impl FnOnce() -> ErrorKind<E, LexerError>,
    ) -> Option<Error<E, LexerError>> {
        let vocabulary = parser.tables.vocabulary;
        Some(match self.impasse.take()? {
            Impasse::Rejected(lexeme, expectation) => Error::rejection(
                lexeme.token,
                lexeme.span(),
                expectation,
                vocabulary,
                complaint,
            ),
            Impasse::Ambiguous(ambiguity, span) => {
                Error::new(ErrorKind::Ambiguous(ambiguity), span, vocabulary)
            }
            Impasse::ForestTooLarge(span) => {
                Error::new(ErrorKind::ForestTooLarge, span, vocabulary)
            }
        })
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
