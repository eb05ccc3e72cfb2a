//! `indentation`: what users see of it. `vectors` has its tokens, and `tests/random` the other drivers.

use lr_runtime::{ErrorKind, Span, grammar};

use crate::covered;

grammar! {
    parser Outline;

    indentation {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")";
        continuation "\\";
    }
    skip " ";
    skip r"#[^\r\n]*";
    token Name: String = r"[a-z]+" => str::to_owned;

    pub rule file -> String { line* => |lines| lines.join(" ") }
    rule line -> String {
        words "\n",
        words ":" Newline Indent file Dedent => |head, body| format!("{head}{{{body}}}"),
    }
    rule words -> String { word+ => |words| words.concat() }
    rule word -> String { Name, "(" words ")" }

    pub rule spans -> Vec<Span> { spanned<block>* => flatten }
    rule block -> Vec<Span> { Name Newline => |_| Vec::new(), Name ":" body => |_, spans| spans }
    rule body -> Vec<Span> { spanned<end> Indent spans Dedent @ => |end, inner, all| [vec![end, all], inner].concat() }
    rule end { Newline }
}

fn flatten(blocks: Vec<(Vec<Span>, Span)>) -> Vec<Span> {
    let each = blocks.into_iter();
    each.flat_map(|(inner, own)| [vec![own], inner].concat())
        .collect()
}

/// Each error as `line: message`, and the value.
fn recover(text: &str) -> (Vec<String>, String) {
    let recovered = Outline::file().recover(text);
    let errors = recovered.errors.iter();
    let errors = errors.map(|error| format!("{}: {error}", error.location(text).line));
    (errors.collect(), recovered.value.unwrap())
}

#[test]
fn a_span_ends_with_the_last_word_of_a_block() {
    let text = "a:\n  b:\n    c # !\n\n  d\n\n# ?\ne";
    let spans = Outline::spans().parse(text).unwrap();
    let texts: Vec<_> = spans.iter().map(|&span| covered(text, span)).collect();
    let (b, body) = ("b:\n    c", "b:\n    c # !\n\n  d");
    assert_eq!(
        texts,
        [
            &format!("a:\n  {body}"),
            "",
            body,
            b,
            "",
            "c",
            "c",
            "d",
            "e"
        ]
    );
    assert_eq!(spans[1].range(), 2..2);
}

#[test]
fn faults_are_told_in_plain_words() {
    for (text, spanned, message) in [
        (
            "a:\n    b\n  c",
            "  ",
            "this line's indentation matches no block around it",
        ),
        (
            "a:\n\tb\n        c",
            "        ",
            "tabs and spaces are mixed, so this line's depth depends on the width of a tab",
        ),
        (
            "a\n b",
            " ",
            "expected Name, `(` or end of input, found an indent",
        ),
        ("a:\nb", "b", "expected an indent, found Name"),
        (
            "a (b\n",
            "",
            "expected Name, `(` or `)`, found end of input",
        ),
        (
            "a \\\n",
            "",
            "expected Name, `:`, `(` or end of line, found end of input",
        ),
    ] {
        let error = Outline::file().parse(text).unwrap_err();
        assert_eq!(
            (covered(text, error.span()), &*error.to_string()),
            (spanned, message)
        );
    }
}

#[test]
fn blocks_and_columns_have_limits() {
    let nested = |depth| {
        (0..=depth)
            .map(|it| " ".repeat(it) + "a")
            .collect::<Vec<_>>()
            .join(":\n")
    };
    let wide = |columns| format!("a:\n{}b", " ".repeat(columns));
    for (fits, exceeds) in [(nested(128), nested(129)), (wide(65_535), wide(65_536))] {
        assert!(Outline::file().parse(&fits).is_ok());
        assert!(Outline::file().parse_reader(fits.as_bytes()).is_ok());
        let error = Outline::file().parse(&exceeds).unwrap_err();
        assert_eq!(
            (error.kind(), error.span().end),
            (&ErrorKind::TooDeep, exceeds.len() - 1)
        );
        assert_eq!(
            Outline::file().push().feed_chunk(exceeds.clone() + "\n"),
            Err(error)
        );
        assert_eq!(Outline::file().recover(&exceeds).errors.len(), 1);
    }
}

#[test]
fn one_mistake_is_one_error() {
    for (text, error, value) in [
        (
            "a\n  b\n  c\nd",
            "2: expected Name, `(` or end of input, found an indent; removed an indent",
            "a b c d",
        ),
        (
            "a:\n    b\n  c\n    d\n  e\nf",
            "3: this line's indentation matches no block around it",
            "a{b c d e} f",
        ),
        (
            "a:\n  b:\n  c\n  d\ne",
            "3: expected an indent, found Name; inserted an indent",
            "a{b{c} d} e",
        ),
        (
            "a:\n  b (c:\n    d\ne",
            "2: expected Name, `(` or `)`, found `:`; inserted `)`",
            "a{bc{d}} e",
        ),
        (
            "a:\n  b)\n  c\nd",
            "2: expected Name, `:`, `(` or end of line, found `)`; removed `)`",
            "a{b c} d",
        ),
    ] {
        assert_eq!(
            recover(text),
            (vec![error.to_owned()], value.to_owned()),
            "{text:?}"
        );
    }
}

grammar! {
    parser Lenient;

    indentation { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
    skip " ";
    token Name = r"[a-z]+";

    pub rule file -> String { line* => |lines| lines.join(" ") }
    rule line -> String {
        Name ("(" ")")? Newline => str::to_owned,
        Name ":" Newline Indent file Dedent => |head, body| format!("{head}{{{body}}}"),
        error Newline => "?".to_owned(),
    }
}

#[test]
fn error_leaves_the_brackets_and_blocks_that_it_drops() {
    for (text, value) in [
        ("a:\n  b (c\n  d\ne", "a{? d} e"),
        ("a:\n  b (c\n d)\n  e\nf", "a{? e} f"),
        ("a:\n  b\n    c\n    d\n  e\nf", "a{b ? d e} f"),
    ] {
        let recovered = Lenient::file().recover(text);
        assert_eq!(
            (recovered.value.as_deref(), recovered.errors.len()),
            (Some(value), 1),
            "{text:?}"
        );
    }
}

#[test]
fn a_line_that_is_rejected_at_its_start_can_be_fed_again() {
    let mut parser = Outline::file().push();
    parser.feed("a:\n").unwrap();
    assert!(!parser.is_complete());
    parser.feed("    b\n").unwrap();
    for (line, kind) in [
        ("  c\n", ErrorKind::UnalignedIndentation),
        ("      c\n", ErrorKind::UnexpectedToken),
        ("    )\n", ErrorKind::UnexpectedToken),
        ("    ?\n", ErrorKind::InvalidText),
    ] {
        assert_eq!(parser.feed(line).unwrap_err().into_kind(), kind);
        assert!(parser.is_complete());
    }
    parser.feed("  ").unwrap();
    parser.feed("  c (\n").unwrap();
    assert!(!parser.is_complete() && parser.expected().all(|it| it.as_str() != "end of input"));
    parser.feed("d)").unwrap();
    assert!(parser.is_complete() && parser.expected().any(|it| it.as_str() == "end of input"));
    assert_eq!(parser.finish().unwrap(), "a{b cd}");
}

#[test]
fn a_stream_drops_text_within_a_block() {
    let text = format!("a:\n{}  c\n d", "  b\n\n".repeat(50_000));
    let error = Outline::file().parse_reader(text.as_bytes()).unwrap_err();
    assert_eq!(error, Outline::file().parse(&text).unwrap_err());
    assert_eq!(error.stream_location().unwrap().line, 100_003);
}

grammar! {
    #[capacity(16)]
    parser Fixed(comments: &mut usize);

    indentation { newline Newline; indent Indent; dedent Dedent; }
    skip r"#[a-z]*" => |_, _| *comments += 1;

    pub rule depth -> usize { "a" Newline => 0, "a" Newline Indent depth Dedent => |depth| depth + 1 }
}

#[test]
fn fixed_stacks_take_indentation() {
    let (text, mut comments) = ("a#x\n a\n#y\n  a", 0);
    assert_eq!(Fixed::depth(&mut comments).parse(text), Ok(2));
    let mut parser = Fixed::depth(&mut comments).push();
    assert!(!parser.is_complete());
    parser.feed(text).unwrap();
    assert!(parser.is_complete());
    assert_eq!((parser.finish(), comments), (Ok(2), 4));
}

grammar! {
    #[glr]
    parser Sums(comments: &mut usize);

    indentation { newline Newline; indent Indent; dedent Dedent; }
    skip r"#[a-z]*" => |_, _| *comments += 1;

    pub rule block { "a" Newline Indent sum Newline Dedent }
    rule sum { sum "+" sum, "a" }
}

#[test]
fn a_forest_has_blocks_and_runs_no_action() {
    let mut comments = 0;
    let forest = Sums::block(&mut comments)
        .forest("#x\na\n a+a+a#y")
        .unwrap();
    assert_eq!((forest.count(), comments), (2, 0));
}

grammar! {
    parser Settings(comments: &mut usize);

    indentation { newline Newline; indent Indent; dedent Dedent; continuation r"\\ *"; }
    skip " ";
    skip r"#[^\r\n]*" => |_, _| *comments += 1;
    token Key = r"[a-z]+";
    #[push(value)] token "=";
    #[push(string)] token "'";
    mode value { token Value = r"[^\r\n]+"; #[pop] token "\n"; }
    mode string { token Text = r"[^']+"; #[pop] token "'"; }

    pub rule file -> String { entry+ => |entries| entries.join(" ") }
    rule entry -> String {
        Key "=" Value? Newline => |key, value| format!("{key}={}", value.unwrap_or("?")),
        text<(Key Key Newline)> => str::to_owned,
        "'" Text? "'" Newline => |text| format!("{text:?}"),
        Key ":" Newline Indent file Dedent => |key, body| format!("{key}{{{body}}}"),
    }
}

#[test]
fn a_mode_can_end_with_its_line() {
    let parsed = Settings::file(&mut 0).parse("a:\n  b \\  \n=# 1\r\n  c=\nd= 2");
    assert_eq!(parsed.unwrap(), "a{b=# 1 c=?} d= 2");
}

#[test]
fn no_repair_turns_a_comment_into_a_string() {
    let mut comments = 0;
    let recovered = Settings::file(&mut comments).recover("a:\n  # to do\n");
    assert!(!recovered.value.unwrap().contains("to do"));
    assert_eq!((recovered.errors.len(), comments), (1, 1));
}

#[test]
fn a_repaired_text_has_no_line_break_either() {
    let recovered = Settings::file(&mut 0).recover("b ? c\n");
    assert_eq!(recovered.value.unwrap(), "a a");
}

#[test]
fn all_of_a_text_is_a_prefix_only_if_it_parses() {
    assert_eq!(
        Outline::file().parse_prefix("a\nb \\\n"),
        Ok(("a".to_owned(), "b \\\n"))
    );
}
