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
    assert!(wrong.is_empty(), "{wrong:?}");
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

/// Each is drawn as one glyph.
#[rustfmt::skip]
const SEQUENCES: &[&str] = &[
    "a", "語", "🦀", "❤", "❤️", "⌚\u{FE0E}", "❤\u{FE0E}", "👍🏽", "☝🏽", "👨‍👩‍👧‍👦", "👩🏽‍❤️‍💋‍👨🏻", "🏳️‍🌈",
    "🏴‍☠️", "⛹🏽‍♀️", "🇩🇪", "1️⃣", "#\u{20E3}", "🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}",
    "\u{1112}\u{1161}\u{11AB}", "e\u{301}\u{323}", "कु", "น้", "שָׁ", "لا", "لَا", "ក្ក", "“\u{FE01}",
];

/// The quoted line and the line of carets, without their gutters.
fn quote(marked: &str) -> (String, String) {
    let text = render(marked);
    let [line, carets] = [2, 3].map(|index| text.lines().nth(index).unwrap()[4..].to_owned());
    (line, carets)
}

fn carets(indent: usize, width: usize) -> String {
    " ".repeat(indent) + &"^".repeat(width)
}

#[test]
fn the_caret_follows_selectors_and_skin_tones() {
    assert_eq!(
        render("ok ❤️❤️ «!»"),
        " --> f:1:9\n  |\n1 | ok ❤️❤️ !\n  |         ^"
    );
    assert_eq!(
        render("ok 👍🏽👍🏽 «!»"),
        " --> f:1:9\n  |\n1 | ok 👍🏽👍🏽 !\n  |         ^"
    );
}

#[test]
fn sequences_are_shown_whole_and_measured_whole() {
    let mut random = Random::new(2);
    for _ in 0..3000 {
        let [before, marked, after] = [0, 1, 0].map(|least| {
            let count = least + random.below(8);
            (0..count)
                .map(|_| *random.pick(SEQUENCES))
                .collect::<String>()
        });
        assert_eq!(
            quote(&format!("{before}«{marked}»{after}")),
            (
                format!("{before}{marked}{after}"),
                carets(before.width(), marked.width())
            ),
        );
    }
}

#[test]
fn a_span_inside_a_sequence_marks_all_of_it() {
    for sequence in SEQUENCES {
        let source = format!("x{sequence}y");
        for start in 1..=sequence.len() {
            for end in start + 1..=sequence.len() + 1 {
                let text = error_at(Span { start, end }, "m")
                    .render("f", &source)
                    .to_string();
                let wanted = format!("{source}\n  | {}", carets(1, sequence.width()));
                assert!(text.ends_with(&wanted), "{start}..{end} {text}");
            }
        }
    }
    assert_eq!(quote("x👍«»🏽").1, " ^");
}

#[test]
fn a_long_line_is_cut_between_sequences() {
    for sequence in SEQUENCES {
        let (many, width) = (sequence.repeat(300), sequence.width());
        let (before, after) = (sequence.repeat(60 / width), sequence.repeat(39 / width));
        assert_eq!(
            quote(&format!("{many}«!»{many}")),
            (format!("...{before}!{after}..."), carets(63, 1)),
        );
    }
}

#[test]
fn broken_sequences_leave_the_caret_right() {
    // Two alphabets, since the oracle looks past a selector inside a ligature, where none belongs.
    let emoji = SEQUENCES.concat().replace('\u{17D2}', "") + "\0\t\u{200C}🏽ﾞ";
    let scripts = "لا\u{64E}ក\u{17D2}ꓹꓼⵏ\u{2D7F}\u{16D63}\u{16D67}\u{200D}\u{301}\ta";
    let mut random = Random::new(3);
    for alphabet in [&emoji, scripts] {
        let parts: Vec<char> = alphabet.chars().collect();
        for _ in 0..25_000 {
            let before: String = (0..random.below(8)).map(|_| *random.pick(&parts)).collect();
            let (line, carets) = quote(&format!("{before}«!»"));
            assert_eq!(line.width(), carets.len(), "{}", before.escape_unicode());
        }
    }
}

#[test]
fn every_character_takes_selectors_tones_and_joiners_as_the_oracle_says() {
    let symbols = ('#'..='9').chain(['©', '®']).chain('\u{2000}'..='\u{3300}');
    for base in symbols.chain('\u{1F000}'..='\u{1FAFF}') {
        let before =
            format!("{base}\u{FE0F} {base}\u{FE0E} {base}🏽 🦀\u{200D}{base} {base}\u{200D}🦀");
        let (line, carets) = quote(&format!("{before}«!»"));
        assert_eq!(line.width(), carets.len(), "{base:?}");
    }
}

#[test]
fn the_note_of_a_repair_follows_sequences() {
    lr_runtime::grammar! { parser Family; skip "\n"; pub rule all { "❤️" "👍🏽" "!" } }
    let source = "❤️\n!";
    let text = Family::all().recover(source).errors[0]
        .render("f", source)
        .to_string();
    assert!(text.contains("1 | ❤️\n  |   - inserted `👍🏽`\n"), "{text}");
}
