//! The automaton as a graph of blocks of code.
//!
//! Blocks are interned, so states that go on in the same way share their code.

use lr_core::sorted::{Arrange, SortedMap};
use lr_core::{Action, ProductionId, RuleId, StateId, Symbol, TokenId};

use super::frames::{Frames, Uncovered};
use super::statements::{NextToken, Statements};
use crate::automaton::Automaton;
use crate::flow::NodeId;
use crate::values::Layout;

/// A state with more shifts into roots than this saves its frame once for them all, at the price
/// of a second branch on the token. The second branch is then the same in many states.
const MAX_SEPARATE_CALLS: usize = 4;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub statements: String,
    pub exit: Terminator,
}

/// What the code after a reduction knows of the token that called for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reductions {
    /// Which it is: each has code of its own up to its shift, and is looked at only once.
    ByToken,
    Shared,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Terminator {
    /// The statements diverge.
    None,
    Jump(NodeId),
    Branch {
        on: Subject,
        arms: Vec<(NodeId, Vec<usize>)>,
        otherwise: NodeId,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Start,
    Token,
    SavedState,
    /// The production that a resolver has chosen.
    Choice,
}

pub struct Blocks<'a> {
    automaton: &'a Automaton,
    frames: &'a Frames,
    layout: &'a Layout<'a>,
    reductions: Reductions,
    pub statements: Statements<'a>,
    pub blocks: Vec<Block>,
    /// The blocks that read a token.
    pub fetches: Vec<NodeId>,
    interned: SortedMap<Block, NodeId>,
    entered: SortedMap<(StateId, NextToken), NodeId>,
    unwritten: Vec<(StateId, NextToken)>,
    returns: SortedMap<(StateId, usize, RuleId, NextToken), NodeId>,
}

impl<'a> Blocks<'a> {
    pub fn new(
        automaton: &'a Automaton,
        frames: &'a Frames,
        statements: Statements<'a>,
        reductions: Reductions,
    ) -> Self {
        Self {
            automaton,
            frames,
            layout: statements.layout,
            statements,
            reductions,
            blocks: Vec::new(),
            fetches: Vec::new(),
            interned: SortedMap::new(),
            entered: SortedMap::new(),
            unwritten: Vec::new(),
            returns: SortedMap::new(),
        }
    }

    /// Writes all blocks and returns the first, unless there are more than `limit`. `starts` are
    /// the numbers that the tables have for the start states.
    pub fn build(&mut self, starts: &[StateId], limit: usize) -> Option<NodeId> {
        let starts = (starts.iter().zip(&self.automaton.starts))
            .map(|(number, &start)| {
                let node = self.enter(start, NextToken::Unread);
                (number.index(), self.then(Statements::mark(start), node))
            })
            .collect();
        let entry = self.branch(Subject::Start, starts, None);
        while let Some((state, lookahead)) = self.unwritten.pop() {
            let node = self.entered[&(state, lookahead)];
            let mut statements = String::new();
            let next = match (self.automaton.state(state).only_reduction(), lookahead) {
                // The actions of the skips before the next token run first, as on the tables.
                (Some(production), NextToken::Unread) if self.statements.has_skip_actions => {
                    self.fetches.push(node);
                    statements = self.statements.fetch(state) + &Statements::mark(state);
                    self.reduce(state, production, NextToken::Read)
                }
                (Some(production), _) => self.reduce(state, production, lookahead),
                (None, NextToken::Known(token)) => self.act_on(state, token),
                (None, NextToken::Read) => self.dispatch(state, ""),
                (None, NextToken::Unread) => {
                    self.fetches.push(node);
                    statements = self.statements.fetch(state);
                    self.dispatch(state, &Statements::mark(state))
                }
            };
            let exit = Terminator::Jump(next);
            self.blocks[node.0] = Block { statements, exit };
            if self.blocks.len() > limit {
                return None;
            }
        }
        Some(entry)
    }

    fn intern(&mut self, statements: String, exit: Terminator) -> NodeId {
        let blocks = &mut self.blocks;
        *self
            .interned
            .entry(Block { statements, exit })
            .or_insert_with_key(|block| {
                blocks.push(block.clone());
                NodeId(blocks.len() - 1)
            })
    }

    fn then(&mut self, statements: String, next: NodeId) -> NodeId {
        if statements.is_empty() {
            return next;
        }
        self.intern(statements, Terminator::Jump(next))
    }

    /// Without `otherwise`, the cases are all that can occur.
    fn branch(
        &mut self,
        on: Subject,
        cases: Vec<(usize, NodeId)>,
        otherwise: Option<NodeId>,
    ) -> NodeId {
        let mut arms = SortedMap::<NodeId, Vec<usize>>::new();
        for (case, node) in cases {
            arms.entry(node).or_default().push(case);
        }
        let largest = arms.iter().max_by_key(|(_, cases)| cases.len());
        let otherwise = (otherwise.or(largest.map(|(&node, _)| node))).expect("there is a case");
        let mut arms: Vec<_> = arms.into_iter().collect();
        arms.retain(|(node, _)| *node != otherwise);
        if arms.is_empty() {
            return otherwise;
        }
        self.intern(
            String::new(),
            Terminator::Branch {
                on,
                arms,
                otherwise,
            },
        )
    }

    /// The code of a state whose frame is in its variables.
    fn enter(&mut self, state: StateId, lookahead: NextToken) -> NodeId {
        *self.entered.entry((state, lookahead)).or_insert_with(|| {
            self.unwritten.push((state, lookahead));
            self.blocks.push(Block {
                statements: String::new(),
                exit: Terminator::None,
            });
            NodeId(self.blocks.len() - 1)
        })
    }

    fn reject(&mut self, mark: &str) -> NodeId {
        self.intern(mark.to_owned() + &Statements::reject(), Terminator::None)
    }

    fn accept(&mut self, state: StateId) -> NodeId {
        let accept = self.statements.accept(self.frames.cells(state));
        self.intern(accept, Terminator::None)
    }

    /// The statements before a shift from `state` into a root.
    fn call(&mut self, state: StateId) -> String {
        self.statements.save(self.frames.cells(state)) + &self.statements.push_state(state)
    }

    fn act_on(&mut self, state: StateId, token: TokenId) -> NodeId {
        let usual = self.act_as_usual(state, token);
        let mut forks = self.automaton.state(state).forks.iter();
        match forks.find(|fork| fork.0 == token) {
            Some((_, productions)) => self.ask(state, productions, NextToken::Known(token), usual),
            None => usual,
        }
    }

    /// Has a resolver choose one of `productions`, or else go on to `usual`.
    fn ask(
        &mut self,
        state: StateId,
        productions: &[ProductionId],
        lookahead: NextToken,
        usual: NodeId,
    ) -> NodeId {
        let cases = (productions.iter())
            .map(|&each| (each.index(), self.reduce(state, each, lookahead)))
            .collect();
        let chosen = self.branch(Subject::Choice, cases, Some(usual));
        self.then(self.statements.decide(state), chosen)
    }

    fn act_as_usual(&mut self, state: StateId, token: TokenId) -> NodeId {
        match self.automaton.state(state).action(token) {
            Action::Shift(target) if self.frames.is_root(target) => {
                let (call, shift) = (self.call(state), self.shift(token, target));
                self.then(call, shift)
            }
            Action::Shift(target) => self.shift(token, target),
            Action::Reduce(production) => self.reduce(state, production, NextToken::Known(token)),
            Action::Accept => self.accept(state),
            Action::Error => self.reject(""),
        }
    }

    /// As [`Self::choose`], but at a fork a resolver may choose a reduction instead.
    fn dispatch(&mut self, id: StateId, mark: &str) -> NodeId {
        let (usual, forks) = (self.choose(id, mark), &self.automaton.state(id).forks);
        if forks.is_empty() {
            return usual;
        }
        let mut productions: Vec<_> = forks.iter().flat_map(|fork| fork.1.clone()).collect();
        productions.arrange();
        productions.dedup();
        let shared = (self.reductions == Reductions::Shared)
            .then(|| self.ask(id, &productions, NextToken::Read, usual));
        let mut cases = Vec::new();
        for &(token, _) in forks {
            let ask = shared.unwrap_or_else(|| self.act_on(id, token));
            cases.push((token.index(), self.then(mark.to_owned(), ask)));
        }
        self.branch(Subject::Token, cases, Some(usual))
    }

    /// Branches on the token. `mark` is empty unless it has just been read, and is run only on the
    /// ways that can end in an error, so that most shifts pay nothing for exact errors.
    fn choose(&mut self, id: StateId, mark: &str) -> NodeId {
        let state = self.automaton.state(id);
        let reject = self.reject(mark);
        let (mut actions, mut otherwise) = (state.actions.clone(), reject);
        if let Some(production) = state.default {
            if self.reductions == Reductions::ByToken {
                let all = self.statements.table.reductions(state.origin).iter();
                let tokens = all
                    .filter(|it| it.0 == production)
                    .flat_map(|it| it.1.iter());
                let unlisted = tokens.filter(|&token| state.find(token).is_err());
                actions.extend(unlisted.map(|token| (token, Action::Reduce(production))));
            } else {
                let reduce = self.reduce(id, production, NextToken::Read);
                otherwise = self.then(mark.to_owned(), reduce);
            }
        }
        let (mut cases, mut calls) = (Vec::new(), Vec::new());
        for (token, action) in actions {
            if Some(token) == self.layout.model.grammar.error_token() {
                continue;
            }
            let node = match action {
                Action::Shift(target) if self.frames.is_root(target) => {
                    calls.push((token.index(), self.shift(token, target)));
                    continue;
                }
                Action::Shift(target) => self.shift(token, target),
                Action::Reduce(production) => {
                    let lookahead = match self.reductions {
                        Reductions::ByToken => NextToken::Known(token),
                        Reductions::Shared => NextToken::Read,
                    };
                    let reduce = self.reduce(id, production, lookahead);
                    self.then(mark.to_owned(), reduce)
                }
                Action::Accept => self.accept(id),
                Action::Error => reject,
            };
            cases.push((token.index(), node));
        }
        if calls.len() > MAX_SEPARATE_CALLS {
            let (call, late_reject) = (self.call(id), self.reject(""));
            let shared = self.branch(Subject::Token, calls.clone(), Some(late_reject));
            let call = self.then(mark.to_owned() + &call, shared);
            // After a reduction, the push would overwrite a state that the error needs.
            if otherwise == reject && !mark.is_empty() {
                otherwise = call;
            } else {
                cases.extend(calls.into_iter().map(|(token, _)| (token, call)));
            }
        } else {
            for (token, next) in calls {
                let call = self.call(id);
                cases.push((token, self.then(call, next)));
            }
        }
        cases.arrange();
        self.branch(Subject::Token, cases, Some(otherwise))
    }

    fn shift(&mut self, token: TokenId, target: StateId) -> NodeId {
        let position = self.frames.cells_below(target).len();
        let statements = self.statements.shift(token, target, position);
        let next = self.enter(target, NextToken::Unread);
        self.then(statements, next)
    }

    fn reduce(&mut self, state: StateId, production: ProductionId, lookahead: NextToken) -> NodeId {
        let grammar = &self.layout.model.grammar;
        let rule = grammar.rule_of(production);
        let uncovered = self
            .frames
            .uncover(state, grammar.symbols(production).len());
        let (between, position, next) = match uncovered {
            Uncovered::Known(below) => {
                let target = self.automaton.state(below).goto(rule);
                let mut call = String::new();
                if self.frames.is_root(target) {
                    call = self.statements.save(self.frames.cells(below))
                        + &self.statements.preserve(lookahead)
                        + &self.statements.push_state(below);
                }
                let position = self.frames.cells_below(target).len();
                (call, position, self.enter(target, lookahead))
            }
            Uncovered::Saved { root, further } => {
                (String::new(), 0, self.leave(root, further, rule, lookahead))
            }
        };
        let height = self.frames.cells(state).len();
        let statements =
            (self.statements).reduce(production, lookahead, height, &between, position);
        self.then(statements, next)
    }

    /// Returns from `root` with the cells of `rule` at the bottom of the frame, goes back over
    /// `further` symbols, whose cells are gone already, and takes the goto.
    fn leave(
        &mut self,
        root: StateId,
        further: usize,
        rule: RuleId,
        lookahead: NextToken,
    ) -> NodeId {
        if let Some(&node) = self.returns.get(&(root, further, rule, lookahead)) {
            return node;
        }
        let cases = (self.frames.predecessors[root.index()].iter())
            .map(|&saved| (saved.index(), self.resume(saved, further, rule, lookahead)))
            .collect();
        let node = self.branch(Subject::SavedState, cases, None);
        self.returns.insert((root, further, rule, lookahead), node);
        node
    }

    /// As [`Self::leave`], once the state on top of the stack is known to be `saved`.
    fn resume(
        &mut self,
        saved: StateId,
        further: usize,
        rule: RuleId,
        lookahead: NextToken,
    ) -> NodeId {
        let below = match self.frames.uncover(saved, further) {
            Uncovered::Known(below) => below,
            Uncovered::Saved { root, further } => {
                let next = self.leave(root, further, rule, lookahead);
                return self.then(Statements::pop_state(), next);
            }
        };
        let target = self.automaton.state(below).goto(rule);
        let statements = if !self.frames.is_root(target) {
            let result = self.layout.cells(Symbol::Rule(rule));
            Statements::pop_state() + &self.statements.restore(self.frames.cells(below), &result)
        } else if below == saved {
            // The frame and the state are already where the next call would put them.
            String::new()
        } else {
            Statements::pop_state()
                + &self.statements.preserve(lookahead)
                + &self.statements.push_state(below)
        };
        let next = self.enter(target, lookahead);
        self.then(statements, next)
    }
}
