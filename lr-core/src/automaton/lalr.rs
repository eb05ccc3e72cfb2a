//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982).
//!
//! The method holds for any automaton whose states are copies of LR(0) cores, so it also gives the
//! lookaheads after splitting. A path that needs a missing shift contributes nothing.

use super::{Cores, Lookaheads, State, kernel_position};
use crate::ids::ItemId;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::relation::Relation;
use crate::{StateId, Symbol};

pub(crate) fn lookaheads(
    cores: &Cores,
    states: &[State],
    budget: &mut ConstructionBudget,
) -> Result<Lookaheads, TooLarge> {
    let mut sets = Lookaheads::new(cores, states, budget)?;
    for (state, first) in states.iter().zip(&sets.rows) {
        for (goto, (_, target)) in (first.follow..).zip(&state.gotos) {
            sets.follow
                .union_from(goto, &cores.read, states[target.index()].core.index());
        }
    }
    includes(cores, states, &sets, budget)?.close(&mut sets.follow);
    look_back(cores, states, &mut sets, budget)?;
    Ok(sets)
}

/// Goto (q, B) includes (p, A) if A → β B γ, γ can be empty, and β leads from p to q.
fn includes(
    cores: &Cores,
    states: &[State],
    sets: &Lookaheads,
    budget: &mut ConstructionBudget,
) -> Result<Relation, TooLarge> {
    let items = &cores.items;
    let ends_in_rule = |first: &ItemId| {
        let symbols = items.next[first.index()..]
            .iter()
            .map_while(|symbol| *symbol);
        matches!(symbols.last(), Some(Symbol::Rule(_)))
    };
    let candidates: Vec<Vec<ItemId>> = items
        .initial
        .iter()
        .map(|all| all.iter().copied().filter(ends_in_rule).collect())
        .collect();
    let (next, rest_nullable) = (&items.next[..], &items.rest_nullable[..]);
    let mut edges = Vec::new();
    for (origin, first) in sets.rows.iter().enumerate() {
        let (known, mut steps) = (edges.len(), 0);
        for (outer, (rule, _)) in (first.follow..).zip(&states[origin].gotos) {
            for initial in &candidates[rule.index()] {
                let (mut at, mut item) = (origin, initial.index());
                while let Some(symbol) = next[item] {
                    item += 1;
                    steps += 1;
                    if rest_nullable[item]
                        && let Symbol::Rule(inner) = symbol
                        && let Some(position) = states[at].goto_position(inner)
                    {
                        edges.push(((sets.rows[at].follow + position) as u32, outer as u32));
                    }
                    let Some(target) = successor(&states[at], symbol) else {
                        break;
                    };
                    at = target.index();
                }
            }
        }
        budget.work(steps)?;
        budget.store(edges.len() - known)?;
    }
    Ok(Relation::new(sets.goto_count, &edges))
}

/// Gives each kernel item A → α • β the follows of the gotos on A that it looks back to.
///
/// The sets move one symbol at a time, so that paths that join are walked once from there on.
fn look_back(
    cores: &Cores,
    states: &[State],
    sets: &mut Lookaheads,
    budget: &mut ConstructionBudget,
) -> Result<(), TooLarge> {
    let (items, next, rows) = (&cores.items, &cores.items.next[..], &sets.rows[..]);
    let row_of = |state: StateId, item: ItemId| {
        let position = kernel_position(&cores.of(&states[state.index()]).kernel, item);
        rows[state.index()].kernel + position.expect("a successor holds the advanced item")
    };
    // By dot: the row of each advanced kernel item, and the row that it is advanced from.
    let mut unfinished = Vec::new();
    for (index, state) in states.iter().enumerate() {
        let mut steps = 0;
        for (goto, (rule, _)) in (rows[index].follow..).zip(&state.gotos) {
            let initial = &items.initial[rule.index()][..];
            steps += initial.len();
            let mut production = 0;
            while production < initial.len() {
                let item = initial[production];
                production += 1;
                if let Some(symbol) = next[item.index()]
                    && let Some(target) = successor(state, symbol)
                {
                    sets.kernel
                        .union_from(row_of(target, ItemId(item.0 + 1)), &sets.follow, goto);
                }
            }
        }
        budget.work(steps)?;
        for (row, &item) in (rows[index].kernel..).zip(&cores.of(state).kernel) {
            let dot = items.described[item.index()].dot;
            if unfinished.len() <= dot {
                unfinished.resize(dot + 1, Vec::new());
            }
            if let Some(target) = next[item.index()].and_then(|symbol| successor(state, symbol)) {
                unfinished[dot].push((row_of(target, ItemId(item.0 + 1)), row));
            }
        }
    }
    for (advanced, row) in unfinished.into_iter().flatten() {
        sets.kernel.union_rows(advanced, row);
    }
    Ok(())
}

#[inline(always)]
fn successor(state: &State, symbol: Symbol) -> Option<StateId> {
    match symbol {
        Symbol::Token(token) => state.shift(token),
        Symbol::Rule(rule) => state.goto(rule),
    }
}
