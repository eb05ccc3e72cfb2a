//! The parse itself: shifts what is right, and applies a repair where something is wrong.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::alternative::{Followers, symbols_to_drop};
use super::cascade::{self, Cascade};
use super::fallback::{Fallback, Resumption};
use super::foresight::Foresight;
use super::log::{Abandoned, Log};
use super::search::{cheapest_repair, insertable_tokens};
use super::simulation::{Edit, PROOF_TOKENS, Simulation};
use super::sink::{Repaired, RepairedActions, Start};
use crate::base::Span;
use crate::engine::{Actions, Choice, Engine, ForkRecognizer, Grammar, Role};
use crate::error::{Error, ErrorKind, Repair, TokenName};
use crate::format::{StateId, TokenId};
use crate::input::{Bookmark, Branches, Change, Cursor, Kept, Peek, Peeked};
use crate::lexer::{Lexeme, Lexer};

/// The most steps that a search gets on a shallow stack. Searches draw on one allowance, which
/// valid input fills up again, so that an input full of hard errors is not slow.
const MAX_SEARCH_STEPS: usize = 1_000_000;

/// What a search gets even when the allowance is used up.
const MIN_SEARCH_STEPS: usize = 20_000;

/// A shifted token earns this many steps for each token of the grammar: enough to try them all a
/// few times, if each runs a reduction for every slot of the stack.
const STEPS_EARNED: usize = 4;

/// The most steps for choosing among the cheapest repairs of one error.
const RANKING_STEPS: usize = 100_000;

/// `error` alternatives go before all repairs, but for a series of this many errors.
const LONG_SERIES: usize = 8;

/// With forks, the most stacks that a search follows for one sequence of tokens.
const WIDTH: usize = 32;

pub(crate) struct Session<G: Grammar<I, E, A>, I, E, A, C: Cursor<I>> {
    engine: Engine<G, I, E, A, Repaired<I>>,
    sink: RepairedActions<G, I, E, A>,
    log: Log<I, E, C>,
    allowance: usize,
    /// Since the last search.
    shifted: usize,
    /// By token: how often it has stood in the input.
    uses: Vec<usize>,
    cascade: Cascade,
}

impl<G: Grammar<I, E, A>, I, E, A, C: Cursor<I>> Session<G, I, E, A, C> {
    pub(crate) fn new(
        actions: Actions<G, I, E, A>,
        start: StateId,
        max_depth: usize,
        cursor: C,
    ) -> Self {
        Self {
            engine: Engine::new(start, max_depth),
            sink: RepairedActions {
                actions,
                starts: Vec::new(),
            },
            log: Log::new(cursor, G::TABLES.vocabulary),
            allowance: MAX_SEARCH_STEPS,
            shifted: 0,
            uses: vec![0; G::TABLES.vocabulary.names.len()],
            cascade: Cascade::default(),
        }
    }

    /// Gives the value, if the parse comes to an end, and the errors.
    pub(crate) fn run<T>(
        mut self,
        result: fn(&mut G::Values) -> T,
    ) -> (Option<T>, Vec<Error<E, C::Error>>) {
        let value = self
            .parse()
            .ok()
            .map(|()| result(&mut self.sink.actions.values));
        (value, self.log.errors)
    }

    fn parse(&mut self) -> Result<(), Abandoned> {
        loop {
            let next = self.peek();
            if next.token == G::TABLES.vocabulary.no_token() {
                self.pass_or_leave_mode(next)?;
            } else if self.engine.accepts(next.token) {
                self.shift(next)?;
                if next.token == TokenId::END {
                    return Ok(());
                }
            } else {
                self.mend(next)?;
            }
        }
    }

    fn peek(&mut self) -> Peeked {
        (self.log.input).peek(Bookmark::HERE, &mut |token| self.engine.accepts(token))
    }

    fn report(&mut self, next: Peeked) -> Result<(), Abandoned> {
        let error = (self.engine).reject(next.lexeme(), || self.log.input.visit(next).complaint());
        self.log.report(error)
    }

    fn pass_invalid(&mut self, next: Peeked) -> Result<(), Abandoned> {
        (self.log).pass_invalid(next, |kind| self.engine.reject(next.lexeme(), || kind))
    }

    /// Text may be no token only because the lexer is in a mode that should have been left.
    fn pass_or_leave_mode(&mut self, next: Peeked) -> Result<(), Abandoned> {
        if self.log.invalid_run.is_some() {
            return self.pass_invalid(next);
        }
        self.cascade.note_error();
        let has_layers = G::TABLES
            .vocabulary
            .layer_changers
            .tokens()
            .next()
            .is_some();
        let Some(mut resumption) = has_layers.then(|| self.foresee()).flatten() else {
            return self.pass_invalid(next);
        };
        if let Some(further) = resumption.skipped.checked_sub(1) {
            self.pass_invalid(next)?;
            resumption.skipped = further;
        } else {
            self.report(next)?;
        }
        self.log.mend_last();
        self.resume(resumption)
    }

    /// Goes on from a token that the parser does not accept.
    fn mend(&mut self, next: Peeked) -> Result<(), Abandoned> {
        // A token that is wrong right after unlexable text is most likely wrong because of it.
        if self.log.invalid_run.is_none() {
            self.report(next)?;
            self.cascade.note_error();
        }
        self.log.mend_last();
        let error = G::TABLES.vocabulary.error_token;
        let Some(error) = error.filter(|&error| self.fewest_to_drop(error).is_some()) else {
            return self.repair();
        };
        if self.cascade.series >= LONG_SERIES
            && let Some(resumption) = self.foresee()
        {
            return self.resume(resumption);
        }
        match self.use_error_alternative(error)? {
            true => Ok(()),
            false => self.repair(),
        }
    }

    fn shift(&mut self, next: Peeked) -> Result<(), Abandoned> {
        self.log.pass_skips(next);
        let start = self.start_at(next.span.start, |input| input.without(next));
        let cursor = self.log.input.visit(next);
        let second = cursor.second_reading();
        let keep = |cursor: &mut C, lexeme: Lexeme| Repaired {
            payload: cursor.keep_if(G::TABLES.vocabulary.may_have_value(lexeme.token)),
            start: Start {
                position: lexeme.start,
                ..start
            },
            is_change: false,
        };
        let token = &mut keep(cursor, next.lexeme());
        let outcome = (self.engine).advance(
            &mut self.sink,
            (next.lexeme(), token),
            second,
            |token, lexeme, role| {
                if role != Role::Second {
                    return token.take();
                }
                cursor.attach(lexeme, C::Item::default());
                keep(cursor, lexeme)
            },
        );
        self.go_on_after(outcome)?;
        self.log.move_past(next, next.after);
        self.shifted += 1;
        self.cascade.shifted += 1;
        self.uses[next.token.index()] += 1;
        Ok(())
    }

    fn insert(&mut self, token: TokenId) -> Result<(), Abandoned> {
        if !self.engine.accepts(token) || !C::can_insert(token) {
            return Err(Abandoned);
        }
        let span = self.log.here();
        self.log.note(Repair::Inserted {
            token: TokenName::new(token, G::TABLES.vocabulary),
            span,
        });
        let cursor = self.log.input.cursor_at(Bookmark::HERE);
        let has_text = G::transcript(&mut self.sink.actions.values).is_some();
        let change = has_text.then(|| cursor.stand_in(token)).flatten();
        let payload = cursor.stand_in(token);
        self.make_up(
            Lexeme::new(token, span),
            payload,
            change.map(Change::Inserted),
        )?;
        let after = self.log.input.with(Bookmark::HERE, token);
        self.log.input.move_to(after);
        Ok(())
    }

    fn remove(&mut self, next: Peeked) {
        self.log.note(Repair::Removed {
            token: TokenName::new(next.token, G::TABLES.vocabulary),
            span: next.span,
        });
        let after = self.log.input.without(next);
        self.log.omit(next, after);
    }

    /// Prepares for a token at `position`, whose layers are those at the bookmark that `before` gives.
    fn start_at(
        &mut self,
        position: usize,
        before: impl FnOnce(&mut Branches<I, C>) -> Bookmark,
    ) -> Start {
        self.run_skips();
        let has_omitted = mem::take(&mut self.log.has_omitted);
        let change_count = G::transcript(&mut self.sink.actions.values).map_or(0, |text| {
            if has_omitted {
                text.record(position, Change::Omitted);
            }
            text.change_count()
        });
        let input = &mut self.log.input;
        let layers = G::TABLES.vocabulary.error_token.and_then(|_| {
            let at = before(input);
            input.save_layers(at)
        });
        Start {
            position,
            layers,
            change_count,
        }
    }

    /// Gives the engine the skips that have been passed.
    #[inline(always)]
    fn run_skips(&mut self) {
        if !C::Lexer::HAS_SKIP_ACTIONS {
            return;
        }
        for (lexeme, payload) in self.log.skips.drain(..) {
            let skip = &mut Repaired {
                payload,
                start: Start::default(),
                is_change: false,
            };
            (self.engine).skip(&mut self.sink, (lexeme, skip), Repaired::take);
        }
    }

    /// Gives the engine a token that is not in the input: an inserted one, or `error`.
    fn make_up(
        &mut self,
        lexeme: Lexeme,
        payload: Option<I>,
        change: Option<Change<I>>,
    ) -> Result<(), Abandoned> {
        let start = self.start_at(lexeme.start, |_| Bookmark::HERE);
        let text = G::transcript(&mut self.sink.actions.values);
        let is_change = (text.zip(change))
            .map(|(text, change)| text.record(lexeme.end, change))
            .is_some();
        let token = &mut Repaired {
            payload: Kept::Taken(payload),
            start,
            is_change,
        };
        let outcome =
            (self.engine).advance(&mut self.sink, (lexeme, token), None, |token, _, _| {
                token.take()
            });
        self.go_on_after(outcome)
    }

    /// Ends the parse if the engine has failed.
    #[inline]
    fn go_on_after(&mut self, outcome: Result<(), Error<E, C::Error>>) -> Result<(), Abandoned> {
        self.log.invalid_run = None;
        outcome.map_err(|error| {
            let text = G::transcript(&mut self.sink.actions.values);
            let text = text.filter(|_| matches!(error.kind(), ErrorKind::Action(_)));
            let span = text.map_or(error.span(), |text| text.locate(error.span()));
            self.log.abandon(error.at(span))
        })
    }

    /// How many symbols must be dropped for `error`, on the best of the parser's stacks.
    fn fewest_to_drop(&self, error: TokenId) -> Option<usize> {
        let stacks = &mut self.engine.stacks(WIDTH);
        let members: Vec<_> = stacks.members(stacks.root).collect();
        (members
            .into_iter()
            .filter_map(|stack| symbols_to_drop(stacks, stack, error)))
        .min()
    }

    /// Drops symbols, skips input and shifts `error`. True if the parse can then go on.
    fn use_error_alternative(&mut self, error: TokenId) -> Result<bool, Abandoned> {
        // Only symbols on the real stack can be dropped, so the held tokens must get there first.
        while !self.engine.choice.is_idle() {
            if self.fewest_to_drop(error) == Some(0) && self.engine.accepts(error) {
                break;
            }
            let Engine { stack, choice, .. } = &mut self.engine;
            choice.force(stack.snapshot(), &|stacks, stack| {
                symbols_to_drop(stacks, stack, error).unwrap_or(usize::MAX)
            });
            let (outcome, invalid_run) =
                (choice.drain(stack, &mut self.sink), self.log.invalid_run);
            self.go_on_after(outcome)?;
            self.log.invalid_run = invalid_run;
        }
        let Some(count) = self.fewest_to_drop(error) else {
            return Ok(false);
        };
        debug_assert!(count == 0 || self.engine.choice.is_idle());
        let dropped = (count > 0).then(|| self.sink.starts[self.engine.stack.depth - count]);
        // Inserted tokens take no room, so there may be no input to skip with them.
        let dropped_input = (dropped.map(|first| first.position)).filter(|&at| at < self.log.end);
        if let Some(position) = dropped_input {
            let span = Span::from(position..self.log.end);
            self.log.note(Repair::Skipped { span });
        }
        let values = &mut self.sink.actions.values;
        for _ in 0..count {
            G::discard(values, self.engine.stack.pop());
        }
        if let (Some(first), Some(text)) = (dropped, G::transcript(values)) {
            text.truncate(first.change_count);
        }
        let outer = match dropped {
            Some(first) => first.layers,
            None => self.log.input.save_layers(Bookmark::HERE),
        };
        let invalid_run = self.log.invalid_run;
        let skipped =
            Followers::new(error, self.engine.stacks(WIDTH)).skip(&mut self.log, outer)?;

        let position = dropped_input.or(invalid_run).or(skipped.start);
        let span = Span::from(position.unwrap_or(self.log.end)..self.log.end);
        self.log.has_omitted = false;
        self.make_up(Lexeme::new(error, span), None, Some(Change::Error))?;
        Ok(skipped.has_follower)
    }

    /// A way to go on that spares a series of errors, if it is time to look for one.
    fn foresee(&mut self) -> Option<Resumption> {
        if !self.cascade.calls_for_foresight() {
            return None;
        }
        let (stacks, input) = (&mut self.engine.stacks(WIDTH), &mut self.log.input);
        let insertable = &insertable_tokens(G::TABLES.vocabulary, C::can_insert, &self.uses);
        Foresight {
            simulation: Simulation { stacks, input },
            insertable,
            gap: self.cascade.gap(),
        }
        .resumption(None)
    }

    fn repair(&mut self) -> Result<(), Abandoned> {
        let earned =
            |tokens: usize| tokens.saturating_mul(STEPS_EARNED * G::TABLES.vocabulary.names.len());
        let most = earned(self.engine.stack.depth).saturating_add(MAX_SEARCH_STEPS);
        let steps = earned(self.shifted).saturating_add(self.allowance);
        let steps = steps.clamp(MIN_SEARCH_STEPS, most);
        let (stacks, input) = (&mut self.engine.stacks(WIDTH), &mut self.log.input);
        stacks.steps = steps;
        let mut simulation = Simulation { stacks, input };
        let start = simulation.start();
        let insertable = &insertable_tokens(G::TABLES.vocabulary, C::can_insert, &self.uses);
        let repair = cheapest_repair(&mut simulation, insertable, start, RANKING_STEPS);
        let is_cascade = self.cascade.goes_on(self.shifted, repair.as_ref());
        (self.allowance, self.shifted) = (simulation.stacks.steps, 0);
        let mut foresight = Foresight {
            simulation,
            insertable,
            gap: self.cascade.gap(),
        };
        let mut resumption = None;
        if repair.is_some() && !is_cascade && self.cascade.calls_for_foresight() {
            resumption = foresight.resumption(repair.as_ref());
        }
        if resumption.is_none() && self.cascade.calls_for_way_out() {
            resumption = foresight.way_out(repair.as_ref());
        }
        match (resumption, repair) {
            (Some(resumption), _) => self.resume(resumption),
            _ if is_cascade => self.fall_back(steps, cascade::PROOF_TOKENS),
            (None, None) => self.fall_back(steps, PROOF_TOKENS),
            (None, Some(repair)) => self.apply(&repair.edits),
        }
    }

    fn apply(&mut self, edits: &[Edit]) -> Result<(), Abandoned> {
        let mut has_changed_layers = false;
        for &edit in edits {
            let mut next = self.peek();
            while next.token == G::TABLES.vocabulary.no_token() && !has_changed_layers {
                self.pass_invalid(next)?;
                next = self.peek();
            }
            // An edit after unlexable text belongs to the error for that text.
            self.log.mend_last();
            // With forks, the search may have followed only some stacks, and so have settled a soft
            // token otherwise. What is wrong then is an error of its own.
            match edit {
                Edit::Insert(token) if self.engine.accepts(token) => self.insert(token)?,
                Edit::Remove if next.token != TokenId::END => self.remove(next),
                Edit::Keep if next.token != TokenId::END && self.engine.accepts(next.token) => {
                    self.shift(next)?
                }
                _ => break,
            }
            let changers = G::TABLES.vocabulary.layer_changers;
            has_changed_layers = matches!(edit, Edit::Insert(token) if has_changed_layers || changers.has_token(token));
        }
        Ok(())
    }

    fn fall_back(&mut self, steps: usize, proof: usize) -> Result<(), Abandoned> {
        let (log, mut stacks) = (&mut self.log, self.engine.stacks(WIDTH));
        stacks.steps = steps;
        let mut fallback = Fallback::new(stacks, G::EXITS, proof);
        let resumption = loop {
            if let Some(resumption) = fallback.resumption(&mut log.input) {
                break resumption;
            }
            let next = fallback.glance(&mut log.input, Bookmark::HERE);
            if next.token == TokenId::END {
                let inserted = fallback.finish().ok_or(Abandoned)?;
                break Resumption {
                    skipped: 0,
                    inserted,
                };
            }
            let after = log.input.without(next);
            log.skip(next, after)?;
        };
        self.resume(resumption)
    }

    fn resume(&mut self, resumption: Resumption) -> Result<(), Abandoned> {
        for _ in 0..resumption.skipped {
            let next = self.peek();
            let after = self.log.input.without(next);
            self.log.skip(next, after)?;
        }
        // The next token is an error of its own if it is wrong, whatever was skipped before it.
        self.log.invalid_run = None;
        (resumption.inserted.into_iter()).try_for_each(|token| self.insert(token))
    }
}
