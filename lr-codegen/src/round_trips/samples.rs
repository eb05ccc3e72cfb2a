//! The grammars whose tables are written.

use lr_core::testing::{Shape, random_grammar};
use lr_core::{Grammar, Random, Symbol, Table};

use crate::code::emit;
use crate::values::Layout;

/// Calls `check` for a grammar, given without its header. With `#[glr]`, no time goes into explaining
/// conflicts.
fn with_table(body: &str, check: &mut dyn FnMut(&Layout, &Table)) {
    let analysis = lr_syntax::analyze(format!("#[glr] parser Sample; {body}").parse().unwrap());
    if let (Some(model), Some(table)) = (&analysis.model, &analysis.table) {
        check(&Layout::new(model, analysis.lexer.as_ref()), table);
    }
}

/// Calls `check` for many random grammars, and for some that fill the high bytes of each field.
pub fn for_each(check: &mut dyn FnMut(&Layout, &Table)) {
    let shape = Shape {
        tokens: 12,
        rules: 6,
        length: 4,
        entries: 2,
        ..Shape::default()
    };
    let mut count_tables = |bodies: &[String]| {
        let mut count = 0;
        for body in bodies {
            with_table(body, &mut |layout, table| {
                count += 1;
                check(layout, table);
            });
        }
        count
    };
    let random = &mut Random::new(1);
    let bodies = [(); 100].map(|()| body(&random_grammar(random, shape), random));
    assert!(count_tables(&bodies) > 60);
    assert_eq!(count_tables(&[long(), wide(), NONASSOCIATIVE.into()]), 3);
}

/// An error that overrides a state's default.
const NONASSOCIATIVE: &str = r#"precedence nonassoc "<"; pub rule less { less "<" less, "1" }"#;

/// Some rules have actions, so that there are several reducers, and productions with none.
fn body(grammar: &Grammar, random: &mut Random) -> String {
    let mut text = String::new();
    for rule in grammar.rules() {
        let is_entry = grammar.entries().any(|it| grammar.entry_rule(it) == rule);
        let has_value = random.one_in(2);
        let visibility = if is_entry { "pub" } else { "" };
        let result = if has_value { "-> u8" } else { "" };
        emit!(text, "{visibility} rule rule{} {result} {{", rule.index());
        for &production in grammar.productions_of(rule) {
            for &symbol in grammar.symbols(production) {
                match symbol {
                    Symbol::Token(token) => emit!(text, "{:?} ", grammar.token_name(token)),
                    Symbol::Rule(rule) => emit!(text, "rule{} ", rule.index()),
                }
            }
            if grammar.symbols(production).is_empty() {
                text += "()";
            }
            text += if has_value { "=> 1," } else { "," };
        }
        text += "}";
    }
    text
}

/// Productions on both sides of the longest length that a link can hold.
fn long() -> String {
    let row = |length: usize| format!("\"{length}\" {},", "\"a\" ".repeat(length - 1));
    let rows = [254, 255, 256, 300].map(row).concat();
    format!("pub rule rows {{ {rows} }}")
}

/// Over 256 tokens and reducers, and over 65,536 cells: 300 states have a full row of their own.
fn wide() -> String {
    let list = |numbers: std::ops::Range<usize>, rest: &dyn Fn(usize) -> String| -> String {
        numbers.map(|it| format!("T{it} {},", rest(it))).collect()
    };
    let tokens = list(0..600, &|number| format!("= {number}"));
    let [low, high] = [0..300, 300..600].map(|numbers| list(numbers, &|_| String::new()));
    let valued = list(0..300, &|number| format!("=> {number}"));
    format!(
        "tokens u16 {{ {tokens} }} pub rule pair {{ left low, right high }}
        rule low {{ {low} }} rule high {{ {high} }}
        rule left -> u16 {{ {valued} }} rule right {{ {low} }}"
    )
}
