//! What errors and repairs need to know of a grammar's symbols.

use super::ids::{StateId, TokenId};

/// A grammar's tokens, and the display names of its tokens and rules.
pub struct Vocabulary {
    /// As spelled in the grammar.
    pub names: &'static [&'static str],
    /// By token.
    pub classes: &'static [TokenClass],
    /// The `error` symbol, if the grammar uses it.
    pub error_token: Option<TokenId>,
    /// The tokens that change the lexer's layers: its mode, or its open brackets or blocks.
    pub layer_changers: Bits,
    /// No two have the same text or share a token.
    pub token_labels: &'static [TokenLabel],
    /// A rule stands before those that it can start with.
    pub rule_labels: &'static [RuleLabel],
}

/// What a token is to a reader, which decides how readily a repair inserts it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenClass {
    /// Valueless, and neither of the next two.
    Punctuation,
    /// Valueless, with a precedence.
    Operator,
    /// A valueless keyword.
    Word,
    /// Its value can be made up.
    Value,
    /// Cannot be inserted.
    Opaque,
}

/// A display name of tokens.
pub struct TokenLabel {
    /// The name.
    pub text: &'static str,
    /// The tokens that have it.
    pub tokens: Bits,
}

/// The display name of a rule.
pub struct RuleLabel {
    /// The name.
    pub text: &'static str,
    /// The tokens that the rule can start with.
    pub first: Bits,
    /// The states in which it can start.
    pub states: Bits,
}

/// A set of ids: bit `id % 8` of byte `id / 8`, if there is such a byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bits(pub &'static [u8]);

impl Bits {
    fn has(self, id: u16) -> bool {
        let byte = self.0.get(usize::from(id / 8));
        byte.is_some_and(|byte| byte >> (id % 8) & 1 == 1)
    }

    /// Whether the token is a member.
    pub fn has_token(self, token: TokenId) -> bool {
        self.has(token.0)
    }

    /// Whether the state is a member.
    pub fn has_state(self, state: StateId) -> bool {
        self.has(state.0)
    }

    pub(crate) fn tokens(self) -> impl Iterator<Item = TokenId> + Clone {
        let ids = (0..self.0.len() * 8).map(|id| TokenId(id as u16));
        ids.filter(move |&token| self.has_token(token))
    }
}

impl Vocabulary {
    /// The tokens that can stand in an input, with its end.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        let error_token = self.error_token;
        (0..self.names.len() as u16)
            .map(TokenId)
            .filter(move |&token| Some(token) != error_token)
    }

    /// The id for input that is no token.
    #[inline(always)]
    pub(crate) const fn no_token(&self) -> TokenId {
        TokenId(self.names.len() as u16)
    }

    pub(crate) fn class(&self, token: TokenId) -> TokenClass {
        self.classes[token.index()]
    }

    /// False if shifting the token never asks for its payload.
    pub(crate) fn may_have_value(&self, token: TokenId) -> bool {
        token != TokenId::END && matches!(self.class(token), TokenClass::Value | TokenClass::Opaque)
    }

    pub(crate) fn label(&self, token: TokenId) -> Option<&'static TokenLabel> {
        let mut labels = self.token_labels.iter();
        labels.find(|label| label.tokens.has_token(token))
    }
}
