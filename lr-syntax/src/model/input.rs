//! Where tokens come from.

use lr_core::TokenId;
use proc_macro2::{Ident, Span, TokenStream};

use super::ActionId;
use crate::Location;

pub enum Input {
    Text(TextInput),
    Tokens(TokenInput),
}

/// The built-in lexer.
pub struct TextInput {
    pub kind: TextKind,
    /// Names by [`ModeId`].
    pub modes: Vec<String>,
    /// By [`ModeId`], from `#[must_close]`.
    pub must_close: Vec<bool>,
    /// By [`PatternId`], in the order of declaration. The copies that modes include come last.
    pub patterns: Vec<Pattern>,
    pub indentation: Option<Indentation>,
}

/// The tokens that `indentation` makes.
#[derive(Clone, Copy)]
pub struct Indentation {
    pub newline: TokenId,
    /// `None` if the width of a line's indentation means nothing.
    pub blocks: Option<Blocks>,
}

/// The tokens around a run of lines that are indented further. They have no pattern.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub indent: TokenId,
    pub dedent: TokenId,
}

impl Indentation {
    /// Whether it makes this token.
    pub fn has(self, token: TokenId) -> bool {
        let is_of = |blocks: Blocks| token == blocks.indent || token == blocks.dedent;
        token == self.newline || self.blocks.is_some_and(is_of)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    Str,
    Bytes,
}

/// An index into [`TextInput::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(pub usize);

impl ModeId {
    pub const MAIN: Self = Self(0);
}

/// An index into [`TextInput::patterns`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PatternId(pub usize);

/// One way to match a token, or text to skip, in one mode.
#[derive(Clone)]
pub struct Pattern {
    /// The string literal.
    pub location: Location,
    /// `None` for `skip`.
    pub token: Option<TokenId>,
    pub matcher: Matcher,
    pub ignore_case: bool,
    /// From `#[soft]`.
    pub soft: bool,
    /// From `#[soft(try_both)]`.
    pub tries_both: bool,
    pub mode: ModeId,
    pub mode_change: Option<ModeChange>,
    pub scanner: Option<Scanner>,
    pub line_role: Option<LineRole>,
    /// Takes the text and the span.
    pub skip_action: Option<ActionId>,
    /// From `#[allow(never_matches)]`.
    pub may_never_match: bool,
    /// If its mode has it by including another: the pattern that it is a copy of.
    pub original: Option<PatternId>,
}

impl Pattern {
    /// In the main mode, with no attribute.
    pub(crate) fn plain(span: Span, token: Option<TokenId>, matcher: Matcher) -> Self {
        Self {
            location: span.into(),
            token,
            matcher,
            ignore_case: false,
            soft: false,
            tries_both: false,
            mode: ModeId::MAIN,
            mode_change: None,
            scanner: None,
            line_role: None,
            skip_action: None,
            may_never_match: false,
            original: None,
        }
    }

    /// Whether a match does more than give its token, or be skipped.
    pub fn has_effects(&self) -> bool {
        self.scanner.is_some()
            || self.mode_change.is_some()
            || self.line_role.is_some()
            || self.skip_action.is_some()
    }

    /// Whether it has `#[try_scan]`.
    pub fn may_decline(&self) -> bool {
        (self.scanner.as_ref()).is_some_and(|scanner| scanner.may_decline)
    }

    /// Whether the next-best match may be taken in its place.
    pub fn may_give_way(&self) -> bool {
        self.soft || self.may_decline()
    }
}

/// From `#[scan]` or `#[try_scan]`.
#[derive(Clone)]
pub struct Scanner {
    pub callable: TokenStream,
    pub may_decline: bool,
}

/// What a pattern is to `indentation`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineRole {
    /// It gives its token only where a line ends, and is skipped elsewhere.
    Break,
    /// A skip that joins two lines.
    Continuation,
    Opening,
    Closing,
}

#[derive(Clone)]
pub enum Matcher {
    /// Not empty; UTF-8 unless the input is bytes.
    Literal(Vec<u8>),
    /// Not yet checked.
    Regex(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<Mode = ModeId> {
    Push(Mode),
    Replace(Mode),
    Pop,
}

impl<Mode> ModeChange<Mode> {
    /// The mode that is entered.
    pub fn target(&self) -> Option<&Mode> {
        match self {
            Self::Push(mode) | Self::Replace(mode) => Some(mode),
            Self::Pop => None,
        }
    }

    /// The name of its attribute.
    pub(crate) fn attribute(&self) -> &'static str {
        match self {
            Self::Push(_) => "push",
            Self::Replace(_) => "replace",
            Self::Pop => "pop",
        }
    }
}

/// The user's lexer.
pub struct TokenInput {
    pub token_type: TokenStream,
    /// In the order written; one for each token.
    pub arms: Vec<TokenArm>,
}

pub struct TokenArm {
    pub token: TokenId,
    /// The pattern with nothing mutable in it, and with names that draw no lint if they are unused.
    pub test: TokenStream,
    /// Whether `test` may have a binding, and so move from what it matches.
    pub may_bind: bool,
    /// A pattern that compiles only if each capitalised name in `test` is a variant or a constant.
    pub constant_check: Option<TokenStream>,
    /// The pattern as written.
    pub pattern: TokenStream,
    /// `None` for a valueless token.
    pub value: Option<TokenValue>,
    /// From `#[placeholder]`: an expression of the token type.
    pub placeholder: Option<TokenStream>,
}

/// The one binding of a pattern, or the tuple of them.
pub enum TokenValue {
    /// The token's type has a place for each name in the pattern.
    Known {
        value: TokenStream,
        names: Vec<Ident>,
        /// The arm's `test` with `_` for each of the names.
        shape: TokenStream,
    },
    /// The token's type does not show that all these names are bindings, and none a constant.
    BindingsAmong(Vec<Ident>),
}
