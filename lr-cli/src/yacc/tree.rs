//! A yacc file as written, before names are resolved.

use lr_core::{Algorithm, Associativity};

use super::{DynamicPrecedence, Expectation, Merge};
use crate::message::Message;
use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum YaccName {
    Identifier(String),
    Character(char),
    String(String),
}

impl std::fmt::Display for YaccName {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Identifier(name) => formatter.write_str(name),
            Self::Character(character) => write!(formatter, "{character:?}"),
            Self::String(text) => write!(formatter, "{text:?}"),
        }
    }
}

#[derive(Clone)]
pub struct Mention {
    pub name: YaccName,
    pub span: Span,
}

#[derive(Default)]
pub struct YaccFile {
    pub declarations: Vec<Declaration>,
    pub starts: Vec<Mention>,
    /// Not empty.
    pub alternatives: Vec<YaccAlternative>,
    pub expected_conflicts: Option<Expectation>,
    pub algorithm: Option<Algorithm>,
    pub glr: bool,
    pub no_default_precedence: bool,
    pub keep_unreachable_states: Option<Span>,
    pub code_directives: Vec<String>,
    pub warnings: Vec<Message>,
}

impl YaccFile {
    /// Every symbol of every declaration, in order.
    pub fn declared(&self) -> impl Iterator<Item = (Role, &Declared)> {
        self.declarations.iter().flat_map(|declaration| {
            let symbols = declaration.symbols.iter();
            symbols.map(|declared| (declaration.role, declared))
        })
    }
}

pub struct Declaration {
    pub role: Role,
    pub symbols: Vec<Declared>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Token,
    Level(Associativity),
    Type,
    Nonterminal,
}

impl Role {
    pub fn declares_tokens(self) -> bool {
        matches!(self, Self::Token | Self::Level(_))
    }
}

pub struct Declared {
    pub mention: Mention,
    pub type_tag: Option<String>,
    pub number: Option<usize>,
    pub alias: Option<Mention>,
}

pub struct YaccAlternative {
    pub rule: Mention,
    /// Its symbols; without any, its `%empty` or the `:` or `|` before it.
    pub span: Span,
    pub parts: Vec<YaccPart>,
    pub action: Option<YaccAction>,
    pub precedence: Option<Mention>,
    pub rank: Option<DynamicPrecedence>,
    pub merge: Option<Merge>,
    pub expected_conflicts: Option<Expectation>,
}

pub enum YaccPart {
    Symbol(Mention),
    /// With the `%expect` and `%expect-rr` that are about its empty production.
    MidRuleAction(YaccAction, Option<Expectation>),
}

pub struct YaccAction {
    pub span: Span,
    /// Whether it is written `%?{ … }`.
    pub is_predicate: bool,
}
