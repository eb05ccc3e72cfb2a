//! A rule as a railroad diagram.

use lr_core::{RuleId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use super::symbol_number;
use crate::notation::Notation;

/// A longer alternative goes on in another row. In pixels.
const MAX_ROW_WIDTH: i64 = 760;

type Part = Box<dyn Node>;

/// The SVG, and its height in pixels.
pub fn diagram(notation: &Notation<'_>, rule: RuleId) -> (String, i64) {
    let parts: Vec<Part> = vec![
        Box::new(SimpleStart),
        body(notation, rule),
        Box::new(SimpleEnd),
    ];
    let mut diagram = Diagram::new(Sequence::new(parts));
    let width = diagram.width().to_string();
    diagram.attr("width".into()).or_insert(width);
    (diagram.to_string().replace('\n', ""), diagram.height())
}

/// A list is drawn as a loop: `list → item | list "," item`, and its mirror image.
fn body(notation: &Notation<'_>, rule: RuleId) -> Part {
    let grammar = notation.grammar;
    let productions = grammar.productions_of(rule).iter();
    let alternatives: Vec<_> = productions
        .map(|&production| grammar.symbols(production))
        .collect();
    let own = [Symbol::Rule(rule)];
    if let [first, second] = alternatives[..] {
        for (base, step) in [(first, second), (second, first)] {
            let left = || step.strip_prefix(&own)?.strip_suffix(base);
            let right = || step.strip_suffix(&own)?.strip_prefix(base);
            let between = left()
                .or_else(right)
                .filter(|between| !between.contains(&own[0]));
            let repeat = |item, separator| {
                Repeat::new(sequence(notation, item), sequence(notation, separator))
            };
            match (base, between) {
                ([], Some(item)) => return Box::new(Optional::new(repeat(item, &[]))),
                // The way back is read from right to left, so it holds one symbol at most.
                (_, Some(separator @ ([] | [_]))) => return Box::new(repeat(base, separator)),
                _ => {}
            }
        }
    }
    let alternatives = alternatives
        .iter()
        .map(|symbols| sequence(notation, symbols));
    Box::new(Choice::new(alternatives.collect()))
}

fn sequence(notation: &Notation<'_>, symbols: &[Symbol]) -> Part {
    let mut rows: Vec<Sequence<Part>> = Vec::new();
    for &symbol in symbols {
        let name = notation.name(symbol).to_owned();
        let part: Part = match symbol {
            Symbol::Token(_) => Box::new(Terminal::new(name)),
            Symbol::Rule(_) => {
                let address = format!("#grammar/{}", symbol_number(notation.grammar, symbol));
                Box::new(Link::new(NonTerminal::new(name), address))
            }
        };
        match rows
            .last_mut()
            .filter(|row| row.width() + part.width() <= MAX_ROW_WIDTH)
        {
            Some(row) => drop(row.push(part)),
            None => rows.push(Sequence::new(vec![part])),
        }
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}
