//! In C, `a * b;` declares a pointer if `a` names a type, and otherwise multiplies.
//!
//! The grammar allows both. Where both match, the program picks by the typedefs that it has seen.
//!
//! ```text
//! cargo run --example typedef -- "a * b; typedef int a; a * b;"
//! ```

use std::cell::RefCell;
use std::collections::HashSet;
use std::process::ExitCode;

use lr_runtime::{Error, grammar};

grammar! {
    #[glr]
    parser C(types: &RefCell<HashSet<&'input str>>);

    skip r"\s+";
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";

    precedence left "*" > left "+";

    pub rule program -> Vec<String> { (statement ";")* }

    rule statement -> String {
        "typedef" type_name Name => |meaning, name| {
            types.borrow_mut().insert(name);
            format!("define the type {name} as {meaning}")
        },
        declaration,
        expression => |expression| format!("evaluate {expression}"),
    }

    rule declaration -> String {
        type_name declarator => |base, (name, shape)| format!("declare {name} as {shape}{base}"),
    }

    rule type_name -> &'input str { "int" => "int", Name }

    rule declarator -> (&'input str, String) {
        Name => |name| (name, String::new()),
        "*" declarator => |(name, shape)| (name, shape + "pointer to "),
        "(" declarator ")",
    }

    rule expression -> String {
        expression "*" expression => |a, b| format!("({a} times {b})"),
        expression "+" expression => |a, b| format!("({a} plus {b})"),
        Name "(" expression ")" => |function, argument| format!("{function} of {argument}"),
        Name => str::to_owned,
    }
}

fn explain(source: &str) -> Result<Vec<String>, Error> {
    let types = RefCell::new(HashSet::new());
    C::program(&types).parse_with(source, |statement| {
        // The actions of earlier statements have run, so their typedefs are known.
        let mut words =
            source[statement.span().range()].split(|c: char| !c.is_alphanumeric() && c != '_');
        let is_type = types.borrow().contains(words.next()?);
        statement
            .derivations()
            .find(|way| way.children().any(|child| child.name() == "declaration") == is_type)
    })
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1);
    let source = source.as_deref().unwrap_or("a * b; typedef int a; a * b;");
    match explain(source) {
        Ok(lines) => {
            println!("{}", lines.join("\n"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("argument", source));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn a_typedef_changes_the_reading() {
    let lines = explain("a * b; a (b); typedef int a; a * b; a (b); a * b + c;").unwrap();
    let expected = [
        "evaluate (a times b)",
        "evaluate a of b",
        "define the type a as int",
        "declare b as pointer to a",
        "declare b as a",
        "evaluate ((a times b) plus c)",
    ];
    assert_eq!(lines, expected);
}
