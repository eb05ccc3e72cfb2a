//! `parse_prefix` against the longest prefix that the oracle takes for a sentence.

use super::Coverage;
use super::parse::check_syntax_error;
use crate::drivers::is_syntax_error;
use crate::drivers::sample::{Run, SAMPLES};

#[test]
fn parse_prefix_parses_the_longest_sentence_and_nothing_else() {
    let mut coverage = Coverage::default();
    for sample in SAMPLES.iter() {
        let Some(drivers) = &sample.subject.text else {
            continue;
        };
        let (text, boundaries) = (&sample.text, &sample.verdict.boundaries);
        let longest = boundaries.iter().rposition(|boundary| boundary.is_complete);
        let end = longest.map(|index| boundaries[index].offset);
        let run = Run::of(|log| {
            let (value, rest) = (drivers.parse_prefix)(text, log)?;
            assert_eq!(Some(&rest[..]), end.map(|end| &text[end..]), "{sample}");
            Ok(value)
        });
        if let Some(end) = end {
            assert_eq!(
                run,
                Run::of(|log| (sample.subject.parse)(&text[..end], log)),
                "{sample}"
            );
        } else if let Err(error) = &run.result {
            check_syntax_error(sample, error);
            assert!(run.log.is_empty(), "{run:?} {sample}");
            if sample.parsed.result.as_ref().is_err_and(is_syntax_error) {
                assert_eq!(run.result, sample.parsed.result, "{sample}");
            }
        }
        coverage.note("no prefix", end.is_none());
        coverage.note("a proper prefix", end.is_some_and(|end| end < text.len()));
        coverage.note(
            "tokens are given back",
            longest.is_some_and(|index| index + 2 < boundaries.len()),
        );
    }
    coverage.assert_each(50);
}
