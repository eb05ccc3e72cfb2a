//! Longest match, ties, failures, bytes and the byte-order mark.

use lr_runtime::grammar;

use crate::covered;

grammar! {
    parser Words;

    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    token Hex = r"[0-9a-f]+";
    token Name = r"\p{XID_Start}\p{XID_Continue}*";
    token Text = r#""([^"\\]|\\.)*""#;

    pub rule all -> Vec<String> { one* }
    rule one -> String {
        Hex => |text| format!("hex {text}"),
        Name => |text| format!("name {text}"),
        Text => |text| format!("text of {}", text.len()),
        text<("face" | "." | "...")> => str::to_owned,
    }
}

fn words(text: &str) -> Vec<String> {
    Words::all().parse(text).unwrap()
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_regex() {
    assert_eq!(
        words("face faced faces"),
        ["face", "hex faced", "name faces"]
    );
}

#[test]
fn the_lexer_backs_up_to_the_last_match() {
    assert_eq!(words("....."), ["...", ".", "."]);
}

#[test]
fn unicode_classes_match_whole_characters() {
    assert_eq!(
        words("größe\u{2003}名前 faceé"),
        ["name größe", "name 名前", "name faceé"]
    );
}

#[test]
fn a_lazy_repetition_stops_at_the_first_end() {
    assert_eq!(words("/* * / */ x /**/"), ["name x"]);
}

#[test]
fn a_failure_spans_whole_characters() {
    for (text, failure) in [("x € y", "€"), ("x😀", "😀"), ("x \"é", "\"é"), ("/x", "/")]
    {
        assert_eq!(
            covered(text, Words::all().parse(text).unwrap_err().span()),
            failure
        );
    }
}

#[test]
fn a_megabyte_of_escapes_is_one_token() {
    let text = format!("\"{}\"", r"\n".repeat(500_000));
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    assert_eq!(
        thread.spawn(move || words(&text)).unwrap().join().unwrap(),
        ["text of 1000002"]
    );
}

#[test]
fn only_a_leading_byte_order_mark_is_skipped() {
    assert_eq!(words("\u{FEFF}x"), ["name x"]);
    assert!(words("\u{FEFF}").is_empty());
    assert_eq!(
        Words::all()
            .parse("\u{FEFF}\u{FEFF}")
            .unwrap_err()
            .span()
            .start,
        3
    );
}

#[test]
fn a_token_can_match_the_byte_order_mark() {
    grammar! {
        parser Line;
        token Any = r".+";
        pub rule line -> &'input str { Any }
    }
    assert_eq!(Line::line().parse("\u{FEFF}x").unwrap(), "\u{FEFF}x");
}

#[test]
fn byte_input_need_not_be_utf8() {
    grammar! {
        #[bytes]
        parser Frame;
        token Magic: () = r"\x89\xFF";
        token Body = r"<[^>]*>";
        token Greek = r"(?u:\p{Greek})+";
        pub rule frame -> (&'input [u8], &'input [u8]) { Magic Body Greek "é" }
    }
    let input = [b"\x89\xFF<\xC3\0\n>", "αβé".as_bytes()].concat();
    assert_eq!(
        Frame::frame().parse(&input).unwrap(),
        (&b"<\xC3\0\n>"[..], "αβ".as_bytes())
    );
    let span = Frame::frame()
        .parse(b"\x89\xFF\xC0\x80")
        .unwrap_err()
        .span();
    assert_eq!((span.start, span.end), (2, 3));
}

#[test]
fn a_dfa_too_large_for_code_runs_on_its_tables() {
    grammar! {
        parser Large;
        skip " ";
        token Marked = r"[ab]*a[ab]{9}";
        token Name = r"[a-zé]+";
        pub rule all -> Vec<u8> { one* }
        rule one -> u8 { Marked => |_| 0, Name => |_| 1, "if" => 2 }
    }
    let kinds = Large::all()
        .parse("bbabbbbbbbbb bbbabbbbbbbb if ifé")
        .unwrap();
    assert_eq!(kinds, [0, 1, 2, 1]);
}

#[test]
fn the_users_names_do_not_reach_the_lexer() {
    #![allow(dead_code, non_camel_case_types)]
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct u8;
    struct u64;
    const TABLES: () = ();
    grammar! {
        parser Shadowed;
        #[scan(|_, rest| rest.find(';'))] skip "#";
        #[soft] token "let";
        token Name = r"[a-z]+";
        pub rule name -> &'input str { "let" ";" Name }
    }
    assert_eq!(Shadowed::name().parse("let#?;let").unwrap(), "let");
}
