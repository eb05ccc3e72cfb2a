//! Lays out the imported source.

use std::collections::BTreeSet;

use lr_core::{Algorithm, Associativity, ProductionId, RuleId, Symbol, Table, TokenId};

use super::ending::Ending;
use super::names::{ImportNames, camel_case};
use super::order::RuleOrder;
use super::padding::Shifts;
use super::{Import, ImportOptions, ReduceConflict, TOKEN_TYPE, caveats, comments};
use crate::yacc::YaccGrammar;

const LINE_WIDTH: usize = 100;
const INDENT: &str = "    ";

/// With an `ending`, `table` is that of its grammar, which is the one that is written.
pub fn write(
    original: &YaccGrammar,
    ending: Option<&Ending>,
    table: &Table,
    algorithm: Algorithm,
    options: ImportOptions<'_>,
) -> Import {
    let yacc = ending.map_or(original, |ending| &ending.yacc);
    let (grammar, in_rules) = (&yacc.grammar, yacc.tokens_in_rules());
    let reductions = table.states().flat_map(|state| table.reductions(state));
    let mut writer = ImportWriter {
        yacc,
        ending,
        is_glr: yacc.glr && !table.conflicts().is_empty(),
        options,
        names: &ImportNames::new(yacc, &in_rules),
        in_rules,
        reduced: reductions.map(|&(production, _)| production).collect(),
        source: String::new(),
    };
    let parser = match options.name {
        "" => "Parser".into(),
        name => {
            camel_case(name, false)
                .trim_end_matches("Parser")
                .to_owned()
                + "Parser"
        }
    };
    writer.token_enum();
    if let Some(ending) = ending {
        writer.end_adapter(ending);
    }
    writer.line(0, "lr_runtime::grammar! {");
    writer.header(&parser, table, algorithm);
    writer.tokens();
    writer.precedence(table);
    let unreachable = grammar.unreachable_rules();
    let wish = ending.map_or_else(|| grammar.rules().collect(), |it| it.rule_order.clone());
    let RuleOrder { rules, reversed } = RuleOrder::new(grammar, table, wish);
    for rule in rules {
        writer.rule(rule, unreachable.contains(&rule));
    }
    writer.line(0, "}");
    let reversed = reversed
        .iter()
        .filter(|_| !yacc.glr)
        .filter_map(|conflict| {
            Some(ReduceConflict {
                winner: writer.original(conflict.winner)?,
                loser: writer.original(conflict.loser)?,
            })
        });
    Import {
        reversed: reversed.collect(),
        source: writer.source,
        parser,
        names: writer.names.clone(),
        warnings: Vec::new(),
    }
}

fn type_comment(type_tag: Option<&String>) -> String {
    type_tag.map_or_else(String::new, |tag| {
        format!(" // <{}>", tag.replace('\n', " "))
    })
}

struct ImportWriter<'a> {
    yacc: &'a YaccGrammar,
    ending: Option<&'a Ending>,
    /// Whether the parser gets `#[glr]`, which one without conflicts does not need.
    is_glr: bool,
    options: ImportOptions<'a>,
    names: &'a ImportNames,
    in_rules: BTreeSet<TokenId>,
    reduced: BTreeSet<ProductionId>,
    source: String,
}

impl<'a> ImportWriter<'a> {
    /// The production of the yacc file that this one stands for, unless it was added.
    fn original(&self, production: ProductionId) -> Option<ProductionId> {
        self.ending
            .map_or(Some(production), |ending| ending.original(production))
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.source += (INDENT.repeat(depth) + text).trim_end();
        self.source.push('\n');
    }

    /// Breaks between words, and indents what follows a break.
    fn wrapped(&mut self, mut depth: usize, words: &[&str], end: &str) {
        let continued = depth + 1;
        let mut line = String::new();
        for word in words {
            if !line.is_empty() && depth * INDENT.len() + line.len() + word.len() >= LINE_WIDTH {
                self.line(depth, &std::mem::take(&mut line));
                depth = continued;
            }
            line.extend([word, " "]);
        }
        self.line(depth, &(line.trim_end().to_owned() + end));
    }

    fn token_enum(&mut self) {
        self.line(0, "/// What the lexer hands to the parser.");
        self.line(0, "#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
        self.line(0, &format!("pub enum {TOKEN_TYPE} {{"));
        for token in self.yacc.grammar.tokens() {
            if let Some(variant) = self.names.variant(token) {
                let comment = type_comment(self.yacc.tokens[token.index()].type_tag.as_ref());
                self.line(1, &format!("{variant},{comment}"));
            }
        }
        self.line(0, "}");
        self.line(0, "");
    }

    /// The padding has one token more than the rules can shift, for the parser to accept or fail at.
    fn end_adapter(&mut self, ending: &Ending) {
        let variant = self
            .names
            .variant(ending.token)
            .expect("it stands in a rule");
        self.line(
            0,
            "/// Follows `tokens` with the end of input, as often as the parser can ask for it.",
        );
        let items = format!("Iterator<Item = {TOKEN_TYPE}>");
        self.line(
            0,
            &format!("pub fn with_end(tokens: impl Into{items}) -> impl {items} {{"),
        );
        match ending.padding.shifts {
            Shifts::AtMost(shifts) => self.line(1, &format!("let count = {};", shifts + 1)),
            Shifts::PerToken(shifts) => {
                let factor = if shifts > 1 {
                    format!("{shifts} * ")
                } else {
                    String::new()
                };
                self.line(1, "let tokens = Vec::from_iter(tokens);");
                self.line(
                    1,
                    &format!("let count = {factor}tokens.len() + {};", shifts + 1),
                );
            }
        }
        self.line(
            1,
            &format!("let ends = core::iter::repeat_with(|| {TOKEN_TYPE}::{variant}).take(count);"),
        );
        self.line(1, "tokens.into_iter().chain(ends)");
        self.line(0, "}");
        self.line(0, "");
    }

    fn header(&mut self, parser: &str, table: &Table, algorithm: Algorithm) {
        if algorithm != Algorithm::default() {
            self.line(1, &format!("#[algorithm({})]", algorithm.keyword()));
        }
        let counts = table.core_conflict_counts();
        let (shift_reduce, reduce_reduce) = (counts.shift_reduce, counts.reduce_reduce);
        if shift_reduce + reduce_reduce > 0 {
            let expect = format!(
                "#[expect_conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"
            );
            self.line(1, if self.is_glr { "#[glr]" } else { &expect });
        }
        for line in self.options.attributes.lines() {
            self.line(1, line);
        }
        self.line(
            1,
            &format!("pub parser {parser}{};", self.options.parameters),
        );
    }

    fn tokens(&mut self) {
        self.line(0, "");
        self.line(1, &format!("tokens {TOKEN_TYPE} {{"));
        for token in self.in_rules.clone() {
            let Some(variant) = self.names.variant(token) else {
                continue;
            };
            let name = self.names.token(token);
            let display = match &self.yacc.tokens[token.index()].text {
                Some(text) if !name.starts_with('"') && !text.is_empty() => {
                    format!("#[display({text:?})] ")
                }
                _ => String::new(),
            };
            self.line(2, &format!("{display}{name} = {TOKEN_TYPE}::{variant},"));
        }
        self.line(1, "}");
    }

    /// The name that `#[prec]` must give, unless the rightmost token has the right level.
    fn precedence_name(&self, production: ProductionId) -> Option<&'a str> {
        let grammar = &self.yacc.grammar;
        let rightmost = grammar
            .symbols(production)
            .iter()
            .rev()
            .find_map(Symbol::as_token);
        let level = grammar.production_level(production);
        match self.yacc.productions[production.index()].precedence {
            Some(token) if level.is_some() => Some(self.names.token(token)),
            _ if level == rightmost.and_then(|token| grammar.token_level(token)) => None,
            _ => Some(&self.names.no_precedence),
        }
    }

    fn precedence(&mut self, table: &Table) {
        let grammar = &self.yacc.grammar;
        let productions = grammar.productions();
        let mut used: BTreeSet<_> = productions
            .filter_map(|p| self.precedence_name(p))
            .collect();
        used.extend(self.in_rules.iter().map(|&token| self.names.token(token)));
        let deciding = table.resolutions().iter().flat_map(|resolution| {
            [
                grammar.token_level(resolution.token),
                grammar.production_level(resolution.production),
            ]
        });
        let deciding: BTreeSet<_> = deciding.collect();
        let mut has_idle_level = false;
        let mut levels: Vec<Vec<&str>> = Vec::new();
        for level in &self.yacc.levels {
            let names = level.tokens.iter().map(|&token| self.names.token(token));
            let names: Vec<_> = names.filter(|name| used.contains(name)).collect();
            let keyword = match level.associativity {
                Associativity::Left => Some("left"),
                Associativity::Right => Some("right"),
                Associativity::NonAssociative => Some("nonassoc"),
                Associativity::None => None,
            };
            if !names.is_empty() {
                has_idle_level |= !deciding.contains(&grammar.token_level(level.tokens[0]));
                let order = (!levels.is_empty()).then_some("<");
                levels.push(order.into_iter().chain(keyword).chain(names).collect());
            }
        }
        if !levels.is_empty() {
            self.line(0, "");
            if has_idle_level {
                self.line(1, "#[allow(unused)]");
            }
            self.line(1, "precedence");
        }
        for (index, level) in levels.iter().enumerate() {
            self.wrapped(2, level, if index + 1 == levels.len() { ";" } else { "" });
        }
        if let Some(&Ending {
            token,
            accept: Some(accept),
            ..
        }) = self.ending
        {
            let [end, accept] = [token, accept].map(|token| self.names.token(token));
            self.line(0, "");
            self.line(1, &format!("precedence {end} < {accept};"));
        }
        if used.contains(self.names.no_precedence.as_str()) {
            self.line(1, "#[allow(unused)]");
            self.line(1, &format!("precedence {};", self.names.no_precedence));
        }
    }

    fn rule(&mut self, rule: RuleId, unreachable: bool) {
        let grammar = &self.yacc.grammar;
        if grammar.productions_of(rule).is_empty() {
            return;
        }
        self.line(0, "");
        if unreachable {
            self.line(1, "#[allow(unused)]");
        }
        let is_entry = grammar
            .entries()
            .any(|entry| grammar.entry_rule(entry) == rule);
        let visibility = if is_entry { "pub " } else { "" };
        let name = self.names.rule(rule);
        let arrow = self
            .options
            .value_type
            .filter(|_| self.ending.is_none_or(|ending| !ending.is_padding(rule)))
            .map_or(String::new(), |name| format!(" -> {name}"));
        let comment = type_comment(self.yacc.rules[rule.index()].type_tag.as_ref());
        self.line(1, &format!("{visibility}rule {name}{arrow} {{{comment}"));
        let productions = grammar.productions_of(rule);
        if self.ending.is_some_and(|ending| ending.any_token == rule) {
            let tokens = productions
                .iter()
                .flat_map(|&production| grammar.symbols(production));
            let words: Vec<_> = tokens
                .map(|&token| format!("{},", self.names.symbol(token)))
                .collect();
            self.wrapped(2, &words.iter().map(String::as_str).collect::<Vec<_>>(), "");
        } else {
            for &production in productions {
                if !unreachable && !self.reduced.contains(&production) {
                    self.line(2, "#[allow(never_reduced)]");
                }
                self.alternative(production);
            }
        }
        self.line(1, "}");
    }

    fn alternative(&mut self, production: ProductionId) {
        let symbols = self.yacc.grammar.symbols(production);
        let attribute = self
            .precedence_name(production)
            .map(|name| format!("#[prec({name})]"));
        let mut words: Vec<&str> = attribute.as_deref().into_iter().collect();
        let is_preferred = self.is_glr && caveats::is_preferred(self.yacc, production);
        words.extend(is_preferred.then_some("#[prefer]"));
        words.extend(symbols.iter().map(|&symbol| self.names.symbol(symbol)));
        words.extend(symbols.is_empty().then_some("()"));
        let action = self.options.action.zip(self.original(production));
        let action = action.map(|(action, original)| format!(" => {}", action(original)));
        self.wrapped(2, &words, &(action.unwrap_or_default() + ","));
        for comment in comments::under_alternative(&self.yacc.productions[production.index()]) {
            self.line(3, &comment);
        }
    }
}
