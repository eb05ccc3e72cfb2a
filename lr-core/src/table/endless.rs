//! Finds tables that can reduce for ever without taking a token.
//!
//! Only a settled conflict leads to that, in a grammar with a cycle or with hidden left recursion.

use super::{Action, Table};
use crate::sorted::SortedMap;
use crate::{Grammar, ProductionId, RuleId, StateId, TokenId, automaton};

/// A reduction that leads back to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EndlessReduction {
    /// The state that comes to the top of the stack again and again.
    pub state: StateId,
    /// The lookahead.
    pub token: TokenId,
    /// What the state reduces.
    pub production: ProductionId,
}

/// A state on the stack, and the rule whose goto has just been pushed on it.
type Goto = (StateId, RuleId);

/// How the reductions after a goto end.
#[derive(Clone, Copy)]
enum ReductionsEnd {
    /// With an action that is no reduction.
    Stop,
    /// With a reduction to `rule` that pops the source of the goto and `below` states more.
    Pop { below: usize, rule: RuleId },
}

impl Table {
    /// A place where the parser would reduce for ever, if there is one.
    pub fn endless_reduction(&self, grammar: &Grammar) -> Option<EndlessReduction> {
        if !self.has_hidden_left_recursion() && grammar.cycles().is_empty() {
            return None;
        }
        grammar.tokens().find_map(|token| {
            let mut exits = SortedMap::new();
            self.states().find_map(|state| {
                let mut rules = self.gotos(state).iter().map(|&(rule, _)| rule);
                rules.find_map(|rule| self.follow(grammar, token, (state, rule), &mut exits))
            })
        })
    }

    /// Whether gotos on rules that can be empty form a cycle, so that a parser that tries them can
    /// push states without end. Back ends must then make no default reduction of an empty production.
    pub fn has_hidden_left_recursion(&self) -> bool {
        !automaton::reads(&self.cores.items, &self.states)
            .cycles()
            .is_empty()
    }

    /// Runs the reductions after `first`. In `exits`, a goto that is still running has `None`.
    fn follow(
        &self,
        grammar: &Grammar,
        token: TokenId,
        first: Goto,
        exits: &mut SortedMap<Goto, Option<ReductionsEnd>>,
    ) -> Option<EndlessReduction> {
        // Each goto waits for the exit of the one after it.
        let mut running = vec![first];
        while let Some(&(source, rule)) = running.last() {
            exits.entry((source, rule)).or_insert(None);
            let state = self.goto(source, rule).expect("a reduction has its goto");
            // Later tokens choose the action of a decision, and only one that leads on.
            let (Action::Reduce(production), None) =
                (self.action(state, token), self.decision(state, token))
            else {
                exits.insert((source, rule), Some(ReductionsEnd::Stop));
                running.pop();
                continue;
            };
            let exit_of = |goto: Goto| exits.get(&goto).copied().flatten().ok_or(goto);
            let rule_made = grammar.rule_of(production);
            // First how the target is popped, then what that means for the source.
            let exit = match grammar.symbols(production).len().checked_sub(1) {
                Some(below) => Ok(ReductionsEnd::Pop {
                    below,
                    rule: rule_made,
                }),
                None => exit_of((state, rule_made)),
            };
            let exit = exit.and_then(|exit| match exit {
                ReductionsEnd::Pop { below: 0, rule } => exit_of((source, rule)),
                ReductionsEnd::Pop { below, rule } => Ok(ReductionsEnd::Pop {
                    below: below - 1,
                    rule,
                }),
                ReductionsEnd::Stop => Ok(ReductionsEnd::Stop),
            });
            match exit {
                Ok(exit) => {
                    exits.insert((source, rule), Some(exit));
                    running.pop();
                }
                Err(awaited) if exits.contains_key(&awaited) => {
                    return Some(EndlessReduction {
                        state,
                        token,
                        production,
                    });
                }
                Err(awaited) => running.push(awaited),
            }
        }
        None
    }
}
