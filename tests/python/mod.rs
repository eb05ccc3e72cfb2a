//! The `python` example, against the language reference and against CPython.
//! Run with `cargo test --example python`.

mod command;
mod cpython;
mod depth;
mod encodings;
mod errors;
mod trees;

use lr_runtime::Location;

use crate::{describe, parse};

/// The dump of a correct file.
fn dump(source: impl AsRef<[u8]>) -> String {
    describe("test.py", source.as_ref(), true).unwrap_or_else(|report| panic!("{report}"))
}

/// The errors of a faulty text, each as `line:column message`.
fn errors(source: &str) -> Vec<String> {
    let problems = parse::diagnose(source);
    let lines = problems.iter().map(|problem| {
        let Location { line, column, .. } = Location::of(source, problem.span().start);
        let report = problem.render("test.py", source.as_bytes());
        let message = report.lines().next().unwrap().trim_start_matches("error: ");
        format!("{line}:{column} {message}")
    });
    lines.collect()
}
