//! The layer of `indentation`: tokens for the ends of lines, and around blocks.
//!
//! A line break is a pattern of the DFA. After it, this layer measures the white space. Nothing follows
//! from that until the line turns out to have a token. The driver then calls
//! [`begin_token`](Indentation::begin_token), and lexes that token again after each indent or dedent.

mod repairs;

use core::iter;

use crate::base::{Span, spans};
use crate::error::ErrorKind;
use crate::format::TokenId;

const TAB_WIDTH: u32 = 8;
const MAX_LEVELS: usize = 128;

/// The most bytes of white space that an indent or a fault spans. A stream keeps that many.
const MAX_SPANNED: usize = 1_024;

/// What a pattern is to the layer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineRole {
    /// It gives its token only where a line ends, and is skipped elsewhere.
    Break,
    /// A skip that joins two lines.
    Continuation,
    /// Line breaks are skipped from here on.
    Opening,
    /// Undoes an `Opening`.
    Closing,
}

/// Of a line's indentation. Two lines must compare alike in both ways, or else their order would depend
/// on the width of a tab.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Width<Columns> {
    /// A tab goes to the next tab stop.
    pub(crate) wide: Columns,
    /// A tab counts as one.
    pub(crate) narrow: Columns,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct IndentLevel {
    pub(crate) width: Width<u16>,
    pub(crate) kind: LevelKind,
}

/// All but `Block` come from `recover`, whose repairs make the parser's blocks differ from the text's.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum LevelKind {
    #[default]
    Block,
    /// A block of the text alone. It ends with no dedent.
    Silent,
    /// A block of the parser alone. It is as wide as its parent, and ends at the next line that is too.
    Phantom,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fault {
    Unaligned,
    Ambiguous,
    TooDeep,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Measuring,
    /// Only skips have followed the indentation.
    Measured,
    /// The indentation has been reported as wrong.
    Faulty(Fault),
    AfterToken,
}

/// All of the state but the levels. Restoring this is enough to undo one token.
#[derive(Clone, Copy, Default)]
pub(crate) struct Line {
    phase: Phase,
    /// Whether nothing has come since a continuation.
    is_continued: bool,
    width: Width<u32>,
    /// How many levels are open.
    depth: usize,
    pub(crate) brackets: usize,
    /// Phantom levels that open at the line's first token, so that this line does not end them.
    phantoms: usize,
}

/// The state of the layer.
#[derive(Clone)]
pub struct Indentation {
    line: Line,
    levels: [IndentLevel; MAX_LEVELS],
    has_blocks: bool,
    /// The start of the token that made the last change, and the line before it.
    last_change: Option<(usize, Line)>,
    /// Where the text starts in the input, if it is a piece that more may follow.
    piece_start: Option<usize>,
}

impl Indentation {
    #[inline]
    pub(super) fn new(has_blocks: bool) -> Self {
        Self {
            line: Line::default(),
            levels: [IndentLevel::default(); MAX_LEVELS],
            has_blocks,
            last_change: None,
            piece_start: None,
        }
    }

    /// Whether the next token needs nothing of the layer but [`Self::take`].
    #[inline(always)]
    pub fn is_within_line(&self) -> bool {
        self.line.phase == Phase::AfterToken && !self.line.is_continued
    }

    /// Reads the indentation, if there are blocks and this is the start of a line, and gives the position after it.
    #[inline]
    pub(super) fn measure(&mut self, bytes: &[u8], mut position: usize) -> usize {
        let line = &mut self.line;
        line.is_continued &= position == bytes.len();
        while line.phase == Phase::Measuring && position < bytes.len() {
            let Width { wide, narrow } = line.width;
            // A line that is too wide stays so, and its width cannot overflow.
            let (wide, narrow) = (wide.min(1 << 16), narrow.min(1 << 16) + 1);
            let byte = self.has_blocks.then(|| bytes[position]);
            (line.width.wide, line.width.narrow) = match byte {
                Some(b' ') => (wide + 1, narrow),
                Some(b'\t') => ((wide + 1).next_multiple_of(TAB_WIDTH), narrow),
                Some(b'\x0C') => (0, 0),
                _ => {
                    line.phase = Phase::Measured;
                    break;
                }
            };
            position += 1;
        }
        position
    }

    /// Hears that a token starts at `start`. Gives what must come before it, if anything does: an
    /// indent, a dedent, or `None` for a fault.
    #[inline]
    pub(super) fn begin_token(
        &mut self,
        bytes: &[u8],
        start: usize,
    ) -> Option<(Option<TokenId>, Span)> {
        match self.line.phase {
            Phase::AfterToken => return None,
            Phase::Faulty(fault) => self.mend(fault),
            Phase::Measuring | Phase::Measured => {}
        }
        let before = self.line;
        let outcome = match self.has_blocks.then(|| self.compare()) {
            None | Some(Ok(None)) => None,
            Some(Ok(Some(TokenId::DEDENT))) => Some((Some(TokenId::DEDENT), spans::at(start))),
            Some(other) => {
                self.line.phase = other.map_or_else(Phase::Faulty, |_| Phase::Measured);
                let before = bytes[..start].iter().rev().take(MAX_SPANNED);
                let blanks = before.take_while(|byte| b" \t".contains(byte)).count();
                Some((other.ok().flatten(), Span::from(start - blanks..start)))
            }
        };
        if outcome.is_none() {
            self.line.phase = Phase::AfterToken;
            (0..core::mem::take(&mut self.line.phantoms)).for_each(|_| self.open_phantom());
        }
        let start = outcome.map_or(start, |(_, span)| span.start);
        self.last_change = Some((self.piece_start.unwrap_or(0) + start, before));
        outcome
    }

    fn levels(&self) -> &[IndentLevel] {
        &self.levels[..self.line.depth]
    }

    fn top(&self) -> IndentLevel {
        self.levels().last().copied().unwrap_or_default()
    }

    fn width(&self) -> Result<Width<u16>, Fault> {
        let wide = u16::try_from(self.line.width.wide).map_err(|_| Fault::TooDeep)?;
        let narrow = self.line.width.narrow as u16;
        Ok(Width { wide, narrow })
    }

    /// The innermost level that is at most so wide, and how many are open with it.
    fn level_within(&self, wide: u16) -> (Width<u16>, usize) {
        let mut levels = self.levels().iter().enumerate().rev();
        let found = levels.find(|(_, level)| level.width.wide <= wide);
        found.map_or_else(Default::default, |(index, level)| (level.width, index + 1))
    }

    /// Enters or leaves one block for the line, and gives the token for that.
    fn compare(&mut self) -> Result<Option<TokenId>, Fault> {
        let (width, top) = (self.width()?, self.top().width);
        if width.wide > top.wide {
            if width.narrow <= top.narrow {
                return Err(Fault::Ambiguous);
            }
            self.push(width, LevelKind::Block).ok_or(Fault::TooDeep)?;
            return Ok(Some(TokenId::INDENT));
        }
        let (level, _) = self.level_within(width.wide);
        if level.wide != width.wide {
            return Err(Fault::Unaligned);
        } else if level != width {
            return Err(Fault::Ambiguous);
        }
        while self.top().width != width || self.top().kind == LevelKind::Phantom {
            let kind = self.top().kind;
            self.line.depth -= 1;
            if kind != LevelKind::Silent {
                return Ok(Some(TokenId::DEDENT));
            }
        }
        Ok(None)
    }

    fn push(&mut self, width: Width<u16>, kind: LevelKind) -> Option<()> {
        *self.levels.get_mut(self.line.depth)? = IndentLevel { width, kind };
        self.line.depth += 1;
        Some(())
    }

    /// What is wrong, if the failure that the lexer has just given is this layer's.
    pub(crate) fn complaint<E>(&self) -> Option<ErrorKind<E>> {
        match self.line.phase {
            Phase::Faulty(Fault::Unaligned) => Some(ErrorKind::UnalignedIndentation),
            Phase::Faulty(Fault::Ambiguous) => Some(ErrorKind::AmbiguousIndentation),
            Phase::Faulty(Fault::TooDeep) => Some(ErrorKind::TooDeep),
            _ => None,
        }
    }

    /// Hears of a match at `start`. False if it is a line break that ends no line.
    #[inline(always)]
    pub(crate) fn take(&mut self, role: LineRole, start: usize) -> bool {
        let (line, start) = (&mut self.line, self.piece_start.unwrap_or(0) + start);
        // The first token of a line has been noted already.
        if self.last_change.is_none_or(|last| last.0 != start) {
            self.last_change = Some((start, *line));
        }
        match role {
            LineRole::Opening => line.brackets += 1,
            LineRole::Closing => line.brackets = line.brackets.saturating_sub(1),
            LineRole::Continuation => {
                line.is_continued = true;
                if line.phase == Phase::Measured && line.width.wide == 0 {
                    line.phase = Phase::Measuring;
                }
            }
            LineRole::Break if line.brackets > 0 => return false,
            LineRole::Break => return self.restart_line() == Phase::AfterToken,
        }
        true
    }

    /// Gives the phase before.
    #[inline(always)]
    fn restart_line(&mut self) -> Phase {
        self.line.width = Width::default();
        core::mem::take(&mut self.line.phase)
    }

    /// How many dedents the open levels will give.
    pub(crate) fn dedents(&self) -> usize {
        let levels = self.levels().iter();
        levels.filter(|it| it.kind != LevelKind::Silent).count()
    }

    pub(super) fn closing_tokens(&self) -> impl Iterator<Item = TokenId> + Clone + use<> {
        let may_close = self.line.brackets == 0 && !self.line.is_continued;
        let newline = may_close && self.line.phase == Phase::AfterToken;
        let dedents = iter::repeat_n(TokenId::DEDENT, if may_close { self.dedents() } else { 0 });
        newline
            .then_some(TokenId::NEWLINE)
            .into_iter()
            .chain(dedents)
    }

    /// Takes the first of the [closing tokens](Self::closing_tokens).
    pub(crate) fn close(&mut self) -> Option<TokenId> {
        let token = self.closing_tokens().next()?;
        if token == TokenId::NEWLINE {
            self.restart_line();
        } else {
            self.line.depth =
                (self.levels().iter()).rposition(|it| it.kind != LevelKind::Silent)?;
        }
        Some(token)
    }

    /// Whether the end of the text is that of the input.
    pub(super) fn has_whole_input(&self) -> bool {
        self.piece_start.is_none()
    }

    pub(super) fn begin_piece(&mut self, start: usize) {
        self.piece_start = Some(start);
    }

    /// True if the token had made a change.
    pub(super) fn retract(&mut self, start: usize) -> bool {
        let last = self.last_change.take_if(|last| last.0 == start);
        last.map(|(_, line)| self.line = line).is_some()
    }

    /// The soft token at `start` of the text has given way to a skip, so the line may still have none.
    pub(super) fn give_way(&mut self, start: usize) {
        self.retract(self.piece_start.unwrap_or(0) + start);
    }

    /// A line whose first token is rejected starts anew, so that the whole line can be given again.
    pub(super) fn reject(&mut self, start: usize) {
        if self.retract(start) && self.line.phase != Phase::AfterToken {
            self.restart_line();
        }
    }
}
