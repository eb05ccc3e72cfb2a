//! Lays out the imported source.

use std::collections::BTreeSet;

use lr_core::{Algorithm, Associativity, ProductionId, RuleId, Symbol, Table, TokenId};

use super::names::{Names, camel_case};
use super::order::RuleOrder;
use super::{Import, Options, TOKEN_TYPE};
use crate::yacc::YaccGrammar;

const LINE_WIDTH: usize = 100;
const INDENT: &str = "    ";

pub fn write(
    yacc: &YaccGrammar,
    table: &Table,
    algorithm: Algorithm,
    options: Options<'_>,
) -> Import {
    let grammar = &yacc.grammar;
    let symbols = grammar
        .productions()
        .flat_map(|production| grammar.symbols(production));
    let in_rules = symbols.filter_map(as_token).collect();
    let reductions = table.states().flat_map(|state| table.reductions(state));
    let mut writer = Writer {
        yacc,
        options,
        names: &Names::new(yacc, &in_rules),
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
    writer.line(0, "lr_runtime::grammar! {");
    writer.header(&parser, table, algorithm);
    writer.tokens();
    writer.precedence(table);
    let unreachable = grammar.unreachable_rules();
    let RuleOrder { rules, reversed } = RuleOrder::new(grammar, table);
    for rule in rules {
        writer.rule(rule, unreachable.contains(&rule));
    }
    writer.line(0, "}");
    Import {
        source: writer.source,
        parser,
        names: writer.names.clone(),
        reversed: if yacc.glr { Vec::new() } else { reversed },
    }
}

fn as_token(symbol: &Symbol) -> Option<TokenId> {
    match *symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    }
}

fn type_comment(type_tag: Option<&String>) -> String {
    type_tag.map_or_else(String::new, |tag| {
        format!(" // <{}>", tag.replace('\n', " "))
    })
}

struct Writer<'a> {
    yacc: &'a YaccGrammar,
    options: Options<'a>,
    names: &'a Names,
    in_rules: BTreeSet<TokenId>,
    reduced: BTreeSet<ProductionId>,
    source: String,
}

impl<'a> Writer<'a> {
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
            self.line(1, if self.yacc.glr { "#[glr]" } else { &expect });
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
        let rightmost = grammar.symbols(production).iter().rev().find_map(as_token);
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
            .map_or(String::new(), |name| format!(" -> {name}"));
        let comment = type_comment(self.yacc.rules[rule.index()].type_tag.as_ref());
        self.line(1, &format!("{visibility}rule {name}{arrow} {{{comment}"));
        for &production in grammar.productions_of(rule) {
            if !unreachable && !self.reduced.contains(&production) {
                self.line(2, "#[allow(never_reduced)]");
            }
            self.alternative(production);
        }
        self.line(1, "}");
    }

    fn alternative(&mut self, production: ProductionId) {
        let symbols = self.yacc.grammar.symbols(production);
        let attribute = self
            .precedence_name(production)
            .map(|name| format!("#[prec({name})]"));
        let mut words: Vec<&str> = attribute.as_deref().into_iter().collect();
        words.extend(symbols.iter().map(|&symbol| self.names.symbol(symbol)));
        words.extend(symbols.is_empty().then_some("()"));
        let action = self
            .options
            .action
            .map(|action| format!(" => {}", action(production)));
        self.wrapped(2, &words, &(action.unwrap_or_default() + ","));
        if let Some(code) = &self.yacc.productions[production.index()].action {
            self.old_action(code);
        }
    }

    fn old_action(&mut self, code: &str) {
        let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let further = code.lines().skip(1).filter(|line| !line.trim().is_empty());
        let common = further.map(margin).min().unwrap_or(0);
        for line in code.lines() {
            // rustc refuses these in comments, since they can reorder the text around them.
            let is_directional = |c| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
            let text = line[margin(line).min(common)..].replace(is_directional, "\u{FFFD}");
            self.line(3, &format!("// {text}"));
        }
    }
}
