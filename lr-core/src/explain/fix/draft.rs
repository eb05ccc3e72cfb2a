//! A grammar with some changes, each of which is also an edit of the user's text.

use std::cmp::Ordering;

use super::{Edit, Target};
use crate::explain::construction::Construction;
use crate::explain::source::{Dialect, Source, rightmost_token};
use crate::{
    Algorithm, Associativity, Grammar, GrammarBuilder, LevelId, ProductionId, RuleId, Symbol,
};

/// Inlining is not proposed if it makes more productions than this out of one.
const MAX_INLINED_PRODUCTIONS: usize = 64;

#[derive(Clone)]
pub(super) struct Production {
    rule: RuleId,
    symbols: Vec<Symbol>,
    /// `None` if the rightmost token decides.
    pub(super) own_level: Option<Option<LevelId>>,
    /// The production of the user's grammar that this comes from.
    pub(super) origin: ProductionId,
    /// Whether something was inlined into it.
    pub(super) is_changed: bool,
}

impl Production {
    /// Of the tokens and the levels of inlined alternatives, the rightmost counts.
    fn append(&mut self, symbols: &[Symbol], own_level: Option<Option<LevelId>>) {
        self.symbols.extend(symbols);
        if own_level.is_some() || rightmost_token(symbols).is_some() {
            self.own_level = own_level;
        }
    }
}

/// Tokens, rules and levels keep their ids. Productions are numbered anew.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    original: &'a Grammar,
    pub(super) source: &'a Source,
    pub(super) construction: Construction,
    pub(super) productions: Vec<Production>,
    pub(super) token_levels: Vec<Option<LevelId>>,
    pub(super) associativities: Vec<Associativity>,
    /// Pairs of a tighter and a looser level, beside those of the original.
    pub(super) order: Vec<(LevelId, LevelId)>,
    pub(super) inlined: Vec<RuleId>,
    pub(super) edits: Vec<Edit>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        construction: Construction,
    ) -> Self {
        let production = |origin| Production {
            rule: grammar.rule_of(origin),
            symbols: grammar.symbols(origin).to_vec(),
            own_level: (source.alternative(origin).has_own_level)
                .then(|| grammar.production_level(origin)),
            origin,
            is_changed: false,
        };
        Self {
            original: grammar,
            source,
            construction,
            productions: grammar.productions().map(production).collect(),
            token_levels: (grammar.tokens().map(|token| grammar.token_level(token))).collect(),
            associativities: (grammar.levels().map(|level| grammar.associativity(level))).collect(),
            order: Vec::new(),
            inlined: Vec::new(),
            edits: Vec::new(),
        }
    }

    pub(super) fn edit(&mut self, target: Target, text: impl Into<String>) {
        let text = text.into();
        self.edits.push(Edit { target, text });
    }

    pub(super) fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        self.construction.algorithm = algorithm;
        let keyword = algorithm.keyword();
        let text = match self.source.dialect {
            Dialect::Macro => format!("#[algorithm({keyword})]"),
            Dialect::Yacc => format!("%define lr.type {keyword}"),
        };
        self.edit(Target::Parser, text);
        self
    }

    pub(super) fn with_lookahead(mut self, lookahead: usize) -> Self {
        self.construction.lookahead = lookahead;
        self.edit(Target::Parser, format!("#[lookahead({lookahead})]"));
        self
    }

    /// Without the alternative whose first production is `alternative`.
    pub(super) fn without(mut self, alternative: ProductionId) -> Self {
        let source = self.source;
        (self.productions).retain(|at| source.alternative(at.origin).first != alternative);
        self.edit(Target::Deletion(alternative), "");
        self
    }

    /// With the alternatives of `rule` written out wherever it is used, if that can be done.
    pub(super) fn with_inlined(&self, rule: RuleId) -> Option<Self> {
        let (grammar, symbol) = (self.original, Symbol::Rule(rule));
        let (inner, outer): (Vec<_>, Vec<_>) =
            self.productions.iter().partition(|at| at.rule == rule);
        if !self.source.can_inline[rule.index()]
            || inner.is_empty()
            || inner.iter().any(|at| at.symbols.contains(&symbol))
            || (grammar.entries()).any(|entry| grammar.entry_rule(entry) == rule)
        {
            return None;
        }
        let mut draft = self.clone();
        draft.productions.clear();
        for host in outer {
            let mut variants = vec![Production {
                symbols: Vec::new(),
                own_level: None,
                ..*host
            }];
            for &next in &host.symbols {
                if next != symbol {
                    variants.iter_mut().for_each(|at| at.append(&[next], None));
                } else if variants.len() * inner.len() <= MAX_INLINED_PRODUCTIONS {
                    let pairs =
                        (variants.iter()).flat_map(|at| inner.iter().map(move |to| (at, to)));
                    let join = |(variant, inner): (&Production, &&Production)| {
                        let mut joined = variant.clone();
                        joined.append(&inner.symbols, inner.own_level);
                        joined.is_changed = true;
                        joined
                    };
                    variants = pairs.map(join).collect();
                } else {
                    return None;
                }
            }
            for variant in &mut variants {
                variant.own_level = host.own_level.or(variant.own_level);
            }
            draft.productions.append(&mut variants);
        }
        draft.inlined.push(rule);
        let text = match self.source.dialect {
            Dialect::Macro => "#[inline]",
            Dialect::Yacc => "",
        };
        draft.edit(Target::Rule(rule), text);
        Some(draft)
    }

    /// `None` if the order of precedence has a cycle.
    pub(super) fn grammar(&self) -> Option<Grammar> {
        let original = self.original;
        let mut builder = GrammarBuilder::new();
        for &associativity in &self.associativities {
            builder.level(associativity);
        }
        for tighter in original.levels() {
            for looser in original.levels() {
                if original.compare_levels(tighter, looser) == Some(Ordering::Greater) {
                    builder.binds_tighter(tighter, looser);
                }
            }
        }
        for &(tighter, looser) in &self.order {
            builder.binds_tighter(tighter, looser);
        }
        for token in original.tokens().skip(1) {
            match original.error_token() == Some(token) {
                true => builder.error_token(),
                false => builder.token(original.token_name(token)),
            };
        }
        for (token, level) in original.tokens().zip(&self.token_levels) {
            if let Some(level) = *level {
                builder.token_level(token, level);
            }
        }
        for rule in original.rules() {
            builder.rule(original.rule_name(rule));
        }
        for entry in original.entries() {
            builder.entry(original.entry_rule(entry));
        }
        for production in &self.productions {
            let id = builder.production(production.rule, &production.symbols);
            let implied = || self.token_levels[rightmost_token(&production.symbols)?.index()];
            if let Some(level) = production.own_level.unwrap_or_else(implied) {
                builder.production_level(id, level);
            }
        }
        builder.build().ok()
    }
}
