//! The front end on grammars given as text, outside any macro.

mod expansion;
mod limits;
mod mutations;

use lr_syntax::{Analysis, Overrides, Severity};

fn analyze(source: &str) -> Analysis {
    lr_syntax::analyze(source.parse().unwrap())
}

/// Leaves conflicts in the table.
fn analyze_leniently(source: &str) -> Analysis {
    let overrides = Overrides {
        report_conflicts: false,
        ..Overrides::default()
    };
    lr_syntax::analyze_with(source.parse().unwrap(), overrides)
}

fn messages(analysis: &Analysis, severity: Severity) -> Vec<String> {
    let found = analysis
        .diagnostics
        .iter()
        .filter(|found| found.severity == severity);
    found
        .map(|found| [found.message.clone(), found.help.join("\n")].join("\n"))
        .collect()
}
