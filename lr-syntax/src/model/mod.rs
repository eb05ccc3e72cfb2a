//! A checked and expanded grammar: all that the code generator reads.
//!
//! Templates, groups, `?` and `#[inline]` rules are gone. What is left is a plain grammar whose
//! productions each carry a [`Value`] that says how to compute their result.

mod header;
mod input;
mod value;

pub use header::{Backend, ExpectedConflicts, Header, Options, Parameter, Setting};
pub use input::{
    Input, Matcher, ModeChange, ModeId, Pattern, PatternId, TextInput, TextKind, TokenArm,
    TokenInput, TokenValue,
};
pub use value::{
    Action, ActionBody, ActionId, Fallibility, Position, Stretch, TypeAlias, TypeId, Value,
};

use lr_core::Grammar;
use proc_macro2::{Ident, TokenStream};

use crate::Location;

/// After an error in the grammar, `header`, `input`, `types`, `actions` and `entries` still hold
/// all that could be made out, so that the parser's API can be emitted.
pub struct Model {
    pub header: Header,
    pub input: Input,
    /// By [`TypeId`]. Types that are spelled alike stand once. `()` is never among them.
    pub types: Vec<TokenStream>,
    /// By [`ActionId`]. Actions of unused rules are here too, so that rustc checks them.
    pub actions: Vec<Action>,
    /// By `EntryId`.
    pub entries: Vec<Entry>,
    pub grammar: Grammar,
    /// By `TokenId`. The grammar's names are spelled as written, literals in double quotes.
    pub tokens: Vec<Token>,
    /// By `RuleId`.
    pub rules: Vec<Rule>,
    /// By `ProductionId`.
    pub productions: Vec<Production>,
    /// By `LevelId`: one name of each precedence level, as written.
    pub levels: Vec<String>,
}

/// A `pub rule`.
pub struct Entry {
    pub name: Ident,
    /// Doc comments, as attributes.
    pub documentation: TokenStream,
    /// The rule's type as written, or `()`.
    pub value_type: TokenStream,
}

pub struct Token {
    pub location: Location,
    /// `None` for a valueless token.
    pub value_type: Option<TypeId>,
    /// For a token from text: takes the matched text and gives the value. Without one, a valued
    /// token passes its text. A valueless token may have one too.
    pub action: Option<ActionId>,
    /// From `#[display]`.
    pub display: Option<String>,
    /// From `#[soft]`.
    pub soft: bool,
}

pub struct Rule {
    pub location: Location,
    /// `None` for a valueless rule.
    pub value_type: Option<TypeId>,
    /// From `#[display]`.
    pub display: Option<String>,
    /// Whether the user wrote this very rule, and `#[inline]` would be accepted on it.
    pub can_inline: bool,
}

pub struct Production {
    /// The alternative that the user wrote, from its first symbol to its last.
    pub location: Location,
    /// That alternative's symbols in the user's words, such as `"fn" Id sep<arg, ",">?`.
    pub written: String,
    /// Of the rule's type, or of `()`. Uses each valued symbol exactly once, left to right.
    pub value: Value,
    /// From `#[prefer]`.
    pub preferred: bool,
    /// Whether its level comes from a `#[prec]`.
    pub explicit_precedence: bool,
    /// Whether it belongs to a list such as `x+`, so that no attribute can be put on it.
    pub generated: bool,
}
