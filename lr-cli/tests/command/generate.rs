//! `lr generate`.

use std::collections::BTreeSet;

use crate::{lr, lr_with};

/// The productions that `lr trace` reduces for these sentences, all of which it must accept.
fn reduced(file: &str, sentences: &str) -> BTreeSet<usize> {
    let numbers = sentences.lines().flat_map(|sentence| {
        let trace = lr_with(&["trace", file], sentence).exits(0).stdout;
        let numbers = trace.lines().last().unwrap().split(' ').skip(1);
        numbers
            .map(|number| number.parse().unwrap())
            .collect::<Vec<_>>()
    });
    numbers.collect()
}

#[test]
fn the_seed_decides() {
    let sentences = |seed| {
        lr(&["generate", "calc.rs", "--count", "30", "--seed", seed])
            .exits(0)
            .stdout
    };
    assert_eq!(sentences("1"), sentences("1"));
    assert_ne!(sentences("1"), sentences("2"));
    assert_eq!(sentences("1").lines().count(), 30);
}

#[test]
fn the_parser_accepts_every_sentence() {
    for file in ["calc.rs", "lexing.rs", "everything.y", "markup.y"] {
        assert!(reduced(file, &lr(&["generate", file]).exits(0).stdout).len() > 3);
    }
    let comparisons = lr_with(
        &["generate", "-", "--count", "50"],
        "%nonassoc '<' %% e: e '<' e | 'n'",
    )
    .exits(0);
    assert!(
        comparisons
            .stdout
            .lines()
            .all(|line| line == "n" || line == "n < n")
    );
}

#[test]
fn cover_uses_every_production_or_says_which_not() {
    for (file, productions) in [("calc.rs", 8), ("terms.y", 6), ("dangling_else.y", 3)] {
        let run = lr(&["generate", file, "--cover"]).exits(0);
        assert_eq!(reduced(file, &run.stdout), (1..=productions).collect());
        assert_eq!(run.stderr, "");
    }
    lr_with(&["generate", "-", "--cover"], "%% s: a | b; a: 'x'; b: 'x'")
        .exits(0)
        .says(&["reduces `b → 'x'`"]);
    lr_with(&["generate", "-"], "%% s: error")
        .exits(2)
        .says(&["found no sentence"]);
}
