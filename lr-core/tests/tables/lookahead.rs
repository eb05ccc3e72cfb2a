//! LR(k) tables.

use lr_core::testing::{
    Random, Shape, all_inputs, describe, grammar, is_lr, recognize, sample_inputs,
};
use lr_core::{Algorithm, Grammar, Interpreter, Table};

use crate::{ENTRY, build, random_grammars, run, seeds};

fn with_lookahead(grammar: &Grammar, k: usize) -> Table {
    Table::build_with_lookahead(grammar, k).unwrap()
}

/// Checks the verdict and the language. Gives the table if it needs, and is content with, `k` tokens.
fn check(grammar: &Grammar, k: usize, random: &mut Random) -> Option<Table> {
    let table = with_lookahead(grammar, k);
    assert_eq!(
        table.conflicts().is_empty(),
        is_lr(grammar, ENTRY, k),
        "LR({k})\n{}",
        describe(grammar)
    );
    if !table.conflicts().is_empty() || table.decisions().is_empty() {
        return None;
    }
    for input in [
        all_inputs(grammar, 3),
        sample_inputs(grammar, ENTRY, 20, 12, random),
    ]
    .concat()
    {
        let ours = Interpreter::new(grammar, &table, ENTRY).run(&input).error;
        let theirs = recognize(grammar, ENTRY, &input).error();
        assert_eq!(
            ours.is_none(),
            theirs.is_none(),
            "{input:?}\n{}",
            describe(grammar)
        );
    }
    Some(table)
}

#[test]
fn verdicts_are_those_of_canonical_lr_k() {
    for (k, count) in [(2, 2000), (3, 500)] {
        let grammars = random_grammars(count, Shape::default());
        let settled = grammars.filter_map(|(grammar, mut random)| check(&grammar, k, &mut random));
        assert!(settled.count() as u64 > count / 100);
    }
}

/// Plain random grammars hardly ever need a split, so these put twin rules into random contexts.
#[test]
fn contexts_are_split_as_canonical_lr_k_needs() {
    let mut splits = 0;
    for mut random in seeds(600) {
        let k = 2 + random.below(3);
        let mut word = |choices: &[&str], length| {
            (0..length)
                .map(|_| *random.pick(choices))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let mut tail = || {
            format!(
                "{} {}",
                word(&["x", "x", "x", "O"], k - 1),
                word(&["y", "z", "y", "z", "O", "S"], 1)
            )
        };
        let contexts = format!(
            "p A {} | p B {} | q A {} | q B {}",
            tail(),
            tail(),
            tail(),
            tail()
        );
        let [left, right] = [(); 2].map(|()| word(&["n", "n", "n O", "n x", "m A", "m B"], 1));
        let grammar = grammar(&format!(
            "S: {contexts}; A: n n | {left}; B: n n | {right}; O: | x"
        ));
        if grammar.unreachable_rules().is_empty()
            && let Some(table) = check(&grammar, k, &mut random)
        {
            splits +=
                usize::from(table.state_count() > build(&grammar, Algorithm::Ielr).state_count());
        }
    }
    assert!(splits > 3, "{splits}");
}

#[test]
fn deeper_lookahead_alone_is_not_enough() {
    let grammar = grammar("S: p A x y | p B x z | q A x z | q B x y; A: n; B: n");
    let table = with_lookahead(&grammar, 2);
    assert_eq!(table.conflicts(), []);
    assert_eq!(
        table.state_count(),
        build(&grammar, Algorithm::Canonical).state_count() + 1
    );
    for (input, production) in [
        ("p n x y", 4),
        ("p n x z", 5),
        ("q n x z", 4),
        ("q n x y", 5),
    ] {
        let run = run(&grammar, &table, input);
        assert_eq!((run.error, run.reductions[0].index()), (None, production));
    }
}

#[test]
fn each_token_more_settles_more() {
    for needed in 2..=5 {
        let between = "x ".repeat(needed - 1);
        let grammar = grammar(&format!("S: A {between} y | B {between} z; A: n; B: n"));
        for k in 1..=4 {
            assert_eq!(
                with_lookahead(&grammar, k).conflicts().is_empty(),
                k >= needed
            );
        }
    }
}

#[test]
fn precedence_goes_first_and_ambiguity_stays() {
    let grammar = grammar("left +; S: A x y | B x z | i S | i S e S | E; A: m; B: m; E: E + E | n");
    let table = with_lookahead(&grammar, 4);
    assert_eq!((table.decisions().len(), table.conflicts().len()), (1, 1));
    assert_eq!(grammar.token_name(table.conflicts()[0].token), "e");
    assert_eq!(run(&grammar, &table, "i m x z e n + n").error, None);
}

#[test]
fn precedence_and_lookahead_never_accept_a_non_sentence() {
    for (grammar, mut random) in random_grammars(
        1000,
        Shape {
            precedence: true,
            ..Shape::default()
        },
    ) {
        let table = with_lookahead(&grammar, 3);
        for input in sample_inputs(
            &grammar,
            ENTRY,
            4 * table.decisions().len().min(1),
            8,
            &mut random,
        ) {
            if Interpreter::new(&grammar, &table, ENTRY)
                .run(&input)
                .error
                .is_none()
            {
                assert_eq!(
                    recognize(&grammar, ENTRY, &input).error(),
                    None,
                    "{}",
                    describe(&grammar)
                );
            }
        }
    }
}
