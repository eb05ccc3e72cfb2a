//! Skips reductions that only rename a symbol.

use lr_core::{Action, Grammar, RuleId, StateId};

use super::Automaton;
use crate::values::Reducers;

impl Automaton {
    /// Where a state does nothing but reduce `a → b`, and that leaves the value stacks alone, sends
    /// the transitions on `b` where those on `a` go.
    pub fn skip_unit_reductions(&mut self, grammar: &Grammar, reducers: &Reducers) {
        let renamed: Vec<Option<RuleId>> = (self.states.iter())
            .map(|state| {
                let production = state.only_reduction()?;
                let is_unit = grammar.symbols(production).len() == 1;
                (is_unit && reducers.of(production).is_none()).then(|| grammar.rule_of(production))
            })
            .collect();
        if renamed.iter().all(Option::is_none) {
            return;
        }
        // By rule: whether its gotos differ. Skipping a shift to such a rule would make rows of
        // ACTION differ that can otherwise be shared; for keywords, that is most of a table.
        let mut targets = vec![None; grammar.rule_count()];
        let mut varies = vec![false; grammar.rule_count()];
        for state in &mut self.states {
            for index in 0..state.gotos.len() {
                let (rule, mut target) = state.gotos[index];
                while let Some(next) = renamed[target.index()] {
                    target = state.goto(next);
                }
                state.gotos[index].1 = target;
                varies[rule.index()] |= *targets[rule.index()].get_or_insert(target) != target;
            }
        }
        for state in &mut self.states {
            for (_, action) in &mut state.actions {
                if let Action::Shift(target) = action
                    && let Some(rule) = renamed[target.index()]
                    && !varies[rule.index()]
                {
                    *target = targets[rule.index()].unwrap_or(*target);
                }
            }
        }
    }

    /// Drops the states that skipping has cut off, and numbers the others anew.
    pub fn drop_unreachable(&mut self) {
        let mut new_ids = vec![None; self.states.len()];
        let mut order = Vec::new();
        let mut renumber = |state: StateId, order: &mut Vec<StateId>| match new_ids[state.index()] {
            Some(id) => id,
            None => {
                order.push(state);
                *new_ids[state.index()].insert(StateId::new(order.len() - 1))
            }
        };
        for start in &mut self.starts {
            *start = renumber(*start, &mut order);
        }
        let mut old: Vec<_> = self.states.drain(..).map(Some).collect();
        while let Some(&next) = order.get(self.states.len()) {
            let mut state = old[next.index()]
                .take()
                .expect("each state is visited once");
            state.retarget(&mut |target| renumber(target, &mut order));
            self.states.push(state);
        }
    }
}
