//! The yacc reader.

use lr_cli::yacc::{YaccGrammar, read};
use lr_core::{Random, TokenId};

use crate::lr_with;

const EVERYTHING: &str = include_str!("grammars/everything.y");

/// Each production, with the index of its level.
fn productions(yacc: &YaccGrammar) -> Vec<String> {
    let grammar = &yacc.grammar;
    let lines = grammar.productions().map(|production| {
        let mut line = format!("{}:", grammar.rule_name(grammar.rule_of(production)));
        for &symbol in grammar.symbols(production) {
            line += &format!(" {}", grammar.symbol_name(symbol));
        }
        line.extend(
            grammar
                .production_level(production)
                .map(|level| format!(" %{}", level.index())),
        );
        line
    });
    lines.collect()
}

fn productions_of(text: &str) -> Vec<String> {
    productions(&read(text.as_bytes()).unwrap())
}

#[test]
fn reads_what_authors_keep() {
    let yacc = read(EVERYTHING.as_bytes()).unwrap();
    let expected = [
        "sum.of-terms: sum.of-terms '+' sum.of-terms %1",
        "sum.of-terms: \"minus\" sum.of-terms %3",
        "sum.of-terms: sum.of-terms '<' sum.of-terms %2",
        "sum.of-terms: NUMBER",
        "sum.of-terms: '\\''",
        "self:",
        "$@1:",
        "self: self NAME $@1 ASSIGN sum.of-terms '\\n'",
        "self: self error '\\n'",
    ];
    assert_eq!(productions(&yacc), expected);
    assert_eq!(
        yacc.productions[6].action.as_deref(),
        Some("{ enter(\"{\"); }")
    );
    assert_eq!(
        yacc.tokens[1].type_tag.as_deref(),
        Some("std::pair<int, decltype(a->b)>")
    );
    assert_eq!(
        yacc.tokens[TokenId::END.index()].text.as_deref(),
        Some("end of file")
    );
    assert!(yacc.warnings.is_empty());
}

#[test]
fn encodings_read_alike() {
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{EVERYTHING}");
    let variants: [Vec<u8>; 8] = [
        marked.clone().into(),
        EVERYTHING.replace('\n', "\r\n").into(),
        EVERYTHING.replace('\n', "\r").into(),
        EVERYTHING
            .chars()
            .map(|character| u8::try_from(character).unwrap())
            .collect(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(EVERYTHING, u16::to_le_bytes),
        marked
            .chars()
            .flat_map(|character| u32::from(character).to_le_bytes())
            .collect(),
    ];
    let clean = lr_with(&["import", "-"], EVERYTHING).exits(0).stdout;
    for bytes in variants {
        assert_eq!(lr_with(&["import", "-"], bytes).exits(0).stdout, clean);
    }
    lr_with(&["check", "-"], b"\xFF\xFE%\0%")
        .exits(2)
        .says(&["UTF-16"]);
    lr_with(&["check", "-"], b"\x7FELF\x02\0\0")
        .exits(2)
        .says(&["not text"]);
}

#[test]
fn a_production_has_the_level_of_its_last_token() {
    assert_eq!(
        productions_of("%left 'a' %% s: 'a' 'b' | 'b' 'a' s"),
        ["s: 'a' 'b'", "s: 'b' 'a' s %0"]
    );
    assert_eq!(
        productions_of("%left 'a' %no-default-prec %% s: 'a' | %prec 'a'"),
        ["s: 'a'", "s: %0"]
    );
    assert_eq!(
        productions_of("%left \"+\" %token PLUS \"+\" %% s: PLUS"),
        ["s: PLUS %0"]
    );
}

#[test]
fn oddities_get_warnings() {
    lr_with(&["check", "-"], "%token EOF 0 %% s: 'a' EOF")
        .exits(0)
        .says(&["names the end of input"]);
    lr_with(&["check", "-"], "%% s: 'a' | t; t: 'b' t")
        .exits(0)
        .says(&["`t` derives no sentence", "3 states"]);
}

#[test]
fn errors_name_place_and_cause() {
    let cases = [
        (
            "%token A\n%%\ns: A b;",
            "3:6: `b` is not declared as a token and has no rule",
        ),
        (
            "%token A\ns: A;",
            "2:1: expected `%%` before the first rule",
        ),
        ("%tokn A\n%%", "1:1: unknown directive `%tokn`"),
        ("%%\ns: 'a' { if (x) { ;", "2:8: this `{` is never closed"),
        ("%%\ns: 'a' { \"; }", "2:10: this string is never closed"),
        ("%{ int x;\n%%", "1:1: this `%{` is never closed"),
        ("%%\n/* s: 'a'", "2:1: this comment is never closed"),
        ("%%\ns: 'ab';", "2:4: a character literal holds exactly one"),
        ("%%\ns: '\\q';", "2:4: this literal holds an invalid escape"),
        ("%%\ns: ‘a’;", "2:4: `‘` cannot stand here"),
        (
            "%token s\n%%\ns: 'a';",
            "3:1: `s` is a token, so it cannot have a rule",
        ),
        (
            "%%\ns: 'a' %prec s;",
            "2:14: `s` is a rule, but a token is needed",
        ),
        (
            "%%\ns: 'a' %empty;",
            "2:8: `%empty` stands in an alternative that has symbols",
        ),
        (
            "%left 'a'\n%right 'a'\n%%\ns: 'a';",
            "2:8: `'a'` has a precedence already",
        ),
        (
            "%start t\n%%\ns: 'a';",
            "1:8: `t` is the start symbol but has no rule",
        ),
        ("%%\ns: s 'a';", "2:1: `s` derives no sentence"),
        ("%%\n", "1:3: expected a rule"),
        ("%token <int A\n%%", "1:8: this type tag is never closed"),
    ];
    for (text, start) in cases {
        let error = read(text.as_bytes()).err().expect(text);
        assert!(error.starts_with(start), "{text}: {error}");
    }
}

#[test]
fn damaged_files_are_read_or_refused() {
    let random = &mut Random::new(1);
    let refused = (0..3000).filter(|_| {
        let mut bytes = EVERYTHING.as_bytes().to_vec();
        for _ in 0..=random.below(3) {
            let at = random.below(bytes.len());
            let end = bytes.len().min(at + random.below(12));
            bytes.splice(at..end, [*random.pick(b"%{}'\"\\<>[]/*:;|`\n\xE9 0")]);
        }
        bytes.truncate(bytes.len() - random.below(2) * random.below(bytes.len()));
        read(&bytes).is_err()
    });
    assert!((1000..3000).contains(&refused.count()));
}

#[test]
fn too_many_levels_are_refused() {
    let levels: String = (0..10_001)
        .map(|index| format!("%left t{index}\n"))
        .collect();
    lr_with(&["check", "-"], levels + "%% s: t0")
        .exits(2)
        .says(&["`t10000` is past the limit of 10000 levels"]);
}
