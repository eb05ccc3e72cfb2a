//! Walks an IELR(1) table and a canonical one side by side.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Action, Conflict, Grammar, StateId, Table, TokenId};

/// Checks that `merged` does what `canonical` does, wherever that has an action or a nonassociative
/// error, and that its conflicts are those of `canonical`.
///
/// # Errors
///
/// A description of the first difference.
pub fn compare_with_canonical(
    grammar: &Grammar,
    merged: &Table,
    canonical: &Table,
) -> Result<(), String> {
    let (merged_conflicts, canonical_conflicts) = (by_place(merged), by_place(canonical));
    let mut pending: Vec<_> = grammar
        .entries()
        .map(|entry| (merged.start(entry), canonical.start(entry)))
        .collect();
    let mut seen: BTreeSet<_> = pending.iter().copied().collect();
    let mut real_conflicts = BTreeSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        let mut successors = Vec::new();
        for token in grammar.tokens() {
            let is_forbidden = canonical.nonassoc_errors(theirs).contains(&token);
            let agrees = match (merged.action(ours, token), canonical.action(theirs, token)) {
                (Action::Shift(our_target), Action::Shift(their_target)) => {
                    successors.push((our_target, their_target));
                    true
                }
                // A merged state may reduce before it sees the error.
                (Action::Reduce(_), Action::Error) => !is_forbidden,
                (our_action, their_action) => our_action == their_action,
            };
            let place = || {
                format!(
                    "states {ours:?} and {theirs:?} on `{}`",
                    grammar.token_name(token)
                )
            };
            if !agrees || is_forbidden && !merged.nonassoc_errors(ours).contains(&token) {
                return Err(format!("{} have different actions", place()));
            }
            if let Some(conflict) = canonical_conflicts.get(&(theirs, token)) {
                let kept = merged_conflicts
                    .get(&(ours, token))
                    .map_or(&[][..], |kept| &kept.reductions);
                if !conflict
                    .reductions
                    .iter()
                    .all(|production| kept.contains(production))
                {
                    return Err(format!("{}: merging hid a conflict", place()));
                }
                real_conflicts.insert((ours, token));
            }
        }
        let gotos = merged.gotos(ours).iter().zip(canonical.gotos(theirs));
        successors.extend(gotos.map(|(ours, theirs)| (ours.1, theirs.1)));
        pending.extend(successors.into_iter().filter(|&pair| seen.insert(pair)));
    }
    if let Some(place) = merged_conflicts
        .keys()
        .find(|place| !real_conflicts.contains(place))
    {
        return Err(format!("merging made a conflict at {place:?}"));
    }
    let (ours, theirs) = (
        merged.core_conflict_counts(),
        canonical.core_conflict_counts(),
    );
    if ours == theirs {
        Ok(())
    } else {
        Err(format!("{ours:?} by core, but canonical has {theirs:?}"))
    }
}

fn by_place(table: &Table) -> BTreeMap<(StateId, TokenId), &Conflict> {
    table
        .conflicts()
        .iter()
        .map(|conflict| ((conflict.state, conflict.token), conflict))
        .collect()
}
