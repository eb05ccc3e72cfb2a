//! Large grammars build, and exploding ones stop.

use lr_core::testing::grammar;
use lr_core::{Algorithm, GrammarBuilder, MAX_STATES, Table};

use crate::build;

#[test]
fn an_exponential_automaton_stops_at_the_limit() {
    // A state must remember which of the last 24 tokens were `a`.
    let tail: String = (0..24)
        .map(|n| format!("T{n}: a T{0} | b T{0};", n + 1))
        .collect();
    let grammar = grammar(&format!("S: a S | b S | a T0; {tail} T24: c"));
    let message = Table::build(&grammar, Algorithm::Lr0)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(&format!("limit of {MAX_STATES} states")),
        "{message}"
    );
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    const LENGTH: usize = 20_000;
    let mut builder = GrammarBuilder::new();
    let mut inner = builder.token("x").into();
    for number in 1..=LENGTH {
        let rule = builder.rule(format!("rule{number}"));
        builder.production(rule, &[inner]);
        inner = rule.into();
        if number == LENGTH {
            builder.entry(rule);
        }
    }
    let grammar = builder.build().unwrap();
    assert!(grammar.cycles().is_empty());
    for algorithm in Algorithm::ALL {
        assert_eq!(build(&grammar, algorithm).state_count(), LENGTH + 2);
    }
}
