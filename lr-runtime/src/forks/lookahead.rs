//! `#[lookahead(k)]`: at a fork, later tokens choose the action.
//!
//! Each token is tried on states alone before it counts, so the seen tokens always continue a
//! sentence. That makes errors exact, and lets the decision trees ignore wrong input.

use alloc::vec::Vec;
use core::iter;

use super::resolver::{Impasse, Progress, Resolver};
use crate::engine::{Base, Extents, Level, Outcome, Question, Snapshot, StackId, Stacks, Trial};
use crate::format::{Action, StateId, TokenId};
use crate::lexer::Lexeme;

/// The greatest k.
pub const MAX_LOOKAHEAD: usize = 4;

/// How the tokens after a fork's own choose among its actions.
pub enum DecisionTree {
    /// No other action can succeed.
    Act(Action),
    /// The next token picks one of the sorted branches, or else the last field.
    Peek(&'static [(TokenId, DecisionTree)], &'static DecisionTree),
}

impl DecisionTree {
    /// The action for these tokens, of which the first is the fork's own. `None` if they are too few.
    fn decide(&self, tokens: &[TokenId]) -> Option<Action> {
        let end = tokens.last().filter(|&&last| last == TokenId::END);
        let (mut tree, mut later) = (self, tokens[1..].iter().chain(iter::from_fn(|| end)));
        loop {
            match *tree {
                Self::Act(action) => return Some(action),
                Self::Peek(branches, otherwise) => {
                    let found = branches.binary_search_by_key(later.next()?, |(token, _)| *token);
                    tree = found.map_or(otherwise, |index| &branches[index].1);
                }
            }
        }
    }
}

/// The resolver of an LR(k) parser.
pub struct Lookahead {
    /// By fork.
    trees: &'static [DecisionTree],
    /// The tree of the fork that the parser stands at.
    tree: &'static DecisionTree,
    /// The first `seen` are in use.
    tokens: [TokenId; MAX_LOOKAHEAD],
    seen: usize,
    /// The actions that [`Resolver::commit`] has chosen for the next forks, the last first.
    committed: Vec<Action>,
    /// For [`Self::search`]: the branches that are left, and the actions at the forks of the current one.
    untried: Vec<Untried>,
    path: Vec<Action>,
}

/// A trial at a fork, which has shifted `taken` tokens and passed `forks` forks.
struct Untried {
    trial: Trial<Level>,
    taken: usize,
    forks: usize,
    action: Action,
}

impl Lookahead {
    /// `trees` has one for each fork of the tables.
    #[inline]
    pub fn new(trees: &'static [DecisionTree]) -> Self {
        Self {
            trees,
            tree: &DecisionTree::Act(Action::Error),
            tokens: [TokenId::END; MAX_LOOKAHEAD],
            seen: 0,
            committed: Vec::new(),
            untried: Vec::new(),
            path: Vec::new(),
        }
    }

    fn decision(&self) -> Option<Action> {
        let committed = self.committed.last().copied();
        committed.or_else(|| self.tree.decide(&self.tokens[..self.seen]))
    }

    fn progress(&self) -> Progress {
        self.decision()
            .map_or(Progress::Undecided, |_| Progress::Decided)
    }

    /// Tries the first `count` tokens. Where they are too few to decide a fork, it tries each action.
    /// `visit` is told the states in which the last token is looked at. `suffices` is told each trial
    /// that takes them all, and true ends the search with that result.
    fn search(
        &mut self,
        parser: &Snapshot<'_>,
        count: usize,
        visit: &mut dyn FnMut(StateId),
        suffices: &mut dyn FnMut(&Trial<Level>) -> bool,
    ) -> bool {
        let (tables, tokens) = (parser.tables, &self.tokens[..count]);
        // Only a cycle of empty reductions pushes more.
        let mut trial = Trial::new(parser.top(), tables.state_count * (count + 1));
        let (mut taken, mut chosen) = (0, None);
        self.untried.clear();
        self.path.clear();
        loop {
            let mut visit = |state| {
                if taken + 1 == count {
                    visit(state);
                }
                Ok::<_, core::convert::Infallible>(())
            };
            let Ok(()) = visit(trial.top(parser));
            let Ok(outcome) =
                trial.step(tables, parser, tokens[taken], chosen.take(), |_, state| {
                    visit(state)
                });
            match outcome {
                Outcome::Shifted if taken + 1 < count => {
                    taken += 1;
                    continue;
                }
                Outcome::Shifted | Outcome::Accepted if suffices(&trial) => return true,
                Outcome::Blocked => {
                    if let Some(fork) = tables.find_fork(trial.top(parser), tokens[taken]) {
                        let decided = self.trees[fork].decide(&tokens[taken..]);
                        let actions = decided
                            .as_ref()
                            .map_or(tables.forks[fork].2, core::slice::from_ref);
                        // The shift comes first in a fork, and is the cheapest to try.
                        let forks = self.path.len();
                        let branch = |&action| Untried {
                            trial: trial.clone(),
                            taken,
                            forks,
                            action,
                        };
                        self.untried.extend(actions.iter().rev().map(branch));
                    }
                }
                _ => {}
            }
            let Some(branch) = self.untried.pop() else {
                return false;
            };
            self.path.truncate(branch.forks);
            self.path.push(branch.action);
            (trial, taken, chosen) = (branch.trial, branch.taken, Some(branch.action));
        }
    }
}

impl Extents for Lookahead {}

impl Resolver for Lookahead {
    fn arrive(&mut self, parser: &Snapshot<'_>, _: usize, lexeme: Lexeme, seen: usize) -> Progress {
        let Some(fork) = parser
            .tables
            .find_fork(parser.state_at(parser.top()), lexeme.token)
        else {
            return Progress::Rejected;
        };
        debug_assert!(seen <= self.seen, "a question was asked during a replay");
        self.tokens.copy_within(self.seen - seen..self.seen, 0);
        (self.seen, self.tree) = (seen, &self.trees[fork]);
        match seen {
            0 => self.advance(parser, lexeme),
            _ => self.progress(),
        }
    }

    fn advance(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress {
        if !self.answer(parser, Question::IsAccepted, lexeme.token) {
            return Progress::Rejected;
        }
        self.seen += 1;
        self.progress()
    }

    fn action(&mut self, _: bool) -> Result<Action, Impasse> {
        let action = self.decision().unwrap_or(Action::Error);
        self.committed.pop();
        Ok(action)
    }

    fn restart(&mut self, _: &Snapshot<'_>) {
        self.seen = 0;
    }

    fn answer(&mut self, parser: &Snapshot<'_>, question: Question, token: TokenId) -> bool {
        self.tokens[self.seen] = token;
        let mut is_met = question == Question::IsAccepted;
        let visit = &mut |state| is_met |= question.is_met_by(state);
        self.search(parser, self.seen + 1, visit, &mut |_| true) && is_met
    }

    fn stacks(&mut self, stacks: &mut Stacks<'_>) -> Vec<StackId> {
        let (parser, mut found) = (stacks.parser, Vec::new());
        self.search(&parser, self.seen, &mut |_| {}, &mut |trial| {
            found.push(stacks.push_all(StackId::of(trial.kept), trial.pushed()));
            found.len() == stacks.width
        });
        found
    }

    fn commit(&mut self, parser: &Snapshot<'_>, index: usize) {
        let mut indices = 0..;
        self.search(parser, self.seen, &mut |_| {}, &mut |_| {
            indices.next() == Some(index)
        });
        self.committed = self.path.iter().rev().copied().collect();
    }
}
