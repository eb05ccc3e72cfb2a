//! Deletes the alternatives, and the `?`s, that match nothing which their rule does not match
//! without them.

use super::change::Change;
use super::trial::Trial;
use super::{Candidate, Diagnosis, Effect, Fixer, Target};
use crate::explain::operator::Operators;
use crate::sorted::Arrange;
use crate::{ProductionId, RuleId, Symbol};

/// How many alternatives one fix may delete.
const MAX_DELETIONS: usize = 8;

impl Fixer<'_> {
    pub(super) fn delete_redundant(&mut self, problem: &Diagnosis) -> Option<Candidate> {
        let (mut changes, mut differing) = (Vec::new(), Vec::new());
        let mut trial = None;
        while changes.len() < MAX_DELETIONS {
            let (change, has_same_action) =
                self.find_redundant(trial.as_ref().unwrap_or(self.unchanged), problem)?;
            if let (&Change::Delete(alternative), false) = (&change, has_same_action) {
                differing.push(Target::Deletion(alternative));
            }
            changes.push(change);
            let next = self.build(&changes)?;
            if self.keeps_language(&next, problem) {
                let mut candidate = Candidate::new(&next, Effect::SameLanguage);
                for edit in &mut candidate.fix.edits {
                    edit.needs_new_actions |= differing.contains(&edit.target);
                }
                candidate.fix.is_automatic &= differing.is_empty();
                return Some(candidate);
            }
            trial = Some(next);
        }
        None
    }

    /// A deletion at one of the conflicts that are left, and whether what stands in for it has the
    /// same action. Of two that could each go, it is the later.
    fn find_redundant(&self, trial: &Trial, problem: &Diagnosis) -> Option<(Change, bool)> {
        let (grammar, source) = (&trial.grammar, self.source());
        let operators = self.operators.of(grammar);
        let conflicts = trial.new_conflicts(&problem.others);
        let conflict = conflicts.first()?;
        // A production that has not begun is not in the kernel, but may compete with an empty one.
        let mut involved = conflict.reductions.clone();
        if conflict.shift.is_some() {
            let items = trial.table.items(grammar, conflict.state).into_iter();
            involved.extend(items.filter_map(|at| {
                let production = at.item.production()?;
                let next = grammar.symbols(production).get(at.item.dot)?;
                operators
                    .begins_with(*next, conflict.token)
                    .then_some(production)
            }));
        }
        let mut alternatives: Vec<_> = involved
            .iter()
            .map(|&at| source.first(trial.origin(at)))
            .collect();
        alternatives.arrange();
        alternatives.dedup();
        alternatives.into_iter().rev().find_map(|alternative| {
            source.alternative(alternative).is_editable.then_some(())?;
            let cover = Cover {
                trial,
                operators: &operators,
                alternative,
            };
            let deletion = cover
                .has_same_action()
                .map(|is_same| (Change::Delete(alternative), is_same));
            deletion.or_else(|| Some((Change::Simplify(trial.origin(cover.general_form()?)), true)))
        })
    }
}

/// Looks for other productions that match all that those of one alternative do.
struct Cover<'c> {
    trial: &'c Trial<'c>,
    operators: &'c Operators<'c>,
    alternative: ProductionId,
}

impl Cover<'_> {
    fn is_own(&self, production: ProductionId) -> bool {
        self.operators.source.first(self.trial.origin(production)) == self.alternative
    }

    /// In `f args?`, where `args` can be empty: the form that has `args`.
    fn general_form(&self) -> Option<ProductionId> {
        let grammar = &self.trial.grammar;
        let forms: Vec<_> = grammar
            .productions()
            .filter(|&at| self.is_own(at))
            .collect();
        let [long, short] = forms.try_into().ok()?;
        let (symbols, fewer) = (grammar.symbols(long), grammar.symbols(short));
        (symbols.len() > fewer.len() && !fewer.is_empty() && self.derives(symbols, fewer))
            .then_some(long)
    }

    /// `None` if the alternative is not redundant.
    fn has_same_action(&self) -> Option<bool> {
        let grammar = &self.trial.grammar;
        let action = |at| {
            &self
                .operators
                .source
                .alternative(self.trial.origin(at))
                .action
        };
        let mut is_same = true;
        for own in grammar.productions().filter(|&at| self.is_own(at)) {
            let symbols = grammar.symbols(own);
            // What lets another production leave a symbol out must not be this alternative itself.
            let can_be_empty = symbols.iter().all(|&at| self.operators.is_nullable(at));
            let covers = |&other: &ProductionId| match can_be_empty {
                _ if self.is_own(other) => false,
                true => grammar.symbols(other) == symbols,
                false => self.derives(grammar.symbols(other), symbols),
            };
            let rules = self.unit_closure(grammar.rule_of(own)).into_iter();
            let others = rules.flat_map(|rule| grammar.productions_of(rule)).copied();
            let others: Vec<_> = others.filter(covers).collect();
            // An alternative that is one rule only hands on the value of another.
            let makes_value =
                |&&at: &&ProductionId| !matches!(grammar.symbols(at), [Symbol::Rule(_)]);
            let other = others.iter().find(makes_value).or(others.first())?;
            is_same &= action(*other) == action(own);
        }
        Some(is_same)
    }

    /// `rule`, and the rules that it can consist of alone. A list of one item is not just that item,
    /// as a tuple of one is not, so lists are left closed.
    fn unit_closure(&self, rule: RuleId) -> Vec<RuleId> {
        let grammar = &self.trial.grammar;
        let (mut rules, mut next) = (vec![rule], 0);
        while let Some(&rule) = rules.get(next) {
            next += 1;
            for &production in grammar.productions_of(rule) {
                if let [Symbol::Rule(inner)] = *grammar.symbols(production)
                    && !self.is_own(production)
                    && !rules.contains(&inner)
                    && !self.operators.is_sequence(inner)
                {
                    rules.push(inner);
                }
            }
        }
        rules
    }

    /// Whether each of `general` can be the next of `special` alone, or else empty.
    fn derives(&self, general: &[Symbol], mut special: &[Symbol]) -> bool {
        let grammar = &self.trial.grammar;
        let can_be = |general: Symbol, special: Symbol| {
            let has_alone = |rule| {
                let mut productions = grammar.productions_of(rule).iter();
                productions.any(|&at| grammar.symbols(at) == [special] && !self.is_own(at))
            };
            let rule = general.as_rule().filter(|&at| {
                self.operators.begins_with(general, special) && !self.operators.is_sequence(at)
            });
            general == special
                || rule.is_some_and(|at| self.unit_closure(at).into_iter().any(has_alone))
        };
        for &symbol in general {
            match special.split_first() {
                Some((&first, rest)) if can_be(symbol, first) => special = rest,
                _ if self.operators.is_nullable(symbol) => {}
                _ => return false,
            }
        }
        special.is_empty()
    }
}
