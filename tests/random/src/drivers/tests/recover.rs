//! `recover`, on valid and on invalid input.

use lr_core::Symbol;
use lr_runtime::{ErrorKind, Repair};

use super::Coverage;
use crate::cases::Forking;
use crate::drivers::cases::Mix;
use crate::drivers::lexicon::Pattern;
use crate::drivers::oracle::Ending;
use crate::drivers::reading::Meaning;
use crate::drivers::repairs::can_mean;
use crate::drivers::sample::{Run, SAMPLES, Sample, thinned};
use crate::drivers::subject::{Error, Log, sorted};
use crate::drivers::{is_ambiguity, is_lexical_error, is_syntax_error};
use crate::subject::Outcome;

fn is_valid(sample: &Sample) -> bool {
    matches!(sample.verdict.ending, Ending::Sentence { .. })
}

#[test]
fn recover_gives_what_parse_gives_for_a_sentence() {
    for sample in SAMPLES.iter().filter(|sample| is_valid(sample)) {
        let run = Run::of(|log| {
            let (value, errors) = (sample.subject.recover)(&sample.text, log);
            match (value, &errors[..]) {
                (Some(value), []) => Ok(value),
                (None, [error]) => Err(error.clone()),
                other => panic!("{other:?} {sample}"),
            }
        });
        sample.assert_agrees(&run, &|| "recover".to_owned());
    }
}

#[test]
fn recover_reports_the_error_of_parse_and_parses_the_repaired_input() {
    let mut coverage = Coverage::default();
    for sample in thinned().filter(|sample| !is_valid(sample)) {
        let (mix, mut log) = (sample.mix, Log::default());
        let (value, errors) = (sample.subject.recover)(&sample.text, &mut log);
        let context = format!("{value:?} {errors:?} {sample}");
        let Some((last, earlier)) = errors.split_last() else {
            panic!("no error: {context}");
        };
        check_first_error(sample, &errors[0], &context);
        assert!(earlier.iter().all(is_syntax_error), "{context}");
        coverage.note("several errors", !earlier.is_empty());
        coverage.note(
            "an ambiguity after a repair",
            !earlier.is_empty() && is_ambiguity(last),
        );

        let Some(value) = value else {
            let has_reason = match last.kind() {
                ErrorKind::Action(_) => true,
                ErrorKind::Ambiguous(_) => mix.forking == Some(Forking::Glr),
                _ => is_syntax_error(last) && !can_always_finish(mix),
            };
            assert!(has_reason, "{context}");
            continue;
        };
        assert!(is_syntax_error(last), "{context}");
        let recovery = mix
            .recovery
            .map(|production| format!("{}(", production.index()));
        let has_used_error =
            recovery.is_some_and(|call| log.0.iter().any(|tree| tree.starts_with(&call)));
        coverage.note(
            "`error`, with forks",
            has_used_error && mix.forking.is_some(),
        );
        coverage.note(
            "repairs, with forks",
            !has_used_error && mix.forking.is_some(),
        );
        if !has_used_error {
            let repairs: Vec<Repair> = errors.iter().flat_map(Error::repairs).cloned().collect();
            let value = Outcome::Value(value);
            let is_same = |meaning| match meaning {
                Meaning::Unique(outcome, actions) => outcome == value && actions == log.0,
                Meaning::Unbuilt => true,
                Meaning::Ambiguous => false,
            };
            assert!(
                can_mean(mix, &sample.text, &repairs, &is_same),
                "{:?} {context}",
                log.0
            );
        }
    }
    coverage.assert_each(10);
}

fn check_first_error(sample: &Sample, first: &Error, context: &str) {
    let Err(parsed) = &sample.parsed.result else {
        panic!("`parse` accepts: {context}");
    };
    if sample.is_early_failure(first) {
        return;
    }
    let summary = |error: &Error| {
        (
            error.kind().clone(),
            error.span().start,
            sorted(error.expected()),
        )
    };
    assert_eq!(summary(first), summary(parsed), "{context}");
    // A run of text that is no token is one error to `recover`.
    let (end, parsed_end) = (first.span().end, parsed.span().end);
    assert!(
        end == parsed_end || (is_lexical_error(first) && end > parsed_end),
        "{parsed:?} {context}"
    );
}

/// Precedence can leave a parser in a state from which no input is accepted, and a scanned token
/// with a value is never inserted.
fn can_always_finish(mix: &Mix) -> bool {
    let mut scanned = mix
        .lexicon
        .iter()
        .filter(|each| each.pattern == Pattern::Scanned);
    mix.case.table.resolutions().is_empty()
        && !scanned.any(|each| mix.case.has_value(Symbol::Token(each.token)))
}
