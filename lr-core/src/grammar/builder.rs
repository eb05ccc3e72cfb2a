//! Puts a grammar together.

use std::fmt;

use super::{Associativity, Grammar, PlainProduction, PlainRule, PlainToken};
use crate::bits::BitMatrix;
use crate::relation::Relation;
use crate::{EntryId, LevelId, ProductionId, RuleId, Symbol, TokenId};

/// Collects the parts of a [`Grammar`]. Names are for messages only, and may repeat.
///
/// ```
/// use lr_core::{Associativity, GrammarBuilder};
///
/// let mut builder = GrammarBuilder::new();
/// let (plus, number) = (builder.token("+"), builder.token("number"));
/// let sum = builder.rule("sum");
/// let addition = builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
/// builder.production(sum, &[number.into()]);
/// builder.entry(sum);
///
/// let level = builder.level(Associativity::Left);
/// builder.token_level(plus, level);
/// builder.production_level(addition, level);
/// assert_eq!(builder.build()?.productions_of(sum).len(), 2);
/// # Ok::<(), lr_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    /// Complete but for the closure of the precedence order.
    pub(super) grammar: Grammar,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GrammarBuilder {
    /// A grammar that has nothing but [`TokenId::END`].
    pub fn new() -> Self {
        let grammar = Grammar {
            tokens: Vec::new(),
            rules: Vec::new(),
            productions: Vec::new(),
            entries: Vec::new(),
            error_token: None,
            levels: Vec::new(),
            declared_order: Vec::new(),
            tighter_than: BitMatrix::default(),
        };
        let mut builder = Self { grammar };
        builder.token("end of input");
        builder
    }

    /// Adds a token.
    pub fn token(&mut self, name: impl Into<String>) -> TokenId {
        self.grammar.tokens.push(PlainToken {
            name: name.into(),
            level: None,
        });
        TokenId::new(self.grammar.tokens.len() - 1)
    }

    /// The recovery symbol `error`, which the first call adds.
    pub fn error_token(&mut self) -> TokenId {
        let token = self
            .grammar
            .error_token
            .unwrap_or_else(|| self.token("error"));
        *self.grammar.error_token.insert(token)
    }

    /// Adds a rule that has no productions yet.
    pub fn rule(&mut self, name: impl Into<String>) -> RuleId {
        self.grammar.rules.push(PlainRule {
            name: name.into(),
            productions: Vec::new(),
        });
        RuleId::new(self.grammar.rules.len() - 1)
    }

    /// Adds an alternative to `rule`. It has no precedence until it is given a level.
    pub fn production(&mut self, rule: RuleId, symbols: &[Symbol]) -> ProductionId {
        let id = ProductionId::new(self.grammar.productions.len());
        self.grammar.productions.push(PlainProduction {
            rule,
            symbols: symbols.to_vec(),
            level: None,
        });
        self.grammar.rules[rule.index()].productions.push(id);
        id
    }

    /// Lets a parse start from `rule`.
    pub fn entry(&mut self, rule: RuleId) -> EntryId {
        self.grammar.entries.push(rule);
        EntryId::new(self.grammar.entries.len() - 1)
    }

    /// Adds a level of precedence that compares with no other yet.
    pub fn level(&mut self, associativity: Associativity) -> LevelId {
        self.grammar.levels.push(associativity);
        LevelId::new(self.grammar.levels.len() - 1)
    }

    /// Orders two levels. The order of the grammar is the transitive closure of these pairs.
    pub fn binds_tighter(&mut self, tighter: LevelId, looser: LevelId) {
        self.grammar.declared_order.push((tighter.0, looser.0));
    }

    /// Puts `token` on `level`.
    pub fn token_level(&mut self, token: TokenId, level: LevelId) {
        self.grammar.tokens[token.index()].level = Some(level);
    }

    /// Puts `production` on `level`.
    pub fn production_level(&mut self, production: ProductionId, level: LevelId) {
        self.grammar.productions[production.index()].level = Some(level);
    }

    /// Finishes the grammar.
    ///
    /// # Errors
    ///
    /// If a level binds tighter than itself.
    pub fn build(self) -> Result<Grammar, GrammarError> {
        let mut grammar = self.grammar;
        let levels = grammar.levels.len();
        let order = Relation::new(levels, &grammar.declared_order);
        if let Some(cycle) = order.cycles().into_iter().next() {
            let cycle = cycle.into_iter().map(LevelId::new).collect();
            return Err(GrammarError { cycle });
        }
        grammar.tighter_than = BitMatrix::new(levels, levels);
        for &(tighter, looser) in &grammar.declared_order {
            grammar
                .tighter_than
                .insert(tighter as usize, looser as usize);
        }
        order.close(&mut grammar.tighter_than);
        Ok(grammar)
    }
}

/// The declared order of precedence has a cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    cycle: Vec<LevelId>,
}

impl GrammarError {
    /// Levels that each bind tighter than the next, and the last tighter than the first.
    pub fn cycle(&self) -> &[LevelId] {
        &self.cycle
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a level of precedence binds tighter than itself")
    }
}

impl std::error::Error for GrammarError {}
