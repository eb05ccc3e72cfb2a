//! The grammar as the user wrote it.

use std::fmt;
use std::ops::Range;

use lr_core::Associativity;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::Location;
use crate::model::{Fallibility, ModeChange, Scanner};

/// Everything after the header.
#[derive(Default)]
pub struct Declarations {
    pub header_attributes: Vec<Location>,
    pub patterns: Vec<PatternDeclaration>,
    pub modes: Vec<ModeDeclaration>,
    pub indentation: Option<IndentationDeclaration>,
    pub token_block: Option<TokenBlock>,
    pub precedence: Vec<PrecedenceDeclaration>,
    pub rules: Vec<RuleDeclaration>,
    pub error_type: Option<Type>,
    /// Names that may have been declared in text that could not be read.
    pub unread_names: Vec<String>,
}

impl Declarations {
    /// The tokens that `indentation` names.
    pub fn line_tokens(&self) -> impl Iterator<Item = &LineTokenDeclaration> {
        let blocks = self.indentation.iter();
        (blocks.flat_map(|block| [&block.newline, &block.indent, &block.dedent])).flatten()
    }
}

/// What a symbol or a precedence level is known by. A literal's name is its text in double quotes.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    /// The recovery symbol. A symbol of the user's that is written `r#error` keeps its `r#`.
    pub const ERROR: &str = "error";

    pub fn new(ident: &Ident) -> Self {
        let mut text = ident.to_string();
        if text.starts_with("r#") && text != "r#error" {
            text.drain(..2);
        }
        let span = ident.span();
        Self { text, span }
    }

    pub fn is_literal(&self) -> bool {
        self.text.ends_with('"')
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// A string literal.
#[derive(Clone)]
pub struct Text {
    pub name: Name,
    pub bytes: Vec<u8>,
    pub raw: bool,
}

/// A Rust type.
#[derive(Clone)]
pub struct Type {
    pub tokens: TokenStream,
    pub spelling: String,
    pub location: Location,
}

impl Type {
    pub fn is_unit(&self) -> bool {
        self.spelling == "()"
    }
}

/// The warnings that `#[allow]` can silence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lint {
    Unused,
    NeverMatches,
    NeverReduced,
    RegexLikeLiteral,
    UnclosedMode,
    VaryingPrecedence,
}

impl Lint {
    pub const ALL: [Self; 6] = [
        Self::Unused,
        Self::NeverMatches,
        Self::NeverReduced,
        Self::RegexLikeLiteral,
        Self::UnclosedMode,
        Self::VaryingPrecedence,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unused => "unused",
            Self::NeverMatches => "never_matches",
            Self::NeverReduced => "never_reduced",
            Self::RegexLikeLiteral => "regex_like_literal",
            Self::UnclosedMode => "unclosed_mode",
            Self::VaryingPrecedence => "varying_precedence",
        }
    }

    /// The last line of the warning.
    pub fn help(self, place: &str) -> String {
        format!(
            "if this is intended, put `#[allow({})]` on {place}",
            self.name()
        )
    }
}

/// The attributes of a declaration or an alternative. Only those that apply to it are set.
#[derive(Clone, Default)]
pub struct Attributes {
    pub documentation: Vec<TokenTree>,
    /// For rustc and clippy.
    pub lints: Vec<TokenTree>,
    /// With those of what surrounds it.
    pub allowed: Vec<Lint>,
    pub display: Option<String>,
    pub inline: bool,
    pub prefer: bool,
    pub precedence: Option<Name>,
    pub ignore_case: Option<Location>,
    pub bytes: Option<Location>,
    pub soft: bool,
    /// From `#[soft(try_both)]`, which also sets `soft`.
    pub try_both: Option<Location>,
    pub scanner: Option<Scanner>,
    pub mode_change: Option<ModeChange<Name>>,
    pub must_close: Option<Location>,
    pub placeholder: Option<TokenStream>,
}

impl Attributes {
    pub fn allows(&self, lint: Lint) -> bool {
        self.allowed.contains(&lint)
    }
}

/// A `token` or a `skip`.
pub struct PatternDeclaration {
    pub attributes: Attributes,
    /// `None` for `skip`.
    pub name: Option<Name>,
    pub value_type: Option<Type>,
    pub text: Text,
    pub action: Option<WrittenAction>,
    pub mode: Option<Name>,
}

/// `mode name { … }`. Its patterns stand among the others.
pub struct ModeDeclaration {
    pub attributes: Attributes,
    pub name: Name,
    /// The mode after `:`.
    pub included: Option<Name>,
}

/// `indentation { … }`. A token is missing only after an error, or if both `indent` and `dedent` are.
pub struct IndentationDeclaration {
    pub keyword: Span,
    pub newline: Option<LineTokenDeclaration>,
    pub indent: Option<LineTokenDeclaration>,
    pub dedent: Option<LineTokenDeclaration>,
    /// Each an opening and a closing token, as a literal or a name.
    pub brackets: Vec<[Term; 2]>,
    pub continuations: Vec<Text>,
}

/// `newline Name;`, and the same for `indent` and `dedent`.
pub struct LineTokenDeclaration {
    pub attributes: Attributes,
    pub name: Name,
}

/// `tokens Type { … }`.
pub struct TokenBlock {
    pub keyword: Span,
    pub token_type: Type,
    pub arms: Vec<ArmDeclaration>,
}

pub struct ArmDeclaration {
    pub attributes: Attributes,
    pub name: Name,
    pub value_type: Option<Type>,
    pub pattern: TokenStream,
    pub location: Location,
    /// As in `TokenArm`.
    pub test: TokenStream,
    pub names: PatternNames,
}

/// The names that stand alone in a pattern, each once.
#[derive(Default)]
pub struct PatternNames {
    /// Those without a capital. Any of them may also be a constant or a variant.
    pub bindings: Vec<Ident>,
    /// Those with a capital, unless they are written as only a binding can be.
    pub constants: Vec<Ident>,
    /// Whether the pattern has a macro, or a name that need not be a constant.
    pub may_bind: bool,
}

pub struct PrecedenceDeclaration {
    pub attributes: Attributes,
    /// Tightest first.
    pub levels: Vec<Level>,
    /// From its keyword to its `;`.
    pub extent: Location,
}

pub struct Level {
    pub associativity: Associativity,
    /// Not empty.
    pub names: Vec<Name>,
}

pub struct RuleDeclaration {
    pub attributes: Attributes,
    pub public: bool,
    pub ident: Ident,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value_type: Option<Type>,
    pub alternatives: Vec<Alternative>,
    /// Its first attribute, or else its first word.
    pub start: Span,
    /// The word `pub` or `rule`.
    pub first_word: Span,
    /// The braces around the alternatives.
    pub body: Span,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub terms: Vec<Term>,
    /// Of the terms.
    pub location: Location,
    /// With the attributes, the action and the comma.
    pub extent: Location,
    pub action: Option<WrittenAction>,
}

pub struct WrittenAction {
    pub fallibility: Fallibility,
    /// Not empty.
    pub tokens: Vec<TokenTree>,
    pub closure: Option<Closure>,
}

/// The parts of a closure, as ranges of [`WrittenAction::tokens`].
pub struct Closure {
    /// From `|` to `|`.
    pub head: Range<usize>,
    pub parameters: Vec<Range<usize>>,
    pub annotation: Option<Range<usize>>,
    pub body: Range<usize>,
}

pub struct Term {
    pub kind: TermKind,
    pub location: Location,
}

pub enum TermKind {
    /// With the arguments, if it is a template's.
    Name(Name, Vec<Term>),
    Literal(Text),
    /// `@`.
    Span,
    Group(Vec<Vec<Term>>),
    Repeat(Box<Term>, Repetition),
    /// A mistake that has been reported.
    Broken,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Repetition {
    Optional,
    Any,
    AtLeastOne,
}

impl Repetition {
    pub fn sign(self) -> char {
        match self {
            Self::Optional => '?',
            Self::Any => '*',
            Self::AtLeastOne => '+',
        }
    }
}

/// Calls `visit` on the terms and on all inside them, in the order written.
pub fn walk<'tree>(terms: &'tree [Term], visit: &mut dyn FnMut(&'tree Term)) {
    for term in terms {
        visit(term);
        match &term.kind {
            TermKind::Name(_, arguments) => walk(arguments, visit),
            TermKind::Group(alternatives) => {
                for terms in alternatives {
                    walk(terms, visit);
                }
            }
            TermKind::Repeat(operand, _) => walk(std::slice::from_ref(operand), visit),
            TermKind::Literal(_) | TermKind::Span | TermKind::Broken => {}
        }
    }
}
