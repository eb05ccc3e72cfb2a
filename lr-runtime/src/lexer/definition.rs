//! What the macro writes for a lexer.

use core::marker::PhantomData;

use super::indentation::LineRole;
use super::layers::Layers;
use super::memory::BackUpMemory;
use super::modes::{ModeChange, ModeId};
use super::scanner::{DecliningScanner, Scanner};
use super::stand_ins::StandIns;
use super::tables::{LexerTables, PatternId};
use super::text::Text;
use crate::base::{Span, inconsistent};
use crate::format::TokenId;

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

impl Lexeme {
    #[inline(always)]
    pub(crate) fn new(token: TokenId, Span { start, end }: Span) -> Self {
        Self { token, start, end }
    }

    /// A token of no width.
    #[inline(always)]
    pub(crate) fn at(token: TokenId, position: usize) -> Self {
        Self::new(token, Span::from(position..position))
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        Span::from(self.start..self.end)
    }

    /// The same lexeme, counted from `offset` bytes earlier.
    #[inline(always)]
    pub(crate) fn plus(self, offset: usize) -> Self {
        let (start, end) = (
            self.start.wrapping_add(offset),
            self.end.wrapping_add(offset),
        );
        Self { start, end, ..self }
    }

    /// Undoes [`Self::plus`]. It wraps for a mode that was entered in text that a stream has dropped.
    #[inline(always)]
    pub(crate) fn minus(self, offset: usize) -> Self {
        let (start, end) = (
            self.start.wrapping_sub(offset),
            self.end.wrapping_sub(offset),
        );
        Self { start, end, ..self }
    }
}

/// What a lexer carries from token to token. Each part is `()` where the grammar has no use for it.
#[derive(Clone, Default)]
pub struct LexerState<Layers, Memory> {
    /// Modes, indentation and the like.
    pub layers: Layers,
    /// What is known from backing up. It holds for one text only.
    pub memory: Memory,
}

/// The [`LexerState`] of a lexer.
pub type StateOf<L> = LexerState<<L as Lexer>::Layers, <L as Lexer>::Memory>;

/// All that differs between lexers.
pub trait Lexer: Sized {
    /// `str` or `[u8]`.
    type Text: ?Sized + Text;
    /// `()` if the DFA is all there is.
    type Layers: Layers;
    /// `()` if longest match never backs up far.
    type Memory: BackUpMemory;

    /// The DFA.
    const TABLES: &'static LexerTables;
    /// Whether [`Self::is_soft`] is ever true.
    const HAS_SOFT_TOKENS: bool = false;
    /// Whether [`Self::tries_both`] is ever true.
    const HAS_SECOND_READINGS: bool = false;
    /// Whether any mode has `#[must_close]`.
    const MUST_CLOSE: bool = false;
    /// Whether any match in the tables has a condition.
    const HAS_CONDITIONS: bool = false;
    /// Whether [`Self::declining_scanner`] is ever there.
    const HAS_DECLINING_SCANNERS: bool = false;
    /// Whether [`Self::is_skip`] is ever true.
    const HAS_SKIP_ACTIONS: bool = false;

    /// The first token at or after `position`, which is the end of the previous lexeme. It is quick
    /// only for tokens whose bit `1 << (id % 64)` is in `LIKELY`.
    ///
    /// The end of input is empty. A failure spans whole characters, at least one unless it is about
    /// indentation. That of a mode which is never closed starts where the mode was entered, and an
    /// indent with its white space; both may be before `position`.
    fn next<const LIKELY: u64, const PARTIAL: bool>(
        text: &Self::Text,
        position: usize,
        state: &mut StateOf<Self>,
    ) -> Lexeme;

    /// Whether the token has `#[soft]` in any mode. Its effects then wait until it is settled.
    #[inline(always)]
    fn is_soft(_token: TokenId) -> bool {
        false
    }

    /// Whether a token that is soft elsewhere is not in this mode.
    #[inline(always)]
    fn is_firm_in(_token: TokenId, _mode: ModeId) -> bool {
        false
    }

    /// Whether the token has `#[soft(try_both)]`.
    #[inline(always)]
    fn tries_both(_token: TokenId) -> bool {
        false
    }

    /// Whether the id is that of a skip with an action, which the lexer gives like a token.
    #[inline(always)]
    fn is_skip(token: TokenId) -> bool {
        Self::HAS_SKIP_ACTIONS && token > Self::TABLES.no_token && token != TokenId::MORE
    }

    /// The keyword that the pattern's match from `start` to `end` spells.
    #[inline(always)]
    fn keyword(_host: PatternId, _bytes: &[u8], _start: usize, _end: usize) -> Option<TokenId> {
        None
    }

    /// The pattern's scanner.
    #[inline(always)]
    fn scanner(_pattern: PatternId) -> Option<Scanner<Self::Text>> {
        None
    }

    /// The pattern's scanner that may decline, and its number among those of its mode.
    #[inline(always)]
    fn declining_scanner(_pattern: PatternId) -> Option<(DecliningScanner<Self::Text>, u8)> {
        None
    }

    /// What the pattern is to `indentation`.
    #[inline(always)]
    fn line_role(_pattern: PatternId) -> Option<LineRole> {
        None
    }

    /// The pattern's change of mode.
    #[inline(always)]
    fn mode_change(_pattern: PatternId) -> Option<ModeChange> {
        None
    }

    /// The texts of made-up tokens.
    fn stand_ins() -> StandIns<Self::Text> {
        inconsistent()
    }
}

/// Never runs: the parser takes the user's tokens, or its grammar has an error that stops the build.
pub struct NoLexer<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized + Text> Lexer for NoLexer<T> {
    type Text = T;
    type Layers = ();
    type Memory = ();
    const TABLES: &'static LexerTables = &LexerTables::EMPTY;

    fn next<const LIKELY: u64, const PARTIAL: bool>(
        _: &T,
        _: usize,
        _: &mut StateOf<Self>,
    ) -> Lexeme {
        inconsistent()
    }
}
