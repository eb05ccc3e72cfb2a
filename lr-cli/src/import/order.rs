//! The order in which the imported rules are written.
//!
//! The earlier production wins a reduce/reduce conflict. In a yacc file a rule's productions can stand
//! apart, and that of a mid-rule action comes before its own, but `grammar!` keeps a rule's together.

use lr_core::{Grammar, ProductionId, RuleId, Table};

pub struct RuleOrder {
    pub rules: Vec<RuleId>,
    /// Conflicts that no order settles as the file does.
    pub reversed: Vec<ReduceConflict>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ReduceConflict {
    /// In the yacc file.
    pub winner: ProductionId,
    pub loser: ProductionId,
}

impl RuleOrder {
    /// The order of `wish`, but each rule comes after those that win a conflict against it.
    pub fn new(grammar: &Grammar, table: &Table, wish: Vec<RuleId>) -> Self {
        let mut reduce_conflicts = reduce_conflicts(table);
        let mut winners = vec![Vec::new(); grammar.rule_count()];
        for conflict in reduce_conflicts.iter().rev() {
            winners[grammar.rule_of(conflict.loser).index()].push(grammar.rule_of(conflict.winner));
        }
        let mut is_seen = vec![false; grammar.rule_count()];
        let (mut rules, mut places) = (Vec::new(), vec![0; grammar.rule_count()]);
        let mut open = Vec::new();
        for first in wish {
            let mut next = Some(first);
            loop {
                open.extend(
                    next.filter(|rule| !std::mem::replace(&mut is_seen[rule.index()], true)),
                );
                let Some(&rule) = open.last() else { break };
                next = winners[rule.index()].pop();
                if next.is_none() {
                    places[rule.index()] = rules.len();
                    rules.extend(open.pop());
                }
            }
        }
        let place = |production| places[grammar.rule_of(production).index()];
        reduce_conflicts.retain(|conflict| place(conflict.winner) > place(conflict.loser));
        Self {
            rules,
            reversed: reduce_conflicts,
        }
    }
}

fn reduce_conflicts(table: &Table) -> Vec<ReduceConflict> {
    let mut reduce_conflicts = Vec::new();
    for conflict in table.conflicts() {
        if conflict.shift.is_none()
            && !conflict.accepts
            && let [winner, ref losers @ ..] = conflict.reductions[..]
        {
            reduce_conflicts.extend(losers.iter().map(|&loser| ReduceConflict { winner, loser }));
        }
    }
    reduce_conflicts.sort();
    reduce_conflicts.dedup();
    reduce_conflicts
}
