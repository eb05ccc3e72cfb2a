//! The engine that is fed a token at a time, for `push`, `recover` and `parse_prefix`.
//!
//! Its client asks whether it [accepts](Engine::accepts) a token before it [advances](Engine::advance),
//! so that a wrong token changes nothing.

use core::mem;
use core::sync::atomic::{AtomicBool, Ordering};

use super::choice::{Choice, Role};
use super::grammar::Grammar;
use super::recognizer::{ForkRecognizer, Recognizer};
use super::sink::Sink;
use super::snapshot::Snapshot;
use super::stack::{Extents, Stack};
use super::step::{Outcome, StateStack, step};
use super::trial::Trial;
use crate::base::spans;
use crate::error::{Error, ErrorKind};
use crate::format::{Action, StateId, TokenId};
use crate::input::{Cursor, Kept, SecondReading};
use crate::lexer::Lexeme;

/// An LR parser for the grammar `G`. A `P` stores the payload of a token that waits at a fork.
pub(crate) struct Engine<G: Grammar<I, E, A>, I, E, A, P> {
    pub(crate) stack: Stack<G::Slots>,
    pub(crate) choice: G::Choice<P>,
    /// The lowest height of an empty symbol that was flushed since the last token. Where the next
    /// token starts was not known then.
    flushed: usize,
    /// Whether [`Self::ask_shared`] has found verdicts that it could not keep. A `Cell` would make
    /// the push parser lose `Sync`.
    has_lost_findings: AtomicBool,
}

impl<G: Grammar<I, E, A>, I, E, A, P> Engine<G, I, E, A, P> {
    const HAS_FORKS: bool = <G::Choice<P>>::HAS_FORKS;

    pub(crate) fn new(start: StateId, max_depth: usize) -> Self {
        Self {
            stack: Stack::new(G::TABLES, start, max_depth),
            choice: G::choice(),
            flushed: usize::MAX,
            has_lost_findings: AtomicBool::new(false),
        }
    }

    /// Asks a recognizer, and remembers what it finds deep in the stack.
    #[inline]
    fn ask<Answer>(
        &mut self,
        ask: impl FnOnce(&mut Recognizer<'_, G::Slots, G::Choice<P>>) -> Answer,
    ) -> Answer {
        let mut verdicts = mem::take(&mut self.stack.verdicts);
        let (parser, limit) = (self.stack.snapshot(), self.stack.states.limit());
        let answer = Recognizer::remembering(parser, limit, &self.choice, &mut verdicts, ask);
        self.stack.verdicts = verdicts;
        answer
    }

    /// Asks a recognizer without `&mut`. What it finds is lost until [`Self::catch_up`].
    pub(crate) fn ask_shared<Answer>(
        &self,
        ask: impl FnOnce(&mut Recognizer<'_, G::Slots, G::Choice<P>>) -> Answer,
    ) -> Answer {
        let Self { stack, choice, .. } = self;
        let mut recognizer = Recognizer::new(
            stack.snapshot(),
            stack.states.limit(),
            choice,
            Some(&stack.verdicts),
        );
        let answer = ask(&mut recognizer);
        if !recognizer.findings.is_empty() {
            self.has_lost_findings.store(true, Ordering::Relaxed);
        }
        answer
    }

    /// Works out and keeps the verdicts that [`Self::ask_shared`] could not, so that its next trials
    /// stop there.
    pub(crate) fn catch_up(&mut self) {
        if mem::take(self.has_lost_findings.get_mut()) {
            self.ask(|recognizer| recognizer.expected());
        }
    }

    #[inline]
    pub(crate) fn accepts(&mut self, token: TokenId) -> bool {
        // About half of all tokens call for no reduction, and need no trial.
        let is_shifted = matches!(G::TABLES.action(self.stack.top(), token), Action::Shift(_));
        (is_shifted && self.choice.is_idle()) || self.ask(|recognizer| recognizer.accepts(token))
    }

    /// Whether the parser would take these tokens, and then the end of input.
    pub(crate) fn accepts_ending(&self, tokens: impl Iterator<Item = TokenId>) -> bool {
        let mut tokens = tokens.chain([TokenId::END]);
        #[cfg(feature = "alloc")]
        if Self::HAS_FORKS {
            let mut stacks = self.stacks(super::stacks::MAX_STACKS);
            return (tokens.try_fold(stacks.root, |set, token| stacks.advance(set, token)))
                .is_some();
        }
        let parser = self.stack.snapshot();
        let mut trial = Trial::<_, G::Slots>::new(parser.top(), self.stack.states.limit());
        let mut step = |token| trial.step(G::TABLES, &parser, token, None, |_, _| Ok::<_, ()>(()));
        // If the trial is too deep, the parser is left to find that out, and say so.
        tokens.find_map(|token| step(token).ok().filter(|&it| it != Outcome::Shifted))
            != Some(Outcome::Blocked)
    }

    /// Takes a skip that has an action. If it has to wait for tokens before it, `keep` makes a lasting
    /// payload.
    pub(crate) fn skip<Q>(
        &mut self,
        sink: &mut impl Sink<Q, E>,
        (lexeme, payload): (Lexeme, &mut Q),
        keep: impl FnOnce(&mut Q) -> P,
    ) {
        match self.choice.is_idle() {
            true => sink.skip(lexeme, payload),
            false => self.choice.hold_skip(lexeme, keep(payload)),
        }
    }

    /// The stacks that it could have after all tokens that it has been given, in sets of at most `width`.
    #[cfg(feature = "alloc")]
    pub(crate) fn stacks(&self, width: usize) -> super::stacks::Stacks<'_> {
        self.choice.stacks(self.stack.snapshot(), width)
    }

    /// The error for a token that is not accepted. `complaint` is for input that is no token.
    #[cold]
    pub(crate) fn reject<L>(
        &mut self,
        lexeme: Lexeme,
        complaint: impl FnOnce() -> ErrorKind<E, L>,
    ) -> Error<E, L> {
        self.ask(|recognizer| recognizer.reject(lexeme, complaint))
    }

    /// Takes a token that is accepted, with its `second` reading if it has one. The end of input
    /// completes the parse. After an error the engine can only be dropped.
    ///
    /// If the token has to wait for later ones, `keep` makes a lasting payload for each lexeme.
    #[inline]
    pub(crate) fn advance<Q, L>(
        &mut self,
        sink: &mut (impl Sink<Q, E> + Sink<P, E>),
        (lexeme, payload): (Lexeme, &mut Q),
        second: Option<SecondReading>,
        mut keep: impl FnMut(&mut Q, Lexeme, Role) -> P,
    ) -> Result<(), Error<E, L>> {
        if Self::HAS_FORKS {
            for height in mem::replace(&mut self.flushed, usize::MAX)..self.stack.depth {
                self.choice.open(height, lexeme.start);
            }
        }
        let may_go = !Self::HAS_FORKS || (self.choice.is_idle() && second.is_none());
        if may_go
            && self
                .stack
                .take(G::TABLES, (lexeme, payload), None, &mut self.choice, sink)?
        {
            return Ok(());
        }
        debug_assert!(Self::HAS_FORKS, "the token was not accepted");
        if Self::HAS_FORKS {
            let role = if second.is_some() {
                Role::First
            } else {
                Role::Only
            };
            let others = second
                .into_iter()
                .flatten()
                .map(|lexeme| (lexeme, Role::Second));
            for (lexeme, role) in [(lexeme, role)].into_iter().chain(others) {
                self.choice.hold(lexeme, role, keep(payload, lexeme, role));
            }
        }
        self.choice.drain(&mut self.stack, sink)
    }

    /// Makes the reductions that every token that is accepted would call for. `next` stands in for
    /// that token, at `position`.
    pub(crate) fn flush(
        &mut self,
        sink: &mut impl Sink<P, E>,
        next: &P,
        position: usize,
    ) -> Result<(), Error<E>> {
        let tables = G::TABLES;
        while let Some(action) = self.certain_reduction() {
            let pause = |_: &_, production| Err(production);
            let Err(production) = step(tables, &mut self.stack, TokenId::END, Some(action), pause)
            else {
                return Err(Error::new(
                    ErrorKind::TooDeep,
                    spans::at(position),
                    tables.vocabulary,
                ));
            };
            let height = self.stack.depth - 1;
            if production.length == 0 {
                self.flushed = self.flushed.min(height);
            }
            (sink.reduce(production, next, height))
                .map_err(|failure| failure.into_error(tables.vocabulary))?;
        }
        Ok(())
    }

    fn certain_reduction(&mut self) -> Option<Action> {
        let (tables, state) = (G::TABLES, self.stack.top());
        let action_on = |token| tables.action(state, token);
        let tokens = || tables.vocabulary.tokens();
        if !self.choice.is_idle() {
            return None;
        } else if tables.only_reduces(state) {
            return Some(action_on(TokenId::END));
        }
        let reduction = action_on(tokens().find(|&token| self.accepts(token))?);
        // A token that is rejected here, as by `nonassoc`, must still be rejected afterwards.
        let is_certain = matches!(reduction, Action::Reduce(_))
            && (tokens().filter(|&token| action_on(token) != reduction)).all(|token| {
                !self.accepts(token) && is_rejected_after(self.stack.snapshot(), reduction, token)
            });
        is_certain.then_some(reduction)
    }
}

impl<G: Grammar<I, E, A>, I, E, A> Engine<G, I, E, A, Kept<I>> {
    /// [`Self::advance`] for the cursor's token.
    #[inline]
    pub(crate) fn advance_from<C: Cursor<I>>(
        &mut self,
        sink: &mut (impl Sink<C, E> + Sink<Kept<I>, E>),
        (lexeme, cursor): (Lexeme, &mut C),
    ) -> Result<(), Error<E, C::Error>> {
        let (vocabulary, second) = (G::TABLES.vocabulary, cursor.second_reading());
        self.advance(
            sink,
            (lexeme, cursor),
            second,
            |cursor: &mut C, held, role| {
                if role == Role::Second {
                    cursor.attach(held, C::Item::default());
                }
                let kept = cursor.keep_if(vocabulary.may_have_value(held.token));
                cursor.attach(lexeme, C::Item::default());
                kept
            },
        )
    }
}

fn is_rejected_after(parser: Snapshot<'_>, reduction: Action, token: TokenId) -> bool {
    // Only a cycle of empty reductions pushes more.
    let mut trial: Trial<_> = Trial::new(parser.top(), parser.tables.state_count);
    let outcome = trial.step(parser.tables, &parser, token, Some(reduction), |_, _| {
        Ok::<_, ()>(())
    });
    outcome == Ok(Outcome::Blocked) && parser.tables.find_fork(trial.top(&parser), token).is_none()
}
