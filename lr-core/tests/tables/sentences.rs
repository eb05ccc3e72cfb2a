//! Generated sentences are sentences.

use std::collections::BTreeSet;

use lr_core::testing::{Random, Shape, describe, grammar, recognize};
use lr_core::{Algorithm, Interpreter, Sentences};

use crate::{ENTRY, build, random_grammars};

#[test]
fn sentences_belong_to_the_grammar_and_cover_it() {
    for (grammar, mut random) in random_grammars(300, Shape::default()) {
        let (sentences, table) = (Sentences::new(&grammar), build(&grammar, Algorithm::Ielr));
        let mut all = sentences.covering(ENTRY);
        let used: BTreeSet<_> = all
            .iter()
            .flat_map(|sentence| &sentence.reductions)
            .collect();
        assert_eq!(
            used.len(),
            grammar.production_count(),
            "{}",
            describe(&grammar)
        );
        all.extend(sentences.random(ENTRY, 12, &mut random));
        for sentence in all {
            assert_eq!(
                recognize(&grammar, ENTRY, &sentence.tokens).error(),
                None,
                "{}",
                describe(&grammar)
            );
            if table.conflicts().is_empty() {
                let run = Interpreter::new(&grammar, &table, ENTRY).run(&sentence.tokens);
                assert_eq!(run.reductions, sentence.reductions);
            }
        }
    }
}

#[test]
fn random_sentences_come_near_the_wanted_length() {
    let grammar = grammar("E: E + T | T; T: T * F | F; F: ( E ) | n | error");
    let sentence = Sentences::new(&grammar)
        .random(ENTRY, 100_000, &mut Random::new(7))
        .unwrap();
    assert!(
        (90_000..=100_000).contains(&sentence.tokens.len()),
        "{}",
        sentence.tokens.len()
    );
    assert!(!sentence.tokens.contains(&grammar.error_token().unwrap()));
}

#[test]
fn an_astronomical_sentence_is_not_attempted() {
    let rules: String = (0..80)
        .map(|n| format!("R{n}: R{0} R{0};", n + 1))
        .collect();
    let grammar = grammar(&format!("{rules} R80: x"));
    assert_eq!(
        Sentences::new(&grammar).random(ENTRY, 10, &mut Random::new(0)),
        None
    );
}
