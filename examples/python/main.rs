//! Parses Python 3.12 files to typed trees with spans.
//!
//! `cargo run --release --example python -- FILE…` prints a line for each file, and with `--dump`
//! its tree in the shape of CPython's `ast`. The exit status is 0, or 1 with all of the errors.
//! Start reading at `grammar.rs`.

mod build;
mod chain;
mod check;
mod context;
mod dump;
mod encoding;
mod grammar;
mod literal;
mod parse;
mod problem;
mod source;
mod tree;

// Part of this target, so that `cargo test` compiles the grammar only once.
#[cfg(test)]
#[path = "../../tests/python/mod.rs"]
mod tests;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, thread};

fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let worker = thread::Builder::new().stack_size(parse::STACK_BYTES);
    match worker.spawn(move || run(&arguments, &mut io::stdout(), &mut io::stderr())) {
        Ok(worker) => worker.join().map_or(ExitCode::FAILURE, ExitCode::from),
        Err(error) => {
            eprintln!("cannot reserve a stack for the tree: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Gives the exit status. A failure to write is ignored: a reader that closes a pipe early has
/// what it wanted.
fn run(arguments: &[OsString], output: &mut impl Write, errors: &mut impl Write) -> u8 {
    let (options, files): (Vec<_>, Vec<_>) = arguments
        .iter()
        .partition(|argument| argument.as_encoded_bytes().starts_with(b"--"));
    if files.is_empty() || options.iter().any(|&option| option != "--dump") {
        let _ = writeln!(errors, "usage: python [--dump] FILE…");
        return 2;
    }
    let mut status = 0;
    for file in files.into_iter().map(Path::new) {
        let name = file.display().to_string();
        let outcome = match fs::read(file) {
            Ok(bytes) => describe(&name, &bytes, !options.is_empty()),
            Err(error) => Err(format!("{name}: {error}")),
        };
        status |= u8::from(outcome.is_err());
        let _ = match outcome {
            Ok(description) => writeln!(output, "{description}"),
            Err(report) => writeln!(errors, "{report}\n"),
        };
    }
    status
}

/// A file's summary or dump, or else the report of its errors.
fn describe(name: &str, bytes: &[u8], wants_dump: bool) -> Result<String, String> {
    let source = source::decode(bytes).map_err(|problem| problem.render(name, bytes))?;
    let module = parse::parse(&source).ok_or_else(|| {
        let problems = parse::diagnose(&source);
        let reports = problems
            .iter()
            .map(|problem| problem.render(name, source.as_bytes()));
        reports.collect::<Vec<_>>().join("\n\n")
    })?;
    Ok(match wants_dump {
        true => dump::dump(&module, &source),
        false => format!("{name}: {} top-level statements", module.len()),
    })
}
