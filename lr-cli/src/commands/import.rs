//! `lr import`: a yacc file as Rust.

use std::io::Write;

use crate::arguments::{GrammarFile, ImportArguments};
use crate::import::{ImportOptions, import};
use crate::load::{self, SourceGrammar};
use crate::message::Message;
use crate::notation::Notation;
use crate::outcome::{CommandError, Outcome};
use crate::output::Output;
use crate::terminal::{tell, with_progress};

pub fn run(arguments: &ImportArguments, output: &mut Output) -> Outcome<()> {
    let file = GrammarFile {
        file: arguments.file.clone(),
        parser: None,
    };
    let subject = load::one(&file, arguments.choice.algorithm)?;
    let SourceGrammar::Yacc(yacc) = &subject.origin else {
        return Err(CommandError::plain(format!(
            "{} is Rust already; `lr import` takes a yacc file",
            subject.file.path
        )));
    };

    // yacc lets these pass, but `grammar!` would not compile.
    let table = subject.reachable_table()?;
    let endless = match yacc.grammar.cycles().first() {
        Some(cycle) => Some(cycle[0]),
        None if yacc.glr => None,
        None => (table.endless_reduction(&yacc.grammar)).map(|endless| endless.production),
    };
    if let Some(production) = endless {
        let production_text = Notation::new(&yacc.grammar).production(production);
        let text =
            format!("`{production_text}` can be reduced again and again without reading a token");
        let error = Message::error(subject.span_of(production), text)
            .with_help("`grammar!` refuses that, so change the grammar before importing it");
        return Err(subject.file.failure(&[error]));
    }
    let options = ImportOptions {
        name: &subject.name,
        algorithm: Some(subject.algorithm),
        ..ImportOptions::default()
    };
    let imported = with_progress("importing", || import(yacc, options))?;
    tell(&subject.file.render(&imported.warnings));
    let warnings = imported.reversed.iter().map(|conflict| {
        let notation = Notation::new(&yacc.grammar);
        let [winner, loser] = [conflict.winner, conflict.loser].map(|it| notation.production(it));
        let text = format!("`{winner}` wins a conflict against `{loser}` here, but loses it in the import");
        Message::warning(subject.span_of(conflict.winner), text).with_help(
            "the earlier rule wins, and these two rules each win a conflict; move one alternative to a rule of its own",
        )
    });
    tell(&subject.file.render(&warnings.collect::<Vec<_>>()));
    Ok(output.write_all(imported.source.as_bytes())?)
}
