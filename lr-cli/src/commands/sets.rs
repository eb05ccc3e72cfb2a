//! `lr sets`: nullable, FIRST and FOLLOW.

use std::io::Write;

use lr_core::Sets;

use crate::arguments::GrammarFile;
use crate::columns::align;
use crate::load;
use crate::notation::Notation;
use crate::outcome::Outcome;
use crate::output::Output;
use crate::terminal::HEADING;

pub fn run(arguments: &GrammarFile, output: &mut Output) -> Outcome<()> {
    let subject = load::one(arguments, None)?;
    let grammar = subject.grammar();
    let (sets, notation) = (Sets::new(grammar), Notation::new(grammar));
    let mut rows = vec![["rule", "nullable", "FIRST", "FOLLOW"].map(String::from)];
    rows.extend(grammar.rules().map(|rule| {
        [
            notation.name(rule).into(),
            if sets.nullable(rule) { "yes" } else { "no" }.into(),
            format!("{{{}}}", notation.set(sets.first(rule).iter())),
            format!("{{{}}}", notation.set(sets.follow(rule).iter())),
        ]
    }));
    let lines = align(&rows);
    output.styled_line(HEADING, &lines[0])?;
    Ok(writeln!(output, "{}", lines[1..].join("\n"))?)
}
