//! Reading single stacks out of the graph.

use alloc::vec::Vec;
use core::iter;

use super::super::arena::Id;
use super::super::store::{Symbol, Vertex};
use super::{Graph, VertexData};
use crate::engine::{Base, Level, Snapshot};

impl Graph {
    /// The edges from a vertex down to the LR stack, by the first that each vertex got. That one
    /// leads to an older vertex, so the path ends even if the graph has cycles.
    #[inline]
    pub(crate) fn oldest_path(&self, top: Id<Vertex>) -> impl Iterator<Item = Id<Symbol>> {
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

    /// About `most` stacks, or all if they are fewer, each as its edges from a top down to the LR stack.
    /// First comes the oldest path from each top, then those that part from an earlier one at one edge.
    pub(crate) fn paths(&self, most: usize) -> Vec<Vec<Id<Symbol>>> {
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
    pub(crate) fn level_under(&self, path: &[Id<Symbol>], parser: &Snapshot<'_>) -> Level {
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

    /// The top of the only stack, if the last token left but one.
    pub(crate) fn only_top(&mut self) -> Option<Id<Vertex>> {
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
}
