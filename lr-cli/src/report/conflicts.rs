//! Explanations of conflicts, with their trees as data.

use lr_core::explain::{ConflictAction, Reading};
use lr_core::{Random, Symbol};
use serde_json::{Value, json};

use super::symbol_number;
use crate::input::Speller;
use crate::load::Subject;
use crate::notation::Notation;
use crate::outcome::Outcome;

pub fn explanations(subject: &Subject) -> Outcome<Value> {
    let (table, shown_states) = (subject.reachable_table()?, subject.reachable_states()?);
    let notation = Notation::new(subject.grammar());
    let first_entry = subject.entry(None)?;
    let mut speller = Speller::new(subject, first_entry, false)?;
    let explanations = subject
        .explain()?
        .explanations
        .into_iter()
        .map(|explanation| {
            let conflicts = explanation.conflicts.iter();
            let mut states: Vec<_> = conflicts
                .map(|&index| shown_states[table.conflicts()[index].state.index()].index())
                .collect();
            states.sort_unstable();
            states.dedup();
            let readings = explanation.example.readings();
            let derivation = readings[0].derivation();
            let tokens = derivation
                .tokens()
                .filter(|_| derivation.entry(subject.grammar()) == first_entry);
            let sample = tokens.and_then(|tokens| speller.draft(&tokens, &mut Random::new(1)));
            json!({
                    "headline": explanation.message.lines().next(),
                "ambiguous": explanation.example.is_ambiguous(),
                "states": states,
                "readings": readings.iter().map(|one| reading(&notation, one)).collect::<Value>(),
                "help": explanation.help,
                "sample": sample.and_then(|text| String::from_utf8(text).ok()),
            })
        });
    Ok(explanations.collect())
}

/// The node that the choice makes is marked.
fn reading(notation: &Notation<'_>, reading: &Reading) -> Value {
    let number = |&symbol: &Symbol| symbol_number(notation.grammar, symbol);
    let decision = reading.derivation().decision();
    let (mut nodes, mut pending) = (Vec::new(), vec![reading.focus()]);
    while let Some(node) = pending.pop() {
        let marked = match (reading.choice(), node.production()) {
            (ConflictAction::Reduce(chosen), Some(production)) => {
                chosen == production && node.span().end == decision
            }
            (ConflictAction::Shift, None) => node.span().start == decision,
            _ => false,
        };
        let children = node.production().map(|_| node.children().len());
        nodes.push(json!([number(&node.symbol()), children, marked]));
        pending.extend(node.children().rev());
    }
    let leaves: Vec<_> = reading.derivation().leaves().iter().map(number).collect();
    json!({
        "choice": notation.choice(reading.choice()),
        "input": leaves.split_at(decision),
        "tree": nodes,
    })
}
