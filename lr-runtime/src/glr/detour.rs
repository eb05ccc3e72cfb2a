//! GLR as a detour of the LR parser, as in Elkhound: the graph exists from a fork until one stack
//! is left. The trees of that stack's symbols then tell the parser what to do at each fork. Where
//! the user chooses, they are walked only as far as the parser has come, so that the choice can
//! depend on earlier actions.

use alloc::vec::Vec;
use core::ops::Range;

use super::arena::Id;
use super::exported::Glr;
use super::memory::{Branch, Clue, MAX_CLUES, Memory, Next};
use super::stack::{Graph, Vertex};
use super::walk::{Chooser, Walk};
use crate::Span;
use crate::fork::{Arrival, Detour, ForkTable, Gap, Place, Progress, Recognizer, Refusal};
use crate::ids::TokenId;
use crate::stack::Slot;
use crate::tables::Action;
use crate::vocabulary::Bits;

enum Phase {
    /// So far the detour is one that was taken before. The graph has not been started.
    Recalling(Id<Branch>),
    /// The graph is up to date.
    Exploring,
    /// The actions that are left, in the memory.
    Repeating(Range<usize>),
    Walking,
    /// The forest had no room for this token.
    Overflowed(Span),
}

pub(super) struct Explorer<'a> {
    graph: Graph,
    walk: Walk,
    memory: Memory,
    choose: &'a mut Chooser<'a>,
    phase: Phase,
    /// The parser at the first fork: its place, its height, and the end of its last token.
    start: (Place, usize, usize),
    /// The tokens that were taken while recalling.
    skipped: Vec<(TokenId, Span)>,
    /// What the graph has looked at, or the start of it.
    clues: Vec<Clue>,
    /// The lowest point of the LR stack that has given a clue, and how far down that is.
    lowest: (Place, usize),
}

impl<'a> Explorer<'a> {
    #[inline]
    pub(super) fn new(glr: &'static Glr, choose: &'a mut Chooser<'a>) -> Self {
        Self {
            graph: Graph::new(glr),
            walk: Walk::default(),
            memory: Memory::new(),
            choose,
            phase: Phase::Exploring,
            start: (Place::NOWHERE, 0, 0),
            skipped: Vec::new(),
            clues: Vec::new(),
            lowest: (Place::NOWHERE, 0),
        }
    }

    #[inline]
    fn uncover(&mut self, below: &[Slot]) -> Clue {
        let (table, (place, count)) = (self.table(), self.lowest);
        self.lowest = (table.under(place, below), count + 1);
        Clue::State(table.state_at(self.lowest.0))
    }

    /// Takes `token` as an earlier detour did, if there was one.
    #[inline]
    fn recall(&mut self, below: &[Slot], from: Id<Branch>, token: TokenId) -> Option<Progress> {
        let mut branch = self.memory.follow(from, Clue::Token(token))?;
        loop {
            match self.memory.next(branch) {
                Next::State => {
                    let clue = self.uncover(below);
                    branch = self.memory.follow(branch, clue)?;
                }
                Next::Token => {
                    self.phase = Phase::Recalling(branch);
                    return Some(Progress::Undecided);
                }
                Next::Actions(actions) => {
                    self.phase = Phase::Repeating(actions);
                    return Some(Progress::Decided);
                }
            }
        }
    }

    /// Starts the graph, and brings it to where recalling has come.
    fn catch_up(&mut self, below: &[Slot]) {
        let (place, height, previous_end) = self.start;
        self.graph.restart(place, height, previous_end);
        (self.phase, self.lowest) = (Phase::Exploring, (place, 0));
        self.clues.clear();
        self.clues.push(Clue::State(self.table().state_at(place)));
        for index in 0..self.skipped.len() {
            let (token, span) = self.skipped[index];
            self.explore(below, token, span);
        }
    }

    fn explore(&mut self, below: &[Slot], token: TokenId, span: Span) -> Progress {
        if !self.graph.accepts(below, token, span.start) {
            return Progress::Rejected;
        }
        if self.graph.shift(span).is_err() {
            self.phase = Phase::Overflowed(span);
            return Progress::Decided;
        }
        if self.clues.len() < MAX_CLUES {
            self.clues.push(Clue::Token(token));
        }
        while self.clues.len() < MAX_CLUES && self.lowest.1 < self.graph.uncovered {
            let clue = self.uncover(below);
            self.clues.push(clue);
        }
        let Some(top) = self.graph.only_top() else {
            return Progress::Undecided;
        };
        if self.clues.len() < MAX_CLUES && self.memory.has_room() {
            self.remember(top);
        }
        self.walk.begin(&self.graph, top);
        self.phase = Phase::Walking;
        Progress::Decided
    }

    /// Keeps the detour's actions, unless the user has a say in them.
    fn remember(&mut self, top: Id<Vertex>) {
        let mut actions = [Action::Error; MAX_CLUES];
        self.walk.begin(&self.graph, top);
        for count in 0..actions.len() {
            match self.walk.next(&self.graph.store, &mut |_| None) {
                Ok(Some(action)) => actions[count] = action,
                Ok(None) => {
                    // Without room, the detour is merely worked out again.
                    _ = self.memory.insert(&self.clues, &actions[..count]);
                    return;
                }
                Err(_) => return,
            }
        }
    }
}

impl Recognizer for Explorer<'_> {
    fn table(&self) -> &'static ForkTable {
        self.graph.table()
    }

    fn begin(&mut self, place: Place) {
        self.phase = Phase::Exploring;
        self.graph.begin(place);
    }

    fn accepts(&mut self, below: &[Slot], token: TokenId, start: usize) -> bool {
        if let Phase::Recalling(_) = self.phase {
            self.catch_up(below);
        }
        self.graph.accepts(below, token, start)
    }

    fn has_met(&self, states: Bits) -> bool {
        self.graph.has_met(states)
    }
}

impl Detour for Explorer<'_> {
    #[inline(always)]
    fn note(&mut self, height: usize, gap: Gap) {
        self.graph.gaps.set(height, gap);
    }

    fn arrive(&mut self, arrival: &Arrival<'_>) -> Progress {
        let &Arrival { below, place, .. } = arrival;
        if arrival.known > 0 {
            return Progress::Decided;
        }
        (self.start, self.lowest) = ((place, arrival.height, arrival.previous_end), (place, 0));
        self.skipped.clear();
        let top = Clue::State(self.table().state_at(place));
        match self.memory.follow(Memory::ROOT, top) {
            Some(branch) => self.phase = Phase::Recalling(branch),
            None => self.catch_up(below),
        }
        self.advance(below, arrival.token, arrival.span)
    }

    fn advance(&mut self, below: &[Slot], token: TokenId, span: Span) -> Progress {
        if let Phase::Recalling(branch) = self.phase {
            if let Some(progress) = self.recall(below, branch, token) {
                self.skipped.push((token, span));
                return progress;
            }
            self.catch_up(below);
        }
        self.explore(below, token, span)
    }

    fn action(&mut self) -> Result<Action, Refusal> {
        let action = match &mut self.phase {
            Phase::Overflowed(span) => return Err(Refusal::ForestTooLarge(*span)),
            Phase::Repeating(actions) => actions.next().map(|index| self.memory.action(index)),
            _ => (self.walk.next(&self.graph.store, self.choose))
                .map_err(|open| Refusal::Ambiguous(open.describe(), open.node().span()))?,
        };
        // Accepting is the only step that leaves no trace in the forest.
        Ok(action.unwrap_or(Action::Accept))
    }
}
