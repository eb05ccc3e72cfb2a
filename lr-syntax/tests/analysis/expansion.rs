//! What shorthands, templates and precedence become in the plain grammar.

use std::cmp::Ordering;

use lr_core::{Associativity, LevelId};
use lr_syntax::Severity;
use lr_syntax::model::Model;

use crate::{analyze, analyze_leniently, messages};

fn model(declarations: &str) -> Model {
    let analysis = analyze_leniently(&format!("parser P; {declarations}"));
    assert_eq!(messages(&analysis, Severity::Error), [""; 0]);
    analysis.model.unwrap()
}

/// Each with its level, if it has one.
fn productions(declarations: &str) -> Vec<String> {
    let Model {
        grammar, levels, ..
    } = model(declarations);
    let describe = |production| {
        let mut text = format!("{}:", grammar.rule_name(grammar.rule_of(production)));
        for &symbol in grammar.symbols(production) {
            text += &format!(" {}", grammar.symbol_name(symbol));
        }
        if let Some(level) = grammar.production_level(production) {
            text += &format!(" [{}]", levels[level.index()]);
        }
        text.replace('"', "")
    };
    grammar.productions().map(describe).collect()
}

#[test]
fn the_calculator_has_no_diagnostics() {
    let analysis = analyze(
        r#"
        /// Arithmetic on floats.
        pub parser Calc;
        skip r"\s+";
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
        }"#,
    );
    assert!(
        analysis.diagnostics.is_empty(),
        "{:?}",
        analysis.diagnostics
    );
    assert!(analysis.table.unwrap().conflicts().is_empty());
    assert_eq!(analysis.model.unwrap().actions.len(), 7);
}

#[test]
fn options_and_groups_are_written_out() {
    assert_eq!(
        productions(r#"pub rule s { "a"? ("b" | "c" "d") }"#),
        ["s: a b", "s: b", "s: a c d", "s: c d"]
    );
}

#[test]
fn lists_are_left_recursive_and_shared() {
    assert_eq!(
        productions(r#"pub rule s { "(" "x"* ")", "x"+ }"#),
        ["s: ( x+ )", "s: ( )", "s: x+", "x+: x", "x+: x+ x"]
    );
    assert_eq!(
        productions(r#"pub rule s { sep_trailing<"x", ","> }"#),
        [
            "s: sep_trailing<x, ,>",
            "s: sep_trailing<x, ,> ,",
            "s:",
            "sep_trailing<x, ,>: x",
            "sep_trailing<x, ,>: sep_trailing<x, ,> , x"
        ]
    );
}

#[test]
fn productions_keep_the_order_of_their_declarations() {
    assert_eq!(
        productions(r#"rule t<X> { X } pub rule s { t<u> t<u> } rule u { "u" }"#),
        ["t<u>: u", "s: t<u> t<u>", "u: u"]
    );
}

#[test]
fn the_users_names_shadow_built_in_templates() {
    assert_eq!(
        productions(r#"pub rule s { flag<text> } rule flag<X> { X X } rule text { "t" }"#),
        ["s: flag<text>", "flag<text>: text text", "text: t"]
    );
}

#[test]
fn precedence_comes_from_the_rightmost_token_after_substitution() {
    let declarations = r#"
        precedence NEG > left "*" > left "+";
        pub rule e { e op e, sign e, #[prec("+")] sign e "*", e "*" e "!"?, "n" }
        #[inline] rule op { "+", "*" }
        #[inline] rule sign { #[prec(NEG)] "+" }"#;
    assert_eq!(
        productions(declarations),
        [
            "e: e + e [+]",
            "e: e * e [*]",
            "e: + e [NEG]",
            "e: + e * [+]",
            "e: e * e !",
            "e: e * e [*]",
            "e: n"
        ]
    );
}

#[test]
fn later_declarations_extend_earlier_levels() {
    let model = model(
        r#"precedence "*" > "+";
        precedence "+" < left "/" "*" < "^";
        precedence "else" > "then";
        pub rule s { "*" "+" "/" "^" "else" "then" }"#,
    );
    let grammar = &model.grammar;
    let level = |name: &str| -> LevelId {
        let token = grammar
            .tokens()
            .find(|&token| grammar.token_name(token).trim_matches('"') == name);
        grammar.token_level(token.unwrap()).unwrap()
    };
    assert_eq!(level("*"), level("/"));
    assert_eq!(grammar.associativity(level("*")), Associativity::Left);
    assert_eq!(
        grammar.compare_levels(level("^"), level("+")),
        Some(Ordering::Greater)
    );
    assert_eq!(grammar.compare_levels(level("else"), level("+")), None);
}
