//! Runs all choices of a table side by side, on a graph-structured stack, to see if any gets through.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Action, Grammar, StateId, Table, TokenId};

/// The most edges that one question may follow. An ambiguous grammar needs more than cubic time.
pub const MAX_SEARCH_STEPS: usize = 20_000_000;

/// The steps that are left.
pub struct StepBudget(pub usize);

pub struct OutOfSteps;

impl StepBudget {
    pub fn spend(&mut self, steps: usize) -> Result<(), OutOfSteps> {
        self.0 = self.0.checked_sub(steps).ok_or(OutOfSteps)?;
        Ok(())
    }
}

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
struct StackNodeId(usize);

#[derive(Clone)]
struct StackNode {
    state: StateId,
    below: BTreeSet<StackNodeId>,
}

#[derive(Clone)]
pub struct GraphStack<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    nodes: Vec<StackNode>,
    tops: BTreeMap<StateId, StackNodeId>,
}

impl<'a> GraphStack<'a> {
    /// Starts from one stack.
    pub fn new(grammar: &'a Grammar, table: &'a Table, stack: &[StateId]) -> Self {
        let node = |(height, &state): (usize, _)| StackNode {
            state,
            below: height.checked_sub(1).map(StackNodeId).into_iter().collect(),
        };
        let top = stack
            .last()
            .map(|&state| (state, StackNodeId(stack.len() - 1)));
        Self {
            grammar,
            table,
            nodes: stack.iter().enumerate().map(node).collect(),
            tops: top.into_iter().collect(),
        }
    }

    /// Whether the rest of the input, which ends in [`TokenId::END`], can be accepted.
    pub fn finish(
        mut self,
        tokens: &[TokenId],
        budget: &mut StepBudget,
    ) -> Result<bool, OutOfSteps> {
        // A yacc grammar may shift the end, which then comes again. A parser that has not worked
        // its way down the stack after so many shifts is going round in circles.
        let repeats = (self.nodes.len() + tokens.len()) * self.table.state_count();
        let ends = std::iter::repeat_n(&TokenId::END, repeats);
        for &token in tokens.iter().chain(ends) {
            match self.feed(token, budget)? {
                Reception::Shifted => budget.spend(1)?,
                last => return Ok(last == Reception::Accepted),
            }
        }
        Ok(false)
    }

    /// The best that any stack makes of the token. Those that do not shift it end.
    fn feed(&mut self, token: TokenId, budget: &mut StepBudget) -> Result<Reception, OutOfSteps> {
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
    fn reduce_all(&mut self, token: TokenId, budget: &mut StepBudget) -> Result<bool, OutOfSteps> {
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
                    budget.spend(below.len())?;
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

    /// Drops the nodes that no top reaches, and numbers the others breadth first from the tops.
    fn compact(&mut self) {
        let mut order = Vec::new();
        let mut renumbered = vec![None; self.nodes.len()];
        let mut renumber = |old: StackNodeId, order: &mut Vec<StackNodeId>| {
            *renumbered[old.0].get_or_insert_with(|| {
                order.push(old);
                StackNodeId(order.len() - 1)
            })
        };
        for top in self.tops.values_mut() {
            *top = renumber(*top, &mut order);
        }
        let mut nodes = Vec::new();
        while let Some(old) = order.get(nodes.len()) {
            let StackNode { state, below } = &self.nodes[old.0];
            let below = below.iter().map(|&node| renumber(node, &mut order));
            nodes.push(StackNode {
                state: *state,
                below: below.collect(),
            });
        }
        self.nodes = nodes;
    }

    /// The graph as numbers: the count of tops, then each node's state, count of edges and edges.
    fn encode(&self) -> Vec<usize> {
        let mut numbers = vec![self.tops.len()];
        for node in &self.nodes {
            numbers.extend([node.state.index(), node.below.len()]);
            numbers.extend(node.below.iter().map(|below| below.0));
        }
        numbers
    }

    fn push(&mut self, state: StateId, on: StackNodeId) -> bool {
        let top = *self.tops.entry(state).or_insert_with(|| {
            let below = BTreeSet::new();
            self.nodes.push(StackNode { state, below });
            StackNodeId(self.nodes.len() - 1)
        });
        self.nodes[top.0].below.insert(on)
    }
}

/// A parser that takes tokens as the generated one does.
#[derive(Clone)]
pub enum Recognizer<'a> {
    Deterministic(lr_core::Interpreter<'a>),
    General(GraphStack<'a>),
    /// As a yacc parser, it looks at nothing after the end at which it accepted.
    Accepted,
}

impl Recognizer<'_> {
    pub fn feed(&mut self, token: TokenId) -> bool {
        let reception = match self {
            Self::Deterministic(interpreter) => interpreter.take(token).into(),
            Self::General(stacks) => stacks
                .feed(token, &mut StepBudget(MAX_SEARCH_STEPS))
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
                .finish(&[TokenId::END], &mut StepBudget(MAX_SEARCH_STEPS))
                .unwrap_or(false),
            Self::Accepted => true,
        }
    }

    /// Drops dead stacks, and gives a key for the live ones. Parsers with equal keys take the same
    /// inputs from here on.
    pub fn compact(&mut self) -> Vec<usize> {
        match self {
            Self::Deterministic(parser) => parser.stack().iter().map(|it| it.index()).collect(),
            Self::General(stacks) => {
                stacks.compact();
                stacks.encode()
            }
            Self::Accepted => Vec::new(),
        }
    }

    pub fn would_take(&self, token: TokenId) -> bool {
        match token {
            TokenId::END => self.clone().finish(),
            _ => self.clone().feed(token),
        }
    }
}
