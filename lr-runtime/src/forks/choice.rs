//! How tokens get into the backlog and out again: pulled by a loop of `parse`, or fed to the engine.

use super::backlog::{Backlog, Held, Phase};
use super::resolver::{Progress, Resolver};
use crate::base::inconsistent;
use crate::engine::{
    Choice, ForkRecognizer, Question, Role, Sink, Slots, Snapshot, Stack, StackId, Stacks,
    sorted_set,
};
use crate::error::{Error, ErrorKind};
use crate::format::{Action, TokenId};
use crate::input::Cursor;
use crate::lexer::{Lexeme, Lexer};

impl<R: Resolver, P, L: Lexer> Backlog<R, P, L> {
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
            if L::is_skip(lexeme.token) {
                self.hold_skip(lexeme, cursor.detach());
                continue;
            }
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
        self.impasse.is_none().then_some(held.lexeme.token)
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

impl<R: Resolver, P, L: Lexer> Choice<P> for Backlog<R, P, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replay<I, C: Cursor<I, Item = P>>(&mut self, cursor: &mut C) -> Option<TokenId> {
        self.current?;
        let Some((lexeme, payload)) = self.next_skip().or_else(|| self.next_held()) else {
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

    #[cold]
    #[inline(never)]
    fn decide<I, C: Cursor<I, Item = P>>(
        &mut self,
        mut cursor: C,
        parser: &Snapshot<'_>,
        height: usize,
        token: TokenId,
    ) -> (C, Action) {
        let is_decided = (!L::HAS_SECOND_READINGS || self.impasse.is_none())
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
    fn race_readings<I, C: Cursor<I, Item = P>>(
        &mut self,
        mut cursor: C,
        parser: &Snapshot<'_>,
        token: TokenId,
    ) -> (C, TokenId) {
        if self
            .current
            .map_or(cursor.second_reading().is_none(), |role| role == Role::Only)
        {
            return (cursor, token);
        }
        let token = self.read_ahead(&mut cursor, parser, token, |this| {
            this.choose_reading(parser)
        });
        // The reading that has won may have no token, so that skips come before the next.
        if let Some(token) = token.filter(|_| L::HAS_SKIP_ACTIONS) {
            let lexeme = Lexeme::new(token, cursor.span());
            if self
                .skips
                .front()
                .is_some_and(|skip| skip.0.end <= lexeme.end)
            {
                let (role, payload) = (Role::Only, cursor.detach());
                self.tokens.push_front(Held {
                    lexeme,
                    role,
                    payload,
                });
                let skip = self.replay(&mut cursor).unwrap_or_else(|| inconsistent());
                return (cursor, skip);
            }
        }
        (cursor, token.unwrap_or(parser.tables.vocabulary.no_token()))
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

    fn hold_skip(&mut self, lexeme: Lexeme, payload: P) {
        self.skips.push_back((lexeme, payload));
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
            while let Some((lexeme, mut payload)) = self.next_skip() {
                sink.skip(lexeme, &mut payload);
            }
            let mut chosen = None;
            match progress {
                Progress::Undecided => return Ok(()),
                // The token was accepted when it was fed. So a race has since ended at `MAX_STACKS`,
                // and dropped the reading that this token needed.
                Progress::Rejected => drop(self.reject(parser)),
                Progress::Decided if self.phase == Phase::NoFork => {}
                Progress::Decided => chosen = Some(self.action(!K::NEEDS_ONE_DERIVATION)),
            }
            if self.impasse.is_some() {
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
        stacks.root = stacks.union(&sorted_set(set)).unwrap_or(stacks.root);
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
