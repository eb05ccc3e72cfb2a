//! JSON Lines, of which only totals are kept.

#[derive(Debug, Default, PartialEq)]
pub struct Totals {
    pub records: u64,
    pub values: u64,
}

// No type here borrows the text, which is what lets it be streamed. And no list is kept: each record
// is added to the totals as soon as its line ends.
lr_runtime::grammar! {
    pub parser JsonLines(totals: &mut Totals);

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
