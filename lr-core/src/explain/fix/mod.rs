//! Changes that remove a conflict. None is offered before the table has been rebuilt with it.

pub(super) mod convention;
mod draft;
mod precedence;
mod samples;
mod trial;

use std::cell::OnceCell;

use super::cause::are_twins;
use super::construction::Construction;
use super::example::{Choice, Example};
use super::kind::Kind;
use super::signature::Signatures;
use super::source::Source;
use crate::{
    Algorithm, Conflict, Grammar, MAX_LOOKAHEAD, ProductionId, RuleId, Symbol, Table, TokenId,
};
use draft::Draft;
use precedence::Plan;
use samples::Sample;
use trial::Trial;

/// The states that all the rebuilt tables of one report may have together. The cause that is being
/// worked on when they run out still gets [`MIN_REBUILDS`].
const REBUILD_BUDGET: usize = 4_000;
const MIN_REBUILDS: usize = 2;

/// How many rules one fix may inline.
const MAX_INLINED_RULES: usize = 4;

/// The part of the grammar that an [`Edit`] changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The text is an attribute of the parser, in place of any of the same name.
    Parser,
    /// The text is a further declaration. In yacc it replaces those of its tokens.
    Precedence,
    /// The rule is inlined. The text is its attribute; yacc has none.
    Rule(RuleId),
    /// The text gives the alternative of this production a precedence.
    Alternative(ProductionId),
    /// The alternative of this production is deleted.
    Deletion(ProductionId),
}

/// One change to the user's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// Where it goes.
    pub target: Target,
    /// What to paste.
    pub text: String,
}

/// What a [`Fix`] makes of the [`Example`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The grammar means what it did.
    SameLanguage,
    /// The input gets the reading at this index.
    Reading(usize),
    /// The input is a syntax error.
    Rejected,
}

/// Edits with which the conflicts of one cause are gone, and no new one has come.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// To be made together.
    pub edits: Vec<Edit>,
    /// The meaning that they choose.
    pub effect: Effect,
    /// A sentence that yacc's choices parse and the fixed grammar does not, if sampling found one.
    pub lost_input: Option<Vec<TokenId>>,
}

/// The conflicts of one cause, and what is known about them.
pub(super) struct Problem<'a> {
    pub(super) kind: Kind,
    pub(super) conflicts: &'a [&'a Conflict],
    /// The conflicts of other causes, which may stay.
    pub(super) others: Signatures,
    pub(super) example: &'a Example,
}

pub(super) struct Fixer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    source: &'a Source,
    construction: Construction,
    states_built: usize,
    /// The rebuilds that the current cause may have whatever the budget says.
    guaranteed: usize,
    /// The names of levels that earlier fixes have made up.
    new_names: Vec<String>,
    /// The grammar with one more token of lookahead, two more, and so on, as far as it was tried.
    further: Vec<Option<Trial<'a>>>,
    samples: OnceCell<Vec<Sample>>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        source: &'a Source,
        construction: Construction,
    ) -> Self {
        Self {
            grammar,
            table,
            source,
            construction,
            states_built: 0,
            guaranteed: 0,
            new_names: Vec::new(),
            further: Vec::new(),
            samples: OnceCell::new(),
        }
    }

    /// The likeliest first. `None` if earlier causes have used up the budget.
    pub(super) fn fixes(&mut self, problem: &Problem) -> Option<Vec<Fix>> {
        if self.states_built >= REBUILD_BUDGET {
            return None;
        }
        self.guaranteed = MIN_REBUILDS;
        let draft = Draft::new(self.grammar, self.source, self.construction);
        Some(match problem.kind {
            Kind::AlgorithmArtefact => {
                Vec::from_iter(self.keep_language(draft.with_algorithm(Algorithm::Ielr), problem))
            }
            Kind::DuplicateAlternative => Vec::from_iter(self.delete_duplicate(draft, problem)),
            Kind::NeedsLookahead => self.decide_later(&draft, problem),
            // With its precedence, the grammar may not be ambiguous after all.
            _ if problem.example.ruled_out().is_some() => {
                match self.decide_later(&draft, problem) {
                    fixes if fixes.is_empty() => self.choose_meaning(&draft, problem),
                    fixes => fixes,
                }
            }
            _ => self.choose_meaning(&draft, problem),
        })
    }

    fn build(&mut self, draft: Draft<'a>) -> Option<Trial<'a>> {
        if self.states_built >= REBUILD_BUDGET && self.guaranteed == 0 {
            return None;
        }
        self.guaranteed = self.guaranteed.saturating_sub(1);
        let grammar = draft.grammar()?;
        let table = draft.construction.build(&grammar);
        self.states_built += table
            .as_ref()
            .map_or(REBUILD_BUDGET / 2, Table::state_count);
        Some(Trial {
            draft,
            grammar,
            table: table?,
        })
    }

    fn cures(&self, trial: &Trial, problem: &Problem) -> bool {
        trial.new_conflicts(&problem.others).is_empty()
            && trial.is_better_than(self.grammar, self.table)
    }

    fn choose(&self, trial: &Trial, problem: &Problem) -> Option<Fix> {
        let samples = self
            .samples
            .get_or_init(|| samples::samples(self.grammar, self.table));
        trial.choose(problem.example, samples)
    }

    fn keep_language(&mut self, draft: Draft<'a>, problem: &Problem) -> Option<Fix> {
        let trial = self.build(draft)?;
        (self.cures(&trial, problem)).then(|| trial.fix(Effect::SameLanguage))
    }

    /// Deletes one of two alternatives, if the other matches all that it does.
    fn delete_duplicate(&mut self, draft: Draft<'a>, problem: &Problem) -> Option<Fix> {
        let (grammar, source) = (self.grammar, self.source);
        let first = |production| source.alternative(production).first;
        let is_redundant = |&alternative: &ProductionId| {
            let mut own = grammar.productions().filter(|&at| first(at) == alternative);
            source.alternative(alternative).is_editable
                && own.all(|production| {
                    let mut siblings = grammar.productions_of(grammar.rule_of(production)).iter();
                    siblings
                        .any(|&at| first(at) != alternative && are_twins(grammar, at, production))
                })
        };
        let mut twins = reductions(problem.example).rev().map(first);
        self.keep_language(draft.without(twins.find(is_redundant)?), problem)
    }

    fn decide_later(&mut self, draft: &Draft<'a>, problem: &Problem) -> Vec<Fix> {
        let inlined = self.inline_early_rules(draft, problem);
        inlined
            .into_iter()
            .chain(self.look_further(draft, problem))
            .collect()
    }

    /// The least lookahead that settles the conflicts.
    fn look_further(&mut self, draft: &Draft<'a>, problem: &Problem) -> Option<Fix> {
        if !self.source.can_look_further || self.construction.algorithm != Algorithm::Ielr {
            return None;
        }
        for (index, lookahead) in (self.construction.lookahead + 1..=MAX_LOOKAHEAD).enumerate() {
            if index == self.further.len() {
                let trial = self.build(draft.clone().with_lookahead(lookahead));
                self.further.push(trial);
            }
            let trial = self.further[index].as_ref()?;
            if self.cures(trial, problem) {
                return Some(trial.fix(Effect::SameLanguage));
            }
        }
        None
    }

    /// Inlines the rules that would have to end before it is known whether they should.
    fn inline_early_rules(&mut self, draft: &Draft<'a>, problem: &Problem) -> Option<Fix> {
        let grammar = self.grammar;
        let rules = reductions(problem.example).map(|production| grammar.rule_of(production));
        let mut starts: Vec<RuleId> = rules.collect();
        starts.dedup();
        starts.into_iter().find_map(|rule| {
            let mut draft = draft.with_inlined(rule)?;
            loop {
                let trial = self.build(draft)?;
                if self.cures(&trial, problem) {
                    return Some(trial.fix(Effect::SameLanguage));
                }
                // The decision has only moved, to the end of another rule.
                let conflicts = trial.new_conflicts(&problem.others);
                let mut ended = conflicts.iter().flat_map(|conflict| &conflict.reductions);
                draft =
                    ended.find_map(|&at| trial.draft.with_inlined(trial.grammar.rule_of(at)))?;
                if draft.inlined.len() > MAX_INLINED_RULES {
                    return None;
                }
            }
        })
    }

    /// Settles an ambiguity by precedence, after inlining a rule if that is what it takes.
    fn choose_meaning(&mut self, draft: &Draft<'a>, problem: &Problem) -> Vec<Fix> {
        let mut fixes: Vec<Fix> = Vec::new();
        for rule in self.rules_hiding_tokens(problem) {
            let Some(trial) = draft.with_inlined(rule).and_then(|draft| self.build(draft)) else {
                continue;
            };
            let found = match self.cures(&trial, problem) {
                true => Vec::from_iter(self.choose(&trial, problem)),
                false => self.order(&trial, &trial.unsettled(&problem.others), problem),
            };
            found
                .into_iter()
                .for_each(|fix| add_if_different(&mut fixes, fix));
            if fixes.len() >= problem.example.readings().len() {
                break;
            }
        }
        if !fixes.is_empty() {
            return fixes;
        }
        let unchanged = Trial {
            draft: draft.clone(),
            grammar: self.grammar.clone(),
            table: self.table.clone(),
        };
        self.order(&unchanged, problem.conflicts, problem)
    }

    /// Precedence cannot see an operator that has a rule of its own, nor compare two reductions.
    fn rules_hiding_tokens(&self, problem: &Problem) -> Vec<RuleId> {
        let grammar = self.grammar;
        let ended = match problem.conflicts.iter().find(|at| at.reductions.len() > 1) {
            Some(conflict) => conflict.reductions[..2].to_vec(),
            None => reductions(problem.example).collect(),
        };
        if ended.len() > 1 {
            let mut rules: Vec<_> = ended.iter().rev().map(|&at| grammar.rule_of(at)).collect();
            rules.dedup();
            return rules;
        }
        let operator_rule = |symbol: &Symbol| {
            let &Symbol::Rule(rule) = symbol else {
                return None;
            };
            let mut bodies = (grammar.productions_of(rule).iter()).map(|&at| grammar.symbols(at));
            (bodies.all(|body| matches!(body, [Symbol::Token(_)]))).then_some(rule)
        };
        let symbols = grammar.symbols(ended[0]).iter();
        let is_needed =
            problem.is_about_operators() && grammar.production_level(ended[0]).is_none();
        symbols
            .filter_map(operator_rule)
            .filter(|_| is_needed)
            .collect()
    }

    /// A line of precedence for each reading of the example.
    fn order(&mut self, base: &Trial<'a>, conflicts: &[&Conflict], problem: &Problem) -> Vec<Fix> {
        let are_operators = problem.is_about_operators();
        let Some(usual) = Plan::usual(&base.draft, &base.grammar, conflicts, are_operators) else {
            return Vec::new();
        };
        let mut plans = Vec::new();
        if let Some(index) = base.conflict_of(problem.example, conflicts) {
            plans.push(usual.opposite(index));
            if problem.kind == Kind::MissingAssociativity {
                plans.push(usual.forbidding(index));
            }
        }
        let name = usual
            .first_named()
            .map(|at| self.new_name(at, are_operators));
        let name = name.unwrap_or_default();
        let mut fixes: Vec<Fix> = Vec::new();
        for (index, plan) in [usual].into_iter().chain(plans).enumerate() {
            let trial = self.build(plan.draft(&name));
            let fix = trial.filter(|trial| self.cures(trial, problem));
            let fix = fix.and_then(|trial| match index {
                0 | 1 => self.choose(&trial, problem),
                _ => trial.forbid(problem.example),
            });
            if let Some(fix) = fix {
                add_if_different(&mut fixes, fix);
            }
        }
        fixes
    }

    /// A name for a level that is free in the grammar, and in the other fixes of the report.
    fn new_name(&mut self, production: ProductionId, is_operator: bool) -> String {
        let grammar = self.grammar;
        let words = grammar
            .rule_name(grammar.rule_of(production))
            .split(|at: char| !at.is_ascii_alphanumeric());
        let stem = words
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("_");
        let stem = match is_operator && grammar.symbols(production).len() == 2 {
            true => "PREFIX".to_owned(),
            false => format!("END_{}", stem.to_uppercase()),
        };
        let is_taken = |name: &String| {
            grammar
                .tokens()
                .any(|token| grammar.token_name(token) == name)
                || grammar.rules().any(|rule| grammar.rule_name(rule) == name)
                || self.source.level_names.contains(name)
                || self.new_names.contains(name)
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut names = std::iter::once(stem.clone()).chain(numbered);
        let name = names
            .find(|name| !is_taken(name))
            .expect("names never run out");
        self.new_names.push(name.clone());
        name
    }
}

impl Problem<'_> {
    fn is_about_operators(&self) -> bool {
        matches!(
            self.kind,
            Kind::MissingPrecedence | Kind::MissingAssociativity
        )
    }
}

fn add_if_different(fixes: &mut Vec<Fix>, fix: Fix) {
    if fixes.iter().all(|known| known.effect != fix.effect) {
        fixes.push(fix);
    }
}

fn reductions(example: &Example) -> impl DoubleEndedIterator<Item = ProductionId> {
    (example.readings().iter()).filter_map(|reading| match reading.choice() {
        Choice::Reduce(production) => Some(production),
        _ => None,
    })
}
