//! All the parses of an input.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::{fmt, iter};

use super::arena::Id;
use super::derivation::Node;
use super::dot::Dot;
use super::store::{Kind, Store, Symbol};
use super::trees::Tree;

/// All the parses of an input, with their common parts shared, from
/// [`Parser::forest`](crate::Parser::forest). It holds names and spans, and no values.
///
/// ```
/// lr_runtime::grammar! {
///     #[glr]
///     parser Pairs;
///
///     pub rule e { e e, "x" }
/// }
///
/// let forest = Pairs::e().forest("xxx").unwrap();
/// assert_eq!(forest.count(), 2);
/// assert_eq!(forest.ambiguities()[0].span().range(), 0..3);
///
/// let mut trees: Vec<String> = forest.trees().map(|tree| tree.to_string()).collect();
/// trees.sort();
/// assert_eq!(trees[0], r#"(e (e "x") (e (e "x") (e "x")))"#);
/// ```
#[derive(Clone)]
pub struct Forest {
    pub(super) store: Store,
    pub(super) root: Id<Symbol>,
}

impl Forest {
    /// The entry point's rule over the whole input.
    pub fn root(&self) -> Node<'_> {
        Node {
            store: &self.store,
            symbol: self.root,
        }
    }

    /// The number of parses, or `u128::MAX` if there are more. `#[prefer]` plays no part in it.
    pub fn count(&self) -> u128 {
        let store = &self.store;
        let mut counts = alloc::vec![1_u128; store.symbols.len()];
        store.visit_upwards(self.root, |symbol| {
            let count = |part: Id<Symbol>| part.get().map_or(1, |part| counts[part.index()]);
            let packings = store
                .packings_of(symbol)
                .map(|packing| store.packings[packing]);
            let products =
                packings.map(|packing| count(packing.first).saturating_mul(count(packing.rest)));
            counts[symbol.index()] = products.reduce(u128::saturating_add).unwrap_or(1);
        });
        counts[self.root.index()]
    }

    /// The parses one by one. Each costs time in proportion to its size, however many there are.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'_>> {
        iter::successors(Some(Tree::completing(self.root(), Vec::new())), Tree::next)
    }

    /// The nodes that have several derivations, one for each rule and span. They are ordered by
    /// their start, and the longest first.
    pub fn ambiguities(&self) -> Vec<Node<'_>> {
        let (store, mut nodes) = (&self.store, Vec::new());
        store.visit_upwards(self.root, |symbol| {
            if store.symbols[symbol].kind == Kind::Rule && store.is_ambiguous(symbol) {
                nodes.push(Node { store, symbol });
            }
        });
        let key = |node: &Node<'_>| (node.span().start, Reverse(node.span().end), node.name());
        nodes.sort_by_key(key);
        nodes.dedup_by_key(|node| key(node));
        nodes
    }

    /// The forest in Graphviz's DOT language. A node with several derivations is red, and has a
    /// point for each. A dashed box holds the last symbols of a longer alternative.
    pub fn dot(&self) -> impl fmt::Display + '_ {
        Dot(&self.store, self.root)
    }
}

impl fmt::Debug for Forest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Forest")
            .field("root", &self.root())
            .finish_non_exhaustive()
    }
}
