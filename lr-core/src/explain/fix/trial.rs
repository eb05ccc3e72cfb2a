//! A changed grammar with its table, and the checks that it must pass to be a fix.

use super::draft::Draft;
use super::samples::Sample;
use super::{Effect, Fix};
use crate::explain::example::{Example, Reading};
use crate::explain::signature::{Signature, Signatures};
use crate::{Action, Conflict, Grammar, Interpreter, ProductionId, Run, Table};

pub(super) struct Trial<'a> {
    pub(super) draft: Draft<'a>,
    pub(super) grammar: Grammar,
    pub(super) table: Table,
}

impl Trial<'_> {
    fn origin(&self, production: ProductionId) -> ProductionId {
        self.draft.productions[production.index()].origin
    }

    fn is_new(&self, conflict: &Conflict, known: &Signatures) -> bool {
        !known.cover(&Signature::new(conflict, |at| self.origin(at)))
    }

    pub(super) fn new_conflicts(&self, known: &Signatures) -> Vec<&Conflict> {
        let conflicts = self.table.conflicts().iter();
        conflicts.filter(|at| self.is_new(at, known)).collect()
    }

    /// The new conflicts, and the known ones that inlining has multiplied.
    pub(super) fn unsettled(&self, known: &Signatures) -> Vec<&Conflict> {
        let is_changed = |at: &ProductionId| self.draft.productions[at.index()].is_changed;
        let conflicts = self.table.conflicts().iter();
        (conflicts.filter(|at| at.reductions.iter().any(is_changed) || self.is_new(at, known)))
            .collect()
    }

    /// Whether there are fewer conflicts than before, and not at the price of an alternative that
    /// is never reduced or of a parser that loops.
    pub(super) fn is_better_than(&self, grammar: &Grammar, table: &Table) -> bool {
        let count = |table: &Table| {
            let counts = table.core_conflict_counts();
            counts.shift_reduce + counts.reduce_reduce
        };
        let (before, after) = (reduced(grammar, table), reduced(&self.grammar, &self.table));
        let mut is_lost = vec![None; before.len()];
        for (production, is_reduced) in self.draft.productions.iter().zip(after) {
            let origin = production.origin.index();
            *is_lost[origin].get_or_insert(before[origin]) &= !is_reduced;
        }
        count(&self.table) < count(table)
            && !is_lost.contains(&Some(true))
            && (self.table.endless_reduction(&self.grammar).is_none()
                || table.endless_reduction(grammar).is_some())
    }

    fn parse(&self, example: &Example) -> Option<(Interpreter<'_>, Run)> {
        let tree = example.readings()[0].derivation();
        let parser = Interpreter::new(&self.grammar, &self.table, tree.entry(&self.grammar));
        let tokens = tree.tokens()?;
        let run = parser.clone().run(&tokens);
        Some((parser, run))
    }

    /// Which of `conflicts` the input of `example` meets at its decision.
    pub(super) fn conflict_of(&self, example: &Example, conflicts: &[&Conflict]) -> Option<usize> {
        let (mut parser, run) = self.parse(example)?;
        let mut left = example.readings()[0].derivation().decision();
        for action in run.steps {
            let is_met = |at: &&Conflict| at.state == parser.state() && at.token == example.token();
            if left == 0
                && let Some(index) = conflicts.iter().position(is_met)
            {
                return Some(index);
            }
            left = left.checked_sub(matches!(action, Action::Shift(_)).into())?;
            parser.apply(action);
        }
        None
    }

    /// A fix, if the parser now gives the input of `example` one of its two trees.
    pub(super) fn choose(&self, example: &Example, samples: &[Sample]) -> Option<Fix> {
        let (_, run) = self.parse(example)?;
        let (mut position, mut parsed) = (0, Vec::new());
        for action in run.steps {
            match action {
                Action::Reduce(production) => parsed.push((self.origin(production), position)),
                Action::Shift(_) => position += 1,
                Action::Accept => {}
                Action::Error => return None,
            }
        }
        let is_parsed = |reading: &Reading| {
            let is_inlined = |symbol| self.draft.inlined.iter().any(|&rule| symbol == rule.into());
            let kept = (reading.derivation().nodes()).filter(|node| !is_inlined(node.symbol()));
            let reductions = kept.filter_map(|node| Some((node.production()?, node.span().end)));
            reductions.eq(parsed.iter().copied())
        };
        let index = example.readings().iter().position(is_parsed)?;
        let lost = samples
            .iter()
            .find(|at| !at.is_parsed(&self.grammar, &self.table));
        Some(Fix {
            lost_input: lost.map(|sample| sample.tokens.clone()),
            ..self.fix(Effect::Reading(index))
        })
    }

    /// A fix, if the parser now refuses the input of `example` at its decision.
    pub(super) fn forbid(&self, example: &Example) -> Option<Fix> {
        let (_, run) = self.parse(example)?;
        let decision = example.readings()[0].derivation().decision();
        (run.error == Some(decision)).then(|| self.fix(Effect::Rejected))
    }

    pub(super) fn fix(&self, effect: Effect) -> Fix {
        let edits = self.draft.edits.clone();
        Fix {
            edits,
            effect,
            lost_input: None,
        }
    }
}

/// By production: whether some state reduces it, or would but for a conflict.
fn reduced(grammar: &Grammar, table: &Table) -> Vec<bool> {
    let mut reduced = vec![false; grammar.production_count()];
    let taken = table.states().flat_map(|state| table.reductions(state));
    let decided = table.decisions().iter().map(|decision| &decision.conflict);
    let disputed = decided
        .chain(table.conflicts())
        .flat_map(|at| &at.reductions);
    for production in taken.map(|(production, _)| production).chain(disputed) {
        reduced[production.index()] = true;
    }
    reduced
}
