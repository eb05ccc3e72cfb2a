//! GLR on top of the LR parser, as in Elkhound: the graph exists from a fork until one stack is left.
//! The trees of that stack's symbols then tell the parser what to do at each fork. Where the user
//! chooses, they are walked only as far as the parser has come, so that the choice can depend on
//! earlier actions.

use alloc::vec::Vec;
use core::ops::Range;

use super::arena::Id;
use super::cache::{Branch, Cache, MAX_OBSERVATIONS, Next, Observation};
use super::derivation::{Derivation, Node};
use super::forest::Forest;
use super::graph::Graph;
use super::store::Vertex;
use super::walk::Walk;
use crate::base::Span;
use crate::engine::{Base, Extents, Level, Question, Snapshot, StackId, Stacks};
use crate::forks::{Impasse, Progress, Resolver};
use crate::format::{Action, Glr, TokenId};
use crate::lexer::Lexeme;

enum Stage {
    /// So far the tokens and states are those of an earlier fork. The graph has not been started.
    Recalling(Id<Branch>),
    /// The graph is up to date.
    Exploring,
    /// The actions that are left, in the cache.
    Repeating(Range<usize>),
    Walking,
    /// The forest had no room for this token.
    Overflowed(Span),
}

/// Settles what `#[prefer]` does not.
pub trait Choose {
    /// If so, no action is ever asked for, and the graph is kept until the input ends.
    const KEEPS_FOREST: bool = false;

    /// One of the node's derivations, or `None` to leave it ambiguous.
    fn choose<'forest>(&mut self, _node: Node<'forest>) -> Option<Derivation<'forest>> {
        None
    }
}

/// Leaves every ambiguity an error.
pub struct NoChooser;

impl Choose for NoChooser {}

/// For `forest`.
pub(crate) struct KeepAll;

impl Choose for KeepAll {
    const KEEPS_FOREST: bool = true;
}

impl Choose for &mut super::walk::Chooser<'_> {
    fn choose<'forest>(&mut self, node: Node<'forest>) -> Option<Derivation<'forest>> {
        self(node)
    }
}

/// The resolver of a GLR parser.
pub struct Generalizer<C> {
    graph: Graph,
    walk: Walk,
    cache: Cache,
    chooser: C,
    stage: Stage,
    /// How many symbols the parser has on its stack at the fork.
    height: usize,
    /// The tokens that were taken while recalling.
    recalled: Vec<Lexeme>,
    /// What the graph has looked at, or the start of it.
    observations: Vec<Observation>,
    /// The lowest level of the parser's stack that has been observed, and how far down that is.
    lowest: (Level, usize),
}

impl<C: Choose> Generalizer<C> {
    /// At no fork yet.
    #[inline]
    pub fn new(glr: &'static Glr, chooser: C) -> Self {
        Self {
            graph: Graph::new(glr),
            walk: Walk::default(),
            cache: Cache::default(),
            chooser,
            stage: Stage::Exploring,
            height: 0,
            recalled: Vec::new(),
            observations: Vec::new(),
            lowest: Default::default(),
        }
    }

    /// All parses, if the input was accepted.
    pub(crate) fn into_forest(self) -> Option<Forest> {
        let root = self.graph.vertices[self.graph.accepted?].edges;
        Some(Forest {
            root,
            store: self.graph.store,
        })
    }

    #[inline]
    fn uncover(&mut self, parser: &Snapshot<'_>) -> Observation {
        self.lowest = (parser.under(self.lowest.0, 1), self.lowest.1 + 1);
        Observation::State(parser.state_at(self.lowest.0))
    }

    /// Takes `token` as at an earlier fork, if there was one like this.
    #[inline]
    fn recall(
        &mut self,
        parser: &Snapshot<'_>,
        from: Id<Branch>,
        token: TokenId,
    ) -> Option<Progress> {
        let mut branch = self.cache.follow(from, Observation::Token(token))?;
        loop {
            match self.cache.next(branch) {
                Next::State => {
                    let observation = self.uncover(parser);
                    branch = self.cache.follow(branch, observation)?;
                }
                Next::Token => {
                    self.stage = Stage::Recalling(branch);
                    return Some(Progress::Undecided);
                }
                Next::Actions(actions) => {
                    self.stage = Stage::Repeating(actions);
                    return Some(Progress::Decided);
                }
            }
        }
    }

    /// Starts the graph, and brings it to where recalling has come.
    fn start_graph(&mut self, parser: &Snapshot<'_>) {
        self.graph.restart(parser, self.height);
        (self.stage, self.lowest) = (Stage::Exploring, (parser.top(), 0));
        self.observations.clear();
        self.observations
            .push(Observation::State(parser.state_at(parser.top())));
        for index in 0..self.recalled.len() {
            self.explore(parser, self.recalled[index]);
        }
    }

    fn updated_graph(&mut self, parser: &Snapshot<'_>) -> &mut Graph {
        if let Stage::Recalling(_) = self.stage {
            self.start_graph(parser);
        }
        &mut self.graph
    }

    fn explore(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress {
        if !self.graph.accepts(parser, lexeme.token, lexeme.start) {
            return Progress::Rejected;
        } else if self.graph.shift(lexeme.span()).is_err() {
            self.stage = Stage::Overflowed(lexeme.span());
            return Progress::Decided;
        } else if C::KEEPS_FOREST {
            return self
                .graph
                .accepted
                .map_or(Progress::Undecided, |_| Progress::Decided);
        }
        if self.observations.len() < MAX_OBSERVATIONS {
            self.observations.push(Observation::Token(lexeme.token));
        }
        while self.observations.len() < MAX_OBSERVATIONS && self.lowest.1 < self.graph.uncovered {
            let observation = self.uncover(parser);
            self.observations.push(observation);
        }
        let Some(top) = self.graph.only_top() else {
            return Progress::Undecided;
        };
        if self.observations.len() < MAX_OBSERVATIONS && self.cache.has_room() {
            self.remember(top);
        }
        self.walk.begin(self.graph.oldest_path(top));
        self.stage = Stage::Walking;
        Progress::Decided
    }

    /// Caches the actions at the forks, unless they are for the user to choose.
    fn remember(&mut self, top: Id<Vertex>) {
        let mut actions = [Action::Error; MAX_OBSERVATIONS];
        self.walk.begin(self.graph.oldest_path(top));
        for count in 0..actions.len() {
            match self.walk.next(&self.graph.store, &mut |_| None) {
                Ok(Some(action)) => actions[count] = action,
                Ok(None) => {
                    // Without room, the actions are merely worked out again.
                    _ = self.cache.insert(&self.observations, &actions[..count]);
                    return;
                }
                Err(_) => return,
            }
        }
    }
}

impl<C> Extents for Generalizer<C> {
    #[inline(always)]
    fn open(&mut self, height: usize, start: usize) {
        self.graph.gaps.open(height, start);
    }

    #[inline(always)]
    fn close(&mut self, end: usize) {
        self.graph.gaps.previous_end = end;
    }
}

impl<C: Choose> Resolver for Generalizer<C> {
    const REPLAYS: bool = !C::KEEPS_FOREST;

    #[inline]
    fn arrive(
        &mut self,
        parser: &Snapshot<'_>,
        height: usize,
        lexeme: Lexeme,
        seen: usize,
    ) -> Progress {
        if seen > 0 {
            return Progress::Decided;
        }
        (self.height, self.lowest) = (height, (parser.top(), 0));
        self.recalled.clear();
        match self.cache.follow(
            Cache::ROOT,
            Observation::State(parser.state_at(parser.top())),
        ) {
            Some(branch) => self.stage = Stage::Recalling(branch),
            None => self.start_graph(parser),
        }
        self.advance(parser, lexeme)
    }

    #[inline]
    fn advance(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress {
        if let Stage::Recalling(branch) = self.stage {
            if let Some(progress) = self.recall(parser, branch, lexeme.token) {
                self.recalled.push(lexeme);
                return progress;
            }
            self.start_graph(parser);
        }
        self.explore(parser, lexeme)
    }

    #[inline(always)]
    fn action(&mut self, any_derivation: bool) -> Result<Action, Impasse> {
        let action = match &mut self.stage {
            Stage::Overflowed(span) => return Err(Impasse::ForestTooLarge(*span)),
            Stage::Repeating(actions) => actions.next().map(|index| self.cache.action(index)),
            _ => (self.walk)
                .next(&self.graph.store, &mut |node| match any_derivation {
                    true => node.first_derivation(),
                    false => self.chooser.choose(node),
                })
                .map_err(|open| Impasse::Ambiguous(open.describe(), open.node().span()))?,
        };
        // Accepting is the only action that leaves no trace in the forest.
        Ok(action.unwrap_or(Action::Accept))
    }

    fn restart(&mut self, parser: &Snapshot<'_>) {
        self.stage = Stage::Exploring;
        // Spans do not matter to a mere question.
        self.graph.restart(parser, 0);
    }

    fn answer(&mut self, parser: &Snapshot<'_>, question: Question, token: TokenId) -> bool {
        let graph = self.updated_graph(parser);
        graph.accepts(parser, token, 0)
            && (question == Question::IsAccepted
                || graph.met().any(|state| question.is_met_by(state)))
    }

    fn stacks(&mut self, stacks: &mut Stacks<'_>) -> Vec<StackId> {
        let parser = stacks.parser;
        let graph = self.updated_graph(&parser);
        let paths = graph.paths(stacks.width).into_iter().map(|path| {
            let (symbols, bottom) = (&graph.store.symbols, graph.level_under(&path, &parser));
            let states = path.iter().rev().map(|&edge| symbols[edge].state);
            stacks.push_all(StackId::of(bottom), states)
        });
        paths.collect()
    }

    fn commit(&mut self, parser: &Snapshot<'_>, index: usize) {
        let path = self
            .updated_graph(parser)
            .paths(index + 1)
            .swap_remove(index);
        self.walk.begin(path.into_iter());
        self.stage = Stage::Walking;
    }
}
