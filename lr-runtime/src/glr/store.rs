//! The shared packed parse forest, binarised so that it is at most cubic in the input.

use super::arena::{Arena, Full, Id};
use crate::base::Span;
use crate::format::{Glr, ProductionId, StateId};

/// The most nodes that a forest may have. Each takes 32 bytes.
pub(super) const MAX_NODES: usize = 25_000_000;

/// The most ways to derive a node that a forest may have in all. Each takes 16 bytes.
const MAX_PACKINGS: usize = 100_000_000;

/// Names the vertices of the graph.
pub(super) enum Vertex {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// With whether the parser has other actions than to shift it, and so will ask.
    Token {
        is_fork: bool,
    },
    Rule,
    /// The last two or more symbols of a production.
    Tail,
    /// A symbol on the LR stack, whose value is there already.
    Evaluated,
}

/// A symbol over a stretch of input. All but a tail are also an edge of the stack.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub(super) kind: Kind,
    /// The state after the symbol, which names it.
    pub(super) state: StateId,
    pub(super) span: Span,
    pub(super) packings: Id<Packing>,
    /// The vertex before the symbol.
    pub(super) below: Id<Vertex>,
    /// The next edge of the vertex after the symbol.
    pub(super) next_edge: Id<Symbol>,
}

/// A reduction, as the parser will come to it.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    pub(super) production: ProductionId,
    /// Whether the parser has other actions there, and so will ask.
    pub(super) is_fork: bool,
}

/// One way to derive a rule or a tail.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    pub(super) reduced: Reduced,
    /// The first symbol, unless the production is empty.
    pub(super) first: Id<Symbol>,
    /// The last symbol or a tail, if there is more.
    pub(super) rest: Id<Symbol>,
    pub(super) next: Id<Packing>,
}

#[derive(Clone)]
pub(super) struct Store {
    pub(super) glr: &'static Glr,
    pub(super) symbols: Arena<Symbol, MAX_NODES>,
    pub(super) packings: Arena<Packing, MAX_PACKINGS>,
}

impl Store {
    pub(super) fn name(&self, symbol: Id<Symbol>) -> &'static str {
        self.glr.names[usize::from(self.glr.labels[usize::from(self.symbols[symbol].state.0)])]
    }

    /// A symbol with no packing yet.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        kind: Kind,
        state: StateId,
        span: Span,
        below: Id<Vertex>,
    ) -> Result<Id<Symbol>, Full> {
        self.symbols.add(Symbol {
            kind,
            state,
            span,
            packings: Id::NONE,
            below,
            next_edge: Id::NONE,
        })
    }

    #[inline(always)]
    pub(super) fn pack(
        &mut self,
        symbol: Id<Symbol>,
        reduced: Reduced,
        first: Id<Symbol>,
        rest: Id<Symbol>,
    ) -> Result<(), Full> {
        let head = &mut self.symbols[symbol].packings;
        *head = self.packings.add(Packing {
            reduced,
            first,
            rest,
            next: *head,
        })?;
        Ok(())
    }

    pub(super) fn packings_of(&self, symbol: Id<Symbol>) -> impl Iterator<Item = Id<Packing>> + '_ {
        core::iter::successors(self.symbols[symbol].packings.get(), |&packing| {
            self.packings[packing].next.get()
        })
    }

    /// The first packing of the tail that `packing` goes on with.
    #[inline]
    pub(super) fn continuation(&self, packing: Id<Packing>) -> Option<Id<Packing>> {
        let rest = &self.symbols[self.packings[packing].rest.get()?];
        (rest.kind == Kind::Tail).then_some(rest.packings)
    }

    /// Whether there are several ways to divide `symbol` among the symbols of a production.
    #[inline]
    pub(super) fn is_ambiguous(&self, symbol: Id<Symbol>) -> bool {
        let mut chain = core::iter::successors(self.symbols[symbol].packings.get(), |&packing| {
            self.continuation(packing)
        });
        chain.any(|packing| self.packings[packing].next != Id::NONE)
    }

    /// Visits each symbol under `root` once, after those that it is made of.
    pub(super) fn visit_upwards(&self, root: Id<Symbol>, mut visit: impl FnMut(Id<Symbol>)) {
        let mut is_seen = alloc::vec![false; self.symbols.len()];
        // A symbol, and the first of its packings that may have a part that is not seen.
        let mut open = alloc::vec![(root, self.symbols[root].packings)];
        while let Some((symbol, cursor)) = open.last_mut() {
            let Some(packing) = cursor.get().map(|packing| &self.packings[packing]) else {
                visit(*symbol);
                open.pop();
                continue;
            };
            let mut parts = [packing.first, packing.rest]
                .into_iter()
                .filter_map(Id::get);
            match parts.find(|part| !is_seen[part.index()]) {
                Some(part) => {
                    is_seen[part.index()] = true;
                    open.push((part, self.symbols[part].packings));
                }
                None => *cursor = packing.next,
            }
        }
    }
}
