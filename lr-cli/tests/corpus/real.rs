//! The grammars of real projects.

use lr_core::testing::compare_with_canonical;
use lr_core::{Algorithm, MAX_LOOKAHEAD, MAX_STATES, Table};

use crate::cases;

#[test]
#[ignore = "needs ../shared"]
fn lalr_has_the_states_and_conflicts_of_bison() {
    for case in cases("yacc") {
        let table = case.table(Algorithm::Lalr);
        let counts = table.conflict_counts();
        let found = [
            table.state_count(),
            counts.shift_reduce,
            counts.reduce_reduce,
        ];
        let listed = ["lalr_states", "lalr_shift_reduce", "lalr_reduce_reduce"]
            .map(|column| case.number(column));
        assert_eq!(found.map(Some), listed, "{}", case.name);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn ielr_is_within_two_percent_of_bison() {
    for case in cases("yacc") {
        let table = case.table(Algorithm::Ielr);
        let (ours, bisons) = (table.state_count(), case.number("ielr_states").unwrap());
        println!("{}: {ours} states against {bisons}", case.name);
        assert!(
            ours * 100 <= bisons * 102,
            "{}: {ours} states against {bisons}",
            case.name
        );
        assert_eq!(
            table.endless_reduction(&case.grammar),
            None,
            "{}",
            case.name
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn canonical_has_the_states_of_bison_and_the_behaviour_of_ielr() {
    for case in cases("yacc") {
        let Some(states) = case.number("canonical_states") else {
            continue;
        };
        let (ielr, canonical) = (
            case.table(Algorithm::Ielr),
            case.table(Algorithm::Canonical),
        );
        assert_eq!(canonical.state_count(), states, "{}", case.name);
        assert_eq!(
            compare_with_canonical(&case.grammar, &ielr, &canonical),
            Ok(()),
            "{}",
            case.name
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn canonical_postgres_stops_at_the_limit() {
    let case = cases("yacc")
        .into_iter()
        .find(|case| case.name == "postgres")
        .unwrap();
    let message = Table::build(&case.grammar, Algorithm::Canonical)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(&format!("limit of {MAX_STATES} states")),
        "{message}"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn more_lookahead_leaves_the_ambiguities_of_real_grammars() {
    // C's dangling `else`, and Lua's call that may also start the next statement.
    for (name, token) in [("c11", "ELSE"), ("lua53", "LBRACKET")] {
        let case = cases("yacc")
            .into_iter()
            .find(|case| case.name == name)
            .unwrap();
        let table = Table::build_with_lookahead(&case.grammar, MAX_LOOKAHEAD).unwrap();
        let mut tokens = table.conflicts().iter().map(|conflict| conflict.token);
        assert!(
            tokens.any(|left| case.grammar.token_name(left) == token),
            "{name}"
        );
    }
}
