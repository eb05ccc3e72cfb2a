//! `lr trace`.

use crate::{lr, lr_with};

#[test]
fn shows_steps_tree_and_derivation() {
    lr(&["trace", "calc.rs", "-2 ^ 3"]).exits(0).says(&[
        "1 0 \"-\" Num \"^\" Num $ shift",
        "tree expr ├─ \"-\" └─ expr ├─ expr │ └─ Num 2 ├─ \"^\" └─ expr └─ Num 3",
        "⇒ \"-\" expr ⇒ \"-\" expr \"^\" expr ⇒ \"-\" expr \"^\" Num ⇒ \"-\" Num \"^\" Num",
        "reductions 8 8 5 6",
    ]);
}

#[test]
fn token_names_may_be_spelled_in_several_ways() {
    for input in ["ID * ( ID )", "ID*(ID)", "ID '*' '(' ID ')'"] {
        lr(&["trace", "terms.y", input])
            .exits(0)
            .says(&["reductions 6 4 6 4 2 5 3 2"]);
    }
    lr_with(&["trace", "terms.y"], "\u{FEFF}ID\r\n").exits(0);
    lr(&["trace", "everything.y", r"NAME := number '\n'"]).exits(0);
    lr(&["trace", "calc.rs", "--names", "Num + Num"]).exits(0);
}

#[test]
fn a_rejected_input_exits_with_1() {
    lr(&["trace", "terms.y", "ID )"]).exits(1).says(&[
        "unexpected ')'",
        "input:1:4",
        "expected '+', '*', end of input",
    ]);
    lr(&["trace", "terms.y", ""])
        .exits(1)
        .says(&["unexpected end of input"]);
    lr(&["trace", "terms.y", "ID + IDS"])
        .exits(1)
        .says(&["no token is named `IDS`"]);
    lr(&["trace", "calc.rs", "1 + é"])
        .exits(1)
        .says(&["no token matches"]);
    lr(&["trace", "terms.y", &"ID + ".repeat(3000)])
        .exits(2)
        .says(&["limit of 5000 tokens"]);
}

#[test]
fn the_lexer_has_modes_and_soft_tokens() {
    lr(&["trace", "lexing.rs", "LET show = \"a b\"; show show;"])
        .exits(0)
        .says(&["Id show", "Text a b"]);
    lr(&["trace", "lexing.rs", "--entry", "value", "é"]).exits(0);
    lr(&["trace", "lexing.rs", "--entry", "statement", ""])
        .exits(2)
        .says(&["program, value"]);
}

#[test]
fn the_input_may_not_end_in_a_mode_that_must_close() {
    lr(&["trace", "comments.rs", "a (b) c"]).exits(0);
    lr(&["trace", "comments.rs", "a (b) (c"])
        .exits(1)
        .says(&["never closed", "input:1:7"]);
}

#[test]
fn a_conflict_shows_which_choices_accept() {
    let nested = "IF COND THEN IF COND THEN OTHER ELSE OTHER";
    lr(&["trace", "dangling_else.y", nested])
        .exits(0)
        .says(&["leads to acceptance: shift 7 leads to acceptance: reduce 2"]);
    let flat = "IF COND THEN OTHER ELSE OTHER";
    lr(&["trace", "dangling_else.y", flat])
        .exits(0)
        .says(&["leads to acceptance: shift 7 leads to an error: reduce 2"]);

    let rules = "%% s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n'";
    lr_with(&["trace", "-", "n x z"], rules).exits(1).says(&[
        "leads to acceptance: reduce 4",
        "conflict in step 2 accepts",
    ]);
    lr_with(&["trace", "-", "n x z"], format!("%glr-parser {rules}"))
        .exits(0)
        .says(&["reductions 4 2"]);
}

#[test]
fn endless_reductions_are_refused() {
    lr_with(
        &["trace", "-", "x"],
        "%start s %% e: %empty; s: e s 'y' | f 'x'; f: %empty",
    )
    .exits(2)
    .says(&["for ever"]);
}

#[test]
fn a_name_in_the_wrong_case_is_pointed_out() {
    lr(&["trace", "terms.y", "ID + id"])
        .exits(1)
        .says(&["did you mean `ID`?"]);
}
