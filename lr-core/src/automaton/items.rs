//! The items of a grammar, numbered, with what the constructions ask about each.

use crate::bits::{self, BitMatrix};
use crate::ids::ItemId;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::sets::first_sets;
use crate::{EntryId, Grammar, ProductionId, RuleId, Symbol};

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub source: ItemSource,
    /// The number of symbols before the dot.
    pub dot: usize,
}

/// The production of an [`Item`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ItemSource {
    /// The added production `S' → S`, where `S` is the rule of the entry.
    Entry(EntryId),
    /// A production of the grammar.
    Production(ProductionId),
}

impl Item {
    /// The production, unless it is the one added for an entry.
    pub fn production(self) -> Option<ProductionId> {
        match self.source {
            ItemSource::Entry(_) => None,
            ItemSource::Production(production) => Some(production),
        }
    }

    /// The whole right side.
    pub fn symbols(self, grammar: &Grammar) -> Vec<Symbol> {
        match self.source {
            ItemSource::Entry(entry) => vec![Symbol::Rule(grammar.entry_rule(entry))],
            ItemSource::Production(production) => grammar.symbols(production).to_vec(),
        }
    }

    /// The symbol after the dot.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        self.symbols(grammar).get(self.dot).copied()
    }
}

/// Every item of the productions that derive a sentence. As in Bison, the others are left out.
#[derive(Clone, Debug)]
pub(crate) struct Items {
    pub(crate) token_count: usize,
    /// By item.
    pub(crate) described: Vec<Item>,
    /// By item: the left side, except for the items of entries.
    pub(crate) rule: Vec<Option<RuleId>>,
    /// By item: the symbol after the dot.
    pub(crate) next: Vec<Option<Symbol>>,
    /// By item: FIRST of all that is after the dot.
    pub(crate) rest_first: BitMatrix,
    /// By item: whether all that is after the dot can be empty.
    pub(crate) rest_nullable: Vec<bool>,
    /// By rule: the first item of each production.
    pub(crate) initial: Vec<Vec<ItemId>>,
    /// By rule: the initial items whose dot is before a rule, with that rule.
    pub(crate) leading: Vec<Vec<(ItemId, RuleId)>>,
    /// By rule.
    pub(crate) nullable: Vec<bool>,
    /// By entry: the first item.
    pub(crate) entries: Vec<ItemId>,
}

impl Items {
    pub(crate) fn new(
        grammar: &Grammar,
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let productive = grammar.productive_rules();
        let is_barren =
            |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if !productive[rule.index()]);
        let is_usable =
            |&production: &ProductionId| !grammar.symbols(production).iter().any(is_barren);
        let usable: Vec<ProductionId> = grammar.productions().filter(is_usable).collect();
        let mut items = Self {
            token_count: grammar.token_count(),
            described: Vec::new(),
            rule: Vec::new(),
            next: Vec::new(),
            rest_first: BitMatrix::default(),
            rest_nullable: Vec::new(),
            initial: vec![Vec::new(); grammar.rule_count()],
            leading: vec![Vec::new(); grammar.rule_count()],
            nullable: grammar.nullable_rules(),
            entries: Vec::new(),
        };
        for entry in grammar.entries() {
            let symbols = [Symbol::Rule(grammar.entry_rule(entry))];
            let first = items.add(ItemSource::Entry(entry), None, &symbols);
            items.entries.push(first);
        }
        for &production in &usable {
            let (rule, symbols) = (grammar.rule_of(production), grammar.symbols(production));
            let first = items.add(ItemSource::Production(production), Some(rule), symbols);
            items.initial[rule.index()].push(first);
            if let Some(&Symbol::Rule(inner)) = symbols.first() {
                items.leading[rule.index()].push((first, inner));
            }
        }
        budget.store((items.next.len() + grammar.rule_count()) * items.width())?;
        items.describe_rests(&first_sets(grammar, &items.nullable, &usable));
        Ok(items)
    }

    /// How many machine words a bit set of tokens takes.
    pub(crate) fn width(&self) -> usize {
        bits::words_for(self.token_count)
    }

    fn add(&mut self, source: ItemSource, rule: Option<RuleId>, symbols: &[Symbol]) -> ItemId {
        let first = ItemId::new(self.next.len());
        for dot in 0..=symbols.len() {
            self.described.push(Item { source, dot });
            self.rule.push(rule);
            self.next.push(symbols.get(dot).copied());
        }
        first
    }

    fn describe_rests(&mut self, first: &BitMatrix) {
        self.rest_first = BitMatrix::new(self.next.len(), self.token_count);
        self.rest_nullable = vec![false; self.next.len()];
        for item in (0..self.next.len()).rev() {
            match self.next[item] {
                None => self.rest_nullable[item] = true,
                Some(Symbol::Token(token)) => self.rest_first.insert(item, token.index()),
                Some(Symbol::Rule(rule)) => {
                    self.rest_first.union_from(item, first, rule.index());
                    if self.nullable[rule.index()] {
                        self.rest_first.union_rows(item, item + 1);
                        self.rest_nullable[item] = self.rest_nullable[item + 1];
                    }
                }
            }
        }
    }
}
