//! Each directive of a yacc file is honoured or reported.

use crate::{lr, lr_with, scratch};

pub const UNREACHABLE: &str =
    "%left 'a' %% s: p 'a' 'a' | 'b'; p: 'a' q | %empty %prec 'a'; q: 'i' q | 'i' q 'e' q | 'x';";

/// Files that Bison takes, with what all commands and the import's comments say about them.
pub const REPORTED: [(&str, &str); 16] = [
    ("%% s: 'a'; t: 'a' %expect 1;", "this count is not checked"),
    ("%% s: 'a' %dprec 1;", "`%dprec` has no effect"),
    ("%% s: 'a' %merge <f>;", "`%merge` has no effect"),
    ("%glr-parser %% s: %?{ on } 'a';", "taken to be always true"),
    (
        "%glr-parser %% s: 'a' %? { on };",
        "taken to be always true",
    ),
    (
        "%define lr.default-reduction accepting %% s: 'a';",
        "`lr.default-reduction` has no effect",
    ),
    (
        "%define lr.default-reductions \"most\" %% s: 'a';",
        "`lr.default-reduction` has no effect",
    ),
    (
        "%define parse.lac full %% s: 'a';",
        "`parse.lac` has no effect",
    ),
    (
        "%glr-parser %skeleton \"yacc.c\" %% s: 'a';",
        "`%glr-parser` has no effect",
    ),
    ("%skeleton \"glr.c\" %% s: 'a';", "without `%glr-parser`"),
    (
        "%nterm missing %% s: 'a' | missing 'a';",
        "`missing` derives no sentence",
    ),
    ("%type <int> typo %% s: 'a';", "`typo` is not declared"),
    ("%% s: 'a' %prec TYPO;", "`TYPO` is not declared"),
    ("%% s: YYUNDEF;", "`YYUNDEF` is read as an ordinary token"),
    (
        "%token A \"a\" B \"a\" %% s: A B;",
        "stands for `A` already",
    ),
    (
        "%token A \"a\" %token A \"b\" %% s: A \"b\";",
        "is a token of its own",
    ),
];

/// Files that Bison refuses too, with the start of the error.
pub const REFUSED: [(&str, &str); 19] = [
    (
        "%glr-parser %% s: 'a' %dprec 0;",
        "1:30: expected a positive number",
    ),
    (
        "%glr-parser %% s: 'a' %dprec <f>;",
        "1:30: expected a positive number",
    ),
    (
        "%glr-parser %% s: 'a' %merge 1;",
        "1:30: expected a `<function>`",
    ),
    (
        "%glr-parser %% s: %dprec 1 %dprec 2;",
        "1:28: an alternative takes one `%dprec`",
    ),
    (
        "%% s: 'a' %expect <f>;",
        "1:19: expected a number of conflicts",
    ),
    ("%% s: %? on { };", "1:7: expected a predicate"),
    ("%% s: 'a' %debug 'b';", "1:18: expected a rule"),
    (
        "%define api.pure full A %% s: 'a';",
        "1:23: expected a `%` declaration",
    ),
    (
        "%define lr.keep-unreachable-state yes %% s: 'a';",
        "1:1: expected `true` or `false`",
    ),
    (
        "%define parse.lac on %% s: 'a';",
        "1:1: expected `full` or `none`",
    ),
    (
        "%define lr.type lalr %define lr.type ielr %% s: 'a';",
        "1:22: `lr.type` has another value",
    ),
    ("%token A %nterm A %% s: A;", "1:17: `A` is a token"),
    ("%nterm t %% s: 'a' %prec t;", "1:26: `t` is a rule"),
    (
        "%nterm t %start t %% s: 'a';",
        "1:8: `t` derives no sentence",
    ),
    (
        "%type <int> s 0 %% s: 'a';",
        "1:15: expected a `%` declaration",
    ),
    (
        "%token A 0 B 0 %% s: A B;",
        "1:12: `B` has the number 0, as `A` does",
    ),
    (
        "%token A 97 %% s: A 'a';",
        "1:21: `'a'` has the number 97, as `A` does",
    ),
    (
        "%token A 1 %token A 0 %% s: A;",
        "1:19: `A` has the number 1 already",
    ),
    (
        "%token 'a' 0 %% s: 'a';",
        "1:8: `'a'` has the number 97 already",
    ),
];

/// Rules in which `#` stands for an `%expect` or `%expect-rr`, and the only one that is right.
pub const EXPECTATIONS: [(&str, &str); 6] = [
    ("%expect 1 %% s: 'i' s # | 'i' s 'e' s | 'x';", "%expect 1"),
    ("%expect 1 %% s: 'i' s | # 'i' s 'e' s | 'x';", "%expect 0"),
    ("%expect 4 %% s: s '+' s # | s '*' s | 'x';", "%expect 2"),
    // These are about the mid-rule action.
    ("%expect 1 %% s: 'a' # { } 'b' | 'a' 'b';", "%expect 1"),
    ("%expect 1 %% s: 'a' { } # 'b' | 'a' 'b';", "%expect 1"),
    (
        "%glr-parser %expect-rr 2 %% s: a | b | c; a: 'x' #; b: 'x'; c: 'x';",
        "%expect-rr 2",
    ),
];

pub const GUESSES: [&str; 5] = [
    "%expect 0",
    "%expect 1",
    "%expect 2",
    "%expect-rr 1",
    "%expect-rr 2",
];

/// The text of an import's comments, without their line breaks.
fn comments(source: &str) -> String {
    let comments = source
        .lines()
        .filter_map(|line| line.trim().strip_prefix("// "));
    comments.map(str::trim).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn import_reports(grammar: &str, warning: &str) -> String {
    let imported = lr_with(&["import", "-"], grammar).exits(0);
    assert!(
        imported.stderr.contains(warning),
        "{grammar}: {}",
        imported.stderr
    );
    assert!(imported.stderr.contains("--> -:1:"), "{}", imported.stderr);
    assert!(
        comments(&imported.stdout).contains(warning),
        "{}",
        imported.stdout
    );
    assert_eq!(
        lr_with(&["check", "-"], &imported.stdout).exits(0).stderr,
        ""
    );
    imported.stdout
}

#[test]
fn what_has_no_effect_gets_a_warning_and_a_comment() {
    let unknown = (
        "%define lr.typo ielr %% s: 'a';",
        "`lr.typo` is not a variable",
    );
    for (grammar, warning) in REPORTED.into_iter().chain([unknown]) {
        for command in ["check", "table"] {
            lr_with(&[command, "-"], grammar)
                .exits(0)
                .says(&[warning, "--> -:1:"]);
        }
        import_reports(grammar, warning);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    for (grammar, start) in REFUSED {
        let error = lr_cli::yacc::read(grammar.as_bytes()).err().expect(grammar);
        assert!(error.starts_with(start), "{grammar}: {error}");
    }
}

#[test]
fn what_concerns_only_generated_code_is_named_in_the_import() {
    let grammar = "%locations %define api.pure full %destructor { } <*> s %locations %% s: 'a';";
    let imported = lr_with(&["import", "-"], grammar).exits(0);
    assert_eq!(imported.stderr, "");
    assert!(comments(&imported.stdout).ends_with(": %locations, %define api.pure, %destructor"));
}

#[test]
fn an_alternative_s_own_expectation_is_checked() {
    for (template, right) in EXPECTATIONS {
        for guess in GUESSES {
            let checked = lr_with(&["check", "-"], template.replace('#', guess));
            assert_eq!(
                checked.status,
                i32::from(guess != right),
                "{guess} in {template}"
            );
        }
    }
    let wrong = EXPECTATIONS[0].0.replace('#', "%expect 3");
    let error = "expected 3 shift/reduce and 0 reduce/reduce conflicts for `s → 'i' s`, found 1";
    lr_with(&["check", "-"], &wrong).says(&[error, "--> -:1:23"]);
    assert_eq!(
        lr_with(&["check", "-", "--json"], &wrong).json()["as_expected"],
        false
    );
    import_reports(&wrong, error);
    import_reports("%expect 2 %% s: 'a';", "expected 2 shift/reduce");
}

#[test]
fn unreachable_states_are_kept_on_request() {
    for (definition, states, conflicts) in [
        ("lr.keep-unreachable-state true", 13, 1),
        ("lr.keep-unreachable-state", 13, 1),
        ("\"lr.keep_unreachable_states\" \"true\"", 13, 1),
        ("lr.keep-unreachable-state false", 6, 0),
    ] {
        let grammar = format!("%define {definition} %expect {conflicts} {UNREACHABLE}");
        let checked = lr_with(&["check", "-", "--json"], grammar).exits(0).json();
        assert_eq!(checked["states"], states);
    }
    let kept = format!("%define lr.keep-unreachable-state {UNREACHABLE}");
    lr_with(&["check", "-", "--explain"], &kept)
        .exits(1)
        .says(&["shift/reduce conflict on 'e'"]);
    lr_with(&["report", "-"], &kept)
        .exits(0)
        .says(&["\"conflictCount\":1"]);
    import_reports(
        &kept,
        "`lr.keep-unreachable-state` has no effect in `grammar!`",
    );
}

#[test]
fn examples_name_the_states_of_the_table_that_is_shown() {
    let grammar = format!("%define lr.keep-unreachable-state {UNREACHABLE} s: 'z' 'z' 'z' q;");
    let checked = lr_with(&["check", "-", "--json", "--explain"], &grammar).json();
    let state = checked["conflicts"][0]["state"].to_string();
    lr_with(&["states", "-", "--state", &state], &grammar).says(&["shift/reduce on 'e'"]);
}

#[test]
fn the_higher_of_two_ranks_is_preferred() {
    for glr in ["%glr-parser", "%nondeterministic-parser"] {
        let grammar = format!("{glr} %% s: a %dprec 1 | b %dprec 7; a: 'x'; b: 'x';");
        let imported = lr_with(&["import", "-"], &grammar)
            .exits(0)
            .says(&["#[glr]", "{ a, // %dprec 1 #[prefer] b, // %dprec 7 }"]);
        assert_eq!(imported.stderr, "");
        lr_with(&["check", "-"], imported.stdout).exits(0);
        lr_with(&["trace", "-", "x"], &grammar).says(&["`%dprec` is not applied"]);
    }
    // Without a conflict there is no `#[glr]`, which `#[prefer]` would need.
    let plain = lr_with(
        &["import", "-"],
        "%glr-parser %% s: 'a' %dprec 1 | 'b' %dprec 2;",
    );
    lr_with(&["check", "-"], plain.stdout).exits(0);
}

#[test]
fn other_choices_between_parses_are_reported() {
    for (alternatives, warning, preferred) in [
        (
            "a %dprec 1 | b %dprec 3 | c %dprec 2",
            "only the highest `%dprec`",
            1,
        ),
        (
            "a %dprec 1 | b %dprec 2 | c",
            "also wins over the alternatives without",
            1,
        ),
        ("a %dprec 1 | b %dprec 1 | c", "`%dprec` has no effect", 0),
        (
            "a %merge <join> | b %merge <join> | c",
            "`%merge <join>` is left out",
            0,
        ),
    ] {
        let grammar = format!("%glr-parser %% s: {alternatives}; a: 'x'; b: 'x'; c: 'x';");
        let source = import_reports(&grammar, warning);
        assert_eq!(source.matches("#[prefer] b,").count(), preferred);
    }
}

#[test]
fn every_start_symbol_may_be_followed_by_the_end() {
    let rust = scratch("two_starts.rs");
    let grammar = "%start s t %% s: t 'a' YYEOF; t: 'b' | 'c' YYEOF;";
    std::fs::write(&rust, lr_with(&["import", "-"], grammar).exits(0).stdout).unwrap();
    lr(&["trace", &rust, "--entry", "t", "b YYEOF YYEOF"]).exits(0);
    lr(&["trace", &rust, "--entry", "s", "b a YYEOF YYEOF"]).exits(0);
    lr(&["trace", &rust, "--entry", "s", "b YYEOF a YYEOF YYEOF"]).exits(1);
}
