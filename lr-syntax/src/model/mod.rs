//! A checked and expanded grammar: all that the code generator reads.
//!
//! Templates, groups, `?` and `#[inline]` rules are gone. What is left is a plain grammar whose
//! productions each carry a [`Value`] that says how to compute their result.

mod header;
mod input;
mod value;

pub use header::{Backend, ExpectedConflicts, Header, Options, Parameter, Setting};
pub use input::{
    Blocks, Indentation, Input, LineRole, Matcher, ModeChange, ModeId, Pattern, PatternId, Scanner,
    TextInput, TextKind, TokenArm, TokenInput, TokenValue,
};
pub use value::{
    Action, ActionBody, ActionId, Fallibility, Position, Stretch, TypeAlias, TypeId, Value,
};

use lr_core::{Grammar, ProductionId, RuleId};
use proc_macro2::{Ident, TokenStream};

use crate::Location;
use crate::resolve::DeclarationId;
use crate::tree::{Alternative, Declarations, RuleDeclaration};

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
    /// By [`InlineLabelId`].
    pub inline_labels: Vec<InlineLabel>,
    /// By `LevelId`: one name of each precedence level, as written.
    pub levels: Vec<String>,
    /// The grammar as it was written, for wording fixes and making them.
    pub declarations: Declarations,
}

impl Model {
    /// Whether any token has `#[soft(try_both)]`.
    pub fn has_second_readings(&self) -> bool {
        matches!(&self.input, Input::Text(input) if input.patterns.iter().any(|it| it.tries_both))
    }

    /// The tokens of `indentation`, if the grammar has it.
    pub fn indentation(&self) -> Option<Indentation> {
        match &self.input {
            Input::Text(input) => input.indentation,
            Input::Tokens(_) => None,
        }
    }

    /// The actions of skips, in rising order.
    pub fn skip_actions(&self) -> Vec<ActionId> {
        let Input::Text(input) = &self.input else {
            return Vec::new();
        };
        let declared = input.patterns.iter().filter(|it| it.original.is_none());
        declared.filter_map(|it| it.skip_action).collect()
    }

    /// `None` for a rule that a shorthand made.
    pub fn declaration(&self, rule: RuleId) -> Option<&RuleDeclaration> {
        Some(&self.declarations.rules[self.rules[rule.index()].declaration?.0])
    }

    /// `None` for a production of a list such as `x+`.
    pub fn alternative(&self, production: ProductionId) -> Option<&Alternative> {
        let AlternativeId(rule, index) = self.productions[production.index()].alternative?;
        Some(&self.declarations.rules[rule.0].alternatives[index])
    }
}

/// A declared rule, and the index of one of its alternatives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct AlternativeId(pub(crate) DeclarationId, pub(crate) usize);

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
    /// Whether it is `#[soft]` in any mode.
    pub soft: bool,
}

pub struct Rule {
    pub location: Location,
    /// `None` for a valueless rule.
    pub value_type: Option<TypeId>,
    /// From `#[display]`.
    pub display: Option<String>,
    /// The rule or template that it comes from.
    pub(crate) declaration: Option<DeclarationId>,
    /// For a list: the symbol that means just this rule, such as `x+` where it is named `x*`.
    pub(crate) list_spelling: Option<String>,
}

pub struct Production {
    /// The alternative that the user wrote, from its first symbol to its last.
    pub location: Location,
    /// That alternative's symbols in the user's words, such as `"fn" Id sep<arg, ",">?`.
    pub written: String,
    /// Of the rule's type, or of `()`. Uses each valued symbol exactly once, left to right.
    pub value: Value,
    /// From a `#[prefer]` on that alternative.
    pub preferred: bool,
    /// That alternative, and all that was written out inside it, parents first. Empty unless the
    /// grammar has `#[glr]` or an `#[inline]` rule with `#[display]`.
    pub parts: Vec<Part>,
    /// Whether its level comes from a `#[prec]`.
    pub explicit_precedence: bool,
    /// `None` if it belongs to a list such as `x+`, so that no attribute can be put on it.
    pub alternative: Option<AlternativeId>,
}

/// An alternative, a group or a shorthand, as it stands in one production.
#[derive(Clone)]
pub struct Part {
    /// Equal for parts that have the same place in an alternative and take the same choice there.
    pub choice: ChoiceId,
    pub stretch: Stretch,
    /// How many parts it lies within.
    pub depth: usize,
    /// From `#[prefer]`.
    pub preferred: bool,
    /// If it is an alternative of an `#[inline]` rule with `#[display]`.
    pub label: Option<InlineLabelId>,
}

/// One way to fill a place: an alternative, a side of a group, or a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChoiceId(pub usize);

/// An index into [`Model::inline_labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InlineLabelId(pub usize);

/// The `#[display]` of an `#[inline]` rule.
pub struct InlineLabel {
    pub text: String,
    /// How many rules of the grammar are declared before it.
    pub rules_before: usize,
}
