//! `#[lookahead(k)]`: at a fork, later tokens choose the action.
//!
//! Each token is tested on states alone before it is held, so the held tokens always continue a
//! sentence. That makes errors exact, and lets the trees of lookaheads ignore wrong input.

use alloc::vec::Vec;

use super::{Arrival, Detour, ForkTable, Held, Place, Progress, Recognizer, Refusal, Replay};
use crate::grammar::Grammar;
use crate::ids::{StateId, TokenId};
use crate::source::Source;
use crate::stack::{Slot, States};
use crate::tables::Action;
use crate::vocabulary::Bits;
use crate::{Error, Span};

/// The greatest k.
const MOST_TOKENS: usize = 4;

/// The forks of an LR(k) parser, and how each is decided.
pub struct Decisions {
    /// The automaton.
    pub table: ForkTable,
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
    let mut held = Held::new(Lookahead {
        trial: Trial {
            decisions,
            pushed: Vec::new(),
            untried: Vec::new(),
            met: Vec::new(),
        },
        place: Place::NOWHERE,
        tokens: [TokenId::END; MOST_TOKENS],
        count: 0,
        choice: &Choice::Act(Action::Error),
    });
    let source = Replay::new(source, &mut held);
    G::run_forking(values, arguments, states, start, source)
}

struct Lookahead {
    trial: Trial,
    /// The parser before the held tokens.
    place: Place,
    /// The first `count` are held.
    tokens: [TokenId; MOST_TOKENS],
    count: usize,
    /// The tree of the fork that the parser stands at.
    choice: &'static Choice,
}

impl Lookahead {
    fn decision(&self) -> Option<Action> {
        (self.choice).decide(self.tokens[1..self.count].iter().copied())
    }

    fn progress(&self) -> Progress {
        self.decision()
            .map_or(Progress::Undecided, |_| Progress::Decided)
    }
}

impl Recognizer for Lookahead {
    fn table(&self) -> &'static ForkTable {
        &self.trial.decisions.table
    }

    fn begin(&mut self, place: Place) {
        (self.place, self.count) = (place, 0);
    }

    fn accepts(&mut self, below: &[Slot], token: TokenId, _: usize) -> bool {
        self.tokens[self.count] = token;
        (self.trial).takes(below, self.place, &self.tokens[..=self.count])
    }

    fn has_met(&self, states: Bits) -> bool {
        self.trial.met.iter().any(|&state| states.has_state(state))
    }
}

impl Detour for Lookahead {
    fn arrive(&mut self, arrival: &Arrival<'_>) -> Progress {
        let Decisions { table, choices } = self.trial.decisions;
        let Some(fork) = table.find(table.state_at(arrival.place), arrival.token) else {
            return Progress::Rejected;
        };
        (self.tokens).copy_within(self.count - arrival.known..self.count, 0);
        (self.place, self.count, self.choice) = (arrival.place, arrival.known, &choices[fork]);
        match arrival.known {
            0 => self.advance(arrival.below, arrival.token, arrival.span),
            _ => self.progress(),
        }
    }

    fn advance(&mut self, below: &[Slot], token: TokenId, span: Span) -> Progress {
        if !self.accepts(below, token, span.start) {
            return Progress::Rejected;
        }
        self.count += 1;
        self.progress()
    }

    fn action(&mut self) -> Result<Action, Refusal> {
        Ok(self.decision().unwrap_or(Action::Error))
    }
}

/// A parser in a trial. Its stack is the real one up to `kept`, and a chain of more.
#[derive(Clone, Copy)]
struct Branch {
    state: StateId,
    kept: Place,
    /// The top of the chain in [`Trial::pushed`], and the chain's length.
    top: usize,
    height: usize,
    /// How many of the tokens it has shifted.
    taken: usize,
}

/// Tries tokens on states alone. Where they are too few to decide a fork, it tries each action.
struct Trial {
    decisions: &'static Decisions,
    /// A state, and the entry below it.
    pushed: Vec<(StateId, usize)>,
    untried: Vec<(Branch, Action)>,
    /// The states that had the last token before them.
    met: Vec<StateId>,
}

impl Trial {
    fn takes(&mut self, below: &[Slot], place: Place, tokens: &[TokenId]) -> bool {
        let table = &self.decisions.table;
        self.pushed.clear();
        self.untried.clear();
        self.met.clear();
        // Only empty reductions that go round in a circle build a higher chain.
        let endless = table.tables.state_count * (tokens.len() + 1);
        let mut branch = Branch {
            state: table.state_at(place),
            kept: place,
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
                    let production = table.tables.production(production);
                    for _ in 0..production.length {
                        self.pop(&mut branch, below);
                    }
                    let target = table.tables.goto(branch.state, production);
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
        let Decisions { table, choices } = self.decisions;
        if branch.taken + 1 == tokens.len() {
            self.met.push(branch.state);
        }
        let action = table.tables.action(branch.state, tokens[branch.taken]);
        if let Action::Error = action
            && let Some(fork) = table.find(branch.state, tokens[branch.taken])
        {
            match choices[fork].decide(tokens[branch.taken + 1..].iter().copied()) {
                Some(action) => return action,
                // The shift comes first in a fork, and is the cheapest to try.
                None => self.untried.extend(
                    table.forks[fork]
                        .2
                        .iter()
                        .rev()
                        .map(|&action| (branch, action)),
                ),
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
            let table = &self.decisions.table;
            branch.kept = table.under(branch.kept, below);
            branch.state = table.state_at(branch.kept);
        }
    }
}
