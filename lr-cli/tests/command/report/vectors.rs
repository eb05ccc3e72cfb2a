//! Holds the stepper's lexer to the cases that the three lexers in Rust are held to.

#[path = "../../../../tests/lexing/vectors/cases.rs"]
mod cases;

use std::collections::BTreeSet;

use serde_json::json;

use self::cases::{Lexing, cases, check};
use super::browser::Browser;
use crate::{lr, scratch};

const GRAMMARS: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../tests/lexing/vectors/grammars.rs"
);

/// The page's own copy is in a module, out of a test's reach.
const LEXER: &str = concat!(
    include_str!("../../../src/report/page/lines.js"),
    include_str!("../../../src/report/page/lexer.js"),
);

const DRIVER: &str = r#"
const reports = {};

function lex(grammar, refused, input) {
  const { lexer, symbols } = reports[grammar];
  const next = startLexer(lexer, new Uint8Array(input));
  const marks = [];
  for (;;) {
    const { token, failure, start, end } = next((token) => !refused.includes(symbols[token]));
    if (failure) return [...marks, [(failure.endsWith("scan") ? "?" : "!") + failure, { start, end }]];
    if (token === 0) return marks;
    marks.push([symbols[token], { start, end }]);
  }
}"#;

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_s_lexer_meets_the_vectors() {
    let blank = scratch("vectors.html");
    std::fs::write(&blank, "<!doctype html>").unwrap();
    let browser = &mut Browser::open(&blank);
    browser.evaluate(&format!("{LEXER}{DRIVER}"));
    let grammars: BTreeSet<_> = cases().iter().map(|case| case.grammar).collect();
    for grammar in grammars {
        let page = lr(&["report", GRAMMARS, "--parser", grammar])
            .exits(0)
            .stdout;
        let (_, data) = page.split_once(r#"id="data">"#).unwrap();
        let (data, _) = data.split_once("</script>").unwrap();
        browser.evaluate(&format!("void (reports.{grammar} = {data})"));
    }
    check(Lexing::Interpreted, |case| {
        let arguments = json!([case.grammar, case.refused, case.input]);
        serde_json::from_value(browser.evaluate(&format!("lex(...{arguments})"))).unwrap()
    });
}
