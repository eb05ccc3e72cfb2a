//! Errors beside their source.

use lr_core::Random;
use lr_runtime::{Error, Location, Span};
use unicode_width::UnicodeWidthStr;

lr_runtime::grammar! {
    parser Failing;

    type Error = &'static str;

    tokens &'static str { Message: &'static str = message }

    pub rule fail { Message =>? Err }
}

fn error_at(span: Span, message: &'static str) -> Error<&'static str> {
    let tokens = [(message, span.range())];
    Failing::fail().parse_tokens(tokens).unwrap_err()
}

/// Renders an error whose span is marked with `«` and `»`, without the first line.
fn render(marked: &str) -> String {
    let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap());
    let span = Span::from(start..end - '«'.len_utf8());
    let source = marked.replace(['«', '»'], "");
    let text = error_at(span, "m").render("f", &source).to_string();
    text.strip_prefix("error: m\n").unwrap().to_owned()
}

#[test]
fn carets_stand_under_the_span() {
    for (marked, position, line, carets) in [
        ("a\nb «cd» e\nf", "2:3", "2 | b cd e", "  |   ^^"),
        ("a\r\nb «c»\r\n", "2:3", "2 | b c", "  |   ^"),
        ("a\rb «c»\r", "2:3", "2 | b c", "  |   ^"),
        ("ab\r«\n»c", "1:3", "1 | ab", "  |   ^"),
        ("\u{FEFF}a «b»", "1:3", "1 | a b", "  |   ^"),
        ("\ta\t«b»", "1:4", "1 |     a    b", "  |          ^"),
        ("日本 «語»!", "1:4", "1 | 日本 語!", "  |      ^^"),
        ("e\u{301} «🦀»", "1:4", "1 | e\u{301} 🦀", "  |   ^^"),
        ("\x1B[0m«\0»", "1:5", r"1 | \u{1b}[0m\0", "  |          ^^"),
        ("\u{202E}«x»", "1:2", r"1 | \u{202e}x", "  |         ^"),
        ("a «bc\nde» f", "1:3", "1 | a bc", "  |   ^^"),
        ("a «»bc", "1:3", "1 | a bc", "  |   ^"),
        ("ab«»", "1:3", "1 | ab", "  |   ^"),
        ("ab\n«»", "2:1", "2 |", "  | ^"),
        ("«»", "1:1", "1 |", "  | ^"),
    ] {
        let wanted = format!(" --> f:{position}\n  |\n{line}\n{carets}");
        assert_eq!(render(marked), wanted, "{marked:?}");
    }
}

#[test]
fn the_gutter_grows_with_the_line_number() {
    let text = render(&("\n".repeat(99) + "«x»"));
    assert_eq!(text, "   --> f:100:1\n    |\n100 | x\n    | ^");
}

#[test]
fn a_long_line_is_cut_around_the_caret() {
    let (a, b, space) = (|n| "a".repeat(n), |n| "b".repeat(n), |n| " ".repeat(n));
    assert_eq!(
        render(&format!("{}«X»{}", a(5000), b(5000))),
        format!(
            " --> f:1:5001\n  |\n1 | ...{}X{}...\n  | {}^",
            a(60),
            b(39),
            space(63)
        ),
    );
    assert_eq!(
        render(&format!("{}«X»", a(5000))),
        format!(" --> f:1:5001\n  |\n1 | ...{}X\n  | {}^", a(99), space(102)),
    );
    assert_eq!(
        render(&format!("«{}»", a(5000))),
        format!(
            " --> f:1:1\n  |\n1 | {}...\n  | {}",
            a(100),
            "^".repeat(100)
        ),
    );
    let marks = "\u{301}".repeat(50_000);
    assert!(render(&format!("e{marks}«x»{marks}")).len() < 1000);
}

#[test]
fn bytes_the_file_name_and_the_message_are_escaped() {
    let error = error_at(Span::from(3..4), "bad\x07\nbell");
    assert_eq!(
        error.render("\x1Bf", b"\xE9t\xE9\xFF!").to_string(),
        "error: bad\\u{7}\\nbell\n --> \\u{1b}f:1:4\n  |\n1 | \\xE9t\\xE9\\xFF!\n  |          ^^^^",
    );
}

#[test]
fn the_caret_agrees_with_the_unicode_width_crate() {
    let (mut wide, mut narrow, mut wrong) = (0, 0, Vec::new());
    for character in ('\u{A1}'..='\u{33479}').filter(|each| !matches!(each, '«' | '»')) {
        let source = format!(" {character}x");
        let error = error_at(Span::from(source.len() - 1..source.len()), "");
        let text = error.render("", &source).to_string();
        let mut lines = text.lines().skip(3);
        let (line, carets) = (lines.next().unwrap(), lines.next().unwrap());
        match line.width() - "1 |  x".len() {
            _ if line.width() != carets.len() => wrong.push(character),
            2 => wide += 1,
            _ => narrow += 1,
        }
    }
    // Terminals and tables disagree on a few signs of Indic scripts and the like.
    assert!(wrong.len() < 100, "{} {wrong:?}", wrong.len());
    assert!(wide > 100_000 && narrow > 20_000);
}

#[test]
fn any_span_of_any_bytes_renders() {
    let pieces: [&[u8]; 9] = [
        b"a",
        b"\n",
        b"\r",
        b"\t",
        b"\x1B",
        b"\xF0\x9F",
        b"\xEF\xBB\xBF",
        b"\xE8\xAA\x9E",
        b"\xCC\x81",
    ];
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let source: Vec<u8> = (0..random.below(12))
            .flat_map(|_| *random.pick(&pieces))
            .copied()
            .collect();
        let (start, end) = (
            random.below(source.len() + 3),
            random.below(source.len() + 3),
        );
        let error = error_at(Span { start, end }, "m");
        let text = error.render("f", &source).to_string();
        assert_eq!(text.lines().count(), 5, "{text}");
        assert!(
            !text.contains(|c: char| c.is_control() && c != '\n'),
            "{text:?}"
        );
        assert!(text.contains(&format!("f:{}\n", Location::of(&source, start))));
        assert_eq!(error.location(&source), Location::of(&source, start));
    }
}
