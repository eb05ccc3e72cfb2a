//! How the lookaheads of a closure follow from those of its kernel.

use super::{Cores, State};
use crate::bits::BitMatrix;
use crate::ids::ItemId;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::relation::Relation;
use crate::{RuleId, Symbol, bits};

/// Denny and Malloy's `always_follows` and `follow_kernel_items` for one core, by position of goto.
#[derive(Clone)]
pub(super) struct LocalFollows {
    /// The tokens that follow in every context.
    pub(super) always: BitMatrix,
    /// The positions of the kernel items whose lookaheads follow too.
    pub(super) inherited: BitMatrix,
}

impl LocalFollows {
    pub(super) fn new(
        cores: &Cores,
        state: &State,
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let (items, kernel, gotos) = (&cores.items, &cores.of(state).kernel, state.gotos.len());
        budget.store(gotos * (items.width() + bits::words_for(kernel.len())))?;
        let mut always = BitMatrix::new(gotos, items.token_count);
        let mut inherited = BitMatrix::new(gotos, kernel.len());
        // Notes what comes after `rule` in `item`. Gives the goto if that can be nothing.
        let mut step_over = |item: ItemId, rule: RuleId| {
            let goto = state.goto_position(rule)?;
            always.union_from(goto, &items.rest_first, item.index() + 1);
            items.rest_nullable[item.index() + 1].then_some(goto)
        };
        for (position, &item) in kernel.iter().enumerate() {
            if let Some(Symbol::Rule(rule)) = items.next[item.index()]
                && let Some(goto) = step_over(item, rule)
            {
                inherited.insert(goto, position);
            }
        }
        let mut edges = Vec::new();
        for (outer, (rule, _)) in (0..).zip(&state.gotos) {
            for &(item, inner) in &items.leading[rule.index()] {
                edges.extend(step_over(item, inner).map(|goto| (goto as u32, outer)));
            }
        }
        let includes = Relation::new(gotos, &edges);
        includes.close(&mut always);
        includes.close(&mut inherited);
        Ok(Self { always, inherited })
    }
}
