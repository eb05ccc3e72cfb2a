//! The graph-structured stack.
//!
//! As in Scott, Johnstone and Economopoulos's BRNGLR, a reduction crosses one edge at a time, and
//! reductions that reach the same vertex with the same work left are joined. That bounds the time
//! by the cube of the input. Instead of right-nulled tables, a reduction that passes a vertex of
//! the current round waits there for later edges, which covers empty productions and hidden left
//! recursion on the ordinary tables.
//!
//! Forest nodes are shared by edge and not by position, because precedence may allow a derivation
//! after one state and forbid it after another.

use alloc::vec::Vec;
use core::iter;

use super::arena::{Arena, Full, Id};
use super::gaps::{Gap, Gaps};
use super::store::{Kind, MAX_NODES, Reduced, Store, Symbol, Vertex};
use crate::base::Span;
use crate::engine::{Base, Level, Snapshot};
use crate::format::{Action, Glr, ProductionId, StateId, TokenId};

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

/// Counts the rounds from 1.
type RoundNumber = u32;

/// A reduction that has come as far as `vertex`, with `left` symbols still to pop.
#[derive(Clone, Copy)]
struct Reduction {
    reduced: Reduced,
    left: u16,
    vertex: Id<Vertex>,
    /// The symbols that it has popped.
    popped: Id<Symbol>,
}

struct Waiter {
    reduction: Reduction,
    next: Id<Waiter>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Derived {
    /// The rule whose goto leads to this state.
    Rule(StateId),
    /// A production without so many of its first symbols.
    Tail(ProductionId, u16),
}

struct Memo {
    derived: Derived,
    symbol: Id<Symbol>,
    next: Id<Memo>,
}

/// One attempt to take a token: all the reductions before it, and the shifts that are then possible.
#[derive(Default)]
struct Round {
    number: RoundNumber,
    token: TokenId,
    /// The gap before the token.
    gap: Gap,
    /// The vertices that its gotos have led to.
    made: Vec<(StateId, Id<Vertex>)>,
    /// From where, to where, and whether at a fork.
    shifts: Vec<(Id<Vertex>, StateId, bool)>,
    /// Each with the one edge to cross, or with none for all the edges of its vertex.
    pending: Vec<(Reduction, Id<Symbol>)>,
    waiters: Arena<Waiter, MAX_NODES>,
    memos: Arena<Memo, MAX_NODES>,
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

    /// Makes all reductions before `token`, and tells whether any stack then takes it. Another call
    /// tries another token in its place. A full graph says yes, for [`Graph::shift`] to report.
    pub(super) fn accepts(&mut self, parser: &Snapshot<'_>, token: TokenId, start: usize) -> bool {
        self.round.number += 1;
        (self.round.token, self.round.gap.next_start, self.accepted) = (token, start, None);
        self.store.packings.truncate(self.kept_packings);
        self.store.symbols.truncate(self.kept_symbols);
        self.vertices.truncate(self.kept_vertices);
        self.round.made.clear();
        self.round.shifts.clear();
        self.round.waiters.truncate(0);
        self.round.memos.truncate(0);
        self.is_full = self.is_full || self.reduce_all(parser).is_err();
        self.is_full || self.accepted.is_some() || !self.round.shifts.is_empty()
    }

    /// The states in which the last round has looked at its token.
    pub(super) fn met(&self) -> impl Iterator<Item = StateId> {
        let tops = self.tops.iter().map(|&top| self.vertices[top].state);
        tops.chain(self.round.made.iter().map(|&(state, _)| state))
    }

    /// The edges from a vertex down to the LR stack, by the first that each vertex got. That one
    /// leads to an older vertex, so the path ends even if the graph has cycles.
    #[inline]
    pub(super) fn oldest_path(&self, top: Id<Vertex>) -> impl Iterator<Item = Id<Symbol>> {
        let symbols = &self.store.symbols;
        iter::successors(self.edges(top).last(), |&edge| {
            self.edges(symbols[edge].below).last()
        })
    }

    /// The edges of a vertex, the newest first. Those within the LR stack are left out.
    #[inline]
    fn edges(&self, vertex: Id<Vertex>) -> impl Iterator<Item = Id<Symbol>> {
        let VertexData { edges, is_old, .. } = self.vertices[vertex];
        let first = edges.get().filter(|_| !is_old);
        iter::successors(first, |&edge| self.store.symbols[edge].next_edge.get())
    }

    /// About `most` stacks, or all if they are fewer, each as its edges from a top down to the LR stack: the oldest path from each
    /// top, and then those that part from one in the list at a single edge.
    pub(super) fn paths(&self, most: usize) -> Vec<Vec<Id<Symbol>>> {
        let oldest = |&top: &Id<Vertex>| (top, self.oldest_path(top).collect(), 0);
        let mut paths: Vec<(_, Vec<_>, _)> = self.tops.iter().map(oldest).collect();
        for index in 0..most {
            let Some((top, path, fixed)) = paths.get(index).cloned() else {
                break;
            };
            let below = |&edge: &Id<Symbol>| self.store.symbols[edge].below;
            for at in fixed..path.len() {
                let vertex = path[..at].last().map_or(top, below);
                let room = most.saturating_sub(paths.len());
                for edge in self
                    .edges(vertex)
                    .filter(|&edge| edge != path[at])
                    .take(room)
                {
                    let start = path[..at].iter().copied().chain([edge]);
                    paths.push((
                        top,
                        start.chain(self.oldest_path(below(&edge))).collect(),
                        at + 1,
                    ));
                }
            }
        }
        paths.into_iter().map(|(_, path, _)| path).collect()
    }

    /// The level of the LR stack at which a path ends.
    pub(super) fn level_under(&self, path: &[Id<Symbol>], parser: &Snapshot<'_>) -> Level {
        let below = |edge: Id<Symbol>| self.store.symbols[edge].below;
        let bottom = path.last().map_or(Id::FIRST, |&edge| below(edge));
        let old = iter::successors(Some(Id::FIRST), |&at| {
            self.vertices[at].edges.get().map(below)
        });
        parser.under(
            parser.top(),
            old.take_while(|&vertex| vertex != bottom).count(),
        )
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

    /// The top of the only stack, if the last token left but one.
    pub(super) fn only_top(&mut self) -> Option<Id<Vertex>> {
        match (self.accepted, &self.tops[..]) {
            (None, &[top]) => self.is_linear(top).then_some(top),
            (accepted, _) => accepted,
        }
    }

    /// Whether one stack leads down from `top`, whose round is over.
    fn is_linear(&mut self, top: Id<Vertex>) -> bool {
        let mut lowest = top;
        let is_linear = loop {
            let vertex = &self.vertices[lowest];
            if let Some(known) = vertex.is_linear {
                break known;
            }
            let edge = &self.store.symbols[vertex.edges];
            if edge.next_edge != Id::NONE {
                break false;
            }
            lowest = edge.below;
        };
        // Remembered, or each token on top of an ambiguity would walk down to it again.
        let mut at = top;
        while !is_linear && at != lowest {
            self.vertices[at].is_linear = Some(false);
            at = self.store.symbols[self.vertices[at].edges].below;
        }
        is_linear
    }

    fn reduce_all(&mut self, parser: &Snapshot<'_>) -> Result<(), Full> {
        for index in 0..self.tops.len() {
            let top = self.tops[index];
            self.vertices[top].gap = self.round.gap;
            self.act(top, self.vertices[top].state);
        }
        while let Some((reduction, edge)) = self.round.pending.pop() {
            if edge != Id::NONE {
                self.cross(reduction, edge)?;
                continue;
            } else if reduction.left == 0 {
                self.complete(reduction.vertex, reduction.reduced, Id::NONE, Id::NONE)?;
                continue;
            }
            let vertex = &mut self.vertices[reduction.vertex];
            let mut edge = vertex.edges;
            if vertex.born == self.round.number {
                vertex.waiting = self.round.waiters.add(Waiter {
                    reduction,
                    next: vertex.waiting,
                })?;
            } else if edge == Id::NONE {
                edge = self.uncover(reduction.vertex, parser)?;
            }
            while edge != Id::NONE {
                edge = self.cross(reduction, edge)?;
            }
        }
        Ok(())
    }

    /// Queues what a vertex of the current position does on the token.
    #[inline(always)]
    fn act(&mut self, vertex: Id<Vertex>, state: StateId) {
        let tables = self.store.glr.tables;
        let only = [tables.action(state, self.round.token)];
        let (actions, is_fork) = match only {
            [Action::Error] => (tables.fork_actions(state, self.round.token), true),
            _ => (&only[..], false),
        };
        for &action in actions {
            match action {
                Action::Shift(target) => self.round.shifts.push((vertex, target, is_fork)),
                Action::Reduce(production) => {
                    let left = tables.production(production).length as u16;
                    self.queue(
                        Reduced {
                            production,
                            is_fork,
                        },
                        left,
                        vertex,
                        Id::NONE,
                    );
                }
                Action::Accept => self.accepted = Some(vertex),
                Action::Error => {}
            }
        }
    }

    /// Queues a reduction that is to cross all edges of `vertex`.
    #[inline(always)]
    fn queue(&mut self, reduced: Reduced, left: u16, vertex: Id<Vertex>, popped: Id<Symbol>) {
        self.round.pending.push((
            Reduction {
                reduced,
                left,
                vertex,
                popped,
            },
            Id::NONE,
        ));
    }

    /// Pops one symbol. Gives the next edge of the same vertex.
    #[inline(always)]
    fn cross(&mut self, reduction: Reduction, edge: Id<Symbol>) -> Result<Id<Symbol>, Full> {
        let symbol = self.store.symbols[edge];
        let (reduced, popped) = (reduction.reduced, reduction.popped);
        let (below, left) = (symbol.below, reduction.left - 1);
        if left == 0 {
            self.complete(below, reduced, edge, popped)?;
        } else if popped == Id::NONE {
            self.queue(reduced, left, below, edge);
        } else {
            let derived = Derived::Tail(reduced.production, left);
            let tail = match self.recall(below, derived) {
                Some(tail) => tail,
                None => {
                    let span = self.span_from(below);
                    let tail = self.store.add(Kind::Tail, symbol.state, span, below)?;
                    self.remember(below, derived, tail)?;
                    self.queue(reduced, left, below, tail);
                    tail
                }
            };
            self.store.pack(tail, reduced, edge, popped)?;
        }
        Ok(symbol.next_edge)
    }

    /// Follows the goto of a reduction that has uncovered `below`.
    #[inline(always)]
    fn complete(
        &mut self,
        below: Id<Vertex>,
        reduced: Reduced,
        first: Id<Symbol>,
        rest: Id<Symbol>,
    ) -> Result<(), Full> {
        let tables = self.store.glr.tables;
        let state = tables.goto(
            self.vertices[below].state,
            tables.production(reduced.production),
        );
        let edge = match self.recall(below, Derived::Rule(state)) {
            Some(edge) => edge,
            None => self.add_goto(below, state)?,
        };
        self.store.pack(edge, reduced, first, rest)
    }

    fn add_goto(&mut self, below: Id<Vertex>, state: StateId) -> Result<Id<Symbol>, Full> {
        let vertex = match self.round.made.iter().find(|(made, _)| *made == state) {
            Some(&(_, vertex)) => vertex,
            None => {
                let vertex = self.add_vertex(state, self.round.gap, false)?;
                self.vertices[vertex].born = self.round.number;
                self.round.made.push((state, vertex));
                self.act(vertex, state);
                vertex
            }
        };
        let edge = self.add_edge(vertex, below, Kind::Rule, self.span_from(below))?;
        self.remember(below, Derived::Rule(state), edge)?;
        let mut waiting = self.vertices[vertex].waiting;
        while let Some(waiter) = waiting.get() {
            self.round
                .pending
                .push((self.round.waiters[waiter].reduction, edge));
            waiting = self.round.waiters[waiter].next;
        }
        Ok(edge)
    }

    /// Makes a vertex of the slot under `vertex`, which is the lowest so far, and gives the edge.
    fn uncover(&mut self, vertex: Id<Vertex>, parser: &Snapshot<'_>) -> Result<Id<Symbol>, Full> {
        let (level, height) = self.lowest;
        self.lowest = (parser.under(level, 1), height.saturating_sub(1));
        self.uncovered += 1;
        let gap = self.gaps.get(self.lowest.1);
        let below = self.add_vertex(parser.state_at(self.lowest.0), gap, true)?;
        let span = between(gap, self.vertices[vertex].gap);
        let edge = self.add_edge(vertex, below, Kind::Evaluated, span)?;
        // Later rounds need the new vertex, whichever token they try.
        self.keep_all();
        Ok(edge)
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

    #[inline(always)]
    fn span_from(&self, vertex: Id<Vertex>) -> Span {
        between(self.vertices[vertex].gap, self.round.gap)
    }

    #[inline(always)]
    fn recall(&mut self, vertex: Id<Vertex>, derived: Derived) -> Option<Id<Symbol>> {
        let vertex = &mut self.vertices[vertex];
        if vertex.memo_round != self.round.number {
            (vertex.memos, vertex.memo_round) = (Id::NONE, self.round.number);
        }
        let mut memo = &self.round.memos[vertex.memos.get()?];
        while memo.derived != derived {
            memo = &self.round.memos[memo.next.get()?];
        }
        Some(memo.symbol)
    }

    /// Follows a [`Self::recall`] that found nothing.
    #[inline(always)]
    fn remember(
        &mut self,
        vertex: Id<Vertex>,
        derived: Derived,
        symbol: Id<Symbol>,
    ) -> Result<(), Full> {
        let memos = &mut self.vertices[vertex].memos;
        *memos = self.round.memos.add(Memo {
            derived,
            symbol,
            next: *memos,
        })?;
        Ok(())
    }
}

/// The tokens between two gaps. If there are none, the empty span after the token before.
#[inline(always)]
fn between(first: Gap, last: Gap) -> Span {
    Span::from(first.next_start.min(last.previous_end)..last.previous_end)
}
