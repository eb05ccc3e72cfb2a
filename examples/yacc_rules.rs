//! yacc's own syntax, in which the semicolon after a rule is optional.
//!
//! A name is then either one more symbol or the start of the next rule, and only the token after
//! it tells which. yacc hides that in its lexer; here it is one attribute.
//!
//! ```text
//! cargo run --example yacc_rules -- "sum: sum '+' term | term  term: NUM"
//! ```

use std::process::ExitCode;

#[derive(Debug, PartialEq)]
struct Rule<'input> {
    name: &'input str,
    alternatives: Vec<Vec<&'input str>>,
}

lr_runtime::grammar! {
    #[lookahead(2)]
    parser Yacc;

    skip r"\s+";
    token Name = r"[A-Za-z_.][A-Za-z0-9_.]*";
    token Literal = r"'([^'\\]|\\.)'";

    pub rule rules -> Vec<Rule<'input>> { definition+ }

    rule definition -> Rule<'input> {
        Name ":" sep1<symbols, "|"> ";"? => |name, alternatives| Rule { name, alternatives },
    }

    rule symbols -> Vec<&'input str> { (Name | Literal)* }
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1);
    let text = text
        .as_deref()
        .unwrap_or("sum: sum '+' term | term  term: NUM | '(' sum ')'");
    match Yacc::rules().parse(text) {
        Ok(rules) => {
            for Rule { name, alternatives } in rules {
                let alternatives: Vec<_> = alternatives
                    .iter()
                    .map(|symbols| symbols.join(" "))
                    .collect();
                println!("{name}: {};", alternatives.join(" | "));
            }
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("argument", text));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn semicolons_are_optional() {
    let rules = Yacc::rules().parse("a: b c | b: c: 'x' a").unwrap();
    assert_eq!(
        rules,
        Yacc::rules().parse("a: b c | ; b: ; c: 'x' a;").unwrap()
    );
    assert_eq!(rules[0].alternatives, [vec!["b", "c"], vec![]]);
    assert_eq!(
        rules.iter().map(|rule| rule.name).collect::<String>(),
        "abc"
    );
}
