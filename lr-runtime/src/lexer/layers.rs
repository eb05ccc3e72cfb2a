//! What a lexer keeps from token to token, and from one piece of text to the next.

use super::indentation::Indentation;
use super::modes::{ModeId, Modes};
use crate::error::BYTE_ORDER_MARK;
use crate::format::TokenId;

/// The state of those layers over the DFA that a grammar uses: none as `()`, one, or a pair of sets.
pub trait Layers: Clone + Default {
    /// Whether [`Self::indentation`] is there.
    const HAS_INDENTATION: bool = false;
    /// Whether that gives indents and dedents.
    const HAS_BLOCKS: bool = false;

    /// The stack of modes, unless the grammar never changes its mode.
    #[inline(always)]
    fn modes(&mut self) -> Option<&mut Modes> {
        None
    }

    /// The open blocks and brackets, if the grammar has `indentation`.
    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation> {
        None
    }

    /// The mode on top.
    #[inline(always)]
    fn mode(&self) -> ModeId {
        ModeId::MAIN
    }

    /// Whether a pattern with `^` can match at this position of the text. Never, if there is none.
    #[inline(always)]
    fn is_line_start(&self, _bytes: &[u8], _position: usize) -> bool {
        false
    }

    /// The next text stands at `start` in the input, and does not end it.
    fn begin_piece(&mut self, _start: usize) {}

    /// The next text comes right after these bytes.
    fn follow(&mut self, _bytes: &[u8]) {}

    /// Undoes what the token did that was just lexed at `start` in the input. What the skips before it
    /// did stays.
    fn retract(&mut self, _start: usize) {}

    /// As [`Self::retract`], for a token whose text is taken back too.
    fn reject(&mut self, start: usize) {
        self.retract(start);
    }

    /// Where in the input the outermost mode starts that must still be closed.
    fn unclosed(&self) -> Option<usize> {
        None
    }

    /// The tokens that would come before the end of input, if the input ended here.
    fn closing_tokens(&self) -> impl Iterator<Item = TokenId> + Clone + use<Self> {
        core::iter::empty()
    }
}

impl Layers for () {}

impl<First: Layers, Second: Layers> Layers for (First, Second) {
    const HAS_INDENTATION: bool = First::HAS_INDENTATION || Second::HAS_INDENTATION;
    const HAS_BLOCKS: bool = First::HAS_BLOCKS || Second::HAS_BLOCKS;

    #[inline(always)]
    fn modes(&mut self) -> Option<&mut Modes> {
        self.0.modes()
    }

    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation> {
        self.0.indentation().or(self.1.indentation())
    }

    /// Modes come first, if there are any.
    #[inline(always)]
    fn mode(&self) -> ModeId {
        self.0.mode()
    }

    #[inline(always)]
    fn is_line_start(&self, bytes: &[u8], position: usize) -> bool {
        self.0.is_line_start(bytes, position) || self.1.is_line_start(bytes, position)
    }

    fn begin_piece(&mut self, start: usize) {
        self.0.begin_piece(start);
        self.1.begin_piece(start);
    }

    fn follow(&mut self, bytes: &[u8]) {
        self.0.follow(bytes);
        self.1.follow(bytes);
    }

    fn retract(&mut self, start: usize) {
        self.0.retract(start);
        self.1.retract(start);
    }

    fn reject(&mut self, start: usize) {
        self.0.reject(start);
        self.1.reject(start);
    }

    fn unclosed(&self) -> Option<usize> {
        self.0.unclosed()
    }

    fn closing_tokens(&self) -> impl Iterator<Item = TokenId> + Clone + use<First, Second> {
        self.0.closing_tokens().chain(self.1.closing_tokens())
    }
}

impl Layers for Modes {
    #[inline(always)]
    fn modes(&mut self) -> Option<&mut Modes> {
        Some(self)
    }

    #[inline(always)]
    fn mode(&self) -> ModeId {
        self.current()
    }

    fn begin_piece(&mut self, start: usize) {
        Self::begin_piece(self, start);
    }

    fn retract(&mut self, start: usize) {
        Self::retract(self, start);
    }

    fn unclosed(&self) -> Option<usize> {
        Self::unclosed(self)
    }
}

/// The layer of `indentation`. Without `HAS_BLOCKS`, it has no indents and dedents.
#[derive(Clone)]
pub struct Lines<const HAS_BLOCKS: bool>(Indentation);

impl<const HAS_BLOCKS: bool> Default for Lines<HAS_BLOCKS> {
    #[inline]
    fn default() -> Self {
        Self(Indentation::new(HAS_BLOCKS))
    }
}

impl<const HAS_BLOCKS: bool> Layers for Lines<HAS_BLOCKS> {
    const HAS_INDENTATION: bool = true;
    const HAS_BLOCKS: bool = HAS_BLOCKS;

    #[inline(always)]
    fn indentation(&mut self) -> Option<&mut Indentation> {
        Some(&mut self.0)
    }

    fn begin_piece(&mut self, start: usize) {
        self.0.begin_piece(start);
    }

    fn retract(&mut self, start: usize) {
        self.0.retract(start);
    }

    fn reject(&mut self, start: usize) {
        self.0.reject(start);
    }

    fn closing_tokens(&self) -> impl Iterator<Item = TokenId> + Clone + use<HAS_BLOCKS> {
        self.0.closing_tokens()
    }
}

/// The layer for `^`: the byte before the text, unless that starts the input.
#[derive(Clone, Default)]
pub struct Margin(Option<u8>);

impl Layers for Margin {
    #[inline(always)]
    fn is_line_start(&self, bytes: &[u8], position: usize) -> bool {
        match bytes[..position].last().copied().or(self.0) {
            None | Some(b'\n') => true,
            Some(b'\r') => bytes.get(position) != Some(&b'\n'),
            Some(_) => self.0.is_none() && bytes[..position] == *BYTE_ORDER_MARK,
        }
    }

    fn follow(&mut self, bytes: &[u8]) {
        if self.0.is_some() || bytes != BYTE_ORDER_MARK {
            self.0 = bytes.last().copied().or(self.0);
        }
    }
}
