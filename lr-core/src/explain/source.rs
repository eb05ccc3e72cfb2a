//! How the user wrote the grammar, so that messages can quote it and fixes can be pasted into it.

use std::fmt;

use crate::{Grammar, LevelId, ProductionId, RuleId, Symbol, TokenId};

/// The notation that fixes are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// That of `grammar!`.
    Macro,
    /// That of yacc and Bison.
    Yacc,
}

/// A place in a file. Both count from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}:{}", self.line, self.column)
    }
}

/// Where a production's level of precedence comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LevelSource {
    /// Its rightmost token, if it has one.
    Token,
    /// The `#[prec]` of its alternative.
    Own,
    /// The `#[prec]` of an alternative that was inlined into it.
    Inlined,
}

/// The alternative that a production was written as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WrittenAlternative {
    /// The first of the productions that it was expanded to, in any instance of its template.
    pub first: ProductionId,
    /// Its symbols, shorthands included.
    pub written: String,
    /// Where it starts.
    pub position: Option<LineColumn>,
    /// That of this production.
    pub level_source: LevelSource,
    /// Whether the user can delete it or give it a precedence. One that a shorthand made is not.
    pub is_editable: bool,
    /// The code of its action.
    pub action: Option<String>,
}

/// How a rule was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Whether the user can have it inlined, split or merged. An instance of a template, a list
    /// that a shorthand made and an `#[inline]` rule are not.
    pub is_editable: bool,
    /// The symbol that means just this rule: `x+`, also where the rule is named after `x*`.
    pub spelling: String,
    /// `None` for a valueless rule.
    pub value_type: Option<String>,
}

/// What a plain grammar does not say about its text. A front end starts from [`Source::new`] and
/// corrects what it knows better.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    /// The notation.
    pub dialect: Dialect,
    /// By production.
    pub alternatives: Vec<WrittenAlternative>,
    /// By rule.
    pub definitions: Vec<Definition>,
    /// By token: the text that it matches, if that is always the same.
    pub token_texts: Vec<Option<String>>,
    /// By level: one of its names.
    pub level_names: Vec<String>,
    /// Declared names that the plain grammar has lost, which a fix must not take for its own.
    pub other_names: Vec<String>,
    /// Whether the parser could have `#[lookahead]`.
    pub can_look_further: bool,
    /// Whether the parser could have `#[glr]`.
    pub can_fork: bool,
}

impl Source {
    /// For a grammar that was written just as it is.
    pub fn new(grammar: &Grammar, dialect: Dialect) -> Self {
        let alternative = |production| {
            let symbols = grammar.symbols(production);
            let implied = rightmost_token(symbols).and_then(|token| grammar.token_level(token));
            WrittenAlternative {
                first: production,
                written: spell(grammar, symbols),
                position: None,
                level_source: match grammar.production_level(production) == implied {
                    true => LevelSource::Token,
                    false => LevelSource::Own,
                },
                is_editable: true,
                action: None,
            }
        };
        let definition = |rule| Definition {
            is_editable: true,
            spelling: grammar.rule_name(rule).to_owned(),
            value_type: None,
        };
        let token_text = |token| Some(inside_quotes(grammar.token_name(token))?.to_owned());
        let level_name = |level| match tokens_on(grammar, level).next() {
            Some(token) => grammar.token_name(token).to_owned(),
            None => format!("LEVEL_{}", level.index()),
        };
        Self {
            dialect,
            alternatives: grammar.productions().map(alternative).collect(),
            definitions: grammar.rules().map(definition).collect(),
            token_texts: grammar.tokens().map(token_text).collect(),
            level_names: grammar.levels().map(level_name).collect(),
            other_names: Vec::new(),
            can_look_further: true,
            can_fork: dialect == Dialect::Macro,
        }
    }

    pub(super) fn alternative(&self, production: ProductionId) -> &WrittenAlternative {
        &self.alternatives[production.index()]
    }

    /// Identifies the alternative of `production`.
    pub(super) fn first(&self, production: ProductionId) -> ProductionId {
        self.alternative(production).first
    }

    pub(super) fn definition(&self, rule: RuleId) -> &Definition {
        &self.definitions[rule.index()]
    }
}

pub(super) fn spell(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let names = symbols.iter().map(|&symbol| grammar.symbol_name(symbol));
    names.collect::<Vec<_>>().join(" ")
}

fn inside_quotes(name: &str) -> Option<&str> {
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\''))
}

/// The text of a literal, or else the name.
pub(super) fn unquoted(name: &str) -> &str {
    let is_plain = |text: &&str| !text.is_empty() && !text.contains([' ', '\\']);
    inside_quotes(name).filter(is_plain).unwrap_or(name)
}

pub(super) fn rightmost_token(symbols: &[Symbol]) -> Option<TokenId> {
    symbols.iter().rev().find_map(Symbol::as_token)
}

pub(super) fn tokens_on(grammar: &Grammar, level: LevelId) -> impl Iterator<Item = TokenId> {
    (grammar.tokens()).filter(move |&token| grammar.token_level(token) == Some(level))
}
