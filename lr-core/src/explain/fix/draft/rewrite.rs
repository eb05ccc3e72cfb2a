//! Rewrites that keep the language of the plain grammar. Each refuses a rule of another shape.

use super::{Draft, DraftProduction};
use crate::explain::fix::Target;
use crate::explain::source::LevelSource;
use crate::sorted::{Arrange, SortedMap};
use crate::{ProductionId, RuleId, Symbol};

impl Draft<'_> {
    /// The caller has shown that the alternative is redundant.
    pub(super) fn delete(&mut self, alternative: ProductionId) {
        let source = self.source;
        (self.productions).retain(|at| source.first(at.origin) != alternative);
        self.edit(Target::Deletion(alternative), "");
    }

    /// The caller has shown that `form` matches all that its alternative does.
    pub(super) fn simplify(&mut self, form: ProductionId) -> Option<()> {
        let (source, rule) = (self.source, self.original.rule_of(form));
        let alternative = source.alternative(form);
        (self.is_editable(rule) && alternative.level_source != LevelSource::Inlined)
            .then_some(())?;
        (self.productions)
            .retain(|at| at.origin == form || source.first(at.origin) != alternative.first);
        self.edit(
            Target::Simplification(alternative.first),
            self.spell(self.original.symbols(form)),
        );
        self.edits.last_mut()?.needs_new_actions =
            alternative.action.is_some() || source.definition(rule).value_type.is_some();
        Some(())
    }

    /// `L → ε | x L` becomes `L → ε | L x`, and `L → x | x "," L` becomes `L → x | L "," x`.
    pub(super) fn recurse_left(&mut self, rule: RuleId) -> Option<()> {
        self.is_editable(rule).then_some(())?;
        let (source, own) = (self.source, Symbol::Rule(rule));
        let is_recursive = |body: &[Symbol]| body.len() > 1 && body.last() == Some(&own);
        let bodies = self.productions_of(rule).map(|at| at.symbols.clone());
        let (recursive, items): (Vec<_>, Vec<_>) = bodies.partition(|body| is_recursive(body));
        // The item of a recursive production, and what stands between it and the rest of the list.
        let divide = |body: &[Symbol]| {
            let head = &body[..body.len() - 1];
            let item = items.iter().filter(|item| head.starts_with(item));
            let (item, separator) = head.split_at(item.map(Vec::len).max()?);
            Some((item.to_vec(), separator.to_vec()))
        };
        let parts: Vec<_> = (recursive.iter().map(|at| divide(at))).collect::<Option<_>>()?;
        // Both are the items with separators between, if every item takes every separator.
        let takes_all = |item: &Vec<Symbol>| {
            (parts.iter()).all(|(_, separator)| parts.contains(&(item.clone(), separator.clone())))
        };
        (!parts.is_empty() && items.iter().all(takes_all)).then_some(())?;

        let mut rewritten = Vec::new();
        for production in &mut self.productions {
            if production.rule == rule && is_recursive(&production.symbols) {
                let (item, separator) = divide(&production.symbols)?;
                production.symbols = [vec![own], separator, item].concat();
                rewritten.push(source.first(production.origin));
            }
        }
        rewritten.dedup();
        let has_actions = source.definition(rule).value_type.is_some()
            || (self.productions_of(rule)).any(|at| source.alternative(at.origin).action.is_some());
        for alternative in rewritten {
            let forms =
                (self.productions_of(rule)).filter(|at| source.first(at.origin) == alternative);
            // Spelling the forms out would lose a `#[prec]`.
            let text = |form: &DraftProduction| {
                (form.level_source == LevelSource::Token).then(|| self.spell(&form.symbols))
            };
            let texts: Vec<String> = forms.map(text).collect::<Option<_>>()?;
            let text = texts.join(self.in_dialect(", ", " | "));
            self.edit(Target::Replacement(alternative), text);
            self.edits.last_mut()?.needs_new_actions = has_actions;
        }
        Some(())
    }

    fn spell(&self, symbols: &[Symbol]) -> String {
        let word = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => self.original.token_name(token),
            Symbol::Rule(rule) => &self.spellings[rule.index()],
        };
        match symbols {
            [] => self.in_dialect("()", "%empty").to_owned(),
            _ => symbols.iter().map(word).collect::<Vec<_>>().join(" "),
        }
    }

    /// Whether the rules have the same productions and levels, once they count as one symbol.
    pub(in crate::explain::fix) fn are_identical(&self, rule: RuleId, twin: RuleId) -> bool {
        let shapes = |owner| {
            let shape = |production: &DraftProduction| {
                let mut symbols = production.symbols.clone();
                replace(&mut symbols, rule, twin);
                (symbols, self.holder(production))
            };
            let mut shapes: Vec<_> = self.productions_of(owner).map(shape).collect();
            shapes.arrange();
            shapes
        };
        rule != twin && shapes(rule) == shapes(twin)
    }

    pub(super) fn merge(&mut self, rule: RuleId, twin: RuleId) -> Option<()> {
        let can_merge = self.is_editable(rule) && self.is_editable(twin) && !self.is_entry(rule);
        (can_merge && self.are_identical(rule, twin)).then_some(())?;
        let (name, twin_name) = (self.original.rule_name(rule), self.original.rule_name(twin));
        let has_same_values =
            self.values(rule, name, twin_name) == self.values(twin, name, twin_name);
        self.edit(Target::Merger { rule, twin }, twin_name);
        self.edits.last_mut()?.needs_new_actions = !has_same_values;

        // `rule+` and `twin+` become one symbol too, and so do the instances of a template.
        self.redirect(rule, twin);
        let mut by_spelling = SortedMap::new();
        for other in self.original.rules() {
            if !self.source.definition(other).is_editable {
                let spelling = renamed(&self.spellings[other.index()], name, twin_name);
                self.spellings[other.index()].clone_from(&spelling);
                let first = *by_spelling.entry(spelling).or_insert(other);
                if first != other {
                    self.redirect(other, first);
                }
            }
        }
        Some(())
    }

    /// All that decides the values of `rule`: its type, and each action with what is passed to it.
    fn values(&self, rule: RuleId, name: &str, twin_name: &str) -> Vec<(String, Option<&String>)> {
        let value_type = self.source.definition(rule).value_type.as_ref();
        let alternatives = (self.productions_of(rule)).map(|at| self.source.alternative(at.origin));
        let mut values: Vec<_> = alternatives
            .filter(|at| value_type.is_some() || at.action.is_some())
            .map(|at| (renamed(&at.written, name, twin_name), at.action.as_ref()))
            .collect();
        values.arrange();
        values.push((String::new(), value_type));
        values
    }

    fn redirect(&mut self, rule: RuleId, twin: RuleId) {
        self.productions.retain(|at| at.rule != rule);
        for production in &mut self.productions {
            replace(&mut production.symbols, rule, twin);
        }
    }

    /// The new rule recurs through the old one, so every action gets the values that it did.
    pub(super) fn split(&mut self, rule: RuleId, bases: &[ProductionId], name: &str) -> Option<()> {
        let (source, longer) = (self.source, RuleId::new(self.spellings.len()));
        self.spellings.push(name.to_owned());
        let mut moved = None;
        for production in &mut self.productions {
            if production.rule == rule && !bases.contains(&source.first(production.origin)) {
                production.rule = longer;
                moved = Some(production.origin);
            }
        }
        let origin = moved?;
        self.productions.push(DraftProduction {
            rule,
            symbols: vec![longer.into()],
            level_source: LevelSource::Token,
            named_level: None,
            origin,
            level_origin: origin,
            is_changed: true,
        });
        self.inline(rule)?;
        let bases = bases.to_vec();
        self.edit(Target::Split { rule, bases }, name);
        Some(())
    }
}

fn replace(symbols: &mut [Symbol], rule: RuleId, twin: RuleId) {
    for symbol in symbols.iter_mut().filter(|at| **at == rule.into()) {
        *symbol = twin.into();
    }
}

/// The symbols `written`, with `new` for each use of the name `old`.
fn renamed(written: &str, old: &str, new: &str) -> String {
    let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '"');
    let rename = |piece: &str| match piece.strip_prefix(old) {
        Some(rest) if !rest.starts_with(is_in_word) => format!("{new}{rest}"),
        _ => piece.to_owned(),
    };
    let pieces = written.split_inclusive(|letter| !is_in_word(letter));
    pieces.map(rename).collect()
}
