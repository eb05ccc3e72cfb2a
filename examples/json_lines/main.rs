//! Reads JSON Lines from standard input, of any length and in constant memory, and counts what is in
//! them.
//!
//! ```text
//! cargo run --release --example json_lines < events.jsonl
//! ```

mod grammar;

use std::io;
use std::process::ExitCode;

use grammar::{JsonLines, Totals};

fn main() -> ExitCode {
    let mut totals = Totals::default();
    let Err(error) = JsonLines::lines(&mut totals).parse_reader(io::stdin().lock()) else {
        println!("{} records, {} values", totals.records, totals.values);
        return ExitCode::SUCCESS;
    };
    match error.stream_location() {
        Some(location) => eprintln!("error at {location}: {error}"),
        None => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}

#[test]
fn counts_records_and_values() {
    let mut totals = Totals::default();
    let text = "{\"a\": [1, null]}\r\n\n\"é\"";
    JsonLines::lines(&mut totals)
        .parse_reader(text.as_bytes())
        .unwrap();
    assert_eq!(
        totals,
        Totals {
            records: 2,
            values: 5
        }
    );

    let error = JsonLines::lines(&mut totals)
        .parse_reader(&b"1\n[2,\n3]"[..])
        .unwrap_err();
    assert_eq!(error.to_string(), "expected a value, found a line break");
    assert_eq!(error.stream_location().unwrap().to_string(), "2:4");
}
