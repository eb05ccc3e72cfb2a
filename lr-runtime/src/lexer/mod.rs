//! What a generated lexer offers its parser, and the parts that all generated lexers share.

use crate::TokenId;

/// Input of the built-in lexer: `str` or `[u8]`.
pub trait Text: 'static {
    /// The text as bytes.
    fn bytes(&self) -> &[u8];

    /// The text between two offsets that the lexer gave.
    fn slice(&self, start: usize, end: usize) -> &Self;
}

impl Text for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        // Offsets from the lexer are always valid. With no panic on the other path, the checks
        // vanish when an action ignores its text.
        self.get(start..end).unwrap_or_default()
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        self.get(start..end).unwrap_or_default()
    }
}

/// A token and where it stands.
#[derive(Clone, Copy)]
pub struct Lexeme {
    /// One past the grammar's last token if no token stands here.
    pub token: TokenId,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

/// Why no token stands at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexerFailure {
    /// No pattern matches.
    NoMatch,
    /// A scanner found no end to its token.
    Unterminated,
    /// A token would push a mode on a full stack of modes.
    ModesTooDeep,
}

/// A generated lexer.
pub trait Lexer {
    /// `str` or `[u8]`.
    type Text: ?Sized + Text;

    /// What is carried from token to token; `()` for most grammars.
    type State: Clone;

    /// Whether [`Self::is_soft`] is ever true.
    const HAS_SOFT_TOKENS: bool = false;

    /// The first state, and the position after any byte-order mark.
    fn start(text: &Self::Text) -> (Self::State, usize);

    /// The first token at or after `position`, which is the end of the previous lexeme.
    ///
    /// The end of input is empty. A failure spans whole characters, at least one.
    fn next(text: &Self::Text, position: usize, state: &mut Self::State) -> Lexeme;

    /// What [`Self::next`] gives, but quick only for tokens whose bit `1 << (id % 64)` is in
    /// `LIKELY`.
    #[inline(always)]
    fn next_among<const LIKELY: u64>(
        text: &Self::Text,
        position: usize,
        state: &mut Self::State,
    ) -> Lexeme {
        Self::next(text, position, state)
    }

    /// Readies the state for another text: keeps the modes, and forgets positions.
    fn resume(_state: &mut Self::State) {}

    /// Whether the token is taken only where the parser can accept it.
    #[inline(always)]
    fn is_soft(_token: TokenId) -> bool {
        false
    }

    /// Chooses between the soft token that [`Self::next`] just gave and the next-best matches.
    fn settle(
        _text: &Self::Text,
        lexeme: Lexeme,
        _state: &mut Self::State,
        _accepts: &mut dyn FnMut(TokenId) -> bool,
    ) -> Lexeme {
        lexeme
    }

    /// The cause of the failure that [`Self::next`] or [`Self::settle`] just gave.
    fn failure(_text: &Self::Text, _lexeme: Lexeme, _state: &Self::State) -> LexerFailure {
        LexerFailure::NoMatch
    }

    /// A fixed shortest text of the token, for repairs.
    fn sample(token: TokenId) -> &'static Self::Text;
}
