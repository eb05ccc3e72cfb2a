//! `lr table`: ACTION and GOTO, as textbooks print them.

use std::io::Write;

use lr_core::{StateId, Symbol, Table, TokenId};

use crate::arguments::{self, Format};
use crate::columns::Columns;
use crate::load;
use crate::notation::{Notation, cell, number};
use crate::outcome::Outcome;
use crate::output::Output;
use crate::terminal::HEADING;

pub fn run(arguments: &arguments::TableArguments, output: &mut Output) -> Outcome<()> {
    let subject = load::automaton(&arguments.automaton)?;
    let (grammar, table) = (subject.grammar(), subject.table()?);
    let notation = Notation::new(grammar);
    let tokens = grammar
        .tokens()
        .skip(1)
        .chain([TokenId::END])
        .map(Symbol::Token);
    let symbols: Vec<_> = tokens.chain(grammar.rules().map(Symbol::Rule)).collect();
    let escape = match arguments.format {
        Format::Text => str::to_owned,
        Format::Markdown => markdown,
        Format::Csv => csv,
    };
    let names = symbols.iter().map(|&symbol| notation.name(symbol));
    let heading: Vec<_> = std::iter::once("state").chain(names).map(escape).collect();
    // Rows are made twice rather than kept: a large table has millions of cells.
    let rows = table.states().map(|state| row(table, state, &symbols));
    let mut columns = Columns::default();
    columns.fit(&heading);
    if matches!(arguments.format, Format::Text) {
        rows.clone().for_each(|row| columns.fit(&row));
    }
    let line = |row: &[String]| match arguments.format {
        Format::Text => columns.line(row, "  "),
        Format::Markdown => format!("| {} |", row.join(" | ")),
        Format::Csv => row.join(","),
    };

    match arguments.format {
        Format::Text => output.styled_line(HEADING, &line(&heading))?,
        Format::Markdown => writeln!(
            output,
            "{}\n|{}",
            line(&heading),
            " --- |".repeat(heading.len())
        )?,
        Format::Csv => writeln!(output, "{}", line(&heading))?,
    }
    for row in rows {
        writeln!(output, "{}", line(&row))?;
    }
    if !matches!(arguments.format, Format::Csv) {
        writeln!(output)?;
        for production in grammar.productions() {
            writeln!(
                output,
                "{}. {}",
                number(production),
                escape(&notation.production(production))
            )?;
        }
    }
    Ok(())
}

fn row(table: &Table, state: StateId, symbols: &[Symbol]) -> Vec<String> {
    let cells = symbols.iter().map(|&symbol| match symbol {
        Symbol::Token(token) => table
            .actions(state, token)
            .into_iter()
            .map(cell)
            .collect::<Vec<_>>()
            .join("/"),
        Symbol::Rule(rule) => table
            .goto(state, rule)
            .map_or(String::new(), |target| format!("g{}", target.index())),
    });
    std::iter::once(state.index().to_string())
        .chain(cells)
        .collect()
}

/// Entities for what HTML would act on, because some dialects know no `\<`.
fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// No name can start a formula, since one that is no identifier starts with its own quote.
fn csv(text: &str) -> String {
    if text.contains([',', '"', ';']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}
