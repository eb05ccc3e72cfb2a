//! A REPL on the push parser. A statement may go on over several lines, a line of `?` lists what
//! may come next, and a wrong token costs only the rest of its line.
//!
//! ```text
//! cargo run --example repl
//! > let area = (3 +
//! . ?
//! Name Number "-" "("
//! . 4) * 2
//! 14
//! ```

use std::collections::HashMap;
use std::io::{self, BufRead, IsTerminal, Write};

use lr_runtime::{ErrorKind, grammar};

type Variables = HashMap<String, f64>;

grammar! {
    parser Statement(variables: &mut Variables);
    type Error = String;

    skip r"\s+";
    // An owned name, so that the parser borrows from none of the lines that it is fed.
    token Name: String = r"[a-zA-Z_][a-zA-Z0-9_]*" => str::to_owned;
    token Number: f64 = r"[0-9]+(\.[0-9]+)?" => |s| s.parse().unwrap();

    precedence NEG > left "*" "/" > left "+" "-";

    pub rule statement -> f64 {
        "let" Name "=" expr => |name, value| {
            variables.insert(name, value);
            value
        },
        expr,
    }

    rule expr -> f64 {
        expr "+" expr => |a, b| a + b,
        expr "-" expr => |a, b| a - b,
        expr "*" expr => |a, b| a * b,
        expr "/" expr => |a, b| a / b,
        #[prec(NEG)] "-" expr => |a| -a,
        "(" expr ")",
        Number,
        Name =>? |name| variables.get(&name).copied().ok_or(format!("`{name}` has no value")),
    }
}

fn run(input: impl BufRead, output: &mut impl Write, prompt: impl Fn(&str)) -> io::Result<()> {
    let mut lines = input.lines();
    let mut variables = Variables::new();
    loop {
        let mut parser = Statement::statement(&mut variables).push();
        // All that the parser has taken of this statement. Spans are offsets into it.
        let mut text = String::new();
        let result = loop {
            prompt(if text.trim().is_empty() { "> " } else { ". " });
            let Some(line) = lines.next().transpose()? else {
                if text.trim().is_empty() {
                    return Ok(());
                }
                break parser.finish();
            };
            if line.trim() == "?" {
                let names: Vec<_> = parser.expected().map(|name| name.as_str()).collect();
                writeln!(output, "{}", names.join(" "))?;
                continue;
            }
            let line = line + "\n";
            text += &line;
            match parser.feed(&line) {
                Ok(()) if parser.is_complete() => break parser.finish(),
                Ok(()) => {}
                Err(error) if matches!(error.kind(), ErrorKind::Action(_) | ErrorKind::TooDeep) => {
                    break Err(error);
                }
                Err(error) => {
                    writeln!(output, "{}", error.render("input", &text))?;
                    text.truncate(error.span().start);
                }
            }
        };
        match result {
            Ok(value) => writeln!(output, "{value}")?,
            Err(error) => writeln!(output, "{}", error.render("input", &text))?,
        }
    }
}

fn main() -> io::Result<()> {
    run(io::stdin().lock(), &mut io::stdout(), |prompt| {
        if io::stdin().is_terminal() {
            eprint!("{prompt}");
        }
    })
}

#[test]
fn a_statement_survives_a_line_break_and_a_wrong_token() {
    let input = "let area = (3 +\n?\n* 1\n4) * 2\narea / 7\nvolume\n";
    let mut output = Vec::new();
    run(input.as_bytes(), &mut output, |_| {}).unwrap();
    let output = String::from_utf8(output).unwrap();
    assert!(output.starts_with("Name Number \"-\" \"(\"\n"), "{output}");
    assert!(output.contains("input:2:1"), "{output}");
    assert!(output.contains("\n14\n2\n"), "{output}");
    assert!(output.contains("`volume` has no value"), "{output}");
}
