//! Errors as diagnostics of miette.
#![cfg(all(feature = "miette", feature = "macros"))]

use miette::{NamedSource, NarratableReportHandler, Report};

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
