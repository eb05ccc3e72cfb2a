//! The reductions before one token.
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

use super::super::arena::{Arena, Full, Id};
use super::super::gaps::Gap;
use super::super::store::{Kind, MAX_NODES, Reduced, Symbol, Vertex};
use super::Graph;
use crate::base::Span;
use crate::engine::{Base, Snapshot};
use crate::format::{Action, ProductionId, StateId, TokenId};

/// Counts the rounds from 1.
pub(super) type RoundNumber = u32;

/// A reduction that has come as far as `vertex`, with `left` symbols still to pop.
#[derive(Clone, Copy)]
struct Reduction {
    reduced: Reduced,
    left: u16,
    vertex: Id<Vertex>,
    /// The symbols that it has popped.
    popped: Id<Symbol>,
}

pub(super) struct Waiter {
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

pub(super) struct Memo {
    derived: Derived,
    symbol: Id<Symbol>,
    next: Id<Memo>,
}

/// One attempt to take a token: all the reductions before it, and the shifts that are then possible.
#[derive(Default)]
pub(super) struct Round {
    pub(super) number: RoundNumber,
    token: TokenId,
    /// The gap before the token.
    pub(super) gap: Gap,
    /// The vertices that its gotos have led to.
    made: Vec<(StateId, Id<Vertex>)>,
    /// From where, to where, and whether at a fork.
    pub(super) shifts: Vec<(Id<Vertex>, StateId, bool)>,
    /// Each with the one edge to cross, or with none for all the edges of its vertex.
    pending: Vec<(Reduction, Id<Symbol>)>,
    waiters: Arena<Waiter, MAX_NODES>,
    memos: Arena<Memo, MAX_NODES>,
}

impl Graph {
    /// Makes all reductions before `token`, and tells whether any stack then takes it. Another call
    /// tries another token in its place. A full graph says yes, for [`Graph::shift`] to report.
    pub(crate) fn accepts(&mut self, parser: &Snapshot<'_>, token: TokenId, start: usize) -> bool {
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
    pub(crate) fn met(&self) -> impl Iterator<Item = StateId> {
        let tops = self.tops.iter().map(|&top| self.vertices[top].state);
        tops.chain(self.round.made.iter().map(|&(state, _)| state))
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
