//! Canonical LR(1), after Knuth: a state for each core and each assignment of lookaheads to its
//! kernel.

use super::local_follows::LocalFollows;
use super::lookaheads::LookaheadSlot;
use super::{Cores, State};
use crate::ids::ItemId;
use crate::interner::Interner;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::{StateId, TokenId, bits};

/// Splits the LR(0) automaton completely.
pub(crate) fn split(
    cores: &Cores,
    lr0: &[State],
    budget: &mut ConstructionBudget,
) -> Result<Vec<State>, TooLarge> {
    let width = cores.items.width();
    let locals = lr0
        .iter()
        .map(|state| LocalFollows::new(cores, state, budget));
    let locals = locals.collect::<Result<Vec<_>, _>>()?;
    // A key is a core, then the lookaheads of each of its kernel items.
    let mut keys = Interner::new();
    let mut key = Vec::new();
    for start in 0..cores.items.entries.len() {
        key = vec![0; 1 + width];
        key[0] = start as u64;
        bits::insert(&mut key[1..], TokenId::END.index());
        keys.intern(&key);
    }
    let mut states = Vec::new();
    while states.len() < keys.len() {
        let own_key = keys.key(states.len());
        let (core, kernel) = (own_key[0] as usize, own_key[1..].to_vec());
        let (source, local) = (&lr0[core], &locals[core]);
        let mut follows = local.always.clone();
        for goto in 0..source.gotos.len() {
            for position in bits::ones(local.inherited.row(goto)) {
                bits::union(follows.row_mut(goto), &kernel[position * width..][..width]);
            }
        }
        let (mut steps, mut stored) = (0, source.transition_count());
        let mut state = source.clone();
        state.retarget(&mut |target| {
            key.clear();
            key.push(target.0.into());
            for item in &cores.of(&lr0[target.index()]).kernel {
                steps += 1;
                key.extend_from_slice(match LookaheadSlot::of(cores, source, ItemId(item.0 - 1)) {
                    LookaheadSlot::Kernel(position) => &kernel[position * width..][..width],
                    LookaheadSlot::Goto(position) => follows.row(position),
                });
            }
            let (number, is_new) = keys.intern(&key);
            stored += if is_new { key.len() } else { 0 };
            StateId::new(number)
        });
        states.push(state);
        ConstructionBudget::allow_states(keys.len())?;
        budget.work(steps)?;
        budget.store(stored)?;
    }
    Ok(states)
}
