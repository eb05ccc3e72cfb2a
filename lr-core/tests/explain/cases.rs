//! Small grammars whose conflicts are well understood.

use lr_core::Algorithm::{self, Ielr, Lalr, Lr0, Slr};
use lr_core::explain::{ConflictKind, Effect, MAX_EXPLANATIONS};
use lr_core::testing::grammar;

use crate::report;

/// The grammar has one cause, of this kind, with these inputs and with fixes of these effects.
#[track_caller]
fn check(
    text: &str,
    algorithm: Algorithm,
    kind: ConflictKind,
    inputs: &[&str],
    effects: &[Effect],
) {
    let grammar = grammar(text);
    let report = report(&grammar, algorithm);
    let [explanation] = &report.explanations[..] else {
        panic!("{} causes", report.explanations.len());
    };
    let readings = explanation.example.readings().iter();
    let mut shown: Vec<String> = readings.map(|reading| reading.input(&grammar)).collect();
    shown.dedup();
    let fixes: Vec<Effect> = explanation.fixes.iter().map(|fix| fix.effect).collect();
    let shown: Vec<&str> = shown.iter().map(String::as_str).collect();
    let found = (explanation.kind, &shown[..], &fixes[..]);
    assert_eq!(found, (kind, inputs, effects), "\n{}", explanation.message);
    assert_eq!(explanation.example.is_ambiguous(), inputs.len() == 1);
}

const REDUCE: Effect = Effect::Reading(0);
const SHIFT: Effect = Effect::Reading(1);
const SAME: Effect = Effect::SameLanguage;

#[test]
fn ten_operators_are_one_cause() {
    let operators = ["+", "-", "*", "/", "%", "^", "<", "==", "&&", "or"];
    let text = format!(
        "E: {} E | n",
        operators.map(|op| format!("E {op}")).join(" E | ")
    );
    check(
        &text,
        Ielr,
        ConflictKind::MissingPrecedence,
        &["n + n • * n"],
        &[SHIFT, REDUCE],
    );
    let report = report(&grammar(&text), Ielr);
    assert_eq!(report.explanations[0].conflicts.len(), 100);
    assert_eq!(
        report.explanations[0].fixes[0].edits[0].text,
        "%left or\n%left &&\n%left ==\n%left <\n%left + -\n%left * / %\n%right ^"
    );
}

#[test]
fn a_chain_groups_either_way_or_not_at_all() {
    let effects = [REDUCE, SHIFT, Effect::Rejected];
    for text in ["E: E - E | n", "precedence -; E: E - E | n"] {
        check(
            text,
            Ielr,
            ConflictKind::MissingAssociativity,
            &["n - n • - n"],
            &effects,
        );
    }
}

#[test]
fn prefix_and_postfix_operators() {
    let kind = ConflictKind::MissingPrecedence;
    check(
        "E: ~ E | E ! | n",
        Ielr,
        kind,
        &["~ n • !"],
        &[SHIFT, REDUCE],
    );
    check(
        "left +; E: ~ E | E + E | n",
        Ielr,
        kind,
        &["~ n • + n"],
        &[REDUCE, SHIFT],
    );
}

#[test]
fn dangling_else_however_it_is_written() {
    let input = ["if c if c x • else x"];
    for text in [
        "S: if c S | if c S else S | x",
        "S: if c S O | x; O: else S | ",
        "S: I | x; I: if c S | if c S K S; K: else",
    ] {
        check(
            text,
            Ielr,
            ConflictKind::DanglingElse,
            &input,
            &[SHIFT, REDUCE],
        );
    }
}

#[test]
fn a_list_of_optional_parts_shows_its_ambiguity() {
    check(
        "S: [ L ]; L: L O | ; O: k | ",
        Ielr,
        ConflictKind::AmbiguousList,
        &["[ • ]"],
        &[],
    );
}

#[test]
fn endless_empty_reductions_are_ambiguous() {
    check(
        "L: I | I L; I: k | ",
        Ielr,
        ConflictKind::AmbiguousList,
        &["• k"],
        &[],
    );
}

#[test]
fn a_duplicate_is_deleted() {
    check(
        "S: a b | a b",
        Ielr,
        ConflictKind::DuplicateAlternative,
        &["a b •"],
        &[SAME],
    );
}

#[test]
fn a_cycle_through_the_entry_competes_with_accepting() {
    check("S: S | a", Ielr, ConflictKind::Ambiguity, &["a •"], &[]);
}

#[test]
fn an_early_decision_is_put_off() {
    let kind = ConflictKind::NeedsLookahead;
    check(
        "S: A x y | n x z; A: n",
        Ielr,
        kind,
        &["n • x y", "n • x z"],
        &[SAME, SAME],
    );
    check(
        "S: A x y | B x z; A: n; B: n",
        Ielr,
        kind,
        &["n • x y", "n • x z"],
        &[SAME, SAME],
    );
}

#[test]
fn palindromes_are_never_called_ambiguous() {
    check(
        "S: a S a | a",
        Ielr,
        ConflictKind::NeedsLookahead,
        &["a a • a", "a a • a a a"],
        &[],
    );
}

#[test]
fn weak_algorithms_are_blamed() {
    let kind = ConflictKind::AlgorithmArtefact;
    let not_lalr = "S: p A x | p B y | q A y | q B x; A: n; B: n";
    check(not_lalr, Lalr, kind, &["p n • x", "q n • x"], &[SAME]);
    let pointers = "S: L = R | R; L: * R | x; R: L";
    check(pointers, Slr, kind, &["x •", "x • = x"], &[SAME]);
    check("E: n + E | n", Lr0, kind, &["n •", "n • + n"], &[SAME]);
}

#[test]
fn the_report_is_capped_and_says_so() {
    let rules = 0..MAX_EXPLANATIONS + 3;
    let starts: Vec<_> = rules.clone().map(|n| format!("t{n} R{n}")).collect();
    let bodies: String = rules.map(|n| format!("; R{n}: a | a")).collect();
    let report = report(
        &grammar(&format!("S: {}{bodies}", starts.join(" | "))),
        Ielr,
    );
    assert_eq!(
        (report.explanations.len(), report.omitted),
        (MAX_EXPLANATIONS, 3)
    );
    let help = &report.explanations[MAX_EXPLANATIONS - 1].help;
    assert_eq!(
        help.last().unwrap(),
        "not shown: 3 more conflicts, from 3 other causes"
    );
}
