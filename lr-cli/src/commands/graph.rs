//! `lr graph`: the automaton, or the item NFA that it is made from, as DOT.

use std::io::{self, Write};

use lr_core::{Item, ItemSource, RuleId, Symbol, Table};

use crate::arguments::GraphArguments;
use crate::load;
use crate::notation::{Notation, conflicts_in, transitions};
use crate::outcome::Outcome;
use crate::output::Output;

pub fn run(arguments: &GraphArguments, output: &mut Output) -> Outcome<()> {
    let subject = load::automaton(&arguments.automaton)?;
    let notation = Notation::new(subject.grammar());
    let table = (!arguments.nfa).then(|| subject.table()).transpose()?;
    writeln!(
        output,
        "digraph \"{}\" {{\n  rankdir=LR;",
        escape(&subject.name)
    )?;
    writeln!(
        output,
        "  node [shape=box, style=rounded, fontname=monospace];"
    )?;
    writeln!(output, "  edge [fontname=monospace];")?;
    match table {
        Some(table) => automaton(&notation, table, output)?,
        None => item_nfa(&notation, output)?,
    }
    Ok(writeln!(output, "}}")?)
}

/// Graphviz expands entities even in quoted labels.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

fn automaton(notation: &Notation<'_>, table: &Table, output: &mut Output) -> io::Result<()> {
    for state in table.states() {
        let mut label = format!("{}\\n", state.index());
        for item in table.kernel(state) {
            label += &format!("{}\\l", escape(&notation.item(item)));
        }
        let accepts = if table.accepts(state).is_some() {
            ", peripheries=2"
        } else {
            ""
        };
        let colour = if conflicts_in(table, state).is_empty() {
            ""
        } else {
            ", color=red"
        };
        writeln!(
            output,
            "  {} [label=\"{label}\"{accepts}{colour}];",
            state.index()
        )?;
        for (symbol, target) in transitions(table, state) {
            let style = if matches!(symbol, Symbol::Rule(_)) {
                ", style=dashed"
            } else {
                ""
            };
            let label = escape(notation.name(symbol));
            writeln!(
                output,
                "  {} -> {} [label=\"{label}\"{style}];",
                state.index(),
                target.index()
            )?;
        }
    }
    Ok(())
}

fn node(item: Item) -> String {
    match item.source {
        ItemSource::Entry(entry) => format!("e{}_{}", entry.index(), item.dot),
        ItemSource::Production(production) => format!("p{}_{}", production.index() + 1, item.dot),
    }
}

fn item_nfa(notation: &Notation<'_>, output: &mut Output) -> io::Result<()> {
    let grammar = notation.grammar;
    let first_items = |rule: RuleId| {
        let sources = grammar
            .productions_of(rule)
            .iter()
            .copied()
            .map(ItemSource::Production);
        sources.map(|source| Item { source, dot: 0 })
    };
    let entries = grammar.entries().map(ItemSource::Entry);
    for source in entries.chain(grammar.productions().map(ItemSource::Production)) {
        for dot in 0.. {
            let item = Item { source, dot };
            let next = item.next_symbol(grammar);
            let complete = if next.is_none() {
                ", peripheries=2"
            } else {
                ""
            };
            writeln!(
                output,
                "  {} [label=\"{}\"{complete}];",
                node(item),
                escape(&notation.item(item))
            )?;
            let Some(next) = next else { break };
            let advanced = node(Item {
                source,
                dot: dot + 1,
            });
            writeln!(
                output,
                "  {} -> {advanced} [label=\"{}\"];",
                node(item),
                escape(notation.name(next))
            )?;
            if let Symbol::Rule(rule) = next {
                for first in first_items(rule) {
                    writeln!(
                        output,
                        "  {} -> {} [label=\"ε\", style=dashed];",
                        node(item),
                        node(first)
                    )?;
                }
            }
        }
    }
    Ok(())
}
