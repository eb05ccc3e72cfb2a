//! Indentation, contexts, scanners that decline, modes and actions on skips, with every driver and mix of
//! back end, forks and kind of text. `parse` is compared with a reference lexer, and the other drivers
//! with `parse`.

mod cases;
mod inputs;
mod lexer;
pub mod subject;

use std::sync::LazyLock;

use lr_core::Random;
use lr_runtime::{ErrorKind, Span};

use crate::coverage::Coverage;
use crate::drivers::cuts::{Reader, chunkings, show};
use crate::parsers::LAYERED;
use cases::{Case, Lines, Role};
use subject::{Event, Log, Parsed, Piece, Subject};

static CASES: LazyLock<Vec<Case>> = LazyLock::new(cases::cases);

struct Sample {
    case: &'static Case,
    subject: &'static Subject,
    text: String,
    parsed: Parsed,
    log: Log,
    description: String,
}

fn samples(count: usize, seed: u64) -> impl Iterator<Item = Sample> {
    let mut random = Random::new(seed);
    let cases = CASES.iter().zip(LAYERED).enumerate();
    let cases = cases.flat_map(move |each| std::iter::repeat_n(each, count));
    cases.map(move |(index, (case, subject))| {
        let (text, mut log) = (inputs::text(case, &mut random), Log::new());
        Sample {
            parsed: (subject.parse)(&text, &mut log),
            description: format!("layered{index} on {text:?}"),
            case,
            subject,
            text,
            log,
        }
    })
}

impl Sample {
    /// Drivers differ in how many actions they run before an error, but not in their order.
    #[track_caller]
    fn assert_agrees(&self, result: &Parsed, log: &[Event], how: &str) {
        assert_eq!(result, &self.parsed, "{how}, {}", self.description);
        let (ours, theirs) = match result {
            Ok(()) => (log.to_vec(), self.log.clone()),
            Err(_) => {
                let is_read = |event: &&Event| !matches!(event, Event::Rule(_));
                let pairs = log
                    .iter()
                    .filter(is_read)
                    .zip(self.log.iter().filter(is_read));
                pairs
                    .map(|(ours, theirs)| (ours.clone(), theirs.clone()))
                    .unzip()
            }
        };
        assert_eq!(ours, theirs, "{how}, {}", self.description);
    }
}

fn skips(log: &[Event]) -> Vec<Span> {
    let span = |event: &Event| match event {
        Event::Skip(_, span) => Some(*span),
        _ => None,
    };
    log.iter().filter_map(span).collect()
}

/// Without skips, and without the tokens of `indentation`. Those have no action of their own, so a rule
/// logs them, after the skips that follow.
fn views(log: &[Event]) -> [Vec<&Event>; 2] {
    let tokens = log.iter().filter(|it| !matches!(it, Event::Skip(..)));
    let texts = log.iter().filter(|it| !matches!(it, Event::Token(_, 0)));
    [tokens.collect(), texts.collect()]
}

#[test]
fn the_lexer_agrees_with_the_reference() {
    let mut coverage = Coverage::default();
    for Sample {
        case,
        subject,
        text,
        description,
        ..
    } in samples(400, 1)
    {
        let (mut expected, mut log) = (Log::new(), Log::new());
        let outcome = lexer::lex(case, &text, &mut expected);
        match ((subject.lex)(&text, &mut log), &outcome) {
            (Ok(()), Ok(())) => assert_eq!(views(&log), views(&expected), "{description}"),
            (Err(error), Err((kind, start))) => {
                assert_eq!(error.span().start, *start, "{error:?} {description}");
                assert!(
                    kind.iter().all(|it| it == error.kind()),
                    "{error:?} {description}"
                );
                for (log, expected) in views(&log).iter().zip(views(&expected)) {
                    assert!(
                        expected.starts_with(log),
                        "{log:?} {expected:?} {description}"
                    );
                }
            }
            other => panic!("{other:?} {description}"),
        }
        for name in ["Dedent", "Tag", "Less", "Bar", "R0", "R1", "R2", "R3"] {
            let is_named = |event: &_| matches!(event, Event::Token(it, _) if *it == name);
            coverage.note(name, expected.iter().any(is_named));
        }
        let kind = outcome.err().and_then(|failure| failure.0);
        coverage.note("unaligned", kind == Some(ErrorKind::UnalignedIndentation));
        coverage.note("ambiguous", kind == Some(ErrorKind::AmbiguousIndentation));
        coverage.note("unterminated", kind == Some(ErrorKind::Unterminated));
    }
    coverage.assert_each(5);
}

#[test]
fn every_chunking_gives_what_parse_gives() {
    let (mut random, mut coverage) = (Random::new(2), Coverage::default());
    for sample in samples(60, 2) {
        for chunks in chunkings(sample.text.as_bytes(), &mut random) {
            let pieces: Vec<_> = chunks.iter().map(|chunk| Piece::Chunk(chunk)).collect();
            let (mut answers, mut log) = (Vec::new(), Log::new());
            let result = (sample.subject.push)(&pieces, &mut answers, &mut log);
            sample.assert_agrees(&result, &log, &format!("chunks {}", show(&chunks)));
            let mut end = 0;
            for (chunk, is_complete) in chunks.iter().zip(answers) {
                end += chunk.len();
                if let Some(text) = sample.text.get(..end).filter(|_| random.one_in(4)) {
                    let parsed = (sample.subject.parse)(text, &mut Log::new());
                    assert_eq!(
                        is_complete,
                        parsed.is_ok(),
                        "{text:?} {}",
                        sample.description
                    );
                    coverage.note("complete", is_complete);
                }
            }
            log.clear();
            let result = (sample.subject.parse_reader)(&mut Reader::new(&chunks), &mut log);
            sample.assert_agrees(&result, &log, &format!("reads {}", show(&chunks)));
            coverage.note("a sentence", result.is_ok());
            coverage.note("an error", result.is_err());
        }
    }
    coverage.assert_each(500);
}

#[test]
fn feeding_lines_gives_what_parse_gives() {
    let mut coverage = Coverage::default();
    for sample in samples(200, 3) {
        let lines: Vec<_> = sample
            .text
            .split_inclusive('\n')
            .map(Piece::Whole)
            .collect();
        // White space is one run across lines there, and so can hide the start of a line.
        let anchors = sample
            .case
            .patterns
            .iter()
            .any(|it| it.starts_line || it.role == Role::TryBoth("Tilde"));
        if sample.case.lines == Lines::Ignored && anchors {
            continue;
        }
        let mut log = Log::new();
        let result = (sample.subject.push)(&lines, &mut Vec::new(), &mut log);
        sample.assert_agrees(&result, &log, "lines");
        coverage.note("a sentence", result.is_ok() && lines.len() > 2);
    }
    coverage.assert_each(100);
}

#[test]
fn a_prefix_is_parsed_as_it_would_be_alone() {
    let mut coverage = Coverage::default();
    for sample in samples(200, 4) {
        let (mut log, description) = (Log::new(), &sample.description);
        let rest = (sample.subject.parse_prefix)(&sample.text, &mut log);
        let Ok(rest @ 1..) = rest else {
            sample.assert_agrees(&rest.map(drop), &log, "a prefix");
            continue;
        };
        assert!(sample.parsed.is_err(), "{description}");
        let prefix = &sample.text[..sample.text.len() - rest];
        assert!(
            skips(&log).iter().all(|it| it.end <= prefix.len()),
            "{description}"
        );
        // Within a line, the rest can be the context of the prefix's last token.
        if prefix.ends_with('\n') && !prefix.trim_end().ends_with('\\') {
            let mut alone = Log::new();
            assert_eq!(
                (sample.subject.parse)(prefix, &mut alone),
                Ok(()),
                "{description}"
            );
            assert_eq!(log, alone, "{description}");
            coverage.note("whole lines", true);
        }
    }
    coverage.assert_each(20);
}

#[test]
fn recover_starts_with_the_error_of_parse_and_runs_each_skip_once() {
    let mut coverage = Coverage::default();
    for sample in samples(80, 5) {
        let (
            Sample {
                case,
                text,
                description,
                ..
            },
            mut log,
        ) = (&sample, Log::new());
        let (has_value, errors) = (sample.subject.recover)(text, &mut log);
        assert!(has_value, "{errors:?} {description}");
        let Err(error) = &sample.parsed else {
            assert_eq!((&errors[..], &log), (&[][..], &sample.log), "{description}");
            continue;
        };
        let summary = |it: &lr_runtime::Error| (it.kind().clone(), it.span().start, it.found());
        assert_eq!(summary(&errors[0]), summary(error), "{description}");
        let spans = skips(&log);
        assert!(
            spans.is_sorted_by(|a, b| a.end <= b.start),
            "{log:?} {description}"
        );
        // Where no repair can change how the text is lexed, no comment is lost either.
        let mut expected = Log::new();
        let is_fixed =
            !text.contains(['\'', '~']) && !text.contains("#a") && !case.has_token("Quote");
        let has_no_anchor = case
            .patterns
            .iter()
            .all(|it| !it.starts_line || it.atoms[0].characters != " ");
        if is_fixed
            && has_no_anchor
            && lexer::lex(case, text, &mut expected).is_ok()
            && !text.contains("ab")
        {
            assert_eq!(spans, skips(&expected), "{errors:?} {description}");
            coverage.note("comments around repairs", !spans.is_empty());
        }
        coverage.note("several errors", errors.len() > 1);
    }
    coverage.assert_each(10);
}
