//! Collects diagnostics, so that one compile shows every mistake.

use lr_core::sorted::Arrange;
use proc_macro2::Span;

use crate::Diagnostic;

#[derive(Default)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    damaged: bool,
}

impl Report {
    /// Adds a warning, or an error that leaves the productions as the user meant them.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn extend(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    /// Adds an error after which the grammar is not the one that the user meant. Checks of the
    /// whole grammar would only give follow-on errors, so they are left out.
    pub fn damage(&mut self, diagnostic: Diagnostic) {
        self.damaged = true;
        self.add(diagnostic);
    }

    pub fn is_damaged(&self) -> bool {
        self.damaged
    }

    /// In the order of the source. A template's mistake stands once, however often it is used.
    pub fn finish(self) -> Vec<Diagnostic> {
        let mut placed: Vec<_> = (self.diagnostics.into_iter())
            .map(|diagnostic| (diagnostic.location.first.start(), diagnostic))
            .collect();
        placed.arrange_by_key(|(start, _)| *start);
        placed.dedup_by(|a, b| a.0 == b.0 && a.1.message == b.1.message);
        placed.into_iter().map(|(_, found)| found).collect()
    }
}

/// Names a second place in a message, since stable Rust gives an error only one span.
pub fn line_of(span: Span) -> String {
    format!("line {}", span.start().line)
}

/// `1 value`, `2 values`, `no values`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// `` `a`, `b` or `c` ``, with `last` as the last joint.
pub fn list<T: AsRef<str>>(names: &[T], last: &str) -> String {
    let mut text = String::new();
    for (index, name) in names.iter().enumerate() {
        if index + 1 == names.len() && index > 0 {
            text += &format!(" {last} ");
        } else if index > 0 {
            text += ", ";
        }
        text += &format!("`{}`", name.as_ref());
    }
    text
}
