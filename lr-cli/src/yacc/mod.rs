//! Reads yacc and Bison files as their authors keep them.
//!
//! Text goes through `scanner` (which leaves foreign code to `code`), `parser` and `lower`.
//! Productions are numbered as Bison numbers them, but from 0: in the order written, with a
//! mid-rule action's empty production before the one that holds it.

mod code;
mod directive;
mod lower;
mod parser;
mod scanner;
mod tree;

use lr_core::{Algorithm, Associativity, Grammar, TokenId};
use lr_syntax::model::ExpectedConflicts;

use crate::message::Message;
use crate::source::{self, Lines, Span};

/// A plain grammar, and what else its file said.
pub struct YaccGrammar {
    /// Tokens have their identifier as name, or else their literal with its quotes.
    pub grammar: Grammar,
    /// By `TokenId`.
    pub tokens: Vec<Token>,
    /// By `RuleId`.
    pub rules: Vec<Rule>,
    /// By `ProductionId`.
    pub productions: Vec<Production>,
    /// Loosest first.
    pub levels: Vec<Level>,
    /// From `%expect` and `%expect-rr`.
    pub expected_conflicts: Option<Expectation>,
    /// From `%define lr.type`.
    pub algorithm: Option<Algorithm>,
    /// From `%glr-parser`.
    pub glr: bool,
    pub warnings: Vec<Message>,
}

#[derive(Default)]
pub struct Token {
    /// Its first mention.
    pub span: Span,
    /// The text of its string alias, or of the literal that it is.
    pub text: Option<String>,
    pub type_tag: Option<String>,
}

pub struct Rule {
    /// The name in its first definition, or the mid-rule action.
    pub span: Span,
    pub type_tag: Option<String>,
    /// Whether it stands for a mid-rule action. Its name is then `$@1`, `$@2` and so on.
    pub mid_rule: bool,
}

pub struct Production {
    /// The alternative's symbols.
    pub span: Span,
    /// The code, with its braces.
    pub action: Option<String>,
    /// From `%prec`.
    pub precedence: Option<TokenId>,
}

pub struct Level {
    pub associativity: Associativity,
    pub tokens: Vec<TokenId>,
}

#[derive(Clone)]
pub struct Expectation {
    pub counts: ExpectedConflicts,
    pub span: Span,
}

/// Reads a file in any encoding that [`source::decode`] knows. An error is `line:column: cause`.
pub fn read(bytes: &[u8]) -> Result<YaccGrammar, String> {
    let text = source::decode(bytes).map_err(|cause| cause.to_string())?;
    parse(&text).map_err(|errors| {
        let places = Lines::new(&text);
        let lines = errors.iter().map(|error| {
            let offset = error.span.as_ref().map_or(0, |span| span.start);
            let (line, column) = places.line_and_column(offset);
            format!("{line}:{column}: {}", error.text)
        });
        lines.collect::<Vec<_>>().join("\n")
    })
}

/// Reads decoded text. Gives the first syntax error, or else all errors of meaning.
pub fn parse(text: &str) -> Result<YaccGrammar, Vec<Message>> {
    let file = scanner::scan(text)
        .and_then(|lexemes| parser::parse(text, &lexemes))
        .map_err(|error| vec![error])?;
    lower::lower(text, &file)
}
