//! Changes that remove a conflict. None is offered before the table has been rebuilt with it.
//!
//! A fix is a list of [`Change`]s. A [`Draft`](draft::Draft) makes them in the plain grammar and words them as
//! [`Edit`]s, and a [`Trial`] adds the table. `postponement` and `redundancy` propose the changes that
//! keep the language. `precedence` proposes those that choose a meaning, and `loss` searches for
//! what they cost.

mod change;
mod draft;
mod edit;
mod grouping;
mod loss;
mod names;
mod postponement;
mod precedence;
mod redundancy;
mod trial;

pub use edit::{Edit, Effect, Fix, Target};
pub(super) use trial::Trial;

use super::Effort;
use super::finding::Diagnosis;
use super::kind::ConflictKind;
use super::operator::Operators;
use super::recipe::Recipe;
use super::search::Search;
use super::signature::{ConflictSignature, Signatures};
use super::source::Source;
use crate::sorted::Arrange;
use crate::{Algorithm, Conflict, Resolution, Table};
use change::{Change, joined};
use loss::Loss;
use names::FreshNames;

/// The states that all the rebuilt tables of one report may have together. The cause that is being
/// worked on when they run out still gets [`MIN_REBUILDS`].
const REBUILD_BUDGET: usize = 4_000;
const MIN_REBUILDS: usize = 2;

/// The steps that the searches for lost sentences share. Each takes one of [`LOSS_SHARES`] parts of what
/// is left, but at least [`MIN_LOSS_STEPS`].
const LOSS_BUDGET: usize = 500_000;
const LOSS_SHARES: usize = 5;
const MIN_LOSS_STEPS: usize = 12_000;

/// A fix, with what it takes to combine it with others.
struct Candidate {
    fix: Fix,
    changes: Vec<Change>,
}

impl Candidate {
    fn new(trial: &Trial, effect: Effect) -> Self {
        let (edits, is_usual) = (trial.draft.edits.clone(), effect != Effect::Rejected);
        Self {
            fix: Fix {
                is_automatic: is_usual && edits.iter().all(|edit| !edit.needs_new_actions),
                edits,
                effect,
                groupings: Vec::new(),
                guesses: Vec::new(),
                is_unsearched: false,
                lost_input: None,
                is_usual,
            },
            changes: trial.draft.changes.clone(),
        }
    }
}

pub(super) struct Fixer<'a> {
    unchanged: &'a Trial<'a>,
    operators: &'a Operators<'a>,
    names: FreshNames<'a>,
    search: &'a Search<'a>,
    states_left: usize,
    /// The rebuilds that the current cause may have whatever the budget says.
    guaranteed: usize,
    loss_steps_left: usize,
    effort: Effort,
    /// The grammar with one more token of lookahead, two more, and so on, as far as it was tried.
    further: Vec<Option<Trial<'a>>>,
    /// The first fixes of earlier causes, which the user may paste all at once.
    pasted: Vec<Change>,
    /// Whether a fix for the current cause was dropped, because it would have ordered operators too.
    needs_operators_ordered: bool,
    /// The conflicts that `pasted` removes.
    cured: Vec<&'a Conflict>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        unchanged: &'a Trial<'a>,
        operators: &'a Operators<'a>,
        search: &'a Search<'a>,
        effort: Effort,
    ) -> Self {
        Self {
            unchanged,
            operators,
            names: FreshNames::new(operators.grammar, operators.source),
            search,
            states_left: REBUILD_BUDGET * effort.factor(),
            guaranteed: 0,
            loss_steps_left: LOSS_BUDGET,
            effort,
            further: Vec::new(),
            pasted: Vec::new(),
            needs_operators_ordered: false,
            cured: Vec::new(),
        }
    }

    fn source(&self) -> &'a Source {
        self.operators.source
    }

    /// The best first. `None` if the cause has to wait for earlier ones to be fixed, because they
    /// have used up the budget or their fixes do not go with its own.
    pub(super) fn fixes(&mut self, problem: &Diagnosis<'a>) -> Option<Vec<Fix>> {
        if self.states_left == 0 {
            return None;
        }
        self.guaranteed = MIN_REBUILDS;
        let mut candidates = self.candidates(problem);
        if std::mem::take(&mut self.needs_operators_ordered) && !self.pasted.is_empty() {
            return None;
        }
        candidates
            .arrange_by_key(|at| at.fix.lost_input.is_some() || at.fix.effect == Effect::Rejected);
        if let Some(first) = candidates.first().filter(|at| at.fix.is_safe()) {
            self.paste(first, problem)?;
        }
        Some(candidates.into_iter().map(|at| at.fix).collect())
    }

    fn candidates(&mut self, problem: &Diagnosis) -> Vec<Candidate> {
        match problem.kind {
            ConflictKind::AlgorithmArtefact => {
                let trial = self.build(&[Change::Algorithm(Algorithm::Ielr)]);
                let trial = trial.filter(|trial| self.cures(trial, problem));
                return Vec::from_iter(trial.map(|at| Candidate::new(&at, Effect::SameLanguage)));
            }
            ConflictKind::NeedsLookahead => return self.decide_later(problem),
            _ => {}
        }
        let mut candidates = Vec::from_iter(self.delete_redundant(problem));
        // With its precedence, the grammar may not be ambiguous after all.
        if candidates.is_empty() && problem.example.ruled_out().is_some() {
            candidates = self.decide_later(problem);
        }
        // Whichever way precedence went, one argument would swallow the next or an operator.
        if candidates.is_empty() && problem.recipe != Some(Recipe::Arguments) {
            candidates = self.choose_meaning(problem);
        }
        candidates
    }

    /// Adds `candidate` to the first fixes of the earlier causes, if all of them work together.
    fn paste(&mut self, candidate: &Candidate, problem: &Diagnosis<'a>) -> Option<()> {
        let changes = joined(&self.pasted, &candidate.changes);
        let cured = [&self.cured, problem.conflicts].concat();
        if changes.len() > candidate.changes.len() {
            self.guarantee_one_rebuild();
            let trial = self.build(&changes)?;
            let is_cured = |conflict: &&Conflict| {
                cured
                    .iter()
                    .any(|at| (at.state, at.token) == (conflict.state, conflict.token))
            };
            let left = Signatures::new(
                self.unchanged
                    .table
                    .conflicts()
                    .iter()
                    .filter(|at| !is_cured(at)),
            );
            (trial.new_conflicts(&left).is_empty() && self.is_sound(&trial)).then_some(())?;
            let chooses = !trial.new_resolutions(self.unchanged).is_empty();
            (!chooses || matches!(self.loss(&trial, Effort::Quick), Loss::NoneFound))
                .then_some(())?;
        }
        (self.pasted, self.cured) = (changes, cured);
        Some(())
    }

    fn guarantee_one_rebuild(&mut self) {
        self.guaranteed = self.guaranteed.max(1);
    }

    fn build(&mut self, changes: &[Change]) -> Option<Trial<'a>> {
        if self.states_left == 0 && self.guaranteed == 0 {
            return None;
        }
        let draft = self.unchanged.draft.with(changes)?;
        let grammar = draft.grammar()?;
        let table = draft.construction.build(&grammar);
        let states = table
            .as_ref()
            .map_or(REBUILD_BUDGET / 2, Table::state_count);
        self.guaranteed = self.guaranteed.saturating_sub(1);
        self.states_left = self.states_left.saturating_sub(states);
        Some(Trial::new(draft, grammar, table?))
    }

    fn is_sound(&self, trial: &Trial) -> bool {
        trial.draft.declares_new_names()
            && trial.is_better_than(self.unchanged)
            && trial.keeps_decisions_of(self.unchanged)
    }

    fn cures(&self, trial: &Trial, problem: &Diagnosis) -> bool {
        trial.new_conflicts(&problem.others).is_empty() && self.is_sound(trial)
    }

    /// Whether a rewrite cures the conflicts by itself. It keeps the plain grammar's language, but
    /// the user's precedence might now take away a choice that it left before.
    fn keeps_language(&mut self, trial: &Trial, problem: &Diagnosis) -> bool {
        self.cures(trial, problem)
            && trial.new_resolutions(self.unchanged).is_empty()
            && (trial.table.resolutions().is_empty()
                || matches!(self.loss(trial, self.effort), Loss::NoneFound))
    }

    /// A fix, if `trial` leaves the input of the example just one of its two trees.
    fn choose(&mut self, trial: &Trial, problem: &Diagnosis, is_usual: bool) -> Option<Candidate> {
        let is_usual = is_usual && problem.has_usual_reading();
        let mut candidate =
            Candidate::new(trial, Effect::Reading(trial.reading_of(problem.example)?));
        let (operators, resolutions) = (
            self.operators.of(&trial.grammar),
            trial.new_resolutions(self.unchanged),
        );
        // This fix must not settle conflicts between operators as a side effect: their own error
        // gives them the conventional order.
        let orders_operators = |at: &Resolution| {
            operators.are_in_conflict(&trial.table, at.state, at.token, at.production)
                && problem.others.cover(&ConflictSignature::shift_or(
                    trial.origin(at.production),
                    at.token,
                ))
        };
        if !problem.is_about_operators() && resolutions.iter().any(orders_operators) {
            self.needs_operators_ordered = true;
            return None;
        }
        candidate.fix.groupings = grouping::groupings(trial, &operators, &resolutions);
        if is_usual && problem.kind == ConflictKind::MissingPrecedence {
            candidate.fix.guesses = grouping::guesses(trial, &operators, &resolutions);
        }
        let loss = self.loss(trial, if is_usual { self.effort } else { Effort::Quick });
        // Even where the usual reading cannot be had, another is no safe substitute for it.
        candidate.fix.is_automatic &= is_usual && matches!(loss, Loss::NoneFound);
        // Nothing at all is known about the order of two unknown operators.
        candidate.fix.is_automatic &= candidate.fix.guesses.len() < 2;
        candidate.fix.is_usual = is_usual;
        candidate.fix.is_unsearched = matches!(loss, Loss::Unknown);
        if let Loss::Sentence(tokens) = loss {
            candidate.fix.lost_input = Some(tokens);
        }
        Some(candidate)
    }

    fn loss(&mut self, trial: &Trial, effort: Effort) -> Loss {
        let left = trial.signatures();
        let conflicts = self.unchanged.table.conflicts().iter();
        // A conflict can be settled in some states and stay in others.
        let resolutions = trial.table.resolutions().iter();
        let decided: Signatures = resolutions
            .map(|at| ConflictSignature::shift_or(trial.origin(at.production), at.token))
            .collect();
        let is_changed = |at| {
            !left.cover(&ConflictSignature::unchanged(at))
                || decided.overlap(&ConflictSignature::unchanged(at))
        };
        let settled: Vec<_> = conflicts.filter(|at| is_changed(at)).collect();
        let steps = (self.loss_steps_left / LOSS_SHARES).max(MIN_LOSS_STEPS);
        self.loss_steps_left = self.loss_steps_left.saturating_sub(steps);
        loss::search(self.search, trial, &settled, steps * effort.factor())
    }
}
