//! Errors as diagnostics of miette.
#![cfg(all(feature = "miette", feature = "macros"))]

use lr_runtime::Error;
use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, NamedSource, NarratableReportHandler,
    Report,
};

lr_runtime::grammar! {
    parser Pair;

    skip " ";

    pub rule pair { "(" "a" "," "b" ")" }
}

#[test]
fn a_report_points_at_the_error_and_its_repair() {
    let text = "(a b)";
    let error = Pair::pair().recover(text).errors.remove(0);
    let report = Report::new(error).with_source_code(NamedSource::new("pair.txt", text));
    let labels: Vec<_> = report.labels().unwrap().collect();
    let places = labels
        .iter()
        .map(|label| (label.offset(), label.len(), label.label()));
    assert_eq!(
        places.collect::<Vec<_>>(),
        [(3, 1, None), (2, 0, Some("inserted `,`"))]
    );

    let mut output = String::new();
    let handler = NarratableReportHandler::new();
    handler.render_report(&mut output, report.as_ref()).unwrap();
    assert!(output.starts_with("expected `,`, found `b`"), "{output}");
    assert!(
        output.contains("pair.txt") && output.contains(text),
        "{output}"
    );
}

lr_runtime::grammar! {
    parser Setting;

    type Error = &'static str;

    skip r"\s+";
    skip r"#.*";

    pub rule setting { "a" "=" ("1" | "é") ";" }
    pub rule refused { "a" nothing }
    rule nothing { () =>? Err("refused") }
}

lr_runtime::grammar! {
    #[glr]
    parser Sum;

    skip r"\s+";

    pub rule sum { sum "+" sum, "n" }
}

/// What the graphical handler draws below the message.
fn draw(error: impl Diagnostic + Send + Sync + 'static, text: &str) -> String {
    let report = Report::new(error).with_source_code(NamedSource::new("f", text.to_owned()));
    let mut output = String::new();
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
    handler.render_report(&mut output, report.as_ref()).unwrap();
    let lines = output.lines().skip(1).map(str::trim_end);
    lines.collect::<Vec<_>>().join("\n")
}

/// Checks that the label hangs from the last character of `line`.
#[track_caller]
fn assert_marks_last(drawing: &str, line: &str, label: &str) {
    let indent = " ".repeat(line.chars().count() - 1);
    let wanted = format!("│ {line}\n   · {indent}┬\n   · {indent}╰── {label}\n");
    assert!(drawing.contains(&wanted), "{drawing}");
}

fn end_error(text: &str) -> Error<&'static str> {
    let error = Setting::setting().parse(text).unwrap_err();
    assert_eq!(error.span().range(), text.len()..text.len());
    error
}

#[test]
fn the_end_of_input_is_marked_on_the_last_visible_character() {
    for line in ["a", "a =", "a = 1", "a = é", "a = # note"] {
        for before in ["", "\n\n\n", "# first\r\n"] {
            for after in [
                "",
                " ",
                "\n",
                "\r\n",
                "\n\n\n\n",
                "\r\n\r\n\r\n",
                "\n \t\n  ",
            ] {
                let text = format!("{before}{line}{after}");
                let drawing = draw(end_error(&text), &text);
                assert_marks_last(&drawing, line, "nothing follows this");

                let label = end_error(&text).labels().unwrap().next().unwrap();
                assert!(label.primary());
                assert!(line.ends_with(&text[label.offset()..][..label.len()]));
            }
        }
    }
}

#[test]
fn blank_input_is_marked_and_empty_input_is_named() {
    for text in [" ", "\n", "\r\n\r\n", &" ".repeat(70_000)] {
        assert!(draw(end_error(text), text).contains("╰── nothing follows this"));
    }
    let drawing = draw(end_error(""), "");
    assert!(drawing.contains("[f:1:1]"), "{drawing}");
    assert!(drawing.ends_with("help: the input is empty"), "{drawing}");
}

#[test]
fn tokens_inserted_at_the_end_are_shown() {
    let recovered = |text| draw(Setting::setting().recover(text).errors.remove(0), text);
    for (text, label) in [
        ("a = 1", "inserted `;` after this"),
        ("a =", "inserted `1` and `;` after this"),
        ("a = 1\n\n\n\n", "inserted `;`"),
        ("a = 1 # note", "inserted `;`"),
    ] {
        let drawing = recovered(text);
        assert!(drawing.contains(&format!("╰── {label}\n")), "{drawing}");
        assert!(drawing.contains("╰── nothing follows this"), "{drawing}");
    }
    // These errors are not at the end, but their repairs are.
    for text in ["a = 1 =", "a = 1 ?"] {
        let drawing = recovered(text);
        assert!(drawing.contains("╰── inserted `;`"), "{drawing}");
    }
}

#[test]
fn every_way_to_parse_marks_the_end() {
    let text = "n +\n\n\n\n";
    for error in [
        Sum::sum().parse(text).err(),
        Sum::sum().forest(text).err(),
        Sum::sum().parse_with(text, |_| None).err(),
    ] {
        assert_marks_last(&draw(error.unwrap(), text), "n +", "nothing follows this");
    }

    let mut parser = Setting::setting().push();
    parser.feed("a = 1").unwrap();
    let drawing = draw(parser.finish().unwrap_err(), "a = 1");
    assert_marks_last(&drawing, "a = 1", "nothing follows this");

    let error = Setting::refused().parse("a").unwrap_err();
    assert_marks_last(&draw(error, "a"), "a", "after this");
}

#[test]
fn an_error_stays_small() {
    assert!(size_of::<Error<String, String>>() < 128);
}
