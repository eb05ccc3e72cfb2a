//! The grammar and its table, as the page's script reads them.
//!
//! The added start rules and their productions come after the user's. Token sets, lists of
//! transitions and reasons repeat very often, so each stands once and is referred to by index.

use std::collections::BTreeMap;

use lr_core::{
    Action, Item, ItemSource, Random, RuleId, Sentences, Sets, StateId, Symbol, Table, TokenId,
    TokenSet,
};
use serde_json::{Value, json};

use super::{drawing, lexer, railroad, symbol_number};
use crate::input::{Speller, Spellings};
use crate::load::Subject;
use crate::notation::{Notation, conflicts_in, decisions_in, in_state, transitions};
use crate::outcome::Outcome;

/// The size of the sentence that the stepper starts with.
const SAMPLE_TOKENS: usize = 7;

#[derive(Default)]
struct Pool<T>(BTreeMap<T, usize>);

impl<T: Ord + Into<Value>> Pool<T> {
    fn index(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }

    fn into_json(self) -> Value {
        let mut values: Vec<_> = self.0.into_iter().collect();
        values.sort_by_key(|&(_, index)| index);
        values.into_iter().map(|(value, _)| value).collect()
    }
}

struct Describer<'a> {
    notation: &'a Notation<'a>,
    table: &'a Table,
    sets: Pool<Vec<usize>>,
    transitions: Pool<Vec<usize>>,
    reasons: Pool<&'static str>,
}

pub fn describe(subject: &Subject, table: &Table) -> Outcome<Value> {
    let grammar = subject.grammar();
    let notation = &Notation::new(grammar);
    let mut describer = Describer {
        notation,
        table,
        sets: Pool::default(),
        transitions: Pool::default(),
        reasons: Pool::default(),
    };
    let sets = Sets::new(grammar);
    let rules = grammar
        .rules()
        .map(|rule| describer.rule(rule, &sets))
        .collect();
    let states = table.states().map(|state| describer.state(state)).collect();
    let entries = grammar.entries().map(|entry| {
        let rule = symbol_number(grammar, grammar.entry_rule(entry).into());
        json!({ "rule": rule, "state": table.start(entry).index() })
    });
    let counts = table.conflict_counts();
    let spellings = Spellings::new(subject).tokens.into_iter();
    let mut speller = Speller::new(subject, subject.entry(None)?, false)?;
    let sample = speller.random(&Sentences::new(grammar), SAMPLE_TOKENS, &mut Random::new(1));

    let mut data = json!({
        "name": subject.name,
        "algorithm": subject.method(),
        "conflictCount": counts.shift_reduce + counts.reduce_reduce,
        "looksPastConflicts": subject.looks_past_conflicts(),
        "tokenCount": grammar.token_count(),
        "errorToken": grammar.error_token().map(TokenId::index),
        "symbols": describer.symbols(),
        "productions": describer.productions(),
        "entries": entries.collect::<Value>(),
        "spellings": spellings.map(|(spelling, token)| json!([spelling, token.index()])).collect::<Value>(),
        "sample": sample.and_then(|text| String::from_utf8(text).ok()).unwrap_or_default(),
        "lexer": subject.lexer().map(|(model, lexer)| lexer::describe(model, lexer)),
        "drawing": drawing::lay_out(notation, table),
    });
    // `json!` would copy these large parts.
    data["rules"] = rules;
    data["states"] = states;
    data["sets"] = describer.sets.into_json();
    data["transitions"] = describer.transitions.into_json();
    data["reasons"] = describer.reasons.into_json();
    Ok(data)
}

impl Describer<'_> {
    fn set(&mut self, tokens: &TokenSet) -> usize {
        let mut tokens: Vec<_> = tokens.iter().collect();
        tokens.sort_by_key(|&token| token == TokenId::END);
        self.sets
            .index(tokens.into_iter().map(TokenId::index).collect())
    }

    fn symbols(&self) -> Vec<String> {
        let (notation, grammar) = (self.notation, self.notation.grammar);
        let symbols = grammar
            .tokens()
            .map(Symbol::Token)
            .chain(grammar.rules().map(Symbol::Rule));
        let starts = grammar
            .entries()
            .map(|entry| notation.left_side(ItemSource::Entry(entry)));
        symbols
            .map(|symbol| notation.name(symbol).into())
            .chain(starts)
            .collect()
    }

    /// Each is its rule, then its symbols.
    fn productions(&self) -> Vec<Vec<usize>> {
        let grammar = self.notation.grammar;
        let number = |symbol| symbol_number(grammar, symbol);
        let own = grammar.productions().map(|production| {
            let rule = Symbol::Rule(grammar.rule_of(production));
            [rule]
                .iter()
                .chain(grammar.symbols(production))
                .copied()
                .map(number)
                .collect()
        });
        let added = grammar.entries().map(|entry| {
            let start = grammar.token_count() + grammar.rule_count() + entry.index();
            vec![start, number(grammar.entry_rule(entry).into())]
        });
        own.chain(added).collect()
    }

    fn rule(&mut self, rule: RuleId, sets: &Sets) -> Value {
        let productions = self.notation.grammar.productions_of(rule).iter();
        let (diagram, height) = railroad::diagram(self.notation, rule);
        json!({
            "productions": productions.map(|production| production.index()).collect::<Value>(),
            "nullable": sets.nullable(rule),
            "first": self.set(sets.first(rule)),
            "follow": self.set(sets.follow(rule)),
            "diagram": diagram,
            "height": height,
        })
    }

    fn production_of(&self, item: Item) -> usize {
        match item.source {
            ItemSource::Entry(entry) => self.notation.grammar.production_count() + entry.index(),
            ItemSource::Production(production) => production.index(),
        }
    }

    /// The closure is a list of rules, since all items of a rule have the same lookaheads there.
    fn state(&mut self, state: StateId) -> Value {
        let (grammar, table) = (self.notation.grammar, self.table);
        let (mut kernel, mut closure) = (Vec::new(), BTreeMap::new());
        for entry in table.items(grammar, state) {
            match entry.item.production().filter(|_| !entry.is_kernel) {
                Some(production) => {
                    let rule = symbol_number(grammar, grammar.rule_of(production).into());
                    closure
                        .entry(rule)
                        .or_insert_with(|| self.set(&entry.lookaheads));
                }
                None => kernel.push([
                    self.production_of(entry.item),
                    entry.item.dot,
                    self.set(&entry.lookaheads),
                ]),
            }
        }
        let reductions = table.reductions(state).iter();
        let reductions: Vec<_> = reductions
            .map(|(production, tokens)| [production.index(), self.set(tokens)])
            .collect();
        let resolutions =
            in_state(table.resolutions(), state, |resolution| resolution.state).iter();
        let resolutions = resolutions.map(|resolution| {
            let reason = self.reasons.index(self.notation.reason(resolution));
            [
                resolution.token.index(),
                resolution.production.index(),
                reason,
            ]
        });
        let resolutions: Vec<_> = resolutions.collect();
        let forks = conflicts_in(table, state)
            .iter()
            .chain(decisions_in(table, state))
            .map(|conflict| {
                let losers = table.actions(state, conflict.token).into_iter().skip(1);
                let losers = losers.filter_map(|action| match action {
                    Action::Reduce(production) => Some(production.index()),
                    _ => None,
                });
                (conflict.token.index(), losers.collect::<Vec<_>>())
            });
        let targets = transitions(table, state).map(|(_, target)| target.index());
        json!({
            "symbol": table.accessing_symbol(state).map(|symbol| symbol_number(grammar, symbol)),
            "kernel": kernel,
            "closure": closure.into_iter().collect::<Vec<_>>(),
            "transitions": self.transitions.index(targets.collect()),
            "reductions": reductions,
            "accepts": table.accepts(state).is_some(),
            "resolutions": resolutions,
            "forks": forks.collect::<Vec<_>>(),
            "conflict": !conflicts_in(table, state).is_empty(),
        })
    }
}
