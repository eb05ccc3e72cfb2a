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

use super::arena::{Arena, Full, Id, Limited};
use super::exported::Glr;
use super::gaps::Gaps;
use super::store::{Entry, Kind, MAX_NODES, Step, Store};
use crate::Span;
use crate::fork::{ForkTable, Gap, Place, Recognizer};
use crate::ids::{ProductionId, StateId, TokenId};
use crate::stack::Slot;
use crate::tables::Action;
use crate::vocabulary::Bits;

/// A state at a position, on any number of stacks.
pub(super) struct Vertex {
    pub(super) state: StateId,
    pub(super) gap: Gap,
    pub(super) edges: Id<Entry>,
    /// Whether it stands for a state of the LR stack.
    pub(super) is_old: bool,
    /// Whether it is on one stack only, once that has been asked.
    is_linear: Option<bool>,
    /// The round whose reductions made it, and can give it more edges.
    born: Round,
    /// The reductions of that round that have passed it.
    waiting: Id<Waiter>,
    /// What round `memo_round` has derived from here to the current position.
    memos: Id<Memo>,
    memo_round: Round,
}

/// One attempt to take a token, counted from 1.
type Round = u32;

/// A reduction that has come as far as `vertex`, with `left` symbols still to pop.
#[derive(Clone, Copy)]
struct Reduction {
    step: Step,
    left: u16,
    vertex: Id<Vertex>,
    /// The symbols that it has popped.
    popped: Id<Entry>,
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
    entry: Id<Entry>,
    next: Id<Memo>,
}

impl Limited for Vertex {
    const LIMIT: usize = MAX_NODES;
}

impl Limited for Waiter {
    const LIMIT: usize = MAX_NODES;
}

impl Limited for Memo {
    const LIMIT: usize = MAX_NODES;
}

/// The graph grows out of the LR stack, whose slots become vertices when a reduction gets there.
pub(super) struct Graph {
    pub(super) store: Store,
    pub(super) vertices: Arena<Vertex>,
    pub(super) gaps: Gaps,
    /// The lowest point of the LR stack that has a vertex, and how many symbols lie below it.
    lowest: (Place, usize),
    /// How many symbols of the LR stack have become edges.
    pub(super) uncovered: usize,
    /// The vertices that the last token led to.
    tops: Vec<Id<Vertex>>,
    /// An arena is full, and the graph no longer means anything.
    is_full: bool,
    /// The vertex that accepts, if the last round found one.
    pub(super) accepted: Option<Id<Vertex>>,
    /// The size of the forest after the last shift. Later packings are the last round's.
    settled_packings: usize,
    round: Round,
    token: TokenId,
    gap: Gap,
    made: Vec<(StateId, Id<Vertex>)>,
    /// From where, to where, and whether at a fork.
    shifts: Vec<(Id<Vertex>, StateId, bool)>,
    /// Each with the one edge to cross, or with none for all the edges of its vertex.
    pending: Vec<(Reduction, Id<Entry>)>,
    waiters: Arena<Waiter>,
    memos: Arena<Memo>,
}

impl Recognizer for Graph {
    fn table(&self) -> &'static ForkTable {
        &self.store.glr.table
    }

    fn begin(&mut self, place: Place) {
        // Spans do not matter to a mere trial.
        self.restart(place, 0, 0);
    }

    /// Makes all reductions before `token`, and tells whether any stack then takes it. Another call
    /// tries another token in its place. A full graph says yes, for [`Graph::shift`] to report.
    fn accepts(&mut self, slots: &[Slot], token: TokenId, start: usize) -> bool {
        self.round += 1;
        (self.token, self.gap.next_start, self.accepted) = (token, start, None);
        self.store.packings.truncate(self.settled_packings);
        self.made.clear();
        self.shifts.clear();
        self.waiters.truncate(0);
        self.memos.truncate(0);
        self.is_full = self.is_full || self.reduce_all(slots).is_err();
        self.is_full || self.accepted.is_some() || !self.shifts.is_empty()
    }

    fn has_met(&self, states: Bits) -> bool {
        let tops = self.tops.iter().map(|&top| self.vertices[top].state);
        tops.chain(self.made.iter().map(|&(state, _)| state))
            .any(|state| states.has_state(state))
    }
}

impl Graph {
    #[inline]
    pub(super) fn new(glr: &'static Glr) -> Self {
        Self {
            store: Store {
                glr,
                entries: Arena::new(),
                packings: Arena::new(),
            },
            vertices: Arena::new(),
            gaps: Gaps::new(),
            lowest: (Place::NOWHERE, 0),
            uncovered: 0,
            tops: Vec::new(),
            is_full: false,
            accepted: None,
            settled_packings: 0,
            round: 0,
            token: TokenId::END,
            gap: Gap::default(),
            made: Vec::new(),
            shifts: Vec::new(),
            pending: Vec::new(),
            waiters: Arena::new(),
            memos: Arena::new(),
        }
    }

    /// Empties the graph, but for the top of the LR stack, which holds `height` symbols.
    pub(super) fn restart(&mut self, place: Place, height: usize, previous_end: usize) {
        self.store.entries.truncate(0);
        self.vertices.truncate(0);
        self.tops.clear();
        (self.round, self.settled_packings, self.lowest) = (0, 0, (place, height));
        (self.uncovered, self.gap.previous_end) = (0, previous_end);
        match self.add_vertex(self.table().state_at(place), self.gap, true) {
            Ok(top) => self.tops.push(top),
            Err(Full) => self.is_full = true,
        }
    }

    /// Takes the token that the last round accepted.
    pub(super) fn shift(&mut self, span: Span) -> Result<(), Full> {
        if self.is_full {
            return Err(Full);
        }
        self.settled_packings = self.store.packings.len();
        self.gap.previous_end = span.end;
        self.tops.clear();
        for index in 0..self.shifts.len() {
            let (below, state, is_fork) = self.shifts[index];
            let top = match self
                .tops
                .iter()
                .find(|&&top| self.vertices[top].state == state)
            {
                Some(&top) => top,
                None => {
                    let top = self.add_vertex(state, self.gap, false)?;
                    self.tops.push(top);
                    top
                }
            };
            self.add_edge(top, below, Kind::Token { is_fork }, span)?;
        }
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
            let edge = &self.store.entries[vertex.edges];
            if edge.next_edge != Id::NONE {
                break false;
            }
            lowest = edge.below;
        };
        // Remembered, or each token on top of an ambiguity would walk down to it again.
        let mut at = top;
        while !is_linear && at != lowest {
            self.vertices[at].is_linear = Some(false);
            at = self.store.entries[self.vertices[at].edges].below;
        }
        is_linear
    }

    fn reduce_all(&mut self, slots: &[Slot]) -> Result<(), Full> {
        for index in 0..self.tops.len() {
            let top = self.tops[index];
            self.vertices[top].gap = self.gap;
            self.act(top, self.vertices[top].state);
        }
        while let Some((reduction, edge)) = self.pending.pop() {
            if edge != Id::NONE {
                self.cross(reduction, edge)?;
                continue;
            } else if reduction.left == 0 {
                self.complete(reduction.vertex, reduction.step, Id::NONE, Id::NONE)?;
                continue;
            }
            let vertex = &mut self.vertices[reduction.vertex];
            let mut edge = vertex.edges;
            if vertex.born == self.round {
                vertex.waiting = self.waiters.add(Waiter {
                    reduction,
                    next: vertex.waiting,
                })?;
            } else if edge == Id::NONE {
                edge = self.uncover(reduction.vertex, slots)?;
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
        let table = self.table();
        let only = [table.tables.action(state, self.token)];
        let (actions, is_fork) = match only {
            [Action::Error] => match table.find(state, self.token) {
                Some(fork) => (table.forks[fork].2, true),
                None => return,
            },
            _ => (&only[..], false),
        };
        for &action in actions {
            match action {
                Action::Shift(target) => self.shifts.push((vertex, target, is_fork)),
                Action::Reduce(production) => {
                    let left = table.tables.production(production).length as u16;
                    self.pending.push((
                        Reduction {
                            step: Step {
                                production,
                                is_fork,
                            },
                            left,
                            vertex,
                            popped: Id::NONE,
                        },
                        Id::NONE,
                    ));
                }
                Action::Accept => self.accepted = Some(vertex),
                Action::Error => {}
            }
        }
    }

    /// Pops one symbol. Gives the next edge of the same vertex.
    #[inline(always)]
    fn cross(&mut self, reduction: Reduction, edge: Id<Entry>) -> Result<Id<Entry>, Full> {
        let Entry {
            below,
            next_edge,
            state,
            ..
        } = self.store.entries[edge];
        let Reduction { step, popped, .. } = reduction;
        let further = Reduction {
            step,
            left: reduction.left - 1,
            vertex: below,
            popped: edge,
        };
        if further.left == 0 {
            self.complete(below, step, edge, popped)?;
        } else if popped == Id::NONE {
            self.pending.push((further, Id::NONE));
        } else {
            let derived = Derived::Tail(step.production, further.left);
            let tail = match self.recall(below, derived) {
                Some(tail) => tail,
                None => {
                    let span = self.span_from(below);
                    let tail = Entry {
                        kind: Kind::Tail,
                        state,
                        span,
                        packings: Id::NONE,
                        below,
                        next_edge: Id::NONE,
                    };
                    let tail = self.store.entries.add(tail)?;
                    self.remember(below, derived, tail)?;
                    self.pending.push((
                        Reduction {
                            popped: tail,
                            ..further
                        },
                        Id::NONE,
                    ));
                    tail
                }
            };
            self.store.pack(tail, step, edge, popped)?;
        }
        Ok(next_edge)
    }

    /// Follows the goto of a reduction that has uncovered `below`.
    #[inline(always)]
    fn complete(
        &mut self,
        below: Id<Vertex>,
        step: Step,
        first: Id<Entry>,
        rest: Id<Entry>,
    ) -> Result<(), Full> {
        let tables = self.table().tables;
        let state = tables.goto(
            self.vertices[below].state,
            tables.production(step.production),
        );
        let edge = match self.recall(below, Derived::Rule(state)) {
            Some(edge) => edge,
            None => self.add_goto(below, state)?,
        };
        self.store.pack(edge, step, first, rest)
    }

    fn add_goto(&mut self, below: Id<Vertex>, state: StateId) -> Result<Id<Entry>, Full> {
        let vertex = match self.made.iter().find(|(made, _)| *made == state) {
            Some(&(_, vertex)) => vertex,
            None => {
                let vertex = self.add_vertex(state, self.gap, false)?;
                self.vertices[vertex].born = self.round;
                self.made.push((state, vertex));
                self.act(vertex, state);
                vertex
            }
        };
        let edge = self.add_edge(vertex, below, Kind::Rule, self.span_from(below))?;
        self.remember(below, Derived::Rule(state), edge)?;
        let mut waiting = self.vertices[vertex].waiting;
        while let Some(waiter) = waiting.get() {
            self.pending.push((self.waiters[waiter].reduction, edge));
            waiting = self.waiters[waiter].next;
        }
        Ok(edge)
    }

    /// Makes a vertex of the slot under `vertex`, which is the lowest so far, and gives the edge.
    fn uncover(&mut self, vertex: Id<Vertex>, slots: &[Slot]) -> Result<Id<Entry>, Full> {
        let (table, (place, height)) = (self.table(), self.lowest);
        self.lowest = (table.under(place, slots), height.saturating_sub(1));
        self.uncovered += 1;
        let gap = self.gaps.get(self.lowest.1);
        let below = self.add_vertex(table.state_at(self.lowest.0), gap, true)?;
        let span = between(gap, self.vertices[vertex].gap);
        self.add_edge(vertex, below, Kind::Evaluated, span)
    }

    #[inline(always)]
    fn add_vertex(&mut self, state: StateId, gap: Gap, is_old: bool) -> Result<Id<Vertex>, Full> {
        self.vertices.add(Vertex {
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
    ) -> Result<Id<Entry>, Full> {
        let Vertex { state, edges, .. } = &mut self.vertices[vertex];
        *edges = self.store.entries.add(Entry {
            kind,
            state: *state,
            span,
            packings: Id::NONE,
            below,
            next_edge: *edges,
        })?;
        Ok(*edges)
    }

    #[inline(always)]
    fn span_from(&self, vertex: Id<Vertex>) -> Span {
        between(self.vertices[vertex].gap, self.gap)
    }

    #[inline(always)]
    fn recall(&mut self, vertex: Id<Vertex>, derived: Derived) -> Option<Id<Entry>> {
        let vertex = &mut self.vertices[vertex];
        if vertex.memo_round != self.round {
            (vertex.memos, vertex.memo_round) = (Id::NONE, self.round);
        }
        let mut memo = &self.memos[vertex.memos.get()?];
        while memo.derived != derived {
            memo = &self.memos[memo.next.get()?];
        }
        Some(memo.entry)
    }

    /// Follows a [`Self::recall`] that found nothing.
    #[inline(always)]
    fn remember(
        &mut self,
        vertex: Id<Vertex>,
        derived: Derived,
        entry: Id<Entry>,
    ) -> Result<(), Full> {
        let memos = &mut self.vertices[vertex].memos;
        *memos = self.memos.add(Memo {
            derived,
            entry,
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
