//! The parse itself: shifts what is right, and applies a repair where something is wrong.

use alloc::vec;
use alloc::vec::Vec;

use super::Recovered;
use super::alternative::{Followers, depth_for};
use super::cascade::{self, Cascade};
use super::fallback::{Fallback, Resumption};
use super::foresight::Foresight;
use super::input::{Input, Place, SavedModes, Sighting};
use super::reader::{Abandoned, Reader};
use super::search::{cheapest_repair, insertable_tokens};
use super::trial::{Edit, PROOF_TOKENS, Trial};
use crate::__private::inconsistent;
use crate::grammar::Grammar;
use crate::ids::TokenId;
use crate::machine::Machine;
use crate::span::spans;
use crate::transcript::Change;
use crate::{ErrorKind, Repair, Span, TokenName};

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

/// What `error` has to go back to if it drops a symbol.
#[derive(Clone, Copy)]
struct Start {
    position: usize,
    modes: Option<SavedModes>,
    /// In the transcript.
    change_count: usize,
}

pub(super) struct Session<G: Grammar<I, E, A>, I, E, A, In: Input<I>> {
    machine: Machine<G::Values, G::Slots, A>,
    reader: Reader<I, E, In>,
    /// Where each symbol on the stack starts, if the grammar uses `error`.
    starts: Vec<Start>,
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
            let next = self.look();
            if next.token == G::TABLES.vocabulary.no_token() {
                self.pass_or_leave_mode(next)?;
            } else if self.machine.accepts(next.token) {
                self.shift(next)?;
                if next.token == TokenId::END {
                    return Ok(());
                }
            } else {
                self.mend(next)?;
            }
        }
    }

    fn look(&mut self) -> Sighting {
        let accepts = &mut |token| self.machine.accepts(token);
        self.reader.input.look(Place::HERE, accepts)
    }

    fn pass_invalid(&mut self, next: Sighting) -> Result<(), Abandoned> {
        let explain = |kind| self.machine.reject(kind, next.token, next.span);
        self.reader.pass_invalid(next, explain)
    }

    /// Text may be no token only because the lexer is in a mode that should have been left.
    fn pass_or_leave_mode(&mut self, next: Sighting) -> Result<(), Abandoned> {
        if self.reader.invalid_run.is_some() {
            return self.pass_invalid(next);
        }
        self.cascade.note_error();
        let has_modes = G::TABLES.vocabulary.mode_changers.tokens().next().is_some();
        let Some(mut resumption) = has_modes.then(|| self.foresee()).flatten() else {
            return self.pass_invalid(next);
        };
        if let Some(further) = resumption.skipped.checked_sub(1) {
            self.pass_invalid(next)?;
            resumption.skipped = further;
        } else {
            let kind = self.reader.input.complaint(next);
            (self.reader).report(self.machine.reject(kind, next.token, next.span))?;
        }
        self.reader.mend_last();
        self.resume(resumption)
    }

    /// Goes on from a token that the parser does not accept.
    fn mend(&mut self, next: Sighting) -> Result<(), Abandoned> {
        // A token that is wrong right after unlexable text is most likely wrong because of it.
        if self.reader.invalid_run.is_none() {
            let kind = match next.token {
                TokenId::END => ErrorKind::UnexpectedEnd,
                _ => ErrorKind::UnexpectedToken,
            };
            (self.reader).report(self.machine.reject(kind, next.token, next.span))?;
            self.cascade.note_error();
        }
        self.reader.mend_last();
        let error = G::TABLES.vocabulary.error_token;
        let Some((error, depth)) =
            error.and_then(|error| Some((error, depth_for(error, self.machine.snapshot())?)))
        else {
            return self.repair();
        };
        if self.cascade.series >= LONG_SERIES
            && let Some(resumption) = self.foresee()
        {
            return self.resume(resumption);
        }
        match self.use_error_alternative(error, depth)? {
            true => Ok(()),
            false => self.repair(),
        }
    }

    fn shift(&mut self, next: Sighting) -> Result<(), Abandoned> {
        let start = self.start_at(next.span.start, |input| input.without(next));
        let placed = G::transcript(&mut self.machine.values).map(|text| text.place(next.span));
        self.advance(next.token, placed.unwrap_or(next.span), start, |input| {
            input.take(next)
        })?;
        self.reader.move_past(next, next.after);
        self.shifted += 1;
        self.cascade.shifted += 1;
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
        let start = self.start_at(span.start, |_| Place::HERE);
        let placed = G::transcript(&mut self.machine.values)
            .map(|text| text.record(span, Change::Inserted(self.reader.input.stand_in(token))));
        self.advance(token, placed.unwrap_or(span), start, |input| {
            input.stand_in(token)
        })?;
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
        self.reader.omit(next, place);
    }

    /// Prepares for a token at `position`, whose modes are those at the place that `before` gives.
    fn start_at(&mut self, position: usize, before: impl FnOnce(&mut In) -> Place) -> Start {
        let has_omitted = core::mem::take(&mut self.reader.has_omitted);
        let change_count = G::transcript(&mut self.machine.values).map_or(0, |text| {
            if has_omitted {
                text.record(spans::at(position), Change::Omitted);
            }
            text.change_count()
        });
        let input = &mut self.reader.input;
        let modes = G::TABLES.vocabulary.error_token.and_then(|_| {
            let place = before(input);
            input.save_modes(place)
        });
        Start {
            position,
            modes,
            change_count,
        }
    }

    /// `placed` is the token's span as the transcript counts, if there is one.
    fn advance(
        &mut self,
        token: TokenId,
        placed: Span,
        start: Start,
        payload: impl FnOnce(&mut In) -> I,
    ) -> Result<(), Abandoned> {
        self.reader.invalid_run = None;
        let payload = || payload(&mut self.reader.input);
        let on_push = |depth| {
            if G::TABLES.vocabulary.error_token.is_some() {
                self.starts.truncate(depth);
                self.starts.push(start);
            }
        };
        let outcome =
            (self.machine).advance_observed::<G, I, E, _>(token, placed, payload, on_push);
        outcome.map_err(|error| {
            let located =
                G::transcript(&mut self.machine.values).map(|text| text.locate(error.span()));
            let span = located.unwrap_or(error.span());
            self.reader.abandon(error.at(span))
        })
    }

    /// Cuts the stack to `depth`, skips input and shifts `error`. True if the parse can then go on.
    fn use_error_alternative(&mut self, error: TokenId, depth: usize) -> Result<bool, Abandoned> {
        let dropped = (depth < self.machine.depth).then(|| self.starts[depth]);
        // Inserted tokens take no room, so there may be no input to skip with them.
        let dropped_input =
            (dropped.map(|first| first.position)).filter(|&at| at < self.reader.end);
        if let Some(position) = dropped_input {
            let span = Span::from(position..self.reader.end);
            self.reader.note(Repair::Skipped { span });
        }
        while self.machine.depth > depth {
            self.machine.discard::<G, I, E>();
        }
        if let (Some(first), Some(text)) = (dropped, G::transcript(&mut self.machine.values)) {
            text.truncate(first.change_count);
        }
        let outer = match dropped {
            Some(first) => first.modes,
            None => self.reader.input.save_modes(Place::HERE),
        };
        let invalid_run = self.reader.invalid_run;
        let skipped =
            Followers::new(error, self.machine.snapshot()).skip(&mut self.reader, outer)?;

        let position = dropped_input.or(invalid_run).or(skipped.start);
        let span = Span::from(position.unwrap_or(self.reader.end)..self.reader.end);
        self.reader.has_omitted = false;
        let start = self.start_at(span.start, |_| Place::HERE);
        let placed =
            G::transcript(&mut self.machine.values).map(|text| text.record(span, Change::Error));
        self.advance(error, placed.unwrap_or(span), start, |_| inconsistent())?;
        Ok(skipped.has_follower)
    }

    /// A way to go on that spares a series of errors, if it is time to look for one.
    fn foresee(&mut self) -> Option<Resumption> {
        if !self.cascade.calls_for_foresight() {
            return None;
        }
        let input = &mut self.reader.input;
        let mut foresight = Foresight {
            trial: &mut Trial::new(self.machine.snapshot(), 0),
            insertable: &insertable_tokens(G::TABLES.vocabulary, input, &self.uses),
            input,
            gap: self.cascade.gap(),
        };
        foresight.resumption(None)
    }

    fn repair(&mut self) -> Result<(), Abandoned> {
        let earned =
            |tokens: usize| tokens.saturating_mul(STEPS_EARNED * G::TABLES.vocabulary.names.len());
        let most = earned(self.machine.depth).saturating_add(MAX_SEARCH_STEPS);
        let steps = earned(self.shifted).saturating_add(self.allowance);
        let steps = steps.clamp(MIN_SEARCH_STEPS, most);
        let (trial, input) = (
            &mut Trial::new(self.machine.snapshot(), steps),
            &mut self.reader.input,
        );
        let insertable = &insertable_tokens(G::TABLES.vocabulary, input, &self.uses);
        let repair = cheapest_repair(trial, input, insertable, trial.start(), RANKING_STEPS);
        let is_cascade = self.cascade.goes_on(self.shifted, repair.as_ref());
        (self.allowance, self.shifted) = (trial.stacks.steps, 0);
        let mut foresight = Foresight {
            trial,
            input,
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
        if let Some(resumption) = resumption {
            return self.resume(resumption);
        }
        if is_cascade {
            return self.fall_back(steps, cascade::PROOF_TOKENS);
        }
        let Some(repair) = repair else {
            return self.fall_back(steps, PROOF_TOKENS);
        };
        repair
            .edits
            .into_iter()
            .try_for_each(|edit| self.apply(edit))
    }

    fn apply(&mut self, edit: Edit) -> Result<(), Abandoned> {
        let mut next = self.look();
        while next.token == G::TABLES.vocabulary.no_token() {
            self.pass_invalid(next)?;
            next = self.look();
        }
        // An edit after unlexable text belongs to the error for that text.
        self.reader.mend_last();
        match edit {
            Edit::Insert(token) => return self.insert(token),
            Edit::Remove => self.remove(next),
            Edit::Keep => self.shift(next)?,
        }
        Ok(())
    }

    fn fall_back(&mut self, steps: usize, proof: usize) -> Result<(), Abandoned> {
        let reader = &mut self.reader;
        let mut fallback = Fallback::new(self.machine.snapshot(), G::EXITS, steps, proof);
        let resumption = loop {
            if let Some(resumption) = fallback.resumption(&mut reader.input) {
                break resumption;
            }
            let next = fallback.glance(&mut reader.input, Place::HERE);
            if next.token == TokenId::END {
                let inserted = fallback.finish().ok_or(Abandoned)?;
                break Resumption {
                    skipped: 0,
                    inserted,
                };
            }
            let place = reader.input.without(next);
            reader.skip(next, place)?;
        };
        self.resume(resumption)
    }

    fn resume(&mut self, resumption: Resumption) -> Result<(), Abandoned> {
        for _ in 0..resumption.skipped {
            let next = self.look();
            let place = self.reader.input.without(next);
            self.reader.skip(next, place)?;
        }
        // What has been skipped is no excuse for the next token.
        self.reader.invalid_run = None;
        (resumption.inserted.into_iter()).try_for_each(|token| self.insert(token))
    }
}
