//! `#[lookahead(k)]`: at a fork, later tokens choose the action.
//!
//! Each token is tested on states alone before it is held, so the held tokens always continue a
//! sentence. That makes errors exact, and lets the trees of lookaheads ignore wrong input.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{Detour, Fork, Held, Progress, Recognizer, Stacks, find};
use crate::__private::inconsistent;
use crate::Error;
use crate::grammar::Grammar;
use crate::ids::{StateId, TokenId};
use crate::source::Source;
use crate::stack::{Slot, States};
use crate::tables::{Action, Tables};
use crate::vocabulary::Bits;

/// The forks of an LR(k) parser, and how each is decided.
pub struct Decisions {
    /// Sorted by state and token.
    pub forks: &'static [Fork],
    /// By fork.
    pub choices: &'static [Choice],
}

/// A node of a tree of lookaheads.
pub enum Choice {
    /// No other action can succeed.
    Act(Action),
    /// The next token picks one of the sorted branches, or else the last field.
    Peek(&'static [(TokenId, Choice)], &'static Choice),
}

impl Choice {
    /// The action for the tokens after the fork's own. `None` if they are too few.
    fn decide(&self, mut later: impl Iterator<Item = TokenId>) -> Option<Action> {
        let mut choice = self;
        loop {
            match *choice {
                Self::Act(action) => return Some(action),
                Self::Peek(branches, otherwise) => {
                    let found = branches.binary_search_by_key(&later.next()?, |(token, _)| *token);
                    choice = found.map_or(otherwise, |index| &branches[index].1);
                }
            }
        }
    }
}

/// [`Grammar::run`] for a parser with `decisions`.
#[inline(always)]
pub fn run_with_lookahead<G: Grammar<I, E, A>, I, E, A, S: Source<I>>(
    decisions: &'static Decisions,
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    start: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    let trial = Trial {
        tables: G::TABLES,
        decisions,
        pushed: Vec::new(),
        untried: Vec::new(),
        met: Vec::new(),
    };
    let detour = Lookahead {
        trial,
        state: start,
        held: VecDeque::new(),
    };
    super::run(
        Stacks::<G, I, E, A> {
            values,
            arguments,
            states,
            depth: 0,
            state: start,
        },
        source,
        detour,
    )
}

struct Lookahead<I> {
    trial: Trial,
    /// The state before the held tokens.
    state: StateId,
    held: VecDeque<Held<I>>,
}

impl<I> Recognizer for Lookahead<I> {
    fn begin(&mut self, state: StateId, _: usize) {
        self.state = state;
    }

    fn accepts(&mut self, below: &[Slot], token: TokenId, _: usize) -> bool {
        /// At most k − 1 tokens are held, and k is at most 4.
        const MOST_TOKENS: usize = 4;
        let mut tokens = [token; MOST_TOKENS];
        for (place, held) in tokens.iter_mut().zip(&self.held) {
            *place = held.id;
        }
        self.trial
            .takes(below, self.state, &tokens[..=self.held.len()])
    }

    fn has_met(&self, states: Bits) -> bool {
        self.trial.met.iter().any(|&state| states.has_state(state))
    }
}

impl<I> Detour<I> for Lookahead<I> {
    fn forks(&self) -> &'static [Fork] {
        self.trial.decisions.forks
    }

    fn advance<G: Grammar<I, E, A>, E, A, L>(
        &mut self,
        stacks: &mut Stacks<'_, G, I, E, A>,
        token: Held<I>,
    ) -> Result<Progress, Error<E, L>> {
        let (tables, Decisions { forks, choices }) = (G::TABLES, self.trial.decisions);
        self.held.push_back(token);
        while let Some(&Held { id, span, .. }) = self.held.front() {
            let action = match tables.action(stacks.state, id) {
                Action::Error => find(forks, stacks.state, id).and_then(|fork| {
                    choices[fork].decide(self.held.iter().skip(1).map(|held| held.id))
                }),
                action => Some(action),
            };
            match action {
                Some(Action::Shift(target)) => {
                    stacks.push_state(span)?;
                    stacks.state = target;
                    stacks.shift_value(self.held.pop_front().unwrap_or_else(|| inconsistent()))?;
                }
                Some(Action::Reduce(production)) => {
                    let production = tables.production(production);
                    match production.length {
                        0 => stacks.push_state(span)?,
                        length => stacks.depth -= length - 1,
                    }
                    stacks.state = tables.goto(stacks.below()[stacks.depth - 1].state, production);
                    stacks.reduce_values(production)?;
                }
                Some(Action::Accept) => return Ok(Progress::Accepted),
                Some(Action::Error) => inconsistent(),
                None => {
                    self.state = stacks.state;
                    return Ok(Progress::Undecided);
                }
            }
        }
        Ok(Progress::Rejoined)
    }
}

/// A parser in a trial. Its stack is the first `kept` slots of the real one, and a chain of more.
#[derive(Clone, Copy)]
struct Branch {
    state: StateId,
    kept: usize,
    /// The top of the chain in [`Trial::pushed`], and the chain's length.
    top: usize,
    height: usize,
    /// How many of the tokens it has shifted.
    taken: usize,
}

/// Tries tokens on states alone. Where they are too few to decide a fork, it tries each action.
struct Trial {
    tables: &'static Tables,
    decisions: &'static Decisions,
    /// A state, and the entry below it.
    pushed: Vec<(StateId, usize)>,
    untried: Vec<(Branch, Action)>,
    /// The states that had the last token before them.
    met: Vec<StateId>,
}

impl Trial {
    fn takes(&mut self, below: &[Slot], state: StateId, tokens: &[TokenId]) -> bool {
        self.pushed.clear();
        self.untried.clear();
        self.met.clear();
        // Only empty reductions that go round in a circle build a higher chain.
        let endless = self.tables.states.len() * (tokens.len() + 1);
        let mut branch = Branch {
            state,
            kept: below.len(),
            top: 0,
            height: 0,
            taken: 0,
        };
        let mut action = self.action(branch, tokens);
        loop {
            match action {
                Action::Accept => return true,
                Action::Shift(_) if branch.taken + 1 == tokens.len() => return true,
                Action::Shift(target) => {
                    self.push(&mut branch, target);
                    branch.taken += 1;
                }
                Action::Reduce(production) if branch.height <= endless => {
                    let production = self.tables.production(production);
                    for _ in 0..production.length {
                        self.pop(&mut branch, below);
                    }
                    let target = self.tables.goto(branch.state, production);
                    self.push(&mut branch, target);
                }
                Action::Reduce(_) | Action::Error => {
                    let Some(other) = self.untried.pop() else {
                        return false;
                    };
                    (branch, action) = other;
                    continue;
                }
            }
            action = self.action(branch, tokens);
        }
    }

    /// The action of `branch`. At an undecided fork, all of them go to `untried` instead.
    fn action(&mut self, branch: Branch, tokens: &[TokenId]) -> Action {
        let Decisions { forks, choices } = self.decisions;
        if branch.taken + 1 == tokens.len() {
            self.met.push(branch.state);
        }
        let action = self.tables.action(branch.state, tokens[branch.taken]);
        if let Action::Error = action
            && let Some(fork) = find(forks, branch.state, tokens[branch.taken])
        {
            match choices[fork].decide(tokens[branch.taken + 1..].iter().copied()) {
                Some(action) => return action,
                // The shift comes first in a fork, and is the cheapest to try.
                None => self
                    .untried
                    .extend(forks[fork].2.iter().rev().map(|&action| (branch, action))),
            }
        }
        action
    }

    fn push(&mut self, branch: &mut Branch, target: StateId) {
        self.pushed.push((branch.state, branch.top));
        (branch.state, branch.top) = (target, self.pushed.len() - 1);
        branch.height += 1;
    }

    fn pop(&self, branch: &mut Branch, below: &[Slot]) {
        if branch.height > 0 {
            branch.height -= 1;
            (branch.state, branch.top) = self.pushed[branch.top];
        } else {
            branch.kept -= 1;
            branch.state = below[branch.kept].state;
        }
    }
}
