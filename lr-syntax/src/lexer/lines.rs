//! The interpreter's part for `indentation`. The runtime's is `lexer/indentation.rs`.

use std::cmp::Ordering;
use std::ops::Range;

use lr_core::TokenId;

use crate::model::{Indentation, LineRole};

pub const TAB_WIDTH: usize = 8;
pub const MAX_INDENTATION_LEVELS: usize = 128;
pub const MAX_COLUMNS: usize = 65_535;

/// The most bytes of white space that an indent or a fault spans.
const MAX_SPANNED: usize = 1_024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndentationFault {
    Unaligned,
    Ambiguous,
    TooDeep,
}

/// With tabs that go to the next tab stop, and with tabs that count as one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Width {
    wide: usize,
    narrow: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Measuring,
    Measured,
    AfterToken,
}

#[derive(Clone)]
pub struct Lines {
    tokens: Indentation,
    /// Of the open blocks, outermost first.
    levels: Vec<Width>,
    width: Width,
    phase: Phase,
    brackets: usize,
    /// Whether nothing has come since a continuation.
    is_continued: bool,
}

type Located<T> = (T, Range<usize>);

impl Lines {
    pub fn new(tokens: Indentation) -> Self {
        Self {
            tokens,
            levels: Vec::new(),
            width: Width::default(),
            phase: Phase::Measuring,
            brackets: 0,
            is_continued: false,
        }
    }

    /// The whole state, as numbers.
    pub fn key(&self) -> impl Iterator<Item = usize> {
        let widths = self.levels.iter().chain([&self.width]);
        [self.phase as usize, self.brackets, self.is_continued.into()]
            .into_iter()
            .chain(widths.flat_map(|width| [width.wide, width.narrow]))
    }

    /// Reads the indentation, if there are blocks and this is the start of a line, and gives the position after it.
    pub fn measure(&mut self, text: &[u8], mut position: usize) -> usize {
        self.is_continued &= position == text.len();
        while self.phase == Phase::Measuring && position < text.len() {
            let Width { wide, narrow } = self.width;
            let (wide, narrow) = match self.tokens.blocks.map(|_| text[position]) {
                Some(b' ') => (wide + 1, narrow + 1),
                Some(b'\t') => ((wide + 1).next_multiple_of(TAB_WIDTH), narrow + 1),
                Some(b'\x0C') => (0, 0),
                _ => {
                    self.phase = Phase::Measured;
                    break;
                }
            };
            (self.width, position) = (Width { wide, narrow }, position + 1);
        }
        position
    }

    /// The next indent or dedent before the token at `start`, if there is one.
    pub fn begin_token(
        &mut self,
        text: &[u8],
        start: usize,
    ) -> Result<Option<Located<TokenId>>, Located<IndentationFault>> {
        let phase = std::mem::replace(&mut self.phase, Phase::AfterToken);
        let Some(blocks) = self.tokens.blocks.filter(|_| phase != Phase::AfterToken) else {
            return Ok(None);
        };
        let before = text[..start].iter().rev().take(MAX_SPANNED);
        let span = start - before.take_while(|byte| b" \t".contains(byte)).count()..start;
        let token = match self.compare() {
            Err(fault) => return Err((fault, span)),
            Ok(Ordering::Equal) => return Ok(None),
            Ok(Ordering::Greater) => {
                self.levels.push(self.width);
                (blocks.indent, span)
            }
            Ok(Ordering::Less) => {
                self.levels.pop();
                (blocks.dedent, start..start)
            }
        };
        self.phase = Phase::Measured;
        Ok(Some(token))
    }

    pub fn has_token(&self) -> bool {
        self.phase == Phase::AfterToken
    }

    /// The line's first token has given way to a skip.
    pub fn give_way(&mut self) {
        self.phase = Phase::Measured;
    }

    /// The line with the innermost block.
    fn compare(&self) -> Result<Ordering, IndentationFault> {
        let (width, top) = (self.width, self.levels.last().copied().unwrap_or_default());
        let order = width.wide.cmp(&top.wide);
        let mut levels = self.levels.iter().copied().chain([Width::default()]);
        match (order, levels.find(|level| level.wide == width.wide)) {
            _ if width.wide > MAX_COLUMNS => Err(IndentationFault::TooDeep),
            (Ordering::Greater, _) if width.narrow <= top.narrow => {
                Err(IndentationFault::Ambiguous)
            }
            (Ordering::Greater, _) if self.levels.len() == MAX_INDENTATION_LEVELS => {
                Err(IndentationFault::TooDeep)
            }
            (Ordering::Greater, _) => Ok(order),
            (_, None) => Err(IndentationFault::Unaligned),
            (_, Some(level)) if level != width => Err(IndentationFault::Ambiguous),
            (_, Some(_)) => Ok(order),
        }
    }

    /// Hears of a match. False if it is a line break that ends no line.
    pub fn take(&mut self, role: LineRole) -> bool {
        match role {
            LineRole::Opening => self.brackets += 1,
            LineRole::Closing => self.brackets = self.brackets.saturating_sub(1),
            LineRole::Continuation => {
                self.is_continued = true;
                if self.phase == Phase::Measured && self.width.wide == 0 {
                    self.phase = Phase::Measuring;
                }
            }
            LineRole::Break if self.brackets > 0 => return false,
            LineRole::Break => {
                self.width = Width::default();
                return std::mem::replace(&mut self.phase, Phase::Measuring) == Phase::AfterToken;
            }
        }
        true
    }

    /// The next of the tokens that the end of input stands for.
    pub fn close(&mut self) -> Option<TokenId> {
        if self.brackets > 0 || self.is_continued {
            return None;
        } else if self.take(LineRole::Break) {
            return Some(self.tokens.newline);
        }
        self.levels.pop()?;
        Some(self.tokens.blocks?.dedent)
    }
}
