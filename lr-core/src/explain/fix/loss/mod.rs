//! Searches for a sentence that a fix turns into a syntax error.
//!
//! The sentences are those that the old table parses with a free choice at every conflict: all of
//! the grammar's, but for what the user's own precedence forbids. Whether one context-free language
//! holds another is undecidable, so the search goes from short sentences to long (A*, with the exact
//! length of the shortest completion) until its budget is spent. It has two passes:
//!
//! 1. *Through the conflicts.* A lost sentence needs a choice that the fix took away. So start from
//!    each stack that leads to such a choice, with the shortest text for each of its symbols, and
//!    feed both tables every continuation. An old stack that the new table has too is dropped: if it
//!    is lost later, that is at another choice, which is a start of its own.
//! 2. *Everything*, from the empty input. This gets far only in a small grammar, and finds the losses
//!    that depend on a longer text for some symbol.

mod alphabet;
mod completion;
mod pass;
mod stacks;

use completion::Completions;
use pass::{Pass, PassScope};
use stacks::StackSets;

use super::trial::Trial;
use crate::explain::search::{Cost, Queue, Search, Shortest};
use crate::{Conflict, StateId, TokenId};

pub(super) enum Loss {
    /// The shortest that was found.
    Sentence(Vec<TokenId>),
    NoneFound,
    /// No sentence through the conflicts is short enough to try, or the stacks cannot be enumerated.
    Unknown,
}

/// `settled` are the conflicts of the table of `search` that `trial` has lost a choice of. What a
/// nonassociative level forbids is no loss, since no fix that is searched makes such a level.
pub(super) fn search(search: &Search, trial: &Trial, settled: &[&Conflict], budget: usize) -> Loss {
    let alphabet = alphabet::alphabet([search.grammar, &trial.grammar]);
    let mut targets = vec![Vec::new(); search.table.state_count()];
    for conflict in settled {
        if alphabet.contains(conflict.token) || conflict.token == TokenId::END {
            targets[conflict.state.index()].push(conflict.token);
        }
    }
    let mut old_rules = vec![None; search.grammar.production_count()];
    for production in (trial.draft.productions.iter()).filter(|at| !trial.draft.inlines(at.rule)) {
        old_rules[production.origin.index()] = Some(production.rule);
    }
    let new_rules = trial
        .draft
        .productions
        .iter()
        .map(|at| Some(at.rule))
        .collect();
    let mut comparison = Comparison {
        shortest: &search.shortest,
        old: StackSets::new(search.grammar, search.table, old_rules),
        new: StackSets::new(&trial.grammar, &trial.table, new_rules),
        completions: Completions::new(&search.shortest),
        lost: None,
    };
    let scope = PassScope::Conflicts {
        targets: &targets,
        distances: &distances(search, &targets),
    };
    let was_tried = Pass::new(&mut comparison, &alphabet, scope).run(budget / 4 * 3);
    Pass::new(&mut comparison, &alphabet, PassScope::Everything).run(budget / 4);
    match comparison.lost {
        Some(tokens) => Loss::Sentence(tokens),
        None if was_tried && !comparison.old.is_endless && !comparison.new.is_endless => {
            Loss::NoneFound
        }
        None => Loss::Unknown,
    }
}

/// What both passes share.
struct Comparison<'a> {
    shortest: &'a Shortest,
    old: StackSets<'a>,
    new: StackSets<'a>,
    /// Of old stacks.
    completions: Completions<'a>,
    /// The shortest loss so far.
    lost: Option<Vec<TokenId>>,
}

/// By state: the fewest tokens to one that has targets.
fn distances(search: &Search, targets: &[Vec<TokenId>]) -> Vec<Option<Cost>> {
    let (mut distances, mut queue) = (vec![None; targets.len()], Queue::default());
    for state in (0..targets.len()).filter(|&state| !targets[state].is_empty()) {
        queue.push(0, state);
    }
    while let Some((distance, state)) = queue.pop() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            let symbol = search.table.accessing_symbol(StateId::new(state));
            let further =
                distance.saturating_add(symbol.map_or(0, |at| search.shortest.length(at)));
            for &source in search.backward.predecessors(StateId::new(state)) {
                if distances[source as usize].is_none() {
                    queue.push(further, source as usize);
                }
            }
        }
    }
    distances
}
