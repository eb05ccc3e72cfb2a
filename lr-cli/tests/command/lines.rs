//! `indentation`, context in patterns, `#[replace]`, included modes and `#[try_scan]`, in the commands.

use std::collections::BTreeSet;

use crate::{Run, lr, lr_with};

const BLOCKS: &str = include_str!("grammars/blocks.rs");

/// The grammar for each way to resolve forks, for text and for bytes.
fn variants() -> [String; 3] {
    ["#[lookahead(2)]", "#[glr]", "#[bytes] #[lookahead(2)]"]
        .map(|attributes| BLOCKS.replace("#[lookahead(2)]", attributes))
}

fn trace(grammar: &str, input: &str) -> Run {
    lr_with(&["trace", "-", "--", input], grammar)
}

/// Sentences as text, each of which `lr trace` must accept.
fn generate(grammar: &str, options: &[&str]) -> Vec<String> {
    let run = lr_with(&[&["generate", "-", "--null"], options].concat(), grammar).exits(0);
    assert_eq!(run.stderr, "");
    let sentences = run.stdout.split_terminator('\0').map(String::from);
    let sentences: Vec<_> = sentences.collect();
    for sentence in &sentences {
        trace(grammar, sentence).exits(0);
    }
    sentences
}

#[test]
fn a_trace_shows_line_breaks_indents_and_empty_tokens() {
    for grammar in variants() {
        trace(&grammar, "if a:\r\n  type = (b,\nc)\ntype t")
            .exits(0)
            .says(&[
                r#"Newline "\r\n""#,
                r#"Indent " ""#,
                "Name type",
                r#"Dedent """#,
                r#"Newline """#,
            ]);
    }
}

#[test]
fn a_trace_points_at_faults_of_indentation() {
    for (input, place, cause) in [
        ("if a:\n  b = c\n d = e", "3:1", "matches no block"),
        ("if a:\r  b = c\r\n d = e", "3:1", "matches no block"),
        ("if a:\n\tb = c\n        d = e", "3:1", "width of a tab"),
        ("a = b\n  c = d", "2:1", "unexpected Indent"),
        ("if a:\n  if b:\nc = d", "3:1", "unexpected Dedent"),
        ("a =\n", "1:4", "unexpected Newline"),
        ("a = (\n", "1:", "unexpected end of input"),
    ] {
        (trace(BLOCKS, input).exits(1)).says(&[&format!("input:{place}"), cause]);
    }
}

#[test]
fn the_reading_that_takes_more_dedents_gets_further() {
    let grammar = BLOCKS.replace(
        "pub rule file { statement+ }",
        r#"pub rule file {
            "type" Newline Indent Name Newline "(",
            Name Newline Indent Name Newline Dedent statement,
        }"#,
    );
    (trace(&grammar, "type\n a\n)").exits(1)).says(&[r#"unexpected ")""#]);
}

#[test]
fn readings_with_other_counts_of_brackets_are_kept_apart() {
    // Both readings of the first `type` come to the second with the same stack, but only one has
    // opened a bracket.
    let grammar = r#"grammar! { #[glr] parser P;
        indentation { newline Newline; brackets "(" ")"; }
        skip " "; token Name = r"[a-z]+"; token Other = r"\(";
        #[soft] token "("; #[soft(try_both)] token "type";
        pub rule line { start "!" "type" Newline, ")" }
        rule start { "type" "(", Name Other } }"#;
    (trace(grammar, "type ( ! type").exits(0)).says(&[r#"Name Other "!" "type" Newline $"#]);
}

#[test]
fn a_message_names_the_kind_of_scanner() {
    let grammar = r#"grammar! { parser P; #[scan(f)] token A = "a"; #[try_scan(g)] token B = "b";
        pub rule all { A, B } }"#;
    trace(grammar, "a").exits(2).says(&["`#[scan]` function"]);
    trace(grammar, "b")
        .exits(2)
        .says(&["`#[try_scan]` function"]);
    (lr_with(&["generate", "-"], grammar).exits(2)).says(&["`#[try_scan]`", "--names"]);
}

#[test]
fn generated_blocks_are_indented_and_brackets_stay_on_their_line() {
    for grammar in variants() {
        let text = generate(&grammar, &["--size", "60"]).concat();
        let margin = |line: &str| line.len() - line.trim_start().len();
        let margins: BTreeSet<_> = text.lines().map(margin).collect();
        assert!(margins.is_superset(&[0, 4, 8].into()), "{text}");
        for line in text.lines() {
            assert_eq!(line.matches('(').count(), line.matches(')').count());
            assert!(!line.is_empty() && line == line.trim_end(), "{text}");
        }
    }
}

#[test]
fn every_production_is_covered() {
    let contexts = include_str!("grammars/contexts.rs");
    let bytes = contexts.replace("pub parser", "#[bytes] pub parser");
    for grammar in [
        BLOCKS,
        contexts,
        &bytes,
        include_str!("grammars/sections.rs"),
    ] {
        assert!(generate(grammar, &["--cover"]).len() > 1);
    }
}

/// A sentence that fails is replaced by a shorter one, so the length tells that few do.
#[test]
fn long_sentences_meet_all_their_conditions() {
    for (file, token) in [("contexts.rs", '#'), ("sections.rs", '{')] {
        let grammar = std::fs::read_to_string(crate::grammars().join(file)).unwrap();
        let text = generate(&grammar, &["--size", "600", "--count", "3"]).concat();
        assert!(text.len() > 3 * 600 && text.contains(token), "{text}");
    }
}

#[test]
fn soft_tokens_are_avoided_where_the_parser_would_take_them() {
    let grammar = r##"grammar! { parser P; skip " "; #[soft] token Heading = r"^#";
        pub rule all { Heading, "#" } }"##;
    assert_eq!(generate(grammar, &["--cover"]), ["#", " #"]);
}

#[test]
fn line_breaks_that_no_text_gives_are_left_out() {
    let grammar = r#"grammar! { parser P; indentation { newline Newline; brackets "(" ")"; }
        pub rule all { (item | Newline)* Newline } rule item { "a", "(" Newline? ")" } }"#;
    let sentences = generate(grammar, &["--size", "300", "--count", "3"]);
    assert!(
        sentences.iter().all(|text| text.len() > 100),
        "{sentences:?}"
    );
}

#[test]
fn an_entry_point_without_the_last_newline_is_explained() {
    let grammar = BLOCKS.replace("rule value", "pub rule value");
    (lr_with(&["generate", "-", "--entry", "value"], grammar).exits(2))
        .says(&["the last line ends in `Newline`"]);
}

#[test]
fn the_other_commands_take_tokens_that_have_no_pattern() {
    for (command, part) in [
        ("check", "no conflicts"),
        ("classify", "LR(0)"),
        ("sets", "Dedent"),
        ("states", "Indent"),
        ("table", "Dedent"),
        ("graph", "Indent"),
        ("expand", "Lines<true>"),
        ("report", r#""Dedent""#),
    ] {
        lr(&[command, "blocks.rs"]).exits(0).says(&[part]);
    }
    let names = r#"if Name : Newline Indent type Name Newline Dedent"#;
    lr(&["trace", "blocks.rs", "--names", names]).exits(0);
}

#[test]
fn a_conflict_within_a_block_is_explained_and_fixed() {
    let grammar = r#"grammar! { parser P;
        indentation { newline Newline; indent Indent; dedent Dedent; }
        pub rule file { "do" Newline Indent sum Newline Dedent }
        rule sum { sum "+" sum, "n" } }"#;
    (lr_with(&["check", "-"], grammar).exits(1)).says(&[r#"precedence left "+";"#]);
    let fixed = lr_with(&["fix", "-"], grammar).exits(0).stdout;
    trace(&fixed, "do\n n+n+n").exits(0);
    let page = lr_with(&["report", "-"], grammar).exits(0).stdout;
    assert!(page.contains(r#""sample":"do\n    n+n+n\n"}"#));
}
