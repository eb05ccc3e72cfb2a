//! `parse` against the oracle.

use lr_runtime::ErrorKind;

use super::Coverage;
use crate::cases::Forking;
use crate::drivers::oracle::Ending;
use crate::drivers::reading::Meaning;
use crate::drivers::sample::{SAMPLES, Sample};
use crate::drivers::subject::{Error, sorted};
use crate::drivers::{is_ambiguity, is_lexical_error, is_syntax_error};
use crate::subject::outcome;

#[test]
fn parse_agrees_with_the_oracle() {
    let mut coverage = Coverage::default();
    for sample in SAMPLES.iter() {
        let result = &sample.parsed.result;
        match &sample.verdict.ending {
            Ending::Sentence {
                meaning,
                has_fallen_back,
                has_rival,
            } => {
                check_sentence(sample, meaning);
                coverage.note("a value", result.is_ok());
                coverage.note("an ambiguity", matches!(meaning, Meaning::Ambiguous));
                coverage.note("judged by the chart", matches!(meaning, Meaning::Unbuilt));
                coverage.note("a soft token loses", *has_fallen_back);
                coverage.note("two readings succeed", *has_rival);
            }
            Ending::Rejected {
                end,
                may_be_ambiguous,
            } => {
                let Err(error) = result else {
                    panic!("{result:?} {sample}");
                };
                match error.kind() {
                    ErrorKind::Action(_) => {}
                    ErrorKind::Ambiguous(_) => {
                        let is_generalized = sample.mix.forking == Some(Forking::Glr);
                        assert!(is_generalized && *may_be_ambiguous, "{error:?} {sample}");
                    }
                    _ => check_syntax_error(sample, error),
                }
                coverage.note("a wrong token", end.is_some() && is_syntax_error(error));
                coverage.note("no token", is_lexical_error(error));
            }
        }
    }
    coverage.assert_each(10);
}

fn check_sentence(sample: &Sample, meaning: &Meaning) {
    let result = &sample.parsed.result;
    let has_failed =
        (result.as_ref()).is_err_and(|error| matches!(error.kind(), ErrorKind::Action(_)));
    match meaning {
        Meaning::Unique(expected, log) => {
            let found = outcome(result.clone());
            assert_eq!((&found, &sample.parsed.log), (expected, log), "{sample}");
        }
        Meaning::Unbuilt => assert!(result.is_ok() || has_failed, "{result:?} {sample}"),
        Meaning::Ambiguous => {
            assert!(
                result.as_ref().is_err_and(is_ambiguity) || has_failed,
                "{result:?} {sample}"
            );
        }
    }
}

/// Asserts that the error is the one at which the oracle stops.
pub fn check_syntax_error(sample: &Sample, error: &Error) {
    let verdict = &sample.verdict;
    let (Ending::Rejected { end, .. }, Some(last)) = (&verdict.ending, verdict.boundaries.last())
    else {
        panic!("{error:?} for a sentence {sample}");
    };
    assert!(is_syntax_error(error), "{error:?} {sample}");
    assert_eq!(error.span().start, last.offset, "{error:?} {sample}");
    assert_eq!(
        sorted(error.expected()),
        last.expected,
        "{error:?} {sample}"
    );
    if sample.mix.case.reads_text {
        let found = (!is_lexical_error(error)).then_some(error.span().end);
        assert_eq!(found, *end, "{error:?} {sample}");
    }
}
