//! What a generated lexer offers its parser, and the parts that all generated lexers share.
//!
//! The macro emits a lexer's DFA twice. As code, it takes the common case: a token that ends where
//! the DFA stops. As [`LexerTables`], it takes all the rest, out of line: backing up, failures,
//! Unicode classes and soft tokens. So the code stays small enough to be inlined into the parser.

mod definition;
mod driver;
mod keywords;
mod memory;
mod modes;
mod stand_ins;
mod tables;
mod word;

pub use definition::{LexerDefinition, LexerState, Scanner};
pub use driver::{conclude_match, lex_out_of_line};
pub use keywords::{Keyword, Keywords};
pub use memory::{BackUpMemory, DoomedStates};
pub use modes::{ModeChange, ModeId, ModeStack, Modes, Movement};
#[cfg(feature = "alloc")]
pub(crate) use modes::{Run, Top};
pub use stand_ins::StandIns;
pub use tables::{Cells, LexerTables, PatternId, PatternMatch};
pub use word::{Word, follows, skip_bytes, skip_indentation, skip_words};

use crate::TokenId;

/// Input of the built-in lexer: `str` or `[u8]`.
pub trait Text: 'static {
    /// The text as bytes.
    fn bytes(&self) -> &[u8];

    /// The text between two offsets that the lexer gave.
    fn slice(&self, start: usize, end: usize) -> &Self;

    /// Whether the text can be cut at this offset.
    fn is_boundary(&self, offset: usize) -> bool;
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

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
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

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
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
    /// The input ends inside a token, or a mode that must be closed, or a scanner found no end to
    /// its token.
    Unterminated,
    /// A token would push a mode on a full stack of modes.
    ModesTooDeep,
}

/// A generated lexer, as its parser sees it.
pub trait Lexer {
    /// `str` or `[u8]`.
    type Text: ?Sized + Text;

    /// What is carried from token to token. It has no size for most grammars.
    type State: Clone;

    /// Whether [`Self::is_soft`] is ever true.
    const HAS_SOFT_TOKENS: bool;

    /// The first state, and the position after any byte-order mark.
    fn start(text: &Self::Text) -> (Self::State, usize);

    /// Prepares for another text: keeps the modes, and forgets all that is tied to positions.
    fn resume(state: &mut Self::State);

    /// The first token at or after `position`, which is the end of the previous lexeme.
    ///
    /// The end of input is empty. A failure spans whole characters, at least one. That of a mode
    /// which is never closed starts where the mode was entered, which may be before `position`.
    #[inline(always)]
    fn next(text: &Self::Text, position: usize, state: &mut Self::State) -> Lexeme {
        Self::next_among::<{ u64::MAX }>(text, position, state)
    }

    /// The same as [`Self::next`], but with inline code only for the tokens that are likely here:
    /// those whose bit `1 << (id % 64)` is in `TOKENS`.
    fn next_among<const TOKENS: u64>(
        text: &Self::Text,
        position: usize,
        state: &mut Self::State,
    ) -> Lexeme;

    /// Whether the token is taken only where the parser can accept it.
    fn is_soft(token: TokenId) -> bool;

    /// Chooses between the soft token that [`Self::next`] just gave and the next-best matches.
    ///
    /// Must be called once for each soft token, whose scanner and change of mode wait for it.
    fn settle(
        text: &Self::Text,
        lexeme: Lexeme,
        state: &mut Self::State,
        accepts: &mut dyn FnMut(TokenId) -> bool,
    ) -> Lexeme;

    /// The cause of the failure that [`Self::next`] or [`Self::settle`] just gave.
    fn failure(text: &Self::Text, lexeme: Lexeme, state: &mut Self::State) -> LexerFailure;

    /// The stack of modes, unless the grammar never changes its mode.
    fn modes(state: &mut Self::State) -> Option<&mut Modes>;

    /// A fixed text that lexes as the token, in the current mode if that has the token.
    fn stand_in(token: TokenId, state: &Self::State) -> &'static Self::Text;

    /// Changes the mode as the token would, if it stood at `position`.
    fn insert(token: TokenId, position: usize, state: &mut Self::State);
}
