//! Trailing context and line anchors. `vectors` and `tests/random` have more.

use lr_runtime::{ErrorKind, grammar};

grammar! {
    parser Words;

    skip r"[ \r\n]+";
    token Float = r"[0-9]+\.([0-9]+|(?![.a-z]))";
    token Integer = r"[0-9]+";
    token Directive = r"^#[a-z]+";
    token Last = r"![a-z]*$";
    token Call = r"[a-z]+(?= *\()";
    token Name = r"[a-z]+";
    token Quoted = r"''(?!')|'''[a-z]*'''";
    token Sign = r"-(?=[0-9])";
    token Shout = r"[A-Z]+(?=!)";

    pub rule all -> String { word* => |words| words.join(" ") }
    rule word -> String {
        Float => |text| format!("float({text})"),
        Directive => |text| format!("directive({text})"),
        Last => |text| format!("last({text})"),
        Call => |text| format!("call({text})"),
        (Integer | Name | Shout | Sign | Quoted) => str::to_owned,
        spanned<(".." | "." | "#" | "!" | "(" | "if" | "-")> => |span| format!("<{}>", span.len()),
    }
}

fn words(text: &str) -> String {
    Words::all().parse(text).unwrap()
}

#[test]
fn a_float_gives_way_to_a_range() {
    assert_eq!(
        words("1. 1..2 1.5 1.a 1."),
        "float(1.) 1 <2> 2 float(1.5) 1 <1> a float(1.)"
    );
}

#[test]
fn context_does_not_count_for_the_length() {
    assert_eq!(words("if  (f  (g"), "<2> <1> call(f) <1> g");
}

#[test]
fn a_literal_in_context_beats_the_plain_one() {
    assert_eq!(words("-1 - 2"), "- 1 <1> 2");
}

#[test]
fn anchors_know_every_line_break_and_the_first_line() {
    for mark in ["", "\u{FEFF}"] {
        assert_eq!(
            words(&format!("{mark}#a #b !c !d\r\n#e !f\r#g\n #h !")),
            "directive(#a) <1> b <1> c last(!d) directive(#e) last(!f) directive(#g) <1> h <1>",
        );
    }
}

#[test]
fn a_piece_starts_a_line_only_after_a_line_break() {
    let mut parser = Words::all().push();
    for piece in ["", "#a", "#b\n", "", "#c ", "#d"] {
        parser.feed(piece).unwrap();
    }
    assert_eq!(
        parser.finish().unwrap(),
        "directive(#a) <1> b directive(#c) <1> d"
    );
}

#[test]
fn a_match_without_its_context_is_no_token() {
    let error = Words::all().parse("a BC").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::InvalidText, 2..4)
    );
    let error = Words::all().parse("'''a").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::Unterminated);
}

grammar! {
    parser Callee;

    token Call = r"[a-z]+(?=\()";

    pub rule name -> &'input str { Call }
}

#[test]
fn the_rest_after_a_prefix_is_still_its_context() {
    assert_eq!(Callee::name().parse_prefix("f(x)"), Ok(("f", "(x)")));
}

grammar! {
    parser Runs;

    token Long: () = r"a+(?=b)";
    token Spaced: () = r"c(?= *b)";

    pub rule count -> usize { () => 0, count ("a" | "c" | " " | Long | Spaced) => |count| count + 1 }
}

/// In quadratic time this would take over 10¹⁰ steps.
#[test]
fn a_context_that_never_comes_is_sought_once() {
    for text in [
        "a".repeat(300_000),
        "c".repeat(150_000) + &" ".repeat(150_000),
    ] {
        assert_eq!(Runs::count().parse(&text), Ok(300_000));
    }
}
