//! What the macro writes for a lexer, and the [`Lexer`] that follows from it.

use super::memory::BackUpMemory;
use super::modes::{ModeChange, ModeId, ModeStack, Modes};
use super::stand_ins::StandIns;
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
    /// Whether any mode has `#[must_close]`.
    const MUST_CLOSE: bool = false;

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

    /// Whether a token that is soft elsewhere is not in this mode.
    #[inline(always)]
    fn firm_in(_token: TokenId, _mode: ModeId) -> bool {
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

    /// The texts of made-up tokens.
    fn stand_ins() -> StandIns<Self::Input>;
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

    fn failure(text: &Self::Text, lexeme: Lexeme, state: &mut Self::State) -> LexerFailure {
        let mode = state.modes.current();
        match state.modes.as_modes() {
            Some(modes) if modes.has_reported(lexeme.start) => LexerFailure::Unterminated,
            modes => {
                let is_full = modes.is_some_and(|modes| modes.is_full());
                D::TABLES.failure(text.bytes(), lexeme.start, mode, is_full)
            }
        }
    }

    #[inline(always)]
    fn modes(state: &mut Self::State) -> Option<&mut Modes> {
        state.modes.as_modes()
    }

    fn stand_in(token: TokenId, state: &Self::State) -> &'static Self::Text {
        // A skip may still lead to a mode that has the token.
        let best = (D::stand_ins().of(token)).min_by_key(|each| {
            (
                each.text.bytes().is_empty(),
                each.mode != state.modes.current(),
            )
        });
        best.map_or(D::stand_ins().texts.slice(0, 0), |each| each.text)
    }

    fn insert(token: TokenId, position: usize, state: &mut Self::State) {
        let mode = state.modes.current();
        if let Some(modes) = state.modes.as_modes()
            && let Some(own) = D::stand_ins().of(token).find(|each| each.mode == mode)
            && let Some(change) = D::mode_change(own.pattern)
        {
            modes.change(change, position);
            modes.commit();
        }
    }
}
