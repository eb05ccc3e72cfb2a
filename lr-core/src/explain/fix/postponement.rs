//! Lets the parser choose later, with the same language: by a rewrite, or by more lookahead.

use super::change::{Change, joined};
use super::names::identifier;
use super::trial::Trial;
use super::{Candidate, Diagnosis, Effect, Fixer};
use crate::explain::search::Queue;
use crate::{Algorithm, Conflict, MAX_LOOKAHEAD, ProductionId, RuleId, Symbol};

/// The most that the [`intrusion`]s of one fix may add up to. Past it, the author would hardly know
/// the grammar again.
const MAX_INTRUSION: u32 = 10;

/// How many combinations of rewrites are tried for one cause.
const MAX_ATTEMPTS: usize = 24;

impl Fixer<'_> {
    /// A rewrite comes first, since it costs nothing at run time.
    pub(super) fn decide_later(&mut self, problem: &Diagnosis) -> Vec<Candidate> {
        // The search for a rewrite may spend all that is left of the budget.
        let further = self.look_further(problem);
        self.rewrite(problem).into_iter().chain(further).collect()
    }

    /// The least lookahead that settles the conflicts.
    fn look_further(&mut self, problem: &Diagnosis) -> Option<Candidate> {
        let construction = self.unchanged.draft.construction;
        if !self.source().can_look_further || construction.algorithm != Algorithm::Ielr {
            return None;
        }
        for (index, lookahead) in (construction.lookahead + 1..=MAX_LOOKAHEAD).enumerate() {
            if index == self.further.len() {
                let trial = self.build(&[Change::Lookahead(lookahead)]);
                self.further.push(trial);
            }
            let trial = self.further[index].as_ref()?;
            if self.cures(trial, problem) {
                return Some(Candidate::new(trial, Effect::SameLanguage));
            }
        }
        None
    }

    /// Searches for the least intrusive rewrites. One often just moves the decision to the end of
    /// another rule, which is then the next to be rewritten.
    fn rewrite(&mut self, problem: &Diagnosis) -> Option<Candidate> {
        let (mut queue, mut plans) = (Queue::default(), Vec::<Vec<Change>>::new());
        let (mut trial, mut attempts) = (None, 0);
        self.guarantee_one_rebuild();
        loop {
            let last = trial.as_ref().unwrap_or(self.unchanged);
            let (changes, left) = (&last.draft.changes, last.new_conflicts(&problem.others));
            let steps = left.first().map(|at| self.rewrites_at(last, at, &left));
            for step in steps.unwrap_or_default() {
                let plan = joined(changes, &[step]);
                let is_same = |known: &Vec<Change>| {
                    known.len() == plan.len() && plan.iter().all(|at| known.contains(at))
                };
                let cost: u32 = plan.iter().map(intrusion).sum();
                if cost <= MAX_INTRUSION
                    && !plans.iter().any(is_same)
                    && let Some(draft) = self.unchanged.draft.with(&plan)
                {
                    let by_hand = draft.edits.iter().any(|at| at.needs_new_actions);
                    queue.push(cost + MAX_INTRUSION * u32::from(by_hand), plans.len());
                    plans.push(plan);
                }
            }
            let next = loop {
                attempts += 1;
                let (_, index) = queue.pop().filter(|_| attempts <= MAX_ATTEMPTS)?;
                if let Some(next) = self.build(&plans[index]) {
                    break next;
                }
            };
            if self.keeps_language(&next, problem) {
                return Some(Candidate::new(&next, Effect::SameLanguage));
            }
            trial = Some(next);
        }
    }

    /// What could be done to the rules that `conflict` would end. Not all of it need be possible.
    fn rewrites_at(
        &mut self,
        trial: &Trial,
        conflict: &Conflict,
        all: &[&Conflict],
    ) -> Vec<Change> {
        let (grammar, source) = (self.operators.grammar, self.source());
        let rule_of = |&production: &ProductionId| grammar.rule_of(trial.origin(production));
        let mut rules: Vec<RuleId> = conflict.reductions.iter().map(rule_of).collect();
        rules.dedup();
        let mut rewrites = Vec::new();
        for &rule in &rules {
            let recurs = |&at: &ProductionId| grammar.symbols(at).contains(&rule.into());
            let productions = grammar.productions_of(rule);
            let twins = rules.iter().filter(|&&twin| twin != rule);
            // Of two ways to merge, the one that keeps the earlier rule is tried first.
            rewrites.splice(0..0, twins.map(|&twin| Change::Merge { rule, twin }));
            if !productions.iter().any(recurs) {
                rewrites.push(Change::Inline(rule));
                continue;
            }
            // `a -> b -> c` is no list: its recursion says how it groups.
            let has_operator = |&production: &ProductionId| match *grammar.symbols(production) {
                [.., Symbol::Token(token), last] if last == rule.into() => {
                    self.operators.infix_rank(token).is_some()
                        && !self.operators.vocabulary.is(token, ", ; . | ::")
                }
                _ => false,
            };
            rewrites.extend(
                (!productions.iter().any(has_operator)).then_some(Change::RecurseLeft(rule)),
            );
            let ended: Vec<_> = (all.iter().flat_map(|at| &at.reductions))
                .map(|&at| source.first(trial.origin(at)))
                .collect();
            let is_base = |&alternative: &ProductionId| {
                ended.contains(&alternative)
                    && !(productions.iter())
                        .any(|at| source.first(*at) == alternative && recurs(at))
            };
            let bases: Vec<_> = productions.iter().copied().filter(is_base).collect();
            if !bases.is_empty() {
                let stem = format!("longer_{}", identifier(grammar.rule_name(rule)));
                let name = self.names.get(&stem, productions[0]);
                rewrites.push(Change::Split { rule, bases, name });
            }
        }
        rewrites
    }
}

/// How much a change alters the look of the grammar.
fn intrusion(change: &Change) -> u32 {
    match change {
        Change::Inline(_) => 2,
        Change::RecurseLeft(_) => 3,
        Change::Merge { .. } => 5,
        _ => 6,
    }
}
