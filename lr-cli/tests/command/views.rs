//! `classify`, `sets`, `states`, `table` and `graph`.

use crate::{lr, lr_with};

#[test]
fn classify_names_the_class_and_why_the_weaker_fails() {
    let cases = [
        ("s: '(' s ')' | 'x'", "LR(0)", "canonical LR(1) 10 0 0"),
        ("e: '1' e | '1'", "SLR(1)", "LR(0) fails"),
        (
            "s: v '=' e | e; e: v; v: 'x' | '*' e",
            "LALR(1)",
            "reduce e → v •",
        ),
        (
            "s: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x'; a: 'n'; b: 'n'",
            "LR(1)",
            "LALR(1) fails",
        ),
        ("e: e '+' e | 'n'", "ambiguous", "read in both ways"),
        (
            "s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n'",
            "LR(2)",
            "LR(1) fails",
        ),
        (
            "s: a 'x' 'x' 'x' 'y' | b 'x' 'x' 'x'; a: 'n'; b: 'n'",
            "LR(4)",
            "LR(3) fails",
        ),
        (
            "s: 'a' s 'a' | 'b' s 'b' | %empty",
            "unknown",
            "no ambiguity was proved",
        ),
    ];
    for (rules, class, reason) in cases {
        let run = lr_with(&["classify", "-"], format!("%left '+' %% {rules}"))
            .exits(0)
            .says(&[reason]);
        assert_eq!(run.stdout.lines().next(), Some(class));
    }
}

#[test]
fn sets_are_those_of_the_textbook() {
    let grammar = "%token ID %% e: t r; r: '+' t r | %empty; t: '(' e ')' | ID";
    lr_with(&["sets", "-"], grammar)
        .exits(0)
        .says(&["e no {ID '('} {')' $} r yes {'+'} {')' $} t no {ID '('} {'+' ')' $}"]);
}

#[test]
fn states_show_items_lookaheads_and_precedence() {
    let grammar = "%nonassoc '<' %left '+' %% e: e '<' e | e '+' e | 'n'";
    lr_with(&["states", "-"], grammar).exits(0).says(&[
        "state 0 kernel e' → • e {$} closure e → • e '<' e {'<' '+' $}",
        "'<' against reduce 1 syntax error: one level, nonassociative '+' against reduce 1 shift: the token binds tighter",
        "'<' against reduce 2 reduce: the production binds tighter '+' against reduce 2 reduce: one level, left-associative",
    ]);
    let one = lr(&["states", "dangling_else.y", "--state", "6"])
        .exits(0)
        .says(&["conflicts shift/reduce on ELSE"]);
    assert_eq!(one.stdout.matches("kernel").count(), 1);
    lr(&["states", "terms.y", "--state", "12"])
        .exits(2)
        .says(&["the last is 11"]);
}

#[test]
fn the_table_comes_in_three_formats() {
    let table = |format| {
        lr_with(
            &["table", "-", "--algorithm", "lr0", "--format", format],
            "%% e: '1' e | '1'",
        )
        .exits(0)
    };
    assert_eq!(
        table("csv").stdout,
        "state,'1',$,e\n0,s1,,g2\n1,s1/r2,r2,g3\n2,,acc,\n3,r1,r1,\n"
    );
    table("markdown").says(&[
        "| state | '1' | \\$ | e | | --- | --- | --- | --- | | 0 | s1 | | g2 |",
        "2. e → '1'",
    ]);
    table("text").says(&["1 s1/r2 r2 g3"]);
}

#[test]
fn graphs_have_every_node_and_edge() {
    let count = |dot: &str| {
        (
            dot.matches("label=").count() - dot.matches(" -> ").count(),
            dot.matches(" -> ").count(),
        )
    };
    // The Dragon Book's automaton of this grammar has 12 states and 22 transitions.
    assert_eq!(count(&lr(&["graph", "terms.y"]).exits(0).stdout), (12, 22));
    // 13 transitions on symbols, and two on ε from each of the 8 items before a rule.
    assert_eq!(
        count(&lr(&["graph", "terms.y", "--nfa"]).exits(0).stdout),
        (20, 13 + 16)
    );
}

#[test]
fn names_stay_text() {
    let markdown = lr(&["table", "markup.y", "--format", "markdown"])
        .exits(0)
        .says(&["&lt;/script&gt;", r"a\|b"]);
    assert!(!markdown.stdout.contains('<'));
    // A spreadsheet sees the cell `"=1+1"`, quotes included.
    lr(&["table", "markup.y", "--format", "csv"])
        .exits(0)
        .says(&[r#","""=1+1""","#, r#","""a|b,\""c\""\\""","#]);
    for arguments in [&["graph", "markup.y"][..], &["graph", "markup.y", "--nfa"]] {
        let dot = lr(arguments).exits(0).stdout;
        layout::gv::DotParser::new(&dot)
            .process()
            .expect("valid DOT");
        assert!(
            dot.contains(r#"[label="\"</script>\""]"#)
                && dot.contains(r#"[label="\"a|b,\\\"c\\\"\\\\\""]"#)
        );
    }
    let control = lr_with(
        &["states", "-"],
        "grammar! { parser P; pub rule a { \"\x1B[2J\" } }",
    )
    .exits(0);
    assert!(!control.stdout.contains('\x1B'));
}
