//! Settles an ambiguity by precedence, after inlining the rules that hide tokens from it.

mod plan;
mod sides;

use plan::Plan;
use sides::{PREFIX, SharedLevel, Sides, level_named};

use super::change::{Change, joined};
use super::names::FreshNames;
use super::trial::Trial;
use super::{Candidate, Diagnosis, Effect, Fixer};
use crate::explain::kind::ConflictKind;
use crate::explain::operator::Form;
use crate::explain::source::{LevelSource, rightmost_token};
use crate::{Conflict, RuleId};

impl<'a> Fixer<'a> {
    /// A fix for each reading of the example that can be had, the usual one first.
    pub(super) fn choose_meaning(&mut self, problem: &Diagnosis) -> Vec<Candidate> {
        let mut candidates: Vec<Candidate> = Vec::new();
        for changes in self.preparations(problem) {
            let Some(trial) = self.build(&changes) else {
                continue;
            };
            let found = match self.cures(&trial, problem) {
                true => Vec::from_iter(self.choose(&trial, problem, true)),
                false => self.order(&trial, &trial.unsettled(&problem.others), problem),
            };
            for candidate in found {
                if candidates
                    .iter()
                    .all(|at| at.fix.effect != candidate.fix.effect)
                {
                    candidates.push(candidate);
                }
            }
            if candidates.len() >= problem.example.readings().len() {
                break;
            }
        }
        if candidates.is_empty() {
            candidates = self.order(self.unchanged, problem.conflicts, problem);
        }
        candidates
    }

    /// The ways to show precedence what it cannot see: it does not look into the rule of an operator,
    /// and never compares two reductions.
    fn preparations(&mut self, problem: &Diagnosis) -> Vec<Vec<Change>> {
        let grammar = self.operators.grammar;
        if let Some(conflict) = problem.conflicts.iter().find(|at| at.reductions.len() > 1) {
            let inline = |&at| vec![Change::Inline(grammar.rule_of(at))];
            let mut preparations: Vec<_> =
                conflict.reductions[..2].iter().rev().map(inline).collect();
            preparations.dedup();
            return preparations;
        }
        let mut changes = Vec::new();
        for conflict in problem
            .conflicts
            .iter()
            .filter(|_| problem.is_about_operators())
        {
            let production = conflict.reductions[0];
            if self.source().alternative(production).level_source != LevelSource::Token {
                continue;
            }
            let is_prefix = self.operators.form(production) == Form::Prefix;
            for rule in self.operators.hidden_operators(production) {
                if !changes.contains(&Change::Inline(rule)) {
                    changes.push(Change::Inline(rule));
                    if is_prefix {
                        changes.extend(self.name_prefix_operators(rule).unwrap_or_default());
                    }
                }
            }
        }
        Vec::from_iter((!changes.is_empty()).then_some(changes))
    }

    /// Once inlined, the `"-"` of a rule of prefix operators would have the level of subtraction.
    fn name_prefix_operators(&mut self, rule: RuleId) -> Option<Vec<Change>> {
        let (operators, source) = (self.operators, self.source());
        let after_operands = operators.tokens_after_operands();
        let is_shared = |&production: &_| {
            let token = rightmost_token(operators.grammar.symbols(production));
            source.alternative(production).level_source == LevelSource::Token
                && token.is_some_and(|token| after_operands.contains(token))
        };
        let shared = (operators.grammar.productions_of(rule).iter().copied()).filter(is_shared);
        let mut shared: Vec<_> = shared.map(|at| source.first(at)).collect();
        shared.dedup();
        let holder = level_named(self.unchanged, &mut self.names, PREFIX, *shared.first()?);
        Some(
            shared
                .iter()
                .map(|&at| Change::Level(at, holder.clone()))
                .collect(),
        )
    }

    /// A line of precedence for each reading of the example, on top of the changes of `base`.
    fn order(
        &mut self,
        base: &Trial<'a>,
        conflicts: &[&Conflict],
        problem: &Diagnosis,
    ) -> Vec<Candidate> {
        let Some((usual, trial)) = self.usual_plan(base, conflicts, problem) else {
            return Vec::new();
        };
        let mut candidates = Vec::from_iter(trial.and_then(|at| self.choose(&at, problem, true)));
        let Some(index) = base.conflict_of(problem.example, conflicts) else {
            return candidates;
        };
        // If the usual order of operators loses an input, reversing one pair of them does not mend
        // that.
        if problem.kind == ConflictKind::MissingPrecedence
            && candidates.iter().any(|at| at.fix.lost_input.is_some())
        {
            return candidates;
        }
        let opposite = self.attempt(base, &usual.opposite(index), problem);
        candidates.extend(opposite.and_then(|trial| self.choose(&trial, problem, false)));
        candidates.dedup_by_key(|candidate| candidate.fix.effect);
        if problem.kind == ConflictKind::MissingAssociativity {
            let trial = self.attempt(base, &usual.forbidding(index), problem);
            let trial = trial.filter(|trial| trial.forbids(problem.example));
            candidates.extend(trial.map(|trial| Candidate::new(&trial, Effect::Rejected)));
        }
        candidates
    }

    /// With its trial, if it cures the conflicts. A unary minus gets a level of its own, unless that
    /// would change what the level of subtraction has already decided for it.
    fn usual_plan(
        &mut self,
        base: &Trial<'a>,
        conflicts: &[&Conflict],
        problem: &Diagnosis,
    ) -> Option<(Plan<'a>, Option<Trial<'a>>)> {
        let operators = self.operators.of(&base.grammar);
        let plan = |names: &mut FreshNames<'a>, shared| {
            let sides = Sides::new(base, &operators, names, shared);
            Plan::usual(
                base.draft.original,
                sides,
                conflicts,
                problem.is_about_operators(),
            )
        };
        let first = plan(&mut self.names, SharedLevel::Separate)?;
        let trial = self.attempt(base, &first, problem);
        match plan(&mut self.names, SharedLevel::Keep) {
            Some(second) if trial.is_none() && second.changes() != first.changes() => {
                let trial = self.attempt(base, &second, problem);
                Some((second, trial))
            }
            _ => Some((first, trial)),
        }
    }

    fn attempt(&mut self, base: &Trial<'a>, plan: &Plan, problem: &Diagnosis) -> Option<Trial<'a>> {
        let trial = self.build(&joined(&base.draft.changes, &plan.changes()));
        trial.filter(|trial| self.cures(trial, problem))
    }
}
