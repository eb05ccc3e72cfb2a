//! Examples, kinds and fixes of conflicts, on plain grammars.

mod cases;
mod limits;
mod properties;

use lr_core::explain::{ConflictReport, Dialect, Explainer, Source};
use lr_core::testing::{describe, replay};
use lr_core::{Algorithm, Grammar, Table};

/// The report on `grammar`, whose examples have been replayed.
fn report(grammar: &Grammar, algorithm: Algorithm) -> ConflictReport {
    let table = Table::build(grammar, algorithm).unwrap();
    let source = Source::new(grammar, Dialect::Yacc);
    let report = Explainer::new(grammar, &table, algorithm).report(&source);
    for explanation in &report.explanations {
        if let Err(fault) = replay(grammar, &table, &explanation.example) {
            panic!("{fault}\n{algorithm} of {}", describe(grammar));
        }
    }
    report
}
