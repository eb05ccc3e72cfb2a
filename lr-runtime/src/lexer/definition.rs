//! What the macro writes for a lexer, and the [`Lexer`] that follows from it.

use super::memory::BackUpMemory;
use super::modes::{ModeChange, ModeStack};
use super::tables::{LexerTables, PatternId};
use super::{Lexeme, Lexer, LexerFailure, Text, driver};
use crate::TokenId;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The callable of `#[scan]`: from the opening and the rest of the input to the further length.
pub type Scanner<T> = fn(&T, &T) -> Option<usize>;

/// What a lexer carries from token to token. Each part is `()` where the grammar has no use for it.
#[derive(Clone, Default)]
pub struct LexerState<Modes, Memory> {
    /// The stack of modes.
    pub modes: Modes,
    /// What is known from backing up.
    pub memory: Memory,
}

pub(super) type StateOf<D> =
    LexerState<<D as LexerDefinition>::Modes, <D as LexerDefinition>::Memory>;

/// All that differs between lexers.
pub trait LexerDefinition: Sized {
    /// `str` or `[u8]`.
    type Input: ?Sized + Text;
    /// `()` if no pattern changes the mode.
    type Modes: ModeStack;
    /// `()` if longest match never backs up far.
    type Memory: BackUpMemory;

    /// The DFA.
    const TABLES: &'static LexerTables;
    /// Whether any token is soft.
    const SOFT: bool = false;

    /// [`Lexer::next_among`]. Only a DFA that is too large for code keeps this default.
    #[inline(always)]
    fn coded<const TOKENS: u64>(
        text: &Self::Input,
        position: usize,
        state: &mut StateOf<Self>,
    ) -> Lexeme {
        driver::next::<Self>(text, position, state)
    }

    /// [`Lexer::is_soft`].
    #[inline(always)]
    fn soft(_token: TokenId) -> bool {
        false
    }

    /// The keyword that the pattern's match from `start` to `end` spells.
    #[inline(always)]
    fn keyword(_host: PatternId, _bytes: &[u8], _start: usize, _end: usize) -> Option<TokenId> {
        None
    }

    /// The pattern's scanner.
    #[inline(always)]
    fn scanner(_pattern: PatternId) -> Option<Scanner<Self::Input>> {
        None
    }

    /// The pattern's change of mode.
    #[inline(always)]
    fn mode_change(_pattern: PatternId) -> Option<ModeChange> {
        None
    }

    /// The samples of all tokens, one after the other, and the offsets between them.
    fn samples() -> (&'static Self::Input, &'static [u32]);
}

impl<D: LexerDefinition> Lexer for D {
    type Text = D::Input;
    type State = StateOf<D>;

    const HAS_SOFT_TOKENS: bool = D::SOFT;

    #[inline]
    fn start(text: &Self::Text) -> (Self::State, usize) {
        let bytes = text.bytes();
        let skip = bytes.starts_with(BYTE_ORDER_MARK) && !D::TABLES.matches_at_start(bytes);
        (
            LexerState::default(),
            if skip { BYTE_ORDER_MARK.len() } else { 0 },
        )
    }

    #[inline]
    fn resume(state: &mut Self::State) {
        state.memory = D::Memory::default();
    }

    #[inline(always)]
    fn next_among<const TOKENS: u64>(
        text: &Self::Text,
        position: usize,
        state: &mut Self::State,
    ) -> Lexeme {
        D::coded::<TOKENS>(text, position, state)
    }

    #[inline(always)]
    fn is_soft(token: TokenId) -> bool {
        D::soft(token)
    }

    fn settle(
        text: &Self::Text,
        lexeme: Lexeme,
        state: &mut Self::State,
        accepts: &mut dyn FnMut(TokenId) -> bool,
    ) -> Lexeme {
        driver::settle::<D>(text, lexeme, state, accepts)
    }

    fn failure(text: &Self::Text, lexeme: Lexeme, state: &Self::State) -> LexerFailure {
        D::TABLES.failure(
            text.bytes(),
            lexeme.start,
            state.modes.current(),
            state.modes.is_full(),
        )
    }

    fn sample(token: TokenId) -> &'static Self::Text {
        let (samples, offsets) = D::samples();
        let index = usize::from(token.0);
        samples.slice(offsets[index] as usize, offsets[index + 1] as usize)
    }
}
