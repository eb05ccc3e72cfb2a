//! Reads JSON Lines from standard input, of any length and in constant memory, and counts what is in
//! them.
//!
//! ```text
//! cargo run --release --example json_lines < events.jsonl
//! ```

use std::io;
use std::process::ExitCode;

#[derive(Debug, Default, PartialEq)]
struct Totals {
    records: u64,
    values: u64,
}

// No type here borrows the text, which is what lets it be streamed. And no list is kept: each record
// is added to the totals as soon as its line ends.
lr_runtime::grammar! {
    parser JsonLines(totals: &mut Totals);

    skip r"[ \t\r]+";
    #[display("a line break")]
    token Break: () = "\n";
    #[display("a number")]
    token Number: () = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[display("a string")]
    token String: () = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub rule lines { sep1<record?, Break> }

    rule record {
        value => |values| {
            totals.records += 1;
            totals.values += values;
        },
    }

    // Each gives the number of values in it.
    #[display("a value")]
    rule value -> u64 {
        ("null" | "true" | "false" | Number | String | "[" "]" | "{" "}") => 1,
        ("[" elements "]" | "{" members "}") => |inner| inner + 1,
    }
    rule elements -> u64 { value, elements "," value => |a, b| a + b }
    rule members -> u64 { String ":" value, members "," String ":" value => |a, b| a + b }
}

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
