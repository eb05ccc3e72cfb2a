//! The code and tables that the macro emits for random lexers, against the oracle.
//!
//! `generated.rs` holds their grammars. After a change to the generator, rewrite it with
//! `LR_BLESS=1 cargo test --test lexing generated`.

use std::fmt::Write;

use lr_runtime::{Error, Span, grammar};

use crate::oracle::{Oracle, Outcome};
use crate::random::RandomLexer;

const LEXER_COUNT: u64 = 32;

type Parse = fn(&[u8]) -> Result<Vec<(usize, Span)>, Error>;

include!("generated.rs");

#[test]
fn generated_grammars_are_current() {
    let mut source = String::from("// Written by a test in compiled.rs.\n\n");
    let mut parsers = String::new();
    for seed in 0..LEXER_COUNT {
        let random = RandomLexer::new(seed);
        writeln!(
            source,
            "grammar! {{\n{}}}\n",
            random.grammar(&format!("Random{seed}"))
        )
        .unwrap();
        let text = if random.bytes {
            "text"
        } else {
            "str::from_utf8(text).unwrap()"
        };
        writeln!(parsers, "    |text| Random{seed}::all().parse({text}),").unwrap();
    }
    writeln!(source, "const PARSERS: &[Parse] = &[\n{parsers}];").unwrap();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lexing/generated.rs");
    if std::env::var_os("LR_BLESS").is_some() {
        std::fs::write(path, &source).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap();
    assert!(
        stored.lines().eq(source.lines()),
        "generated.rs is out of date"
    );
}

#[test]
fn compiled_lexers_agree_with_the_oracle() {
    for (seed, parse) in (0..).zip(PARSERS) {
        let mut random = RandomLexer::new(seed);
        let mut oracle = Oracle::new(&random);
        for _ in 0..300 {
            let text = random.input();
            let found: Outcome = match parse(&text) {
                Ok(tokens) => Ok(tokens
                    .into_iter()
                    .map(|(token, span)| (token, span.start..span.end))
                    .collect()),
                Err(error) => {
                    let bytes = &text[error.span().start..error.span().end];
                    assert!(!bytes.is_empty() && (random.bytes || str::from_utf8(bytes).is_ok()));
                    Err(error.span().start)
                }
            };
            assert_eq!(
                found,
                oracle.lex(&random, &text),
                "Random{seed} on {}",
                text.escape_ascii()
            );
        }
    }
}
