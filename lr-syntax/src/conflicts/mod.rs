//! Conflicts as errors, in the words that the user wrote.

mod source;

pub use source::source;

use lr_core::explain::{ConflictReport, Effort, Explainer, Explanation};
use lr_core::{ConflictCounts, Table};

use crate::Diagnostic;
use crate::model::{ExpectedConflicts, Model, Setting};

/// A grammar with this many causes of conflicts was hardly written for lr, but ported to it.
const CAUSES_IN_A_PORT: usize = 4;

/// An error for each cause of conflicts, unless `#[expect_conflicts]` has their very numbers.
pub fn report(model: &Model, table: &Table) -> Vec<Diagnostic> {
    let found = table.core_conflict_counts();
    let Some(expected) = model.header.options.expected_conflicts else {
        let mut errors = explain(model, table);
        if let Some([.., last]) = errors.get_mut(CAUSES_IN_A_PORT - 1..) {
            last.help.push(format!(
                "if the grammar comes from yacc and relies on its choices, give the parser\n    {}",
                attribute(found)
            ));
        }
        return errors;
    };
    let ExpectedConflicts {
        shift_reduce,
        reduce_reduce,
    } = expected.value;
    if found.shift_reduce > shift_reduce || found.reduce_reduce > reduce_reduce {
        let mut errors = vec![miscount(expected, found)];
        errors.extend(explain(model, table));
        errors
    } else if found.shift_reduce < shift_reduce || found.reduce_reduce < reduce_reduce {
        vec![miscount(expected, found)]
    } else {
        Vec::new()
    }
}

/// An error for each cause of conflicts, whether they are expected or not.
fn explain(model: &Model, table: &Table) -> Vec<Diagnostic> {
    let explanations = explanations(model, table, Effort::Quick).explanations;
    explanations
        .into_iter()
        .map(|at| error(model, at))
        .collect()
}

/// The conflicts of `table` by cause, each with its fixes.
pub fn explanations(model: &Model, table: &Table, effort: Effort) -> ConflictReport {
    if table.conflicts().is_empty() {
        return ConflictReport::default();
    }
    let options = &model.header.options;
    let algorithm = options.algorithm.map(|setting| setting.value);
    Explainer::new(&model.grammar, table, algorithm.unwrap_or_default())
        .with_lookahead(options.lookahead.map_or(1, |setting| setting.value))
        .with_effort(effort)
        .report(&source(model))
}

pub fn error(model: &Model, explanation: Explanation) -> Diagnostic {
    let location = model.productions[explanation.culprit.index()].location;
    Diagnostic {
        help: explanation.help,
        ..Diagnostic::error(location, explanation.message)
    }
}

fn miscount(expected: Setting<ExpectedConflicts>, found: ConflictCounts) -> Diagnostic {
    let message = format!(
        "expected {} shift/reduce and {} reduce/reduce conflicts, but there are {} and {}",
        expected.value.shift_reduce,
        expected.value.reduce_reduce,
        found.shift_reduce,
        found.reduce_reduce,
    );
    let help = match found == ConflictCounts::default() {
        true => "remove the attribute".to_owned(),
        false => format!(
            "to accept them as they are, write\n    {}",
            attribute(found)
        ),
    };
    Diagnostic::error(expected.location, message).with_help(help)
}

fn attribute(counts: ConflictCounts) -> String {
    format!(
        "#[expect_conflicts(shift_reduce = {}, reduce_reduce = {})]",
        counts.shift_reduce, counts.reduce_reduce
    )
}
