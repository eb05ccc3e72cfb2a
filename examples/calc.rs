//! A calculator. Give it an expression, or nothing to type one on each line.
//!
//! ```text
//! cargo run --example calc -- "2 + 3 * 4"
//! ```

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use lr_runtime::grammar;

grammar! {
    /// Arithmetic on floats.
    pub parser Calc;

    skip r"\s+";
    #[display("a number")]
    token Num: f64 = r"[0-9]+(\.[0-9]+)?" => |s| s.parse().unwrap();

    precedence right "^" > NEG > left "*" "/" > left "+" "-";

    pub rule expr -> f64 {
        expr "+" expr => |a, b| a + b,
        expr "-" expr => |a, b| a - b,
        expr "*" expr => |a, b| a * b,
        expr "/" expr => |a, b| a / b,
        expr "^" expr => f64::powf,
        #[prec(NEG)] "-" expr => |a| -a,
        "(" expr ")",
        Num,
    }
}

/// Prints the value or the error, and says whether there was a value.
fn evaluate(text: &str) -> io::Result<bool> {
    let result = Calc::expr().parse(text);
    match &result {
        Ok(value) => writeln!(io::stdout(), "{value}")?,
        Err(error) => writeln!(io::stderr(), "{}", error.render("input", text))?,
    }
    Ok(result.is_ok())
}

fn read_lines() -> io::Result<bool> {
    let prompt = || {
        if io::stdin().is_terminal() {
            eprint!("> ");
        }
    };
    let mut all_fine = true;
    prompt();
    for line in io::stdin().lock().split(b'\n') {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        if !line.trim().is_empty() {
            all_fine &= evaluate(&line)?;
        }
        prompt();
    }
    Ok(all_fine)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = if arguments.is_empty() {
        read_lines()
    } else {
        evaluate(&arguments.join(" ".as_ref()).to_string_lossy())
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
