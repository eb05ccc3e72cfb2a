//! Plain context-free grammars with precedence.

mod builder;
mod derivations;

use std::cmp::Ordering;

pub use builder::{GrammarBuilder, GrammarError};

use crate::bits::BitMatrix;
use crate::{EntryId, LevelId, ProductionId, RuleId, Symbol, TokenId};

/// What happens when a shift and a reduction are on the same level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// The input is wrong.
    NonAssociative,
    /// The conflict stays.
    None,
}

/// A context-free grammar, made by a [`GrammarBuilder`].
#[derive(Clone, Debug)]
pub struct Grammar {
    tokens: Vec<PlainToken>,
    rules: Vec<PlainRule>,
    productions: Vec<PlainProduction>,
    entries: Vec<RuleId>,
    error_token: Option<TokenId>,
    levels: Vec<Associativity>,
    /// Pairs of a tighter and a looser level.
    declared_order: Vec<(u32, u32)>,
    /// The transitive closure of `declared_order`.
    tighter_than: BitMatrix,
}

#[derive(Clone, Debug)]
struct PlainToken {
    name: String,
    level: Option<LevelId>,
}

#[derive(Clone, Debug)]
struct PlainRule {
    name: String,
    productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
struct PlainProduction {
    rule: RuleId,
    symbols: Vec<Symbol>,
    level: Option<LevelId>,
}

impl Grammar {
    /// The number of tokens, [`TokenId::END`] included.
    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// The number of productions.
    pub fn production_count(&self) -> usize {
        self.productions.len()
    }

    /// The number of levels of precedence.
    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    /// Every token.
    pub fn tokens(
        &self,
    ) -> impl DoubleEndedIterator<Item = TokenId> + ExactSizeIterator + Clone + use<> {
        (0..self.tokens.len()).map(TokenId::new)
    }

    /// Every rule.
    pub fn rules(
        &self,
    ) -> impl DoubleEndedIterator<Item = RuleId> + ExactSizeIterator + Clone + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// Every production.
    pub fn productions(
        &self,
    ) -> impl DoubleEndedIterator<Item = ProductionId> + ExactSizeIterator + Clone + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    /// Every entry point.
    pub fn entries(
        &self,
    ) -> impl DoubleEndedIterator<Item = EntryId> + ExactSizeIterator + Clone + use<> {
        (0..self.entries.len()).map(EntryId::new)
    }

    /// Every level of precedence.
    pub fn levels(
        &self,
    ) -> impl DoubleEndedIterator<Item = LevelId> + ExactSizeIterator + Clone + use<> {
        (0..self.levels.len()).map(LevelId::new)
    }

    /// The name that `token` was given.
    pub fn token_name(&self, token: TokenId) -> &str {
        &self.tokens[token.index()].name
    }

    /// The name that `rule` was given.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()].name
    }

    /// The name that `symbol` was given.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => self.token_name(token),
            Symbol::Rule(rule) => self.rule_name(rule),
        }
    }

    /// The recovery symbol, if the grammar has it.
    pub fn error_token(&self) -> Option<TokenId> {
        self.error_token
    }

    /// The left side of `production`.
    pub fn rule_of(&self, production: ProductionId) -> RuleId {
        self.productions[production.index()].rule
    }

    /// The right side of `production`.
    pub fn symbols(&self, production: ProductionId) -> &[Symbol] {
        &self.productions[production.index()].symbols
    }

    /// The alternatives of `rule`, in order.
    pub fn productions_of(&self, rule: RuleId) -> &[ProductionId] {
        &self.rules[rule.index()].productions
    }

    /// The rule that `entry` parses.
    pub fn entry_rule(&self, entry: EntryId) -> RuleId {
        self.entries[entry.index()]
    }

    /// The precedence of `token`.
    pub fn token_level(&self, token: TokenId) -> Option<LevelId> {
        self.tokens[token.index()].level
    }

    /// The precedence of `production`.
    pub fn production_level(&self, production: ProductionId) -> Option<LevelId> {
        self.productions[production.index()].level
    }

    /// How a tie on `level` is broken.
    pub fn associativity(&self, level: LevelId) -> Associativity {
        self.levels[level.index()]
    }

    /// `Greater` if `left` binds tighter than `right`, and `None` if nothing orders them.
    pub fn compare_levels(&self, left: LevelId, right: LevelId) -> Option<Ordering> {
        if left.0 == right.0 {
            Some(Ordering::Equal)
        } else if self.tighter_than.contains(left.index(), right.index()) {
            Some(Ordering::Greater)
        } else if self.tighter_than.contains(right.index(), left.index()) {
            Some(Ordering::Less)
        } else {
            None
        }
    }

    /// The same grammar, with the same ids, but no levels.
    #[must_use]
    pub fn without_precedence(&self) -> Self {
        let mut grammar = self.clone();
        grammar
            .tokens
            .iter_mut()
            .for_each(|token| token.level = None);
        grammar
            .productions
            .iter_mut()
            .for_each(|production| production.level = None);
        grammar.levels.clear();
        grammar.declared_order.clear();
        grammar.tighter_than = BitMatrix::default();
        grammar
    }

    /// A builder that starts from this grammar, with the same ids.
    pub fn to_builder(&self) -> GrammarBuilder {
        GrammarBuilder {
            grammar: self.clone(),
        }
    }
}
