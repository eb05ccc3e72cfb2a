//! Checks the example of a conflict against the grammar and the table.

use crate::explain::{ConflictAction, Example, Reading, Subtree};
use crate::{Grammar, StateId, Symbol, Table};

/// Checks that each reading of `example` is a derivation from an entry point, whose parse makes
/// the reading's choice in the example's state, and that a claim of ambiguity holds.
///
/// # Errors
///
/// A description of the first fault.
pub fn replay(grammar: &Grammar, table: &Table, example: &Example) -> Result<(), String> {
    let [left, right] = example.readings();
    let fault = |what: &str| Err(format!("{what} in\n{}", example.render(grammar)));
    for reading in [left, right] {
        let tree = reading.derivation();
        let mut leaves = Vec::new();
        if !derives(grammar, tree.root(), &mut leaves) || leaves != tree.leaves() {
            return fault("a tree that is no derivation of its input");
        }
        if !meets_conflict(grammar, table, example, reading) {
            return fault("a parse that misses the conflict");
        }
    }
    let [one, other] = [left, right].map(Reading::derivation);
    let is_one_input = one.tokens().is_some()
        && one.tokens() == other.tokens()
        && one.root().symbol() == other.root().symbol();
    if example.is_ambiguous() != (is_one_input && !are_equal(one.root(), other.root())) {
        return fault("a wrong verdict on ambiguity");
    }
    Ok(())
}

fn derives(grammar: &Grammar, node: Subtree, leaves: &mut Vec<Symbol>) -> bool {
    let Some(production) = node.production() else {
        leaves.push(node.symbol());
        return node.children().len() == 0;
    };
    let symbols = node.children().map(Subtree::symbol);
    node.symbol() == grammar.rule_of(production).into()
        && symbols.eq(grammar.symbols(production).iter().copied())
        && node.children().all(|child| derives(grammar, child, leaves))
}

fn are_equal(one: Subtree, other: Subtree) -> bool {
    one.production() == other.production()
        && (one.children().zip(other.children())).all(|(one, other)| are_equal(one, other))
}

/// Keeps the stack of symbols, and asks the table for its state at the decision.
fn meets_conflict(grammar: &Grammar, table: &Table, example: &Example, reading: &Reading) -> bool {
    let tree = reading.derivation();
    let follow = |state: StateId, symbol: &Symbol| match *symbol {
        Symbol::Rule(rule) => table.goto(state, rule),
        Symbol::Token(token) => Some(table.shifts(state).iter().find(|at| at.0 == token)?.1),
    };
    let start = table.start(tree.entry(grammar));
    let is_there = |stack: &[Symbol], read: usize, choice: ConflictAction| {
        (read, choice) == (tree.decision(), reading.choice())
            && stack.iter().try_fold(start, follow) == Some(example.state())
    };
    let (mut stack, mut read) = (Vec::new(), 0);
    for node in tree.nodes() {
        let choice = node
            .production()
            .map_or(ConflictAction::Shift, ConflictAction::Reduce);
        if is_there(&stack, read, choice) {
            return choice != ConflictAction::Shift || node.symbol() == example.token().into();
        }
        read += usize::from(choice == ConflictAction::Shift);
        stack.truncate(stack.len() - node.children().len());
        stack.push(node.symbol());
    }
    is_there(&stack, read, ConflictAction::Accept)
}
