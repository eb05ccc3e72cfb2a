//! `#[soft(try_both)]`, in the commands that lex or edit a grammar.

use crate::{Run, lr, lr_with};

const BOTH: &str = include_str!("grammars/both.rs");

fn trace(entry: &str, input: &str) -> Run {
    lr(&["trace", "both.rs", "--entry", entry, input])
}

#[test]
fn the_attribute_that_it_needs_draws_no_warning() {
    for attribute in ["#[lookahead(2)]", "#[glr]"] {
        let grammar = BOTH.replace("#[lookahead(2)]", attribute);
        assert_eq!(lr_with(&["check", "-"], &grammar).exits(0).stderr, "");
        lr_with(&["trace", "-", "type = a"], &grammar).exits(0);
    }
    lr(&["trace", "both.rs", "--algorithm", "lalr", "type = a"]).exits(0);
}

#[test]
fn the_reading_that_survives_is_traced() {
    for (entry, input, tokens) in [
        ("statements", "type = a", r#"Name "=" Name"#),
        ("statements", "type type = type", r#""type" Name "=" Name"#),
        ("shift", "a >> b", r#"Name ">>" Name"#),
        ("shift", "a >> !", r#"Name ">" ">" "!""#),
        ("lines", "a\nb", r#"Name "\n" Name"#),
        ("lines", "a\n+ b", r#"Name "+" Name"#),
        (
            "late",
            "type a b c d e ?",
            r#"Name Name Name Name Name Name "?""#,
        ),
        ("nested", "type type ! ?", r#"Name "type" "!" "?""#),
    ] {
        trace(entry, input)
            .exits(0)
            .says(&[&format!(" {tokens} $ ")]);
    }
    let plain = BOTH.replace("soft(try_both)", "soft");
    lr_with(&["trace", "-", "type = a"], plain).exits(1);
}

#[test]
fn the_token_itself_wins_if_both_readings_are_accepted() {
    trace("either", "type")
        .exits(0)
        .says(&[r#"either └─ "type""#]);
}

#[test]
fn the_error_is_that_of_the_reading_that_gets_furthest() {
    (trace("statements", "type = =").exits(1)).says(&["input:1:8", "expected Name"]);
    (trace("statements", "type a b").exits(1)).says(&["input:1:8", r#"expected "=""#]);
}

#[test]
fn readings_that_reach_the_same_stack_are_followed_once() {
    let grammar = r#"grammar! { #[glr] parser P; skip " "; token Name = r"[a-z]+";
        #[soft(try_both)] token "type"; pub rule all { word* "!" } rule word { "type", Name } }"#;
    lr_with(&["trace", "-", &"type ".repeat(200)], grammar)
        .exits(1)
        .says(&["unexpected end of input"]);
}

#[test]
fn too_many_combinations_meet_a_limit() {
    trace("nested", &"type ".repeat(200))
        .exits(2)
        .says(&["limit of 4000000 steps"]);
}

#[test]
fn generated_sentences_may_need_the_second_reading() {
    let grammar = BOTH.replace("[a-z]+", "type|x");
    let sentences = lr_with(&["generate", "-", "--count", "30"], &grammar).exits(0);
    assert!(
        sentences
            .stdout
            .lines()
            .any(|line| line.starts_with("type ="))
    );
    for sentence in sentences.stdout.lines() {
        lr_with(&["trace", "-", sentence], &grammar).exits(0);
    }
}

#[test]
fn a_fix_keeps_both_attributes() {
    let grammar = BOTH.replace(
        r#"Name "+" Name }"#,
        r#"sum } rule sum { sum "+" sum, Name }"#,
    );
    lr_with(&["fix", "-"], grammar).exits(0).says(&[
        "#[lookahead(2)]",
        "#[soft(try_both)] token",
        r#"precedence left "+";"#,
    ]);
}
