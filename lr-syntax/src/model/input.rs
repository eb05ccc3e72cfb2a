//! Where tokens come from.

use lr_core::TokenId;
use proc_macro2::{Ident, TokenStream};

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
    /// By [`PatternId`], in the order of declaration.
    pub patterns: Vec<Pattern>,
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
    /// The callable of `#[scan]`.
    pub scanner: Option<TokenStream>,
    /// From `#[allow(never_matches)]`.
    pub may_never_match: bool,
}

pub enum Matcher {
    /// Not empty; UTF-8 unless the input is bytes.
    Literal(Vec<u8>),
    /// Not yet checked.
    Regex(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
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
