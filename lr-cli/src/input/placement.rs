//! Tests whether a text is lexed as the slot of an outline that it is meant for.

use lr_syntax::lexer::{Interpreter, Lexer};
use lr_syntax::model::{LineRole, ModeId, Pattern, PatternId, TextInput};

use super::outline::{Gap, Slot};

/// How many bytes of the following text a test sees. The whole text is lexed in the end.
const MAX_FOLLOWING: usize = 256;

/// Where a text is lexed as it is meant.
#[derive(Clone, Copy)]
pub struct Placement {
    pub at_line_start: bool,
    pub within_line: bool,
}

impl Placement {
    pub const ANYWHERE: Self = Self {
        at_line_start: true,
        within_line: true,
    };
}

/// What to make of a soft token that beats the pattern that is meant. Only the parser knows which
/// of them it takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SoftRivals {
    GiveWay,
    Win,
}

pub struct Placer<'a> {
    pub input: &'a TextInput,
    pub lexer: &'a Lexer,
    pub soft_rivals: SoftRivals,
}

impl Placer<'_> {
    /// Where `text` can stand for the slot, before the `reversed` text, whose own placement is `next`.
    pub fn placement(
        &self,
        slot: Slot,
        text: &[u8],
        reversed: &[u8],
        next: Placement,
    ) -> Placement {
        let following = reversed.iter().rev().take(MAX_FOLLOWING);
        // One byte before the text tells the lexer whether a line starts here.
        let mut window: Vec<u8> = [0].iter().chain(text).chain(following).copied().collect();
        let end = 1 + text.len();
        let mut fits_after = |before: u8| {
            window[0] = before;
            let suits_next = match window[end - 1..] {
                [b'\r', b'\n', ..] => next.within_line,
                [b'\r' | b'\n', ..] => next.at_line_start,
                _ => next.within_line,
            };
            suits_next && self.fits(slot, &window, end)
        };
        let within_line = fits_after(b' ');
        Placement {
            within_line,
            at_line_start: match self.lexer.dfa.has_line_anchors() {
                true => fits_after(b'\n'),
                false => within_line,
            },
        }
    }

    /// Whether `window[1..end]` is lexed as the slot.
    fn fits(&self, slot: Slot, window: &[u8], end: usize) -> bool {
        match slot {
            Slot::Margin(_) => !matches!(window.get(end), Some(b' ' | b'\t' | b'\x0C')),
            Slot::LastBreak(_) if end == 1 => true,
            Slot::Match(id) | Slot::LastBreak(id) => self.is_match(id, window, end),
            Slot::Gap(gap) => self.is_skipped(gap, window, end),
        }
    }

    fn is_match(&self, id: PatternId, window: &[u8], end: usize) -> bool {
        let representatives = &self.lexer.representatives;
        let is_meant = |found: PatternId, found_end| {
            representatives[found.0] == representatives[id.0] && found_end == end
        };
        let mode = self.input.patterns[id.0].mode;
        self.wanted_match(mode, window, 1, is_meant).is_some()
    }

    fn is_skipped(&self, gap: Gap, window: &[u8], end: usize) -> bool {
        let changes_nothing = |pattern: &Pattern| match pattern.line_role {
            Some(LineRole::Break) => gap.is_in_brackets,
            _ => {
                pattern.token.is_none()
                    && pattern.scanner.is_none()
                    && pattern.mode_change.is_none()
            }
        };
        let is_skip = |found: PatternId, _| changes_nothing(&self.input.patterns[found.0]);
        let mut position = Some(1);
        while let Some(start) = position.filter(|&start| start < end) {
            position = self.wanted_match(gap.mode, window, start, is_skip);
        }
        position == Some(end)
    }

    /// The end of the match that the lexer takes at `start`, if that match is wanted.
    fn wanted_match(
        &self,
        mode: ModeId,
        window: &[u8],
        start: usize,
        is_wanted: impl Fn(PatternId, usize) -> bool,
    ) -> Option<usize> {
        let gives_way = |id: PatternId| {
            self.soft_rivals == SoftRivals::GiveWay && self.input.patterns[id.0].soft
        };
        let matches = Interpreter::matches_at(self.input, self.lexer, window, mode, start);
        let (id, end) =
            (matches.into_iter()).find(|&(id, end)| is_wanted(id, end) || !gives_way(id))?;
        is_wanted(id, end).then_some(end)
    }
}
