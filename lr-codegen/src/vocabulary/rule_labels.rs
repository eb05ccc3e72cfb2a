//! The display names of rules: for each, the tokens that the rule starts with and the states in
//! which it can start. An `#[inline]` rule has no gotos, so its states are found by their items.

use lr_core::sorted::Arrange;
use lr_core::{ItemSource, Sets, Symbol, Table, TokenId};
use lr_syntax::model::Model;
use proc_macro2::Literal;

use super::bits;
use crate::automaton::Automaton;
use crate::code::emit;

struct RuleLabel<'a> {
    text: &'a str,
    /// Labels that are otherwise alike keep the order of their declarations.
    order: (usize, bool),
    first: Vec<TokenId>,
    states: Vec<usize>,
}

/// Whether the vocabulary names any states.
pub fn are_used(model: &Model) -> bool {
    !model.inline_labels.is_empty() || model.rules.iter().any(|rule| rule.display.is_some())
}

/// The elements of the runtime's list of `RuleLabel`s.
pub fn elements(model: &Model, table: &Table, automaton: &Automaton) -> String {
    if !are_used(model) {
        return String::new();
    }
    let grammar = &model.grammar;
    let sets = Sets::new(grammar);
    let mut expecting = vec![Vec::new(); grammar.rule_count()];
    for (index, state) in automaton.states.iter().enumerate() {
        for (rule, _) in &state.gotos {
            expecting[rule.index()].push(index);
        }
    }
    let mut labels = inline_labels(model, table, automaton, &sets, &expecting);
    for (rule, states) in grammar.rules().zip(expecting) {
        if let Some(text) = model.rules[rule.index()].display.as_deref() {
            labels.push(RuleLabel {
                text,
                order: (rule.index(), true),
                first: sets.first(rule).iter().collect(),
                states,
            });
        }
    }
    for label in &mut labels {
        (label.first).retain(|&token| Some(token) != grammar.error_token());
    }
    // If one rule starts with another, it has no fewer first tokens and starts in no more states.
    labels.arrange_by_key(|label| {
        (
            usize::MAX - label.first.len(),
            label.states.len(),
            label.order,
        )
    });
    let mut code = String::new();
    for label in labels {
        let (text, states) = (Literal::string(label.text), bits(label.states));
        let first = bits(label.first.into_iter().map(TokenId::index));
        emit!(
            code,
            "__lr::RuleLabel {{ text: {text}, first: {first}, states: {states} }},"
        );
    }
    code
}

/// `expecting` is by rule: the states with a goto on it.
fn inline_labels<'a>(
    model: &'a Model,
    table: &Table,
    automaton: &Automaton,
    sets: &Sets,
    expecting: &[Vec<usize>],
) -> Vec<RuleLabel<'a>> {
    let grammar = &model.grammar;
    let mut labels: Vec<_> = (model.inline_labels.iter())
        .map(|label| RuleLabel {
            text: &label.text,
            order: (label.rules_before, false),
            first: Vec::new(),
            states: Vec::new(),
        })
        .collect();
    if labels.is_empty() {
        return labels;
    }
    for (id, production) in grammar.productions().zip(&model.productions) {
        for part in &production.parts {
            let Some(label) = part.label.map(|label| &mut labels[label.0]) else {
                continue;
            };
            add_first(part.stretch.symbols(grammar, id), sets, &mut label.first);
            if part.stretch.start.0 == 0 {
                label.states.extend(&expecting[grammar.rule_of(id).index()]);
            }
        }
    }
    for (index, state) in automaton.states.iter().enumerate() {
        for item in table.kernel(state.origin) {
            if let ItemSource::Production(production) = item.source {
                let parts = model.productions[production.index()].parts.iter();
                let starting = parts.filter(|part| part.stretch.start.0 == item.dot);
                for label in starting.filter_map(|part| part.label) {
                    labels[label.0].states.push(index);
                }
            }
        }
    }
    for label in &mut labels {
        label.first.arrange();
        label.first.dedup();
        label.states.arrange();
        label.states.dedup();
    }
    labels
}

fn add_first(symbols: &[Symbol], sets: &Sets, first: &mut Vec<TokenId>) {
    for &symbol in symbols {
        match symbol {
            Symbol::Token(token) => return first.push(token),
            Symbol::Rule(rule) => {
                first.extend(sets.first(rule).iter());
                if !sets.nullable(rule) {
                    return;
                }
            }
        }
    }
}
