//! Faults that users of other generators have met.

use lr_core::testing::{all_inputs, grammar, tokens};
use lr_core::{Algorithm, Interpreter, Verdict};

use crate::{ENTRY, build, run};

#[test]
fn an_lr1_grammar_is_not_refused() {
    let grammar = grammar("S: L end; L: p A | p B k | q B | q A k; A: n; B: n");
    let (lalr, table) = (
        build(&grammar, Algorithm::Lalr),
        build(&grammar, Algorithm::default()),
    );
    assert_eq!(lalr.conflict_counts().reduce_reduce, 2);
    assert_eq!(table.conflicts(), []);
    assert_eq!(table.state_count(), lalr.state_count() + 1);
    for input in ["p n end", "p n k end", "q n end", "q n k end"] {
        assert_eq!(run(&grammar, &table, input).error, None);
    }
}

#[test]
fn a_nonassociative_operator_fails_where_it_repeats() {
    let grammar = grammar("nonassoc <; E: E < E | n");
    for algorithm in Algorithm::ALL {
        let table = build(&grammar, algorithm);
        assert_eq!(run(&grammar, &table, "n < n").error, None);
        assert_eq!(run(&grammar, &table, "n < n < n").error, Some(3));
        let [resolution] = table.resolutions() else {
            panic!("expected one resolution")
        };
        assert_eq!(resolution.verdict, Verdict::Error);
        assert_eq!(
            table.nonassoc_errors(resolution.state),
            tokens(&grammar, "<")
        );
    }
}

#[test]
fn unused_tokens_are_never_accepted() {
    let mut builder = grammar("S: a b").to_builder();
    for number in 0..300 {
        builder.token(format!("unused{number}"));
    }
    let grammar = builder.build().unwrap();
    let table = build(&grammar, Algorithm::default());
    let mut accepted = all_inputs(&grammar, 2);
    accepted.retain(|input| {
        Interpreter::new(&grammar, &table, ENTRY)
            .run(input)
            .error
            .is_none()
    });
    assert_eq!(accepted, [tokens(&grammar, "a b")]);
}

#[test]
fn endless_empty_reductions_are_found() {
    assert_eq!(grammar("L: I | I L; I: k |").cycles().len(), 1);
    for (text, input) in [
        ("S: L; I: k | ; L: I L | I", ""),
        ("left c; S: A S b | c; A: %prec c", "c b"),
    ] {
        let grammar = grammar(text);
        let table = build(&grammar, Algorithm::default());
        assert!(run(&grammar, &table, input).is_endless, "{text}");
        let found = table.endless_reduction(&grammar).expect(text);
        assert_eq!(grammar.symbols(found.production), []);
    }
}

#[test]
fn hidden_left_recursion_that_shifts_is_not_endless() {
    let grammar = grammar("S: A S b | c; A:");
    let table = build(&grammar, Algorithm::default());
    assert!(table.has_hidden_left_recursion());
    assert_eq!(table.endless_reduction(&grammar), None);
}

#[test]
fn a_context_behind_a_lost_shift_leaves_no_conflict() {
    let grammar = grammar("left x; S: A x | x I e | y I; A: %prec x; I: i | i e");
    assert_eq!(build(&grammar, Algorithm::Lalr).conflicts().len(), 1);
    assert_eq!(build(&grammar, Algorithm::Canonical).conflicts(), []);
    assert_eq!(build(&grammar, Algorithm::Ielr).conflicts(), []);
}

/// Figure 1 of Denny and Malloy's paper.
#[test]
fn precedence_applies_only_in_the_context_that_has_the_conflict() {
    let grammar = grammar("left a; S: a A a | b A b; A: a | a a");
    assert!(
        run(&grammar, &build(&grammar, Algorithm::Lalr), "b a a b")
            .error
            .is_some()
    );
    assert_eq!(
        run(&grammar, &build(&grammar, Algorithm::Ielr), "b a a b").error,
        None
    );
}
