//! `lr classify`: finds the weakest class that takes a grammar.

use std::io::Write;

use lr_core::explain::{Example, Explainer};
use lr_core::{Algorithm, Grammar, MAX_LOOKAHEAD, Table, TooLarge};

use crate::arguments::GrammarFile;
use crate::columns::align;
use crate::load::{self, build_table};
use crate::notation::{Notation, conflict_kind};
use crate::outcome::Outcome;
use crate::output::Output;
use crate::terminal::{HEADING, with_progress};

/// The classes of one token of lookahead, weakest first. IELR takes just the LR(1) grammars, and
/// is feasible where the canonical automaton is not.
const CLASSES: [(Algorithm, &str, &str); 4] = [
    (
        Algorithm::Lr0,
        "LR(0)",
        "it reduces without a look at the next token",
    ),
    (
        Algorithm::Slr,
        "SLR(1)",
        "it reduces on all of FOLLOW, even on tokens that cannot come in this state",
    ),
    (
        Algorithm::Lalr,
        "LALR(1)",
        "it merges states that have the same items, and so mixes their lookaheads",
    ),
    (Algorithm::Ielr, "LR(1)", SHORT_SIGHTED),
];

const SHORT_SIGHTED: &str = "it has to choose before it sees the token that tells";

enum Class {
    /// An index into [`CLASSES`].
    OneToken(usize),
    /// The number of tokens, and the table that has one fewer.
    Deeper(usize, Box<Table>),
    Ambiguous(Box<Example>),
    /// With the limit that ended the search, if one did.
    Unknown(Option<TooLarge>),
}

pub fn run(arguments: &GrammarFile, output: &mut Output) -> Outcome<()> {
    let subject = load::one(arguments, None)?;
    let grammar = &subject.grammar().without_precedence();
    let tables = CLASSES.map(|(algorithm, ..)| build_table(grammar, algorithm));
    let class = classify(grammar, &tables);
    output.styled_line(
        HEADING,
        &match class {
            Class::OneToken(index) => CLASSES[index].1.into(),
            Class::Deeper(depth, _) => format!("LR({depth})"),
            Class::Ambiguous(_) => "ambiguous".into(),
            Class::Unknown(_) => "unknown".into(),
        },
    )?;
    // The verdict need not wait for the canonical automaton.
    output.flush()?;
    writeln!(
        output,
        "\n{}",
        comparison(subject.grammar(), grammar, &tables).join("\n")
    )?;

    let weaker = |index: usize| {
        let ((_, name, weakness), table) = (CLASSES[index], tables[index].as_ref());
        table.map_or(String::new(), |table| {
            failure(grammar, table, name, weakness)
        })
    };
    let reason = match &class {
        Class::OneToken(index) => index.checked_sub(1).map_or(String::new(), weaker),
        Class::Deeper(depth, table) => {
            failure(grammar, table, &format!("LR({})", depth - 1), SHORT_SIGHTED)
        }
        Class::Ambiguous(example) => format!("\n{}\n", example.render(grammar).trim_end()),
        Class::Unknown(excess) => {
            let search = excess.map_or(format!("It is not LR({MAX_LOOKAHEAD})"), |excess| {
                format!("The search stopped ({excess})")
            });
            format!(
                "\n{search}, and no ambiguity was proved.\n{}",
                weaker(CLASSES.len() - 1)
            )
        }
    };
    Ok(write!(output, "{reason}")?)
}

fn classify(grammar: &Grammar, tables: &[Result<Table, TooLarge>; 4]) -> Class {
    let takes = |table: &Result<Table, _>| {
        table
            .as_ref()
            .is_ok_and(|table| table.conflicts().is_empty())
    };
    if let Some(index) = tables.iter().position(takes) {
        return Class::OneToken(index);
    }
    let mut weaker = match tables {
        [.., Ok(table)] => table.clone(),
        [.., Err(excess)] => return Class::Unknown(Some(*excess)),
    };
    let proof = with_progress("looking for an ambiguity", || {
        Explainer::new(grammar, &weaker, Algorithm::Ielr).find_ambiguity()
    });
    if let Some(example) = proof {
        return Class::Ambiguous(Box::new(example));
    }
    for depth in 2..=MAX_LOOKAHEAD {
        match with_progress(&format!("trying LR({depth})"), || {
            Table::build_with_lookahead(grammar, depth)
        }) {
            Ok(table) if table.conflicts().is_empty() => {
                return Class::Deeper(depth, Box::new(weaker));
            }
            Ok(table) => weaker = table,
            Err(excess) => return Class::Unknown(Some(excess)),
        }
    }
    Class::Unknown(None)
}

/// Shows the first conflict of the table.
fn failure(grammar: &Grammar, table: &Table, class: &str, weakness: &str) -> String {
    let (notation, conflict) = (Notation::new(grammar), &table.conflicts()[0]);
    format!(
        "\n{class} fails: {weakness}.\nState {} has a {} conflict on {}:\n  {}\n",
        conflict.state.index(),
        conflict_kind(conflict),
        notation.name(conflict.token),
        notation.contenders(table, conflict).join("\n  "),
    )
}

/// States and conflicts for each algorithm, and what precedence leaves of the conflicts.
fn comparison(
    original: &Grammar,
    bare: &Grammar,
    tables: &[Result<Table, TooLarge>],
) -> Vec<String> {
    let has_precedence = original.level_count() > 0;
    let headings = [
        "algorithm",
        "states",
        "shift/reduce",
        "reduce/reduce",
        "left by precedence",
    ];
    let headings = headings[..4 + usize::from(has_precedence)].iter();
    let mut rows = vec![headings.map(ToString::to_string).collect::<Vec<_>>()];
    let mut notes = Vec::new();
    let canonical = build_table(bare, Algorithm::Canonical);
    for (algorithm, table) in Algorithm::ALL
        .into_iter()
        .zip(tables.iter().chain([&canonical]))
    {
        let table = match table {
            Ok(table) => table,
            Err(excess) => {
                notes.push(format!("{algorithm}: {excess}"));
                continue;
            }
        };
        let counts = table.conflict_counts();
        let mut row = vec![algorithm.to_string()];
        row.extend(
            [
                table.state_count(),
                counts.shift_reduce,
                counts.reduce_reduce,
            ]
            .map(|count| count.to_string()),
        );
        if has_precedence && let Ok(settled) = build_table(original, algorithm) {
            let left = settled.conflict_counts();
            row.push((left.shift_reduce + left.reduce_reduce).to_string());
        }
        rows.push(row);
    }
    [align(&rows), notes].concat()
}
