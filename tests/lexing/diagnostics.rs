//! What is reported about patterns, and that large but honest lexers stay within the limits.

use lr_syntax::{Diagnostic, Severity};

/// The declarations stand from line 2 on, and must declare `A`.
fn diagnostics(declarations: &str) -> Vec<Diagnostic> {
    let grammar = format!("#[allow(unused)] parser P;\n{declarations}\npub rule start {{ A }}");
    lr_syntax::analyze(grammar.parse().unwrap()).diagnostics
}

#[track_caller]
fn check(declarations: &str, severity: Severity, line: usize, words: &str) {
    let found = diagnostics(declarations);
    let [diagnostic] = &found[..] else {
        panic!("{found:?}");
    };
    assert!(diagnostic.message.contains(words), "{}", diagnostic.message);
    assert_eq!(
        (diagnostic.severity, diagnostic.location.first.start().line),
        (severity, line)
    );
}

#[test]
fn bad_regexes_are_errors() {
    for (regex, words) in [
        ("[0-9]*", "matches the empty text"),
        ("a|", "matches the empty text"),
        (r"a[^\s\S]", "matches no text"),
        ("a(b", "unclosed group\n    a(b\n     ^"),
        ("a(?=b)c(d", "unclosed group\n    a(?=b)c(d\n           ^"),
        ("(?<=a)b", "look-behind"),
        (r"a\b", "word boundaries"),
        (r"\Aa", "cannot use `\\A`"),
        ("a^b", "only at the start"),
        ("(^a)+", "only at the start"),
        ("a(?=^b)", "only at the start"),
        ("a$b", "only at the end"),
        ("a(?=$b)", "only at the end"),
        ("a(?=b)c", "only at the end"),
        ("(a(?!b))+", "only at the end"),
        ("a(?!b)(?!c)", "only at the end"),
        ("a(?=b(?!c))", "only at the end"),
        ("(?=a)", "matches the empty text"),
        ("a(?=b*)", "matches anywhere"),
        ("a.*?(?=b)", "lazy"),
        ("a(?=a*b)", "quadratic"),
        ("[a-z]+ ?(?![^;]*;)", "quadratic"),
        (&format!("a({}x)", "(?=b)|".repeat(101)), "at most 100"),
        (r"\p{Elvish}", "property not found"),
        (r"(?-u:\xFF)", "invalid UTF-8"),
        (
            &format!("{}a{}", "(".repeat(5_000), ")".repeat(5_000)),
            "nested",
        ),
    ] {
        check(
            &format!("token A = r\"{regex}\";"),
            Severity::Error,
            2,
            words,
        );
    }
}

#[test]
fn every_bad_regex_is_reported() {
    assert_eq!(
        diagnostics(r#"token A = r"("; skip r"\s*"; token B = r"$b";"#).len(),
        3
    );
}

#[test]
fn a_pattern_that_never_wins_is_a_warning() {
    let name = "token A = r\"[a-z]+\";\n";
    check(
        &format!("{name}token B = r\"if|else\";"),
        Severity::Warning,
        3,
        "such as `A` on line 2",
    );
    check(
        &format!("{name}skip r\"x+\";"),
        Severity::Warning,
        3,
        "`skip` can never match",
    );
    check(
        "token A = r\"a|b\";\ntoken \"a\" \"b\";",
        Severity::Warning,
        2,
        "`A` can never match",
    );
    assert!(diagnostics(&format!("{name}#[allow(never_matches)] token B = r\"if\";")).is_empty());
    assert!(diagnostics(&format!("#[soft] {name}token B = r\"if\";")).is_empty());
}

#[test]
fn a_pathological_pattern_is_refused_and_pointed_at() {
    for (regex, words) in [
        ("[ab]*a[ab]{30}", "too large"),
        ("a{40000}", "over 30000 states"),
        ("((a{1000}){1000}){1000}", "pieces"),
        ("(a?){20000}b", "steps"),
    ] {
        let declarations =
            format!("skip r\"[a-z]+ \";\ntoken A = r\"{regex}\";\nskip r\"[0-9]+\";");
        check(&declarations, Severity::Error, 3, words);
    }
}

#[test]
fn too_many_kinds_of_character_are_refused() {
    let text: String = ('一'..).take(3_000).collect();
    check(
        &format!("token A = \"{text}\";"),
        Severity::Error,
        1,
        "kinds of character",
    );
}

#[test]
fn keywords_and_unicode_classes_cost_no_states() {
    let keywords: Vec<_> = (0..500)
        .map(|index| format!("\"key{}word\"", index * 7_919))
        .collect();
    let grammar = format!(
        r#"#[ignore_case] parser P; skip r"\s+"; token Name = r"\p{{XID_Start}}\w*";
        pub rule start {{ Name, {} }}"#,
        keywords.join(","),
    );
    let lexer = lr_syntax::analyze(grammar.parse().unwrap()).lexer.unwrap();
    assert_eq!((lexer.keywords.len(), lexer.dfa.state_count()), (500, 4));
}
