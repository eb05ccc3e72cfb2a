//! LR(k): more lookahead, only where one token leaves a conflict.
//!
//! The IELR(1) table is the start. For each conflict, `explore` follows every action along the
//! strings that can come next, until one action is left. A string of k tokens that leaves several
//! is an inadequacy. If no single context causes it, `words` and the splitter of IELR keep its
//! contexts apart, and the conflicts are explored again.

mod explore;
mod words;

use explore::LookaheadExplorer;
use words::ManyTokens;

use super::{Action, Conflict, Table};
use crate::automaton::{predecessors, split};
use crate::limits::{ConstructionBudget, TooLarge};
use crate::{Algorithm, Grammar, StateId, TokenId};

/// The most tokens that a table may look at.
pub const MAX_LOOKAHEAD: usize = 4;

/// A conflict that later tokens settle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// The state, the first token and the actions.
    pub conflict: Conflict,
    /// How the tokens after the first choose among them.
    pub choice: DecisionTree,
}

/// A node of the tree of lookaheads in a [`Decision`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DecisionTree {
    /// No other action can succeed.
    Act(Action),
    /// The next token tells more. The branches are sorted, and any other token is a syntax error.
    Peek(Vec<(TokenId, DecisionTree)>),
}

impl Table {
    /// Builds an LR(k) table, where k is `lookahead`, up to [`MAX_LOOKAHEAD`].
    ///
    /// Precedence applies first. What k tokens settle moves from [`Table::conflicts`] to
    /// [`Table::decisions`].
    ///
    /// ```
    /// use lr_core::{Table, testing::grammar};
    ///
    /// let grammar = grammar("S: A x y | B x z; A: n; B: n");
    /// assert_eq!(Table::build_with_lookahead(&grammar, 1)?.conflicts().len(), 1);
    /// assert_eq!(Table::build_with_lookahead(&grammar, 2)?.conflicts().len(), 0);
    /// # Ok::<(), lr_core::TooLarge>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the automaton or its lookaheads go past a limit.
    pub fn build_with_lookahead(grammar: &Grammar, lookahead: usize) -> Result<Self, TooLarge> {
        Self::look_ahead_within(grammar, lookahead, &mut ConstructionBudget::default())
    }

    pub(crate) fn look_ahead_within(
        grammar: &Grammar,
        lookahead: usize,
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let depth = lookahead.min(MAX_LOOKAHEAD);
        let mut table = Self::build_within(grammar, Algorithm::Ielr, budget)?;
        if depth < 2 || table.conflicts.is_empty() {
            return Ok(table);
        }
        let sources = predecessors(&table.states);
        let mut explorer = LookaheadExplorer::new(grammar, &table, &sources, depth);
        let mut problem = ManyTokens::new(&table);
        let (mut choices, mut inadequacies) = (Vec::new(), Vec::new());
        for conflict in &table.conflicts {
            let mut found = Vec::new();
            let choice = explorer.explore(conflict, budget, &mut |word, actions, budget| {
                let inadequacy = problem.inadequacy(conflict.state, word, actions, budget)?;
                found.push(inadequacy.clone());
                Ok(!split::is_inherent(
                    &sources,
                    &mut problem,
                    inadequacy,
                    budget,
                )?)
            })?;
            if choice.is_some() {
                inadequacies.extend_from_slice(&found);
            }
            choices.push(choice.filter(|_| found.is_empty()));
        }
        if let Some(states) = split::split(
            &table.cores,
            &table.states,
            &mut problem,
            inadequacies,
            budget,
        )? {
            table.states = states;
            table.refill(grammar, budget)?;
            let sources = predecessors(&table.states);
            let mut explorer = LookaheadExplorer::new(grammar, &table, &sources, depth);
            let explore = |conflict| explorer.explore(conflict, budget, &mut |_, _, _| Ok(false));
            choices = table
                .conflicts
                .iter()
                .map(explore)
                .collect::<Result<_, _>>()?;
        }
        for (conflict, choice) in std::mem::take(&mut table.conflicts)
            .into_iter()
            .zip(choices)
        {
            match choice {
                Some(choice) => table.decisions.push(Decision { conflict, choice }),
                None => table.conflicts.push(conflict),
            }
        }
        Ok(table)
    }

    /// The conflicts that more lookahead settled, in order of state and token.
    ///
    /// [`Table::action`] gives yacc's choice for these, and [`Table::decide`] the right one.
    pub fn decisions(&self) -> &[Decision] {
        &self.decisions
    }

    /// What `state` does when `rest` is the remaining input, without the end.
    ///
    /// If a later token fits no action, the input is wrong, and this gives yacc's choice.
    pub fn decide(&self, state: StateId, rest: &[TokenId]) -> Action {
        let token_at = |index| rest.get(index).copied().unwrap_or(TokenId::END);
        let mut choice = self
            .decision(state, token_at(0))
            .map(|decision| &decision.choice);
        let mut seen = 1;
        loop {
            match choice {
                None => return self.action(state, token_at(0)),
                Some(&DecisionTree::Act(action)) => return action,
                Some(DecisionTree::Peek(branches)) => {
                    let branch = branches.iter().find(|(token, _)| *token == token_at(seen));
                    choice = branch.map(|(_, choice)| choice);
                    seen += 1;
                }
            }
        }
    }

    pub(super) fn decision(&self, state: StateId, token: TokenId) -> Option<&Decision> {
        let place = |decision: &Decision| (decision.conflict.state, decision.conflict.token);
        Some(
            &self.decisions[self
                .decisions
                .binary_search_by_key(&(state, token), place)
                .ok()?],
        )
    }
}
