//! `push`, fed a token or a skip at a time.

use lr_runtime::ErrorKind;

use super::Coverage;
use crate::drivers::is_syntax_error;
use crate::drivers::lexicon::Softness;
use crate::drivers::oracle::Boundary;
use crate::drivers::sample::{Run, SAMPLES, Sample};
use crate::drivers::subject::{Error, Request, Session, sorted};

/// Feeds the text, and calls `between` at each boundary that the parser reaches.
fn push(sample: &Sample, mut between: impl FnMut(Session, &Boundary) -> Result<(), Error>) -> Run {
    let (text, boundaries) = (&sample.text, &sample.verdict.boundaries);
    let mut script = |session: Session| {
        let ends = boundaries[1..]
            .iter()
            .map(|next| next.offset)
            .chain([text.len()]);
        let fed = boundaries.iter().zip(ends).try_for_each(|(boundary, end)| {
            between(session, boundary)?;
            session(Request::Feed(&text[boundary.offset..end], boundary.offset))
        });
        if fed.as_ref().is_err_and(|error| !is_syntax_error(error)) {
            let after = session(Request::Feed("a", text.len()));
            let has_halted = after.is_err_and(|error| *error.kind() == ErrorKind::Halted);
            assert!(has_halted, "goes on after {fed:?} {sample}");
        }
        fed
    };
    Run::of(|log| (sample.subject.push)(&mut script, log))
}

fn check_questions(sample: &Sample, session: Session, boundary: &Boundary) -> Result<(), Error> {
    let (mut expected, mut is_complete) = (Vec::new(), false);
    session(Request::Expected(&mut expected))?;
    session(Request::IsComplete(&mut is_complete))?;
    assert_eq!(
        (&expected, is_complete),
        (&boundary.expected, boundary.is_complete),
        "at {} {sample}",
        boundary.offset
    );
    Ok(())
}

#[test]
fn push_gives_what_parse_gives_and_knows_what_may_follow() {
    for sample in SAMPLES.iter() {
        sample.assert_agrees(&push(sample, |_, _| Ok(())), &|| "push".to_owned());
        let run = push(sample, |session, boundary| {
            check_questions(sample, session, boundary)
        });
        sample.assert_agrees(&run, &|| "push, with questions".to_owned());
    }
}

#[test]
fn a_wrong_token_is_refused_and_changes_nothing() {
    let mut coverage = Coverage::default();
    for sample in SAMPLES.iter() {
        let run = push(sample, |session, boundary| {
            // A refused soft token would be read as something else.
            for terminal in sample
                .mix
                .lexicon
                .iter()
                .filter(|each| each.softness == Softness::Firm)
            {
                let name = sample
                    .mix
                    .case
                    .grammar
                    .token_name(terminal.token)
                    .to_uppercase();
                if boundary.expected.contains(&name) {
                    continue;
                }
                let (word, offset) = (terminal.pattern.samples()[0], boundary.offset);
                let refusal = session(Request::Feed(word, offset)).err().map(|error| {
                    (
                        error.span().range(),
                        sorted(error.expected()),
                        error.into_kind(),
                    )
                });
                let span = offset..offset + word.len();
                let expected = (span, boundary.expected.clone(), ErrorKind::UnexpectedToken);
                assert_eq!(refusal, Some(expected), "{word:?} at {offset} {sample}");
                coverage.note("a refusal that forks", sample.mix.forking.is_some());
            }
            check_questions(sample, session, boundary)
        });
        assert_eq!(run, push(sample, |_, _| Ok(())), "{sample}");
    }
    coverage.assert_each(1000);
}

#[test]
fn flush_only_runs_actions_earlier() {
    let mut coverage = Coverage::default();
    for sample in SAMPLES.iter() {
        let run = push(sample, |session, boundary| {
            session(Request::Flush)?;
            check_questions(sample, session, boundary)
        });
        sample.assert_agrees(&run, &|| "push, with flush".to_owned());
        let is_earlier = run.log.len() > push(sample, |_, _| Ok(())).log.len();
        coverage.note("earlier", is_earlier && sample.mix.forking.is_none());
        coverage.note(
            "earlier, with forks",
            is_earlier && sample.mix.forking.is_some(),
        );
    }
    coverage.assert_each(20);
}
