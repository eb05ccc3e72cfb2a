//! Seeded random grammars, against oracles that know nothing of the search.

use lr_core::explain::{Example, Explainer};
use lr_core::testing::{
    Random, Shape, all_inputs, count_parses, describe, random_grammar, recognize, replay,
};
use lr_core::{Algorithm, EntryId, Grammar, Table};

use crate::report;

fn grammars(count: u64, precedence: bool) -> impl Iterator<Item = Grammar> {
    (0..count).map(move |seed| {
        let shape = Shape {
            entries: 1 + seed as usize % 2,
            precedence,
            ..Shape::default()
        };
        random_grammar(&mut Random::new(seed), shape)
    })
}

/// An example for each conflict, replayed and checked against the chart parsers.
fn examples(grammar: &Grammar, algorithm: Algorithm) -> Vec<Example> {
    let table = Table::build(grammar, algorithm).unwrap();
    let examples = Explainer::new(grammar, &table, algorithm).examples();
    let counts = table.conflict_counts();
    assert_eq!(examples.len(), counts.shift_reduce + counts.reduce_reduce);
    for example in &examples {
        let context = || {
            format!(
                "{algorithm} of {}\n{}",
                describe(grammar),
                example.render(grammar)
            )
        };
        assert_eq!(replay(grammar, &table, example), Ok(()), "{}", context());
        for reading in example.readings() {
            let tree = reading.derivation();
            let (entry, tokens) = (tree.entry(grammar), tree.tokens().unwrap());
            assert_eq!(
                recognize(grammar, entry, &tokens).error(),
                None,
                "{}",
                context()
            );
            if example.is_ambiguous() && grammar.cycles().is_empty() {
                assert!(count_parses(grammar, entry, &tokens) >= 2, "{}", context());
            }
        }
    }
    examples
}

#[test]
fn examples_replay_and_have_what_the_algorithm_promises() {
    let mut seen = 0;
    for (grammar, algorithm) in grammars(150, false).zip(Algorithm::ALL.into_iter().cycle()) {
        for example in examples(&grammar, algorithm) {
            let mut readings = example.readings().iter();
            let has_token = readings.all(|reading| reading.next_token() == Some(example.token()));
            assert!(
                has_token || algorithm < Algorithm::Lalr,
                "{}",
                describe(&grammar)
            );
            assert!(
                example.shares_prefix() || algorithm < Algorithm::Ielr,
                "{}",
                describe(&grammar)
            );
            seen += 1;
        }
    }
    assert!(seen > 500, "only {seen} conflicts");
}

#[test]
fn examples_replay_where_precedence_has_cut_the_automaton() {
    let algorithms = Algorithm::ALL.into_iter().cycle();
    let cases = grammars(150, true).zip(algorithms);
    let seen: usize = cases
        .map(|(grammar, algorithm)| examples(&grammar, algorithm).len())
        .sum();
    assert!(seen > 300, "only {seen} conflicts");
}

#[test]
fn what_brute_force_shows_to_be_ambiguous_is_proved() {
    let mut seen = 0;
    for grammar in grammars(400, false).filter(|grammar| grammar.cycles().is_empty()) {
        let is_ambiguous = |input: &Vec<_>| count_parses(&grammar, EntryId::new(0), input) > 1;
        let table = Table::build(&grammar, Algorithm::Lalr).unwrap();
        if !table.conflicts().is_empty() && all_inputs(&grammar, 4).iter().any(is_ambiguous) {
            let proof = Explainer::new(&grammar, &table, Algorithm::Lalr).find_ambiguity();
            assert!(proof.is_some(), "{}", describe(&grammar));
            seen += 1;
        }
    }
    assert!(seen > 40, "only {seen} ambiguous grammars");
}

#[test]
fn every_conflict_has_one_cause_and_reports_do_not_vary() {
    for (grammar, algorithm) in grammars(200, true).zip(Algorithm::ALL.into_iter().cycle()) {
        let [first, second] = [(); 2].map(|()| report(&grammar, algorithm));
        assert_eq!(format!("{first:?}"), format!("{second:?}"));
        let table = Table::build(&grammar, algorithm).unwrap();
        let mut explained: Vec<usize> =
            (first.explanations.into_iter().flat_map(|at| at.conflicts)).collect();
        explained.sort_unstable();
        let is_complete = explained.into_iter().eq(0..table.conflicts().len());
        assert_eq!(is_complete, first.omitted == 0, "{}", describe(&grammar));
    }
}
