//! The parse itself: shifts what is right, and applies a repair where something is wrong.

use alloc::vec;
use alloc::vec::Vec;

use super::Recovered;
use super::alternative::{Followers, depth_for};
use super::cascade::{self, Cascade};
use super::fallback::Fallback;
use super::input::{Input, Place, Sighting};
use super::reader::{Abandoned, Reader};
use super::search::cheapest_repair;
use super::trial::{Edit, PROOF_TOKENS, Trial};
use crate::__private::inconsistent;
use crate::grammar::Grammar;
use crate::ids::TokenId;
use crate::machine::Machine;
use crate::{ErrorKind, Repair, Span, TokenName};

/// The most steps that a search gets on a shallow stack. Searches draw on one allowance, which
/// valid input fills up again, so that an input full of hard errors is not slow.
const MAX_SEARCH_STEPS: usize = 1_000_000;

/// What a search gets even when the allowance is used up.
const MIN_SEARCH_STEPS: usize = 20_000;

/// A shifted token earns this many steps for each token of the grammar: enough to try them all a
/// few times, if each runs a reduction for every slot of the stack.
const STEPS_EARNED: usize = 4;

pub(super) struct Session<G: Grammar<I, E, A>, I, E, A, In: Input<I>> {
    machine: Machine<G::Values, G::Slots, A>,
    reader: Reader<I, E, In>,
    /// Where each symbol on the stack starts, if the grammar uses `error`.
    starts: Vec<usize>,
    allowance: usize,
    /// Since the last search.
    shifted: usize,
    /// By token: how often it has stood in the input.
    uses: Vec<usize>,
    cascade: Cascade,
}

impl<G: Grammar<I, E, A>, I, E, A, In: Input<I>> Session<G, I, E, A, In> {
    pub(super) fn new(machine: Machine<G::Values, G::Slots, A>, input: In) -> Self {
        Self {
            machine,
            reader: Reader::new(input, G::TABLES.vocabulary),
            starts: Vec::new(),
            allowance: MAX_SEARCH_STEPS,
            shifted: 0,
            uses: vec![0; G::TABLES.vocabulary.names.len()],
            cascade: Cascade::default(),
        }
    }

    pub(super) fn run<T>(mut self, result: fn(&mut G::Values) -> T) -> Recovered<T, E, In::Error> {
        let value = self.parse().ok().map(|()| result(&mut self.machine.values));
        let errors = self.reader.errors;
        Recovered { value, errors }
    }

    fn parse(&mut self) -> Result<(), Abandoned> {
        loop {
            let reported = self.reader.errors.len();
            let next = self.next()?;
            if self.machine.accepts(next.token) {
                self.shift(next)?;
                if next.token == TokenId::END {
                    return Ok(());
                }
                continue;
            }
            // A token that is wrong right after unlexable text is most likely wrong because of it.
            if self.reader.errors.len() == reported {
                let kind = match next.token {
                    TokenId::END => ErrorKind::UnexpectedEnd,
                    _ => ErrorKind::UnexpectedToken,
                };
                let error = self.machine.reject(kind, next.token, next.span);
                self.reader.report(error)?;
            }
            self.reader.mending = self.reader.errors.len() - 1;
            if !self.use_error_alternative()? {
                self.repair()?;
            }
        }
    }

    /// The next token, after reporting any input before it that is none.
    fn next(&mut self) -> Result<Sighting, Abandoned> {
        let Self {
            machine, reader, ..
        } = self;
        let mut continues_run = false;
        loop {
            let accepts = &mut |token| machine.accepts(token);
            let next = reader.input.look(Place::HERE, accepts);
            if next.token != G::TABLES.vocabulary.no_token() {
                return Ok(next);
            }
            let explain = |kind| machine.reject(kind, next.token, next.span);
            reader.pass_invalid(next, continues_run, explain)?;
            continues_run = true;
        }
    }

    fn shift(&mut self, next: Sighting) -> Result<(), Abandoned> {
        self.advance(next.token, next.span, |input| input.take(next))?;
        self.reader.move_past(next, next.after);
        self.shifted += 1;
        self.uses[next.token.index()] += 1;
        Ok(())
    }

    fn insert(&mut self, token: TokenId) -> Result<(), Abandoned> {
        if !self.machine.accepts(token) || !self.reader.input.has_stand_in(token) {
            return Err(Abandoned);
        }
        let span = self.reader.here();
        self.reader.note(Repair::Inserted {
            token: TokenName::new(token, G::TABLES.vocabulary),
            span,
        });
        self.advance(token, span, |_| In::stand_in(token))?;
        let place = self.reader.input.with(Place::HERE, token);
        self.reader.input.move_to(place);
        Ok(())
    }

    fn remove(&mut self, next: Sighting) {
        self.reader.note(Repair::Removed {
            token: TokenName::new(next.token, G::TABLES.vocabulary),
            span: next.span,
        });
        let place = self.reader.input.without(next);
        self.reader.move_past(next, place);
    }

    fn advance(
        &mut self,
        token: TokenId,
        span: Span,
        payload: impl FnOnce(&mut In) -> I,
    ) -> Result<(), Abandoned> {
        let payload = || payload(&mut self.reader.input);
        let on_push = |depth| {
            if G::TABLES.vocabulary.error_token.is_some() {
                self.starts.truncate(depth);
                self.starts.push(span.start);
            }
        };
        self.machine
            .advance_observed::<G, I, E, _>(token, span, payload, on_push)
            .map_err(|error| self.reader.abandon(error))
    }

    /// True if that was enough for the parse to go on.
    fn use_error_alternative(&mut self) -> Result<bool, Abandoned> {
        let Some(error) = G::TABLES.vocabulary.error_token else {
            return Ok(false);
        };
        let Some(depth) = depth_for(error, self.machine.snapshot()) else {
            return Ok(false);
        };
        let mut start = None;
        // A symbol that derived nothing starts at the token after it, which may not be used up yet.
        if depth < self.machine.depth && self.starts[depth] < self.reader.end {
            start = Some(self.starts[depth]);
            let span = Span::from(self.starts[depth]..self.reader.end);
            self.reader.note(Repair::Skipped { span });
        }
        while self.machine.depth > depth {
            self.machine.discard::<G, I, E>();
        }

        let mut followers = Followers::new(error, self.machine.snapshot());
        let goes_on = loop {
            let next = followers.next(&mut self.reader.input);
            let follows = followers.contains(next.token);
            if follows || next.token == TokenId::END {
                break follows;
            }
            start.get_or_insert(next.span.start);
            self.reader.skip(next, next.after)?;
        };
        let span = Span::from(start.unwrap_or(self.reader.end)..self.reader.end);
        self.advance(error, span, |_| inconsistent())?;
        Ok(goes_on)
    }

    fn repair(&mut self) -> Result<(), Abandoned> {
        let earned =
            |tokens: usize| tokens.saturating_mul(STEPS_EARNED * G::TABLES.vocabulary.names.len());
        let most = earned(self.machine.depth).saturating_add(MAX_SEARCH_STEPS);
        let steps = earned(self.shifted).saturating_add(self.allowance);
        let steps = steps.clamp(MIN_SEARCH_STEPS, most);
        let mut trial = Trial::new(self.machine.snapshot(), steps);
        let edits = cheapest_repair(&mut trial, &mut self.reader.input, &self.uses);
        let is_cascade = self.cascade.goes_on(self.shifted, edits.as_deref());
        (self.allowance, self.shifted) = (trial.stacks.steps, 0);
        if is_cascade {
            return self.fall_back(steps, cascade::PROOF_TOKENS);
        }
        let Some(edits) = edits else {
            return self.fall_back(steps, PROOF_TOKENS);
        };
        for edit in edits {
            let next = self.next()?;
            // An edit after unlexable text belongs to the error for that text.
            self.reader.mending = self.reader.errors.len() - 1;
            match edit {
                Edit::Insert(token) => self.insert(token)?,
                Edit::Remove => self.remove(next),
                Edit::Keep => self.shift(next)?,
            }
        }
        Ok(())
    }

    fn fall_back(&mut self, steps: usize, proof: usize) -> Result<(), Abandoned> {
        let reader = &mut self.reader;
        let mut fallback = Fallback::new(self.machine.snapshot(), G::EXITS, steps, proof);
        let skip_one = |fallback: &mut Fallback<'_>, reader: &mut Reader<I, E, In>| {
            let next = fallback.glance(&mut reader.input, Place::HERE);
            let place = reader.input.without(next);
            reader.skip(next, place)
        };
        let inserted = loop {
            if let Some(resumption) = fallback.resumption(&mut reader.input) {
                (0..resumption.skipped).try_for_each(|_| skip_one(&mut fallback, reader))?;
                break resumption.inserted;
            }
            if fallback.glance(&mut reader.input, Place::HERE).token == TokenId::END {
                break fallback.finish().ok_or(Abandoned)?;
            }
            skip_one(&mut fallback, reader)?;
        };
        inserted
            .into_iter()
            .try_for_each(|token| self.insert(token))
    }
}
