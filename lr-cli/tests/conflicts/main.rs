//! Conflict explanations from end to end: fixes pasted into the text, and real grammars.

mod corpus;
mod paste;
mod random;
mod written;

use lr_core::explain::{Effect, Explainer, Explanation, Fix, Reading};
use lr_core::testing::{Random, recognize, replay, sample_inputs};
use lr_core::{Action, Conflict, EntryId, Grammar, Interpreter, Symbol, Table, TokenId};
use lr_syntax::model::Model;
use lr_syntax::{Overrides, conflicts};

/// The text inside a `grammar!`, and what the front end makes of it.
struct Subject {
    text: String,
    model: Model,
    table: Table,
}

impl Subject {
    /// Conflicts aside, the text must have no error.
    fn new(text: String) -> Self {
        let overrides = Overrides {
            report_conflicts: false,
            ..Overrides::default()
        };
        let analysis = lr_syntax::analyze_with(text.parse().unwrap(), overrides);
        assert!(
            !analysis.has_errors(),
            "{:?} in\n{text}",
            analysis.diagnostics
        );
        let (model, table) = (analysis.model.unwrap(), analysis.table.unwrap());
        Self { text, model, table }
    }

    fn explanations(&self) -> Vec<Explanation> {
        let (grammar, options) = (&self.model.grammar, &self.model.header.options);
        let algorithm = options.algorithm.map(|setting| setting.value);
        let report = Explainer::new(grammar, &self.table, algorithm.unwrap_or_default())
            .with_lookahead(options.lookahead.map_or(1, |setting| setting.value))
            .report(&conflicts::source(&self.model));
        for explanation in &report.explanations {
            assert_eq!(replay(grammar, &self.table, &explanation.example), Ok(()));
        }
        report.explanations
    }

    /// A conflict in words that survive an edit: its token, and the alternatives that may end.
    fn describe(&self, conflict: &Conflict) -> (&str, bool, Vec<(&str, &str)>) {
        let grammar = &self.model.grammar;
        let reductions = conflict.reductions.iter().map(|&production| {
            let written = &self.model.productions[production.index()].written;
            (
                grammar.rule_name(grammar.rule_of(production)),
                written.as_str(),
            )
        });
        let token = grammar.token_name(conflict.token);
        (token, conflict.shift.is_some(), reductions.collect())
    }

    /// Pastes each fix in turn, and checks all that it promises. Gives the fixed grammars.
    fn check_fixes(&self) -> Vec<Subject> {
        let mut subjects = Vec::new();
        for explanation in self.explanations() {
            for (fix, help) in explanation.fixes.iter().zip(&explanation.help) {
                assert!(fix.edits.iter().all(|edit| help.contains(&edit.text)));
                let fixed = Subject::new(paste::paste(self, fix));
                let context = format!(
                    "{}\n{}\n{help}\n{}",
                    self.text, explanation.message, fixed.text
                );
                assert!(self.is_cured(&explanation, &fixed), "not cured:\n{context}");
                assert!(
                    self.has_effect(&explanation, fix, &fixed),
                    "wrong effect:\n{context}"
                );
                subjects.push(fixed);
            }
        }
        subjects
    }

    /// Whether `fixed` has fewer conflicts, and only such as other causes had before.
    fn is_cured(&self, explanation: &Explanation, fixed: &Subject) -> bool {
        let conflicts = self.table.conflicts().iter().enumerate();
        let others = conflicts.filter(|(index, _)| !explanation.conflicts.contains(index));
        let others: Vec<_> = others
            .map(|(_, conflict)| self.describe(conflict))
            .collect();
        let is_old = |conflict| {
            let (token, shifts, reductions) = fixed.describe(conflict);
            others.iter().any(|old| {
                old.0 == token
                    && (old.1 || !shifts)
                    && reductions.iter().all(|at| old.2.contains(at))
            })
        };
        let count = |subject: &Subject| {
            let counts = subject.table.core_conflict_counts();
            counts.shift_reduce + counts.reduce_reduce
        };
        count(fixed) < count(self) && fixed.table.conflicts().iter().all(is_old)
    }

    fn has_effect(&self, explanation: &Explanation, fix: &Fix, fixed: &Subject) -> bool {
        let (before, after) = (&self.model.grammar, &fixed.model.grammar);
        let translate = |tokens: &[TokenId]| -> Vec<TokenId> {
            let renamed = |&token| {
                after
                    .tokens()
                    .find(|&at| after.token_name(at) == before.token_name(token))
            };
            tokens.iter().map(|token| renamed(token).unwrap()).collect()
        };
        let parse = |entry, tokens: &[TokenId]| {
            Interpreter::new(after, &fixed.table, entry).run(&translate(tokens))
        };
        let readings = explanation.example.readings();
        let tree = readings[0].derivation();
        let (entry, tokens) = (tree.entry(before), tree.tokens().unwrap());
        let is_lost = |tokens: &Vec<TokenId>| {
            let parses = |entry: EntryId| recognize(before, entry, tokens).error().is_none();
            (before.entries()).any(|entry| parses(entry) && parse(entry, tokens).error.is_some())
        };
        fix.lost_input.iter().all(is_lost)
            && match fix.effect {
                Effect::Rejected => parse(entry, &tokens).error == Some(tree.decision()),
                Effect::Reading(side) => {
                    let run = parse(entry, &tokens);
                    run.error.is_none()
                        && phrases_of_run(after, &run.steps)
                            == phrases_of(&readings[side], before, after)
                }
                Effect::SameLanguage => {
                    let inputs = sample_inputs(before, entry, 10, 8, &mut Random::new(1));
                    inputs.iter().all(|input| {
                        let is_sentence = |grammar, input: &[TokenId]| {
                            recognize(grammar, entry, input).error().is_none()
                        };
                        is_sentence(before, input) == is_sentence(after, &translate(input))
                    })
                }
            }
    }
}

/// The rule of each reduction, and the number of tokens before its end.
fn phrases_of_run<'a>(grammar: &'a Grammar, steps: &[Action]) -> Vec<(&'a str, usize)> {
    let (mut phrases, mut read) = (Vec::new(), 0);
    for &step in steps {
        match step {
            Action::Reduce(at) => phrases.push((grammar.rule_name(grammar.rule_of(at)), read)),
            _ => read += 1,
        }
    }
    phrases
}

/// The same for a tree of `before`, without the rules that `after` has inlined.
fn phrases_of<'a>(
    reading: &Reading,
    before: &'a Grammar,
    after: &Grammar,
) -> Vec<(&'a str, usize)> {
    let nodes = reading.derivation().nodes();
    let rules = nodes.filter(|node| matches!(node.symbol(), Symbol::Rule(_)));
    let phrases = rules.map(|node| (before.symbol_name(node.symbol()), node.span().end));
    let is_kept = |name| after.rules().any(|rule| after.rule_name(rule) == name);
    phrases.filter(|&(name, _)| is_kept(name)).collect()
}
