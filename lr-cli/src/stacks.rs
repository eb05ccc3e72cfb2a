//! Runs all choices of a table side by side, on a graph-structured stack, to see if any gets through.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Action, Grammar, StateId, Table, TokenId};

/// The most edges that one question may follow. An ambiguous grammar needs more than cubic time.
pub const MAX_SEARCH_STEPS: usize = 20_000_000;

/// The steps that are left.
pub struct Budget(pub usize);

pub struct OutOfSteps;

/// What becomes of a token once the reductions before it are made, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reception {
    Refused,
    Shifted,
    Accepted,
}

impl From<Action> for Reception {
    fn from(action: Action) -> Self {
        match action {
            Action::Shift(_) => Self::Shifted,
            Action::Accept => Self::Accepted,
            Action::Reduce(_) | Action::Error => Self::Refused,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NodeId(usize);

#[derive(Clone)]
struct Node {
    state: StateId,
    below: BTreeSet<NodeId>,
}

#[derive(Clone)]
pub struct Stacks<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    nodes: Vec<Node>,
    tops: BTreeMap<StateId, NodeId>,
}

impl<'a> Stacks<'a> {
    /// Starts from one stack.
    pub fn new(grammar: &'a Grammar, table: &'a Table, stack: &[StateId]) -> Self {
        let node = |(height, &state): (usize, _)| Node {
            state,
            below: height.checked_sub(1).map(NodeId).into_iter().collect(),
        };
        let top = stack.last().map(|&state| (state, NodeId(stack.len() - 1)));
        Self {
            grammar,
            table,
            nodes: stack.iter().enumerate().map(node).collect(),
            tops: top.into_iter().collect(),
        }
    }

    /// Whether the rest of the input, which ends in [`TokenId::END`], can be accepted.
    pub fn finish(mut self, tokens: &[TokenId], budget: &mut Budget) -> Result<bool, OutOfSteps> {
        // A yacc grammar may shift the end, which then comes again. A parser that has not worked
        // its way down the stack after so many shifts is going round in circles.
        let repeats = (self.nodes.len() + tokens.len()) * self.table.state_count();
        let ends = std::iter::repeat_n(&TokenId::END, repeats);
        for &token in tokens.iter().chain(ends) {
            match self.feed(token, budget)? {
                Reception::Shifted => budget.0 = budget.0.checked_sub(1).ok_or(OutOfSteps)?,
                last => return Ok(last == Reception::Accepted),
            }
        }
        Ok(false)
    }

    /// The best that any stack makes of the token. Those that do not shift it end.
    fn feed(&mut self, token: TokenId, budget: &mut Budget) -> Result<Reception, OutOfSteps> {
        while self.reduce_all(token, budget)? {}
        let mut best = Reception::Refused;
        for (state, node) in std::mem::take(&mut self.tops) {
            let action = self.table.action(state, token);
            if let Action::Shift(target) = action {
                self.push(target, node);
            }
            best = best.max(action.into());
        }
        Ok(best)
    }

    /// Whether that made a new edge, along which reductions may now reach further.
    fn reduce_all(&mut self, token: TokenId, budget: &mut Budget) -> Result<bool, OutOfSteps> {
        let mut grown = false;
        for (state, top) in self.tops.clone() {
            for action in self.table.actions(state, token) {
                let Action::Reduce(production) = action else {
                    continue;
                };
                let mut uncovered = BTreeSet::from([top]);
                for _ in self.grammar.symbols(production) {
                    let below: Vec<_> = uncovered
                        .iter()
                        .flat_map(|node| &self.nodes[node.0].below)
                        .collect();
                    budget.0 = budget.0.checked_sub(below.len()).ok_or(OutOfSteps)?;
                    uncovered = below.into_iter().copied().collect();
                }
                for node in uncovered {
                    let target = self
                        .table
                        .goto(self.nodes[node.0].state, self.grammar.rule_of(production));
                    grown |= self.push(target.expect("a reduction has its goto"), node);
                }
            }
        }
        Ok(grown)
    }

    fn push(&mut self, state: StateId, on: NodeId) -> bool {
        let top = *self.tops.entry(state).or_insert_with(|| {
            let below = BTreeSet::new();
            self.nodes.push(Node { state, below });
            NodeId(self.nodes.len() - 1)
        });
        self.nodes[top.0].below.insert(on)
    }
}

/// A parser that takes tokens as the generated one does.
#[derive(Clone)]
pub enum Recognizer<'a> {
    Deterministic(lr_core::Interpreter<'a>),
    General(Stacks<'a>),
    /// As a yacc parser, it looks at nothing after the end at which it accepted.
    Accepted,
}

impl Recognizer<'_> {
    pub fn feed(&mut self, token: TokenId) -> bool {
        let reception = match self {
            Self::Deterministic(interpreter) => interpreter.take(token).into(),
            Self::General(stacks) => stacks
                .feed(token, &mut Budget(MAX_SEARCH_STEPS))
                .unwrap_or(Reception::Refused),
            Self::Accepted => Reception::Accepted,
        };
        if reception == Reception::Accepted {
            *self = Self::Accepted;
        }
        reception != Reception::Refused
    }

    /// Whether the input is accepted if it ends here.
    pub fn finish(self) -> bool {
        match self {
            Self::Deterministic(interpreter) => interpreter.run(&[]).error.is_none(),
            Self::General(stacks) => stacks
                .finish(&[TokenId::END], &mut Budget(MAX_SEARCH_STEPS))
                .unwrap_or(false),
            Self::Accepted => true,
        }
    }

    pub fn would_take(&self, token: TokenId) -> bool {
        match token {
            TokenId::END => self.clone().finish(),
            _ => self.clone().feed(token),
        }
    }
}
