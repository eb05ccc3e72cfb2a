//! `lr expand`. Each `.rs` file in `expansions` has the snapshot of its expansion in a `.expanded`.
//!
//! After a change to the generator, run
//! `LR_SNAPSHOTS=overwrite cargo test -p lr-cli --test command expand::` and read the diff.

use std::path::PathBuf;

use crate::common::scratch_crate;
use crate::{command, corpus, grammars, lr, lr_with, run};

const CASES: [&str; 4] = ["direct", "table", "lookahead", "glr"];

fn case(name: &str) -> PathBuf {
    grammars().join(format!("../expansions/{name}.rs"))
}

fn example(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(format!("../examples/{name}.rs"))
}

fn expansion(file: PathBuf) -> String {
    let run = lr(&["expand", file.to_str().unwrap()]).exits(0);
    assert_eq!(run.stderr, "");
    run.stdout
}

/// The file with its expansion in place of the macro call, which ends at the first unindented brace.
fn pasted(file: PathBuf) -> String {
    let source = std::fs::read_to_string(&file).unwrap();
    let (before, call) = source.split_once("grammar! {").unwrap();
    let before = before.trim_end_matches("lr_runtime::");
    let (_, after) = call.split_once("\n}\n").unwrap();
    format!("{before}{}{after}", expansion(file))
}

fn with_action(action: &str) -> String {
    format!(r#"grammar! {{ parser P; pub rule one -> u8 {{ "a" => {action} }} }}"#)
}

#[test]
fn expansions_match_their_snapshots() {
    let renews = std::env::var_os("LR_SNAPSHOTS").is_some_and(|value| value == "overwrite");
    for name in CASES {
        let (actual, path) = (expansion(case(name)), case(name).with_extension("expanded"));
        if renews {
            std::fs::write(&path, &actual).unwrap();
        }
        let expected = std::fs::read_to_string(&path).unwrap();
        let same = actual
            .lines()
            .zip(expected.lines())
            .take_while(|(a, b)| a == b);
        assert!(
            actual.lines().eq(expected.lines()),
            "{name}.expanded differs from line {}; `LR_SNAPSHOTS=overwrite` renews it",
            same.count() + 1
        );
    }
}

#[test]
fn an_expansion_compiles_and_parses_in_place_of_the_macro_call() {
    let mut modules = Vec::from(CASES.map(|name| (name.to_owned(), pasted(case(name)))));
    let check = "pub fn check() { Sql::query().parse(DEMONSTRATION).unwrap(); }";
    modules.push(("sql".into(), pasted(example("sql")) + check));
    let names = || modules.iter().map(|(name, _)| name);
    let declarations: String = names().map(|name| format!("mod {name};")).collect();
    let calls: String = names().map(|name| format!("{name}::check();")).collect();
    let main = format!("{declarations} fn main() {{ {calls} println!(\"all parsed\"); }}");
    modules.push(("main".into(), main));
    run(&mut scratch_crate("expanded", &modules), "")
        .exits(0)
        .says(&["all parsed"]);
}

#[test]
fn errors_are_those_of_check_and_leave_no_code() {
    let conflicts = lr(&["expand", "sum.rs"]).exits(1);
    assert_eq!(conflicts.stdout, "");
    let summary = lr(&["check", "sum.rs"])
        .stdout
        .replace(&conflicts.stderr, "");
    assert!(summary.starts_with("Sum: "), "{summary}");

    let unknown = lr_with(&["expand", "-"], "grammar! { parser P; pub rule a { b } }");
    assert_eq!(unknown.exits(2).says(&["`b`"]).stdout, "");
}

#[test]
fn a_warning_stays_out_of_the_code() {
    let grammar = r#"grammar! { parser P; pub rule a { "a" } rule idle { "b" } }"#;
    let run = lr_with(&["expand", "-"], grammar).exits(0);
    assert_eq!(run.stderr, lr_with(&["check", "-"], grammar).stderr);
    assert!(run.stderr.starts_with("warning") && run.stdout.contains("enum P {}"));
}

#[test]
fn one_of_several_parsers_is_chosen() {
    let file = with_action("1") + &with_action("2").replace("parser P", "parser Q");
    (lr_with(&["expand", "-"], &file).exits(2)).says(&["holds 2 parsers"]);
    let chosen = lr_with(&["expand", "-", "--parser", "Q"], &file).exits(0);
    assert!(chosen.stdout.contains("enum Q {}") && !chosen.stdout.contains("enum P {}"));
}

#[test]
fn a_yacc_file_goes_by_way_of_import() {
    (lr(&["expand", "terms.y"]).exits(2)).says(&["lr import terms.y | lr expand -"]);
    let import = lr(&["import", "terms.y"]).stdout;
    (lr_with(&["expand", "-"], import).exits(0)).says(&["use ::lr_runtime::"]);
}

#[test]
fn an_action_that_cannot_be_formatted_is_still_printed() {
    lr_with(&["expand", "-"], with_action("{ let = 3 }"))
        .exits(0)
        .says(&["printed unformatted", "-:1:56", "{ let = 3 }", "enum P"]);
    let unstable = lr_with(&["expand", "-"], with_action("{ let a: dyn* T; }")).exits(0);
    assert!(!unstable.says(&["enum P"]).stderr.contains("panicked"));
}

#[test]
fn deep_actions_do_not_overflow_the_stack() {
    for (open, close) in [("(", ")"), ("-", ""), ("|a, b| ", "")] {
        let nested = |depth| format!("{{ {}1{} }}", open.repeat(depth), close.repeat(depth));
        lr_with(&["expand", "-"], with_action(&nested(1_900))).exits(0);
        lr_with(&["expand", "-"], with_action(&nested(50_000)))
            .exits(2)
            .says(&["limit of 10000 tokens"]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut expand = command(&["expand", "calc.rs"]);
    let output = expand.stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[ignore = "needs the corpus"]
fn large_grammars_are_formatted() {
    assert!(expansion(example("lua/grammar")).lines().count() > 100);
    for (name, backend) in [("php", "direct"), ("postgres", "table")] {
        let import = lr(&["import", &corpus(&format!("yacc/{name}.y"))]).stdout;
        let grammar = import.replacen(
            "pub parser",
            &format!("#[backend({backend})] pub parser"),
            1,
        );
        assert_ne!(grammar, import);
        let run = lr_with(&["expand", "-"], grammar).exits(0);
        assert!(run.stdout.lines().count() > 100, "{}", run.stderr);
    }
}
