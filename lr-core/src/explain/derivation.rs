//! Parse trees of whole inputs, and how a search's moves add up to one.

use std::ops::Range;

use super::search::{DottedProduction, Shortest};
use crate::{Action, EntryId, Grammar, ProductionId, RuleId, Symbol, Table, TokenId};

/// A step in growing a tree outwards from a conflict. The productions entered and not yet complete
/// form a stack, and the last subtree completed is *in hand*.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// Enters the production of the conflict. What stands before the dot is filled in.
    Start(DottedProduction),
    /// Enters a production that has the subtree in hand after its dot.
    Enter(DottedProduction),
    /// Takes the shortest derivation of a symbol in hand.
    Begin(Symbol),
    /// Makes the subtree in hand the next child of the innermost production.
    Finish,
    /// Gives the innermost production the shortest derivation of its next symbol.
    Fill,
    /// Marks the subtree in hand as the one to show.
    Focus,
}

#[derive(Clone, Debug)]
struct Record {
    symbol: Symbol,
    production: Option<ProductionId>,
    children: Vec<usize>,
    parent: Option<usize>,
    span: Range<usize>,
    /// Whether any derivation of the symbol would do here.
    is_filler: bool,
}

/// The parse tree of a whole input that meets a conflict.
#[derive(Clone, Debug)]
pub struct Derivation {
    records: Vec<Record>,
    /// Children before their parents, in the order that a parser completes them.
    order: Vec<usize>,
    leaves: Vec<Symbol>,
    /// The node whose production is in conflict, and how many of its children have been read.
    site: (usize, usize),
    focus: Option<usize>,
}

/// A subtree of a [`Derivation`].
#[derive(Clone, Copy, Debug)]
pub struct Subtree<'a> {
    derivation: &'a Derivation,
    pub(super) index: usize,
}

impl Derivation {
    pub(super) fn assemble(grammar: &Grammar, shortest: &Shortest, moves: &[Move]) -> Self {
        let mut tree = Self {
            records: Vec::new(),
            order: Vec::new(),
            leaves: Vec::new(),
            site: (0, usize::MAX),
            focus: None,
        };
        let mut open: Vec<(usize, &[Symbol])> = Vec::new();
        let mut in_hand = 0;
        for &step in moves {
            match (step, open.last()) {
                (Move::Start(place) | Move::Enter(place), _) => {
                    let symbols = grammar.symbols(place.production);
                    let rule = grammar.rule_of(place.production);
                    let node = tree.add(rule.into(), Some(place.production), false);
                    for &symbol in &symbols[..place.dot] {
                        let child = tree.add_filler(grammar, shortest, symbol);
                        tree.adopt(node, child);
                    }
                    match step {
                        Move::Start(_) => tree.site = (node, place.dot),
                        _ => tree.adopt(node, in_hand),
                    }
                    open.push((node, symbols));
                }
                (Move::Begin(symbol), _) => in_hand = tree.add_filler(grammar, shortest, symbol),
                (Move::Finish, Some(&(node, _))) => tree.adopt(node, in_hand),
                (Move::Fill, Some(&(node, symbols))) => {
                    let symbol = symbols[tree.records[node].children.len()];
                    let child = tree.add_filler(grammar, shortest, symbol);
                    tree.adopt(node, child);
                }
                (Move::Focus, _) => tree.focus = Some(in_hand),
                (Move::Finish | Move::Fill, None) => unreachable!("no production is open"),
            }
            if let Some(&(node, symbols)) = open.last()
                && tree.records[node].children.len() == symbols.len()
            {
                in_hand = node;
                open.pop();
            }
        }
        tree.measure(in_hand);
        tree
    }

    fn add(&mut self, symbol: Symbol, production: Option<ProductionId>, is_filler: bool) -> usize {
        self.records.push(Record {
            symbol,
            production,
            children: Vec::new(),
            parent: None,
            span: 0..0,
            is_filler,
        });
        self.records.len() - 1
    }

    fn adopt(&mut self, parent: usize, child: usize) {
        self.records[parent].children.push(child);
        self.records[child].parent = Some(parent);
    }

    fn add_filler(&mut self, grammar: &Grammar, shortest: &Shortest, symbol: Symbol) -> usize {
        let root = self.add(symbol, None, true);
        let mut node = root;
        while node < self.records.len() {
            if let Symbol::Rule(rule) = self.records[node].symbol
                && let Some(production) = shortest.production(rule)
            {
                self.records[node].production = Some(production);
                for &symbol in grammar.symbols(production) {
                    let child = self.add(symbol, None, true);
                    self.adopt(node, child);
                }
            }
            node += 1;
        }
        root
    }

    /// Finds the order, the leaves and the spans.
    fn measure(&mut self, root: usize) {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            self.order.push(node);
            pending.extend(&self.records[node].children);
        }
        self.order.reverse();
        for &node in &self.order {
            let record = &self.records[node];
            let first = record.children.first();
            let start = first.map_or(self.leaves.len(), |&child| self.records[child].span.start);
            if record.production.is_none() {
                self.leaves.push(record.symbol);
            }
            self.records[node].span = start..self.leaves.len();
        }
    }

    pub(super) fn node(&self, index: usize) -> Subtree<'_> {
        let derivation = self;
        Subtree { derivation, index }
    }

    /// The node of the entry point.
    pub fn root(&self) -> Subtree<'_> {
        self.node(self.order[self.order.len() - 1])
    }

    /// The entry point that parses the input.
    pub fn entry(&self, grammar: &Grammar) -> EntryId {
        let is_root = |&entry: &EntryId| self.root().symbol() == grammar.entry_rule(entry).into();
        (grammar.entries().find(is_root)).expect("the grammar is the derivation's")
    }

    /// Every node, in the order that a parser shifts and reduces them.
    pub fn nodes(&self) -> impl Iterator<Item = Subtree<'_>> {
        self.order.iter().map(|&index| self.node(index))
    }

    /// The input. A rule stands for itself here only if it derives nothing, or nothing of less
    /// than some thousand tokens.
    pub fn leaves(&self) -> &[Symbol] {
        &self.leaves
    }

    /// The input, if all of its [leaves](Self::leaves) are tokens.
    pub fn tokens(&self) -> Option<Vec<TokenId>> {
        self.leaves.iter().map(Symbol::as_token).collect()
    }

    /// How many leaves the parser has read when it meets the conflict.
    pub fn decision(&self) -> usize {
        let site = &self.records[self.site.0];
        let next = site.children.get(self.site.1);
        next.map_or(site.span.end, |&child| self.records[child].span.start)
    }

    /// Whether `table` can build this tree, given a free choice at every conflict. Its grammar may
    /// have some of the tree's rules inlined; `origin` maps its productions to the tree's.
    pub(super) fn is_allowed(
        &self,
        grammar: &Grammar,
        table: &Table,
        origin: &dyn Fn(ProductionId) -> ProductionId,
        is_inlined: &dyn Fn(RuleId) -> bool,
    ) -> bool {
        let run = || {
            let tokens = self.tokens()?;
            let mut stack = vec![table.start(self.entry(grammar))];
            // By node: how many entries of the stack it takes up.
            let mut entries = vec![1; self.records.len()];
            for node in self.nodes() {
                let state = stack[stack.len() - 1];
                let length: usize = node.children().map(|child| entries[child.index]).sum();
                let target = match (node.symbol(), node.production()) {
                    (Symbol::Rule(rule), _)
                        if is_inlined(rule) && node.record().parent.is_some() =>
                    {
                        entries[node.index] = length;
                        continue;
                    }
                    (Symbol::Rule(rule), Some(production)) => {
                        let token = tokens.get(node.span().end).copied();
                        let actions = table.actions(state, token.unwrap_or(TokenId::END));
                        actions.into_iter().find(|&action| {
                            matches!(action, Action::Reduce(at)
                                if origin(at) == production && grammar.symbols(at).len() == length)
                        })?;
                        stack.truncate(stack.len() - length);
                        table.goto(stack[stack.len() - 1], rule)?
                    }
                    _ => match table.action(state, tokens[node.span().start]) {
                        Action::Shift(target) => target,
                        _ => return None,
                    },
                };
                stack.push(target);
            }
            Some(())
        };
        run().is_some()
    }

    /// The node whose production is in conflict, and how many of its children have been read.
    pub(super) fn site(&self) -> (Subtree<'_>, usize) {
        let (index, read) = self.site;
        (
            self.node(index),
            read.min(self.records[index].children.len()),
        )
    }

    /// The subtree that the search found ambiguous.
    pub(super) fn focus(&self) -> Option<Subtree<'_>> {
        self.focus.map(|index| self.node(index))
    }
}

impl<'a> Subtree<'a> {
    fn record(self) -> &'a Record {
        &self.derivation.records[self.index]
    }

    /// The token or rule at this node.
    pub fn symbol(self) -> Symbol {
        self.record().symbol
    }

    /// `None` for a leaf.
    pub fn production(self) -> Option<ProductionId> {
        self.record().production
    }

    /// One for each symbol of the production.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Subtree<'a>> + ExactSizeIterator {
        (self.record().children.iter()).map(move |&index| self.derivation.node(index))
    }

    /// The [leaves](Derivation::leaves) under this node.
    pub fn span(self) -> Range<usize> {
        self.record().span.clone()
    }

    pub(super) fn leaves(self) -> &'a [Symbol] {
        &self.derivation.leaves[self.span()]
    }

    pub(super) fn is_filler(self) -> bool {
        self.record().is_filler
    }

    /// This node, then those around it.
    pub(super) fn outwards(self) -> impl Iterator<Item = Subtree<'a>> {
        let parent = |node: &Subtree<'a>| Some(node.derivation.node(node.record().parent?));
        std::iter::successors(Some(self), parent)
    }
}
