//! How the user wrote the grammar, so that messages can quote it and fixes can be pasted into it.

use std::fmt;

use crate::{Grammar, LevelId, ProductionId, Symbol, TokenId};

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
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}:{}", self.line, self.column)
    }
}

/// The alternative that a production was written as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative {
    /// The first of the productions that it was expanded to.
    pub first: ProductionId,
    /// Its symbols, shorthands included.
    pub written: String,
    /// Where it starts.
    pub position: Option<Position>,
    /// Whether it names its own precedence.
    pub has_own_level: bool,
    /// Whether the user can delete it or give it a precedence. One that a shorthand made is not.
    pub is_editable: bool,
}

/// What a plain grammar does not say about its text. A front end starts from [`Source::new`] and
/// corrects what it knows better.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    /// The notation.
    pub dialect: Dialect,
    /// By production.
    pub alternatives: Vec<Alternative>,
    /// By rule: whether the user can have it inlined.
    pub can_inline: Vec<bool>,
    /// By level: one of its names.
    pub level_names: Vec<String>,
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
            Alternative {
                first: production,
                written: spell(grammar, symbols),
                position: None,
                has_own_level: grammar.production_level(production) != implied,
                is_editable: true,
            }
        };
        let level_name = |level| match tokens_on(grammar, level).next() {
            Some(token) => grammar.token_name(token).to_owned(),
            None => format!("LEVEL_{}", level.index()),
        };
        Self {
            dialect,
            alternatives: grammar.productions().map(alternative).collect(),
            can_inline: vec![true; grammar.rule_count()],
            level_names: grammar.levels().map(level_name).collect(),
            can_look_further: true,
            can_fork: dialect == Dialect::Macro,
        }
    }

    pub(super) fn alternative(&self, production: ProductionId) -> &Alternative {
        &self.alternatives[production.index()]
    }
}

pub(super) fn spell(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let names = symbols.iter().map(|&symbol| grammar.symbol_name(symbol));
    names.collect::<Vec<_>>().join(" ")
}

/// The text of a literal, or else the name.
pub(super) fn unquoted(name: &str) -> &str {
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let text = inside('"').or_else(|| inside('\''));
    let is_plain = |text: &&str| !text.is_empty() && !text.contains([' ', '\\']);
    text.filter(is_plain).unwrap_or(name)
}

pub(super) fn rightmost_token(symbols: &[Symbol]) -> Option<TokenId> {
    symbols.iter().rev().find_map(|symbol| match *symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    })
}

pub(super) fn tokens_on(grammar: &Grammar, level: LevelId) -> impl Iterator<Item = TokenId> {
    (grammar.tokens()).filter(move |&token| grammar.token_level(token) == Some(level))
}
