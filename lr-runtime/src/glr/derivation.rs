//! The nodes of a forest and their derivations, as users see them.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::{fmt, iter};

use super::arena::Id;
use super::store::{Packing, Store, Symbol};
use crate::base::Span;

/// A token or a rule over a stretch of the input, with all the ways to derive it.
///
/// Its `Display` is its name and span: `expr[0..5]`.
///
/// Nodes are equal if they are the same node of one forest, so a walk can remember where it has
/// been. Several nodes may have the same name and span, since precedence can allow a derivation in
/// one context and forbid it in another.
#[derive(Clone, Copy)]
pub struct Node<'forest> {
    pub(super) store: &'forest Store,
    pub(super) symbol: Id<Symbol>,
}

impl<'forest> Node<'forest> {
    /// The symbol, as spelled in the grammar.
    pub fn name(self) -> &'static str {
        self.store.name(self.symbol)
    }

    /// The input that it covers.
    pub fn span(self) -> Span {
        self.store.symbols[self.symbol].span
    }

    /// Whether it has several derivations. Its children may be ambiguous even if it is not.
    pub fn is_ambiguous(self) -> bool {
        self.store.is_ambiguous(self.symbol)
    }

    /// Each alternative that matches, once for each way to divide the input among its symbols.
    ///
    /// Their order is the same on every run, but is otherwise unspecified.
    ///
    /// A token has none. In [`parse_with`](crate::Parser::parse_with), neither has a rule whose
    /// action ran before the parser came to the conflict.
    pub fn derivations(self) -> impl Iterator<Item = Derivation<'forest>> + use<'forest> {
        iter::successors(self.first_derivation(), Derivation::next)
    }

    pub(super) fn first_derivation(self) -> Option<Derivation<'forest>> {
        let first = self.store.symbols[self.symbol].packings.get()?;
        Some(Derivation::new(self, &[], first))
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.store, other.store) && self.symbol == other.symbol
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.symbol.index().hash(hasher);
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[{:?}]", self.name(), self.span())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// One way to derive a [`Node`]: an alternative, and a node for each of its symbols.
///
/// Its `Display` lists the children: `expr[0..1] "+"[2..3] expr[4..5]`, or `()` if there are none.
#[derive(Clone)]
pub struct Derivation<'forest> {
    node: Node<'forest>,
    /// A packing of the node, then one of each tail.
    packings: Vec<Id<Packing>>,
}

impl<'forest> Derivation<'forest> {
    /// The first derivation that begins with the packings `chosen` and `then`.
    fn new(node: Node<'forest>, chosen: &[Id<Packing>], then: Id<Packing>) -> Self {
        let rest = iter::successors(Some(then), |&packing| node.store.continuation(packing));
        Self {
            node,
            packings: chosen.iter().copied().chain(rest).collect(),
        }
    }

    /// The derivations of `node` that begin with one of its packings.
    pub(super) fn all_with(
        node: Node<'forest>,
        packing: Id<Packing>,
    ) -> impl Iterator<Item = Self> {
        let from_there = iter::successors(Some(Self::new(node, &[], packing)), Self::next);
        from_there.take_while(move |derivation| derivation.packings[0] == packing)
    }

    /// The node that it derives.
    pub fn node(&self) -> Node<'forest> {
        self.node
    }

    /// The symbols, left to right. Groups, `?` and `#[inline]` rules are written out.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Node<'forest>> + '_ {
        let store = self.node.store;
        let firsts = self
            .packings
            .iter()
            .map(|&packing| store.packings[packing].first);
        let last = self
            .packings
            .last()
            .map(|&packing| store.packings[packing].rest);
        firsts
            .chain(last)
            .filter_map(Id::get)
            .map(move |symbol| Node { store, symbol })
    }

    /// Whether its alternative is marked `#[prefer]`.
    pub fn is_preferred(&self) -> bool {
        self.node
            .store
            .glr
            .preferred
            .contains(&self.packing().reduced.production)
    }

    pub(super) fn packing(&self) -> Packing {
        self.node.store.packings[self.packings[0]]
    }

    /// The derivation after this one among those of its node.
    pub(super) fn next(&self) -> Option<Self> {
        self.packings
            .iter()
            .enumerate()
            .rev()
            .find_map(|(index, &packing)| {
                let next = self.node.store.packings[packing].next.get()?;
                Some(Self::new(self.node, &self.packings[..index], next))
            })
    }
}

impl fmt::Display for Derivation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut children = self.children();
        let Some(first) = children.next() else {
            return formatter.write_str("()");
        };
        write!(formatter, "{first}")?;
        children.try_for_each(|child| write!(formatter, " {child}"))
    }
}

impl fmt::Debug for Derivation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} = {self}", self.node)
    }
}
