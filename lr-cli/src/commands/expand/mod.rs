//! `lr expand`: the code that `grammar!` writes.

mod format;
mod nesting;

use std::io::Write;

use lr_syntax::{Diagnostic, Severity};
use proc_macro2::TokenStream;

use self::format::format;
use crate::arguments::GrammarFile;
use crate::load::{self, File, SourceGrammar};
use crate::message::Message;
use crate::outcome::{CommandError, Outcome, Status};
use crate::output::Output;
use crate::source::Span;
use crate::terminal::{tell, with_progress};

/// The limit on [`nesting::depth`]. syn and prettyplease recurse on the syntax tree.
const MAX_DEPTH: usize = 10_000;

/// Enough for [`MAX_DEPTH`] in an unoptimised build. Only the pages in use take memory.
const STACK_BYTES: usize = 512 << 20;

pub fn run(arguments: &GrammarFile, output: &mut Output) -> Outcome {
    // Tokens cannot leave their thread, so the one with the large stack also reads the file.
    let code = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let worker = builder.spawn_scoped(scope, || expansion(arguments));
        let worker = worker.map_err(|error| {
            CommandError::plain(format!("cannot start a thread for the expansion: {error}"))
        })?;
        (worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    let Some(code) = code else {
        return Ok(Status::Faulty);
    };
    output.write_all(code.as_bytes())?;
    Ok(Status::Fine)
}

/// Tells the macro's errors and warnings. `None` if there were errors.
fn expansion(arguments: &GrammarFile) -> Outcome<Option<String>> {
    let subject = load::one(arguments, None)?;
    let file = &subject.file;
    let SourceGrammar::Rust(rust) = &subject.origin else {
        let path = &file.path;
        let text = format!("{path} is a yacc file, and `lr expand` takes only `grammar!`");
        let help = format!("import it first: `lr import {path} | lr expand -`");
        return Err(Message::error(None, text).with_help(help).into());
    };

    let mut diagnostics = Vec::<Diagnostic>::new();
    let runtime = "::lr_runtime".parse().expect("a path is valid tokens");
    let tokens = with_progress("expanding", || {
        lr_codegen::expand(&runtime, rust.call.body.clone(), &mut |diagnostic| {
            // The generator reports its first error in two places of the expansion.
            if !diagnostics.iter().any(|old| is_same(old, diagnostic)) {
                diagnostics.push(diagnostic.clone());
            }
            TokenStream::new()
        })
    });
    let has_errors = (diagnostics.iter()).any(|found| found.severity == Severity::Error);
    tell(&file.render(&rust.call.messages(diagnostics)));
    if has_errors {
        return Ok(None);
    }

    if nesting::depth(&tokens) > MAX_DEPTH {
        return Err(CommandError::plain(format!(
            "an expression or type is longer or deeper than the limit of {MAX_DEPTH} tokens"
        )));
    }
    let formatted = with_progress("formatting", || format(tokens.clone()));
    Ok(Some(formatted.unwrap_or_else(|error| {
        let text = format!("the expansion is printed unformatted: {error}");
        tell(&file.render(&[Message::warning(span_in(file, error.span()), text)]));
        format!("{tokens}\n")
    })))
}

fn is_same(one: &Diagnostic, other: &Diagnostic) -> bool {
    one.message == other.message && one.location.first.start() == other.location.first.start()
}

/// `None` for a generated token, whose offsets are not those of the file.
fn span_in(file: &File, span: proc_macro2::Span) -> Option<Span> {
    let range = span.byte_range();
    (!range.is_empty() && file.text.get(range.clone())? == span.source_text()?).then_some(range)
}
