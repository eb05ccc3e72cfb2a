//! The graph-structured stack. [`round`] makes the reductions before a token, and [`paths`] reads
//! single stacks out of it.

mod paths;
mod round;

use alloc::vec::Vec;

use self::round::{Memo, Round, RoundNumber, Waiter};
use super::arena::{Arena, Full, Id};
use super::gaps::{Gap, Gaps};
use super::store::{Kind, MAX_NODES, Store, Symbol, Vertex};
use crate::base::Span;
use crate::engine::{Base, Level, Snapshot};
use crate::format::{Glr, StateId};

/// A state at a position, on any number of stacks.
pub(super) struct VertexData {
    pub(super) state: StateId,
    pub(super) gap: Gap,
    pub(super) edges: Id<Symbol>,
    /// Whether it stands for a state of the LR stack.
    pub(super) is_old: bool,
    /// Whether it is on one stack only, once that has been asked.
    is_linear: Option<bool>,
    /// The round whose reductions made it, and can give it more edges.
    born: RoundNumber,
    /// The reductions of that round that have passed it.
    waiting: Id<Waiter>,
    /// What round `memo_round` has derived from here to the current position.
    memos: Id<Memo>,
    memo_round: RoundNumber,
}

/// The graph grows out of the LR stack, whose slots become vertices when a reduction gets there.
pub(super) struct Graph {
    pub(super) store: Store,
    pub(super) vertices: Arena<VertexData, MAX_NODES, Vertex>,
    pub(super) gaps: Gaps,
    /// The lowest level of the LR stack that has a vertex, and how many symbols lie below it.
    lowest: (Level, usize),
    /// How many symbols of the LR stack have become edges.
    pub(super) uncovered: usize,
    /// The vertices that the last token led to.
    tops: Vec<Id<Vertex>>,
    /// An arena is full, and the graph no longer means anything.
    is_full: bool,
    /// The vertex that accepts, if the last round found one.
    pub(super) accepted: Option<Id<Vertex>>,
    /// The sizes of the arenas without what the last round has added, which the next one drops.
    kept_packings: usize,
    kept_symbols: usize,
    kept_vertices: usize,
    round: Round,
}

impl Graph {
    #[inline]
    pub(super) fn new(glr: &'static Glr) -> Self {
        Self {
            store: Store {
                glr,
                symbols: Arena::default(),
                packings: Arena::default(),
            },
            vertices: Arena::default(),
            gaps: Gaps::default(),
            lowest: Default::default(),
            uncovered: 0,
            tops: Vec::new(),
            is_full: false,
            accepted: None,
            kept_packings: 0,
            kept_symbols: 0,
            kept_vertices: 0,
            round: Round::default(),
        }
    }

    /// Empties the graph, but for the top of the LR stack, which holds `height` symbols.
    pub(super) fn restart(&mut self, parser: &Snapshot<'_>, height: usize) {
        self.store.symbols.truncate(0);
        self.vertices.truncate(0);
        self.tops.clear();
        (self.round.number, self.kept_packings, self.lowest) = (0, 0, (parser.top(), height));
        (self.uncovered, self.round.gap.previous_end) = (0, self.gaps.previous_end);
        match self.add_vertex(parser.state_at(parser.top()), self.round.gap, true) {
            Ok(top) => self.tops.push(top),
            Err(Full) => self.is_full = true,
        }
        self.keep_all();
    }

    #[inline(always)]
    fn keep_all(&mut self) {
        (self.kept_symbols, self.kept_vertices) = (self.store.symbols.len(), self.vertices.len());
    }

    /// Takes the token that the last round accepted.
    pub(super) fn shift(&mut self, span: Span) -> Result<(), Full> {
        if self.is_full {
            return Err(Full);
        }
        self.kept_packings = self.store.packings.len();
        self.round.gap.previous_end = span.end;
        self.tops.clear();
        for index in 0..self.round.shifts.len() {
            let (below, state, is_fork) = self.round.shifts[index];
            let top = match self
                .tops
                .iter()
                .find(|&&top| self.vertices[top].state == state)
            {
                Some(&top) => top,
                None => {
                    let top = self.add_vertex(state, self.round.gap, false)?;
                    self.tops.push(top);
                    top
                }
            };
            self.add_edge(top, below, Kind::Token { is_fork }, span)?;
        }
        self.keep_all();
        Ok(())
    }

    #[inline(always)]
    fn add_vertex(&mut self, state: StateId, gap: Gap, is_old: bool) -> Result<Id<Vertex>, Full> {
        self.vertices.add(VertexData {
            state,
            gap,
            edges: Id::NONE,
            is_old,
            is_linear: is_old.then_some(true),
            born: 0,
            waiting: Id::NONE,
            memos: Id::NONE,
            memo_round: 0,
        })
    }

    #[inline(always)]
    fn add_edge(
        &mut self,
        vertex: Id<Vertex>,
        below: Id<Vertex>,
        kind: Kind,
        span: Span,
    ) -> Result<Id<Symbol>, Full> {
        let VertexData { state, edges, .. } = &mut self.vertices[vertex];
        let edge = self.store.add(kind, *state, span, below)?;
        self.store.symbols[edge].next_edge = core::mem::replace(edges, edge);
        Ok(edge)
    }
}
