//! Strings with code in them, and comments that nest: lexer modes and a scanner.
//!
//! ```text
//! cargo run --example interpolation -- 'let who = "world"; "hello, ${upper(who + "!")}"'
//! ```

use std::collections::HashMap;
use std::process::ExitCode;

use lr_runtime::grammar;

const DEMONSTRATION: &str = r#"
    let who = "world"; /* Comments /* nest */, and " means nothing in them. */
    "hello, ${upper("dear ${who}") + "!"} That makes \$5, /* not a comment */ or $6."
"#;

grammar! {
    /// Evaluates a program whose values are all strings.
    parser Script(variables: &mut HashMap<&'input str, String>);
    type Error = String;

    skip r"\s+";
    #[scan(nested_comment)] skip "/*";
    #[display("a name")] token Name = r"[a-zA-Z_][a-zA-Z0-9_]*";

    // A quote enters a string and `${` enters code again. Each `#[pop]` returns to the mode before.
    #[display("a string")] #[push(string)] token Open: () = "\"";
    #[pop] token "}";

    // White space and comments are not skipped here: each mode has only its own patterns.
    mode string {
        #[display("text")] token Text = r#"[^"\\$]+|\$"#;
        #[display("text")] token Escape = r#"\\["\\$n]"#;
        #[push(main)] token "${";
        #[display("a closing quote")] #[pop] token Close: () = "\"";
    }

    pub rule program -> String { binding* sum }

    rule binding {
        "let" Name "=" sum ";" => |name, value| { variables.insert(name, value); },
    }

    rule sum -> String {
        sum "+" term => |left, right| left + &right,
        term,
    }

    rule term -> String {
        Open part* Close => |parts| parts.concat(),
        Name =>? |name| variables.get(name).cloned().ok_or(format!("`{name}` is not defined")),
        "upper" "(" sum ")" => |text| text.to_uppercase(),
    }

    rule part -> String {
        Text => str::to_owned,
        Escape => |escape| if escape == r"\n" { "\n" } else { &escape[1..] }.to_owned(),
        "${" sum "}",
    }
}

/// The length of the rest of a comment, which no regex can find.
fn nested_comment(_opening: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut length) = (1_usize, 0);
    while depth > 0 {
        match rest.as_bytes().get(length..length + 2)? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

fn evaluate(source: &str) -> Result<String, lr_runtime::Error<String>> {
    Script::program(&mut HashMap::new()).parse(source)
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument
        .as_ref()
        .map_or(DEMONSTRATION.into(), |source| source.to_string_lossy());
    match evaluate(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("program", &*source));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn strings_and_comments_nest() {
    let expected = "hello, DEAR WORLD! That makes $5, /* not a comment */ or $6.";
    assert_eq!(evaluate(DEMONSTRATION).unwrap(), expected);
}

#[test]
fn mistakes_are_located() {
    for (source, start) in [
        (r#""a" /* /* */"#, 4),
        (r#""${nobody}""#, 3),
        (r#""${"a""#, 6),
    ] {
        assert_eq!(evaluate(source).unwrap_err().span().start, start);
    }
}
