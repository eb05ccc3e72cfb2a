//! Generated parsers against the reference interpreter, on seeded random grammars: values, spans,
//! the order of actions, errors and expected tokens, for every algorithm and both back ends.
#![cfg(test)]

mod attempts;
mod cases;
mod coverage;
mod drivers;
mod forking;
mod layered;
mod mixed;
mod oracle;
mod subject;

mod parsers {
    include!(concat!(env!("OUT_DIR"), "/parsers.rs"));
}

use lr_core::testing::{describe, sample_inputs};
use lr_core::{Algorithm, Random, Table};
use oracle::Verdict;
use subject::{Log, Method, Outcome, Subject};

/// Calls `check` for each back end of each entry point, on sentences and their mutations.
fn for_each_input(mut check: impl FnMut(Subject, &[char], &Verdict, &dyn Fn() -> String)) {
    let mut random = Random::new(7);
    for (index, (case, backends)) in cases::cases().iter().zip(parsers::ALL).enumerate() {
        let grammar = &case.grammar;
        let canonical = Table::build(grammar, Algorithm::Canonical).unwrap();
        assert!(
            case.table.state_count() <= canonical.state_count(),
            "{}",
            case.algorithm
        );
        for entry in grammar.entries() {
            for input in sample_inputs(grammar, entry, 60, 40, &mut random) {
                let verdict = oracle::verdict(case, &canonical, entry, &input);
                let names = input.iter().map(|&token| grammar.token_name(token));
                let letters: Vec<_> = names.flat_map(str::chars).collect();
                for (backend, subjects) in ["direct", "table"].iter().zip(backends) {
                    let (text, reads_text) = (describe(grammar), case.reads_text);
                    let context =
                        || format!("{backend}{index} (text: {reads_text}) {letters:?}\n{text}");
                    check(subjects[entry.index()], &letters, &verdict, &context);
                }
            }
        }
    }
}

#[test]
fn parse_agrees_with_the_interpreter() {
    let mut seen = [0; 3];
    for_each_input(|subject, letters, verdict, context| {
        let mut log = Log::default();
        let outcome = subject(letters, Method::Parse, usize::MAX, &mut log);
        assert_eq!(outcome, verdict.outcome, "{}", context());
        if let Outcome::Rejected { .. } = outcome {
            log.0.truncate(verdict.log.len());
        }
        assert_eq!(log.0, verdict.log, "{}", context());
        match outcome {
            Outcome::Value(_) => seen[0] += 1,
            Outcome::Rejected { .. } => seen[1] += 1,
            _ => seen[2] += 1,
        }
    });
    assert!(
        seen.iter().all(|&count| count > 100),
        "too few of some outcome: {seen:?}"
    );
}

#[test]
fn push_agrees_with_the_interpreter_and_runs_no_action_for_a_wrong_token() {
    for_each_input(|subject, letters, verdict, context| {
        let mut log = Log::default();
        let outcome = subject(letters, Method::Push, usize::MAX, &mut log);
        assert_eq!(
            (&outcome, &log.0),
            (&verdict.outcome, &verdict.log),
            "{}",
            context()
        );
    });
}

#[test]
fn the_textbook_depth_suffices_and_less_fails_cleanly() {
    let mut refusals = 0;
    for_each_input(|subject, letters, verdict, context| {
        if !matches!(verdict.outcome, Outcome::Value(_)) {
            return;
        }
        for method in [Method::Parse, Method::Push] {
            let run = |depth| subject(letters, method, depth, &mut Log::default());
            assert_eq!(run(verdict.depth), verdict.outcome, "{}", context());
            match run(verdict.depth / 3) {
                Outcome::TooDeep => refusals += 1,
                outcome => assert_eq!(outcome, verdict.outcome, "{}", context()),
            }
        }
    });
    assert!(refusals > 100);
}
