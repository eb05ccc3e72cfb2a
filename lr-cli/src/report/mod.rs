//! The HTML report: one page, with the grammar and its table as JSON and the script that shows them.

mod conflicts;
mod data;
mod drawing;
mod lexer;
mod railroad;

use lr_core::{Grammar, Symbol};

use crate::load::Subject;
use crate::outcome::Outcome;
use crate::terminal::with_progress;

const TEMPLATE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");

/// One module, in this order.
const SCRIPT: &str = concat!(
    include_str!("page/dom.js"),
    include_str!("page/model.js"),
    include_str!("page/tree.js"),
    include_str!("page/grammar.js"),
    include_str!("page/states.js"),
    include_str!("page/automaton.js"),
    include_str!("page/table.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/lines.js"),
    include_str!("page/lexer.js"),
    include_str!("page/input.js"),
    include_str!("page/parser.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
);

pub fn page(subject: &Subject) -> Outcome<String> {
    let table = subject.table()?;
    let explanations = conflicts::explanations(subject)?;
    let mut data = with_progress("drawing the report", || data::describe(subject, table))?;
    data["explanations"] = explanations;
    // Only these two could end the script element, or change how its end is found.
    let data = data
        .to_string()
        .replace("</", "<\\/")
        .replace("<!", "\\u003c!");
    let pieces = TEMPLATE.split("/*slot*/").zip([STYLE, &data, SCRIPT, ""]);
    Ok(pieces
        .flat_map(|(fixed, filling)| [fixed, filling])
        .collect())
}

/// The page numbers tokens and rules in one series, tokens first.
fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.token_count() + rule.index(),
    }
}
