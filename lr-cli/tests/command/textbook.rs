//! `classify`, `table` and `trace` against the answers of the textbook corpus.

use crate::{corpus_answers, lr};

#[test]
#[ignore = "needs the corpus"]
fn the_commands_reproduce_the_textbook() {
    for (path, answers) in corpus_answers("textbook") {
        let [
            class,
            lalr_states,
            canonical_states,
            unresolved,
            input,
            reductions,
        ] = &answers[..]
        else {
            panic!("{answers:?}");
        };
        assert_eq!(
            lr(&["classify", &path]).exits(0).stdout.lines().next(),
            Some(class.as_str()),
            "{path}"
        );
        let table = |algorithm| {
            lr(&["table", &path, "--algorithm", algorithm, "--format", "csv"])
                .exits(0)
                .stdout
        };
        let (lalr, canonical) = (table("lalr"), table("canonical"));
        let rows = |table: &str| table.lines().skip(1).count().to_string();
        assert_eq!(
            [&rows(&lalr), &rows(&canonical)],
            [lalr_states, canonical_states],
            "{path}"
        );
        assert_eq!(
            &lalr.matches("/r").count().to_string(),
            unresolved,
            "{path}"
        );
        if input != "-" {
            let trace = lr(&["trace", &path, input]).exits(0).stdout;
            assert!(
                trace.ends_with(&format!("\nreductions {reductions}\n")),
                "{path}: {trace}"
            );
        }
    }
}
