//! Reads yacc and Bison files as their authors keep them.
//!
//! Text goes through `scanner` (which leaves foreign code to `code`), `parser` and `lower`.
//! Productions are numbered as Bison numbers them, but from 0: in the order written, with a
//! mid-rule action's empty production before the one that holds it.
//!
//! A directive ends up in a field of [`YaccGrammar`], or else in a warning or an error.

mod code;
mod directive;
pub(crate) mod expectations;
mod lower;
mod parser;
mod scanner;
mod tree;

use std::collections::BTreeSet;

use lr_core::{Algorithm, Associativity, Grammar, Symbol, Table, TokenId, TooLarge};
use lr_syntax::model::ExpectedConflicts;

use self::code::Literals;
use crate::message::Message;
use crate::source::{self, Lines, Span};

/// A plain grammar, and what else its file said.
pub struct YaccGrammar {
    /// Tokens have their identifier as name, or else their literal with its quotes. The token
    /// numbered 0 is [`TokenId::END`]. Productions may hold it, since a yacc lexer gives it again
    /// and again.
    pub grammar: Grammar,
    /// By `TokenId`.
    pub tokens: Vec<YaccToken>,
    /// By `RuleId`.
    pub rules: Vec<YaccRule>,
    /// By `ProductionId`.
    pub productions: Vec<YaccProduction>,
    /// Loosest first.
    pub levels: Vec<YaccLevel>,
    /// From `%expect` and `%expect-rr`.
    pub expected_conflicts: Option<Expectation>,
    /// From `%define lr.type`.
    pub algorithm: Option<Algorithm>,
    /// From `%glr-parser`.
    pub glr: bool,
    /// What the file calls [`TokenId::END`], if it mentions it.
    pub(crate) end_name: Option<String>,
    /// The `%define lr.keep-unreachable-state` that turns this on.
    pub(crate) keep_unreachable_states: Option<Span>,
    /// The directives that concern only generated code, each once and without its arguments.
    pub(crate) code_directives: Vec<String>,
    pub warnings: Vec<Message>,
}

impl YaccGrammar {
    /// The table whose states and conflicts Bison would count.
    pub(crate) fn table(&self, algorithm: Algorithm) -> Result<Table, TooLarge> {
        match self.keep_unreachable_states {
            Some(_) => Table::build_with_unreachable_states(&self.grammar, algorithm),
            None => Table::build(&self.grammar, algorithm),
        }
    }

    /// The tokens that some production holds.
    pub(crate) fn tokens_in_rules(&self) -> BTreeSet<TokenId> {
        let productions = self.grammar.productions();
        let symbols = productions.flat_map(|production| self.grammar.symbols(production));
        symbols.filter_map(Symbol::as_token).collect()
    }
}

#[derive(Clone, Default)]
pub struct YaccToken {
    /// Its first mention.
    pub span: Span,
    /// The text of its string alias, or of the literal that it is.
    pub text: Option<String>,
    pub type_tag: Option<String>,
}

#[derive(Clone, Default)]
pub struct YaccRule {
    /// The name in its first definition, or the mid-rule action.
    pub span: Span,
    pub type_tag: Option<String>,
    /// Whether it stands for a mid-rule action. Its name is then `$@1`, `$@2` and so on.
    pub mid_rule: bool,
}

#[derive(Clone, Default)]
pub struct YaccProduction {
    /// The alternative's symbols.
    pub span: Span,
    /// The code, with its braces.
    pub action: Option<String>,
    /// From `%prec`.
    pub precedence: Option<TokenId>,
    /// Only in a GLR parser, as is `merge`.
    pub(crate) rank: Option<DynamicPrecedence>,
    pub(crate) merge: Option<Merge>,
    /// From an `%expect` or `%expect-rr` in the alternative.
    pub(crate) expected_conflicts: Option<Expectation>,
}

/// From `%dprec`. Of two ranked alternatives that match the same stretch, the higher one wins.
#[derive(Clone)]
pub(crate) struct DynamicPrecedence {
    pub value: usize,
    pub span: Span,
}

/// From `%merge`: the function that joins the values of two parses of one stretch.
#[derive(Clone)]
pub(crate) struct Merge {
    pub function: String,
    pub span: Span,
}

pub struct YaccLevel {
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
    lower::lower(text, &syntax_tree(text).map_err(|error| vec![error])?)
}

/// Code is delimited as Bison does it. Only where that fails are further literals taken into
/// account, so that no file of Bison's is read otherwise than by Bison.
fn syntax_tree(text: &str) -> Result<tree::YaccFile, Message> {
    let [bison, extended] = [Literals::Bison, Literals::Extended].map(|it| scanner::scan(text, it));
    let (bison, extended) = match (bison, extended) {
        (Ok(bison), Ok(extended)) => (bison, extended),
        (Ok(only), Err(_)) | (Err(_), Ok(only)) => return parser::parse(text, &only),
        (Err(_), Err(error)) => return Err(error),
    };
    let Ok(mut file) = parser::parse(text, &bison) else {
        return parser::parse(text, &extended);
    };
    if let Some((code, _)) = bison
        .iter()
        .zip(&extended)
        .find(|(one, other)| one != other)
        && parser::parse(text, &extended).is_ok()
    {
        let text = "this code is delimited as by Bison, which knows no raw strings and takes every \
                    `'` for a quote; it may be meant to end elsewhere";
        file.warnings
            .push(Message::warning(code.span.clone(), text));
    }
    Ok(file)
}
