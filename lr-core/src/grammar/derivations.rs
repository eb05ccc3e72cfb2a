//! What rules derive: nothing, the empty string, or themselves.

use super::Grammar;
use crate::relation::Relation;
use crate::{ProductionId, RuleId, Symbol};

impl Grammar {
    /// The rules that derive no sentence.
    pub fn unproductive_rules(&self) -> Vec<RuleId> {
        let productive = self.productive_rules();
        self.rules()
            .filter(|rule| !productive[rule.index()])
            .collect()
    }

    /// The rules that no entry point uses.
    pub fn unreachable_rules(&self) -> Vec<RuleId> {
        let reachable = self.reachable_rules();
        self.rules()
            .filter(|rule| !reachable[rule.index()])
            .collect()
    }

    /// One cycle for each group of rules that derive each other and nothing else beside.
    ///
    /// Each production holds the rule of the next, and the last that of the first, among symbols
    /// that can be empty.
    pub fn cycles(&self) -> Vec<Vec<ProductionId>> {
        let nullable = self.nullable_rules();
        let is_solid =
            |symbol: &&Symbol| !matches!(symbol, Symbol::Rule(rule) if nullable[rule.index()]);
        // Rules are the first nodes and productions the rest, so a cycle starts at a rule.
        let rules = self.rule_count();
        let mut edges = Vec::new();
        for (node, production) in (rules as u32..).zip(&self.productions) {
            let solid = production.symbols.iter().filter(is_solid).count();
            edges.push((production.rule.0, node));
            for symbol in &production.symbols {
                if let Symbol::Rule(inner) = symbol
                    && solid == usize::from(is_solid(&symbol))
                {
                    edges.push((node, inner.0));
                }
            }
        }
        let productions = |nodes: Vec<usize>| {
            let indices = nodes.into_iter().filter_map(|node| node.checked_sub(rules));
            indices.map(ProductionId::new).collect()
        };
        let cycles = Relation::new(rules + self.production_count(), &edges).cycles();
        cycles.into_iter().map(productions).collect()
    }

    /// A production in use whose rule can start with itself behind symbols that can be empty, and how
    /// many those are.
    pub fn hidden_left_recursion(&self) -> Option<(ProductionId, usize)> {
        let (nullable, reachable) = (self.nullable_rules(), self.reachable_rules());
        let (mut edges, mut hidden) = (Vec::new(), Vec::new());
        for production in self.productions() {
            let rule = self.rule_of(production);
            for (position, symbol) in self.symbols(production).iter().enumerate() {
                let Symbol::Rule(corner) = *symbol else { break };
                edges.push((rule.0, corner.0));
                if position > 0 && reachable[rule.index()] {
                    hidden.push((production, position, corner));
                }
                if !nullable[corner.index()] {
                    break;
                }
            }
        }
        let mut component = vec![0; self.rule_count()];
        Relation::new(self.rule_count(), &edges).for_each_component(&mut |members| {
            for &member in members {
                component[member as usize] = members[0];
            }
        });
        let found = hidden.into_iter().find(|&(production, _, corner)| {
            component[self.rule_of(production).index()] == component[corner.index()]
        });
        found.map(|(production, position, _)| (production, position))
    }

    pub(crate) fn nullable_rules(&self) -> Vec<bool> {
        self.rules_that_finish(false)
    }

    pub(crate) fn productive_rules(&self) -> Vec<bool> {
        self.rules_that_finish(true)
    }

    pub(crate) fn reachable_rules(&self) -> Vec<bool> {
        let mut reachable = vec![false; self.rule_count()];
        let mut pending = self.entries.clone();
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut reachable[rule.index()], true) {
                continue;
            }
            for &production in self.productions_of(rule) {
                for symbol in self.symbols(production) {
                    if let Symbol::Rule(inner) = *symbol {
                        pending.push(inner);
                    }
                }
            }
        }
        reachable
    }

    /// The rules that derive a string of tokens, or only those that derive the empty one.
    fn rules_that_finish(&self, with_tokens: bool) -> Vec<bool> {
        let mut missing = vec![0_usize; self.production_count()];
        let mut uses = Vec::new();
        let mut pending = Vec::new();
        for (index, production) in self.productions.iter().enumerate() {
            for symbol in &production.symbols {
                match symbol {
                    Symbol::Token(_) if with_tokens => continue,
                    Symbol::Token(_) => {}
                    Symbol::Rule(inner) => uses.push((inner.0, index as u32)),
                }
                missing[index] += 1;
            }
            if missing[index] == 0 {
                pending.push(production.rule);
            }
        }
        let uses = Relation::new(self.rule_count(), &uses);
        let mut finishes = vec![false; self.rule_count()];
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut finishes[rule.index()], true) {
                continue;
            }
            for &user in uses.of(rule.index()) {
                missing[user as usize] -= 1;
                if missing[user as usize] == 0 {
                    pending.push(self.productions[user as usize].rule);
                }
            }
        }
        finishes
    }
}
