//! `lr check`, and finding grammars in files.

use serde_json::json;

use crate::{lr, lr_with};

const SUM: &str = "%token ID %% e: e '+' e | ID;";

const SEVERAL: &str = r#"
mod inner { lr_runtime::grammar! { parser First; pub rule a { "a" } } }
fn main() {
    let _ = "grammar! { parser InString; }";
    grammar!(parser Second; pub rule e { e "+" e, "n" });
}
macro_rules! make { ($name:ident) => { grammar! { parser $name; pub rule a { "a" } } } }
"#;

#[test]
fn counts_states_and_conflicts() {
    lr(&["check", "terms.y"])
        .exits(0)
        .says(&["terms: IELR(1), 12 states, no conflicts"]);
    lr(&["check", "terms.y", "--algorithm", "canonical"])
        .exits(0)
        .says(&["22 states"]);
    lr(&["check", "calc.rs"])
        .exits(0)
        .says(&["Calc: IELR(1), 18 states, no conflicts"]);
    lr(&["check", "dangling_else.y"])
        .exits(1)
        .says(&["conflict on ELSE", "dangling_else.y:3:28"]);
}

#[test]
fn json_has_an_entry_for_each_counted_conflict() {
    let plain = lr(&["check", "dangling_else.y", "--json"]).exits(1).json();
    assert_eq!(
        json!([
            plain["states"],
            plain["shift_reduce"],
            plain["reduce_reduce"]
        ]),
        json!([9, 1, 0])
    );
    assert!(plain.get("conflicts").is_none());

    let explain = ["check", "-", "--json", "--explain"];
    let triple = lr_with(&explain, "%% s: a | b | c; a: 'x'; b: 'x'; c: 'x';")
        .exits(1)
        .json();
    assert_eq!(triple["reduce_reduce"], 2);
    assert_eq!(triple["conflicts"].as_array().unwrap().len(), 2);
    assert_eq!(triple["conflicts"][1]["ambiguous"], true);
    let deeper = lr_with(
        &explain,
        "%token X %% s: a X 'y' | b X 'z'; a: 'n'; b: 'n';",
    )
    .exits(1)
    .json();
    assert_eq!(
        json!([
            deeper["conflicts"][0]["token"],
            deeper["conflicts"][0]["ambiguous"]
        ]),
        json!(["X", false])
    );
    assert_eq!(
        lr_with(&explain, "%% s: 'a'").exits(0).json()["conflicts"],
        json!([])
    );
}

#[test]
fn expected_conflicts_are_fine_and_can_be_explained() {
    let expected = format!("%expect 1 {SUM}");
    lr_with(&["check", "-"], &expected)
        .exits(0)
        .says(&["as expected"]);
    lr_with(&["check", "-", "--explain"], &expected)
        .exits(0)
        .says(&["%left '+'"]);
    lr_with(&["check", "-"], format!("%expect 2 {SUM}"))
        .exits(1)
        .says(&["expected 2 shift/reduce"]);
    lr_with(&["check", "-", "--explain"], "%expect 1 %% s: 'a'")
        .exits(1)
        .says(&["found 0"]);

    let rust = |attribute| {
        format!(r#"grammar! {{ {attribute} parser P; pub rule e {{ e "+" e, "n" }} }}"#)
    };
    lr_with(&["check", "-"], rust(""))
        .exits(1)
        .says(&["precedence left \"+\""]);
    lr_with(
        &["check", "-"],
        rust("#[expect_conflicts(shift_reduce = 1)]"),
    )
    .exits(0);
    lr_with(&["check", "-"], rust("#[glr]")).exits(0);
}

#[test]
fn the_argument_overrides_the_file_s_algorithm() {
    let text =
        "%define lr.type lalr %% s: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x'; a: 'n'; b: 'n';";
    lr_with(&["check", "-"], text)
        .exits(1)
        .says(&["LALR(1), 13 states"]);
    lr_with(&["check", "-", "--algorithm", "ielr"], text)
        .exits(0)
        .says(&["14 states"]);
    lr(&["check", "lexing.rs", "--algorithm", "lr0"]).exits(1);
}

#[test]
fn every_grammar_of_a_rust_file_is_checked() {
    let all = lr_with(&["check", "-", "--json"], SEVERAL)
        .exits(1)
        .says(&["`$` variables"]);
    let name = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["name"].clone();
    assert_eq!(
        all.stdout.lines().map(name).collect::<Vec<_>>(),
        ["First", "Second"]
    );
    lr_with(&["check", "-", "--parser", "First"], SEVERAL).exits(0);
    lr_with(&["sets", "-"], SEVERAL)
        .exits(2)
        .says(&["First on line 2, Second on line 5"]);
    lr_with(&["sets", "-", "--parser", "5"], SEVERAL)
        .exits(0)
        .says(&["\"n\""]);
    lr_with(&["sets", "-", "--parser", "Third"], SEVERAL)
        .exits(2)
        .says(&["no parser `Third`"]);
}

#[test]
fn unusable_files_and_arguments_exit_with_2() {
    lr(&["check", "missing.y"])
        .exits(2)
        .says(&["cannot read missing.y"]);
    lr(&["check", "."]).exits(2).says(&["cannot read ."]);
    lr(&["check", "-"]).exits(2).says(&["empty"]);
    lr(&["check", "../report/browser.rs"])
        .exits(2)
        .says(&["holds no `grammar!`"]);
    lr(&["check", "terms.y", "--algorithm", "ll"])
        .exits(2)
        .says(&["lalr"]);
    lr_with(
        &["check", "-"],
        "// é\ngrammar! { parser P; pub rule a { b } }",
    )
    .exits(2)
    .says(&[":2:35", "`b`"]);
    lr_with(&["check", "-"], "grammar! { parser P; (")
        .exits(2)
        .says(&["not Rust"]);
    lr_with(&["check", "-"], "grammar! {}")
        .exits(2)
        .says(&["parser"]);
}
