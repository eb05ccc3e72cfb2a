//! The grammar that the user would have after some changes to its text.

mod inline;
mod levels;
mod rewrite;

use super::change::{Change, Holder, Tier};
use super::{Edit, Target};
use crate::explain::construction::Construction;
use crate::explain::source::{Dialect, LevelSource, Source};
use crate::sorted::Arrange;
use crate::{Algorithm, Grammar, GrammarBuilder, ProductionId, RuleId, Symbol};

#[derive(Clone)]
pub(super) struct DraftProduction {
    pub(super) rule: RuleId,
    pub(super) symbols: Vec<Symbol>,
    pub(super) level_source: LevelSource,
    /// The level that a `#[prec]` names, unless the rightmost token decides.
    pub(super) named_level: Option<Holder>,
    /// The production of the user's grammar that this comes from.
    pub(super) origin: ProductionId,
    /// The one that its level comes from: `origin`, or one that was inlined into it.
    pub(super) level_origin: ProductionId,
    /// Whether something was inlined into it.
    pub(super) is_changed: bool,
}

/// Tokens, rules and levels keep their ids, and new ones follow. Productions are numbered anew.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub(super) original: &'a Grammar,
    pub(super) source: &'a Source,
    pub(super) construction: Construction,
    pub(super) changes: Vec<Change>,
    pub(super) productions: Vec<DraftProduction>,
    /// By rule: the symbol that means it.
    spellings: Vec<String>,
    declarations: Vec<Vec<Tier>>,
    /// The same changes, to the text.
    pub(super) edits: Vec<Edit>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        construction: Construction,
    ) -> Self {
        let production = |origin| {
            let level_source = source.alternative(origin).level_source;
            let named =
                (grammar.production_level(origin)).filter(|_| level_source != LevelSource::Token);
            DraftProduction {
                rule: grammar.rule_of(origin),
                symbols: grammar.symbols(origin).to_vec(),
                level_source,
                named_level: named.map(Holder::Level),
                origin,
                level_origin: origin,
                is_changed: false,
            }
        };
        Self {
            original: grammar,
            source,
            construction,
            changes: Vec::new(),
            productions: grammar.productions().map(production).collect(),
            spellings: (source.definitions.iter().map(|at| at.spelling.clone())).collect(),
            declarations: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// This unchanged draft with `changes`, if they can all be made.
    pub(super) fn with(&self, changes: &[Change]) -> Option<Self> {
        debug_assert!(self.changes.is_empty());
        let mut draft = self.clone();
        draft.changes = changes.to_vec();
        let mut order: Vec<usize> = (0..changes.len()).collect();
        order.arrange_by_key(|&index| changes[index].stage());
        let mut edits = vec![Vec::new(); changes.len()];
        for index in order {
            draft.make(&changes[index])?;
            edits[index] = std::mem::take(&mut draft.edits);
        }
        draft.edits = edits.concat();
        Some(draft)
    }

    fn make(&mut self, change: &Change) -> Option<()> {
        match *change {
            Change::Algorithm(algorithm) => self.set_algorithm(algorithm),
            Change::Lookahead(lookahead) => {
                self.construction.lookahead = lookahead.max(self.construction.lookahead);
                self.edit(Target::Parser, format!("#[lookahead({lookahead})]"));
            }
            Change::Order(ref tiers) => self.declare(tiers),
            Change::Level(alternative, ref holder) => self.name_level(alternative, holder)?,
            Change::Delete(alternative) => self.delete(alternative),
            Change::Simplify(form) => self.simplify(form)?,
            Change::RecurseLeft(rule) => self.recurse_left(rule)?,
            Change::Merge { rule, twin } => self.merge(rule, twin)?,
            Change::Split {
                rule,
                ref bases,
                ref name,
            } => self.split(rule, bases, name)?,
            Change::Inline(rule) => {
                self.inline(rule)?;
                let attribute = self.in_dialect("#[inline]", "");
                self.edit(Target::Rule(rule), attribute);
            }
        }
        Some(())
    }

    fn edit(&mut self, target: Target, text: impl Into<String>) {
        self.edits.push(Edit {
            target,
            text: text.into(),
            instruction: String::new(),
            needs_new_actions: false,
        });
    }

    fn in_dialect<T>(&self, for_macro: T, for_yacc: T) -> T {
        match self.source.dialect {
            Dialect::Macro => for_macro,
            Dialect::Yacc => for_yacc,
        }
    }

    fn set_algorithm(&mut self, algorithm: Algorithm) {
        self.construction.algorithm = algorithm;
        let keyword = algorithm.keyword();
        let text = self.in_dialect(
            format!("#[algorithm({keyword})]"),
            format!("%define lr.type {keyword}"),
        );
        self.edit(Target::Parser, text);
    }

    pub(super) fn inlines(&self, rule: RuleId) -> bool {
        self.changes.iter().any(|change| {
            matches!(*change, Change::Inline(at) | Change::Split { rule: at, .. } if at == rule)
        })
    }

    /// Whether the user wrote `rule` as a plain rule, and it is still there.
    fn is_editable(&self, rule: RuleId) -> bool {
        let definition = self.source.definitions.get(rule.index());
        definition.is_some_and(|at| at.is_editable) && self.productions_of(rule).next().is_some()
    }

    fn is_entry(&self, rule: RuleId) -> bool {
        let original = self.original;
        original.entries().any(|at| original.entry_rule(at) == rule)
    }

    fn productions_of(&self, rule: RuleId) -> impl Iterator<Item = &DraftProduction> + Clone {
        self.productions.iter().filter(move |at| at.rule == rule)
    }

    /// `None` if the declarations of precedence contradict each other.
    pub(super) fn grammar(&self) -> Option<Grammar> {
        let original = self.original;
        let mut builder = GrammarBuilder::new();
        for token in original.tokens().skip(1) {
            match original.error_token() == Some(token) {
                true => builder.error_token(),
                false => builder.token(original.token_name(token)),
            };
        }
        for spelling in &self.spellings {
            builder.rule(spelling);
        }
        for entry in original.entries() {
            builder.entry(original.entry_rule(entry));
        }
        for production in &self.productions {
            builder.production(production.rule, &production.symbols);
        }
        self.add_levels(&mut builder)?;
        builder.build().ok()
    }
}
