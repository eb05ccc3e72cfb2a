//! Grammars whose examples would be huge.

use lr_core::explain::{Dialect, Explainer, Explanation, Source};
use lr_core::testing::grammar;
use lr_core::{Algorithm, Table};

fn explain(text: &str) -> Explanation {
    let grammar = grammar(text);
    let table = Table::build(&grammar, Algorithm::Ielr).unwrap();
    let source = Source::new(&grammar, Dialect::Macro);
    let mut report = Explainer::new(&grammar, &table, Algorithm::Ielr).report(&source);
    let explanation = report.explanations.remove(0);
    assert!(explanation.message.len() < 20_000);
    explanation
}

#[test]
fn a_rule_with_an_astronomical_shortest_input_stands_for_itself() {
    let doubling: String = (0..80)
        .map(|n| format!("R{n}: R{0} R{0}; ", n + 1))
        .collect();
    let explanation = explain(&format!("E: E + E | R0; {doubling}R80: x"));
    assert!(explanation.message.contains("E + E • + E"));
    assert!(!explanation.example.is_ambiguous());
}

#[test]
fn a_long_input_is_cut() {
    let doubling: String = (0..9)
        .map(|n| format!("R{n}: R{0} R{0}; ", n + 1))
        .collect();
    let explanation = explain(&format!("E: E + E | R0; {doubling}R9: x"));
    assert!(explanation.example.is_ambiguous());
    assert!(explanation.message.contains("… x x"));
}

#[test]
fn deep_trees_need_no_stack() {
    let chain: String = (0..1_000)
        .map(|n| format!("R{n}: ( R{} ); ", n + 1))
        .collect();
    let text = format!("{chain}R1000: a | a");
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let explanation = thread
        .spawn(move || explain(&text))
        .unwrap()
        .join()
        .unwrap();
    assert!(explanation.example.is_ambiguous());
}
