//! Going on after errors, where the parser's blocks are no longer those of the text.

use super::{Fault, Indentation, LevelKind, MAX_LEVELS, Phase, Width};
#[cfg(feature = "alloc")]
use super::{IndentLevel, Line};

impl Indentation {
    /// Gives a faulty line the width of the level that it most likely means.
    #[cold]
    pub(super) fn mend(&mut self, fault: Fault) {
        let (width, top) = (self.width().unwrap_or_default(), self.top().width);
        let ((level, index), depth) = (self.level_within(width.wide), self.line.depth);
        let meant = match fault {
            Fault::TooDeep => top,
            Fault::Ambiguous if width.wide > top.wide => Width {
                narrow: top.narrow + 1,
                ..width
            },
            Fault::Ambiguous => level,
            // It stays in the block that it falls short of, which goes on at either width.
            Fault::Unaligned => {
                let block = self.levels[index];
                if depth < MAX_LEVELS {
                    self.levels.copy_within(index..depth, index + 1);
                    self.levels[index].width = width;
                    self.levels[index + 1].kind = LevelKind::Silent;
                    self.line.depth += 1;
                }
                block.width
            }
        };
        (self.line.width.wide, self.line.width.narrow) = (meant.wide.into(), meant.narrow.into());
        self.line.phase = Phase::Measured;
    }

    /// The parser is in one more block than the text shows.
    pub(crate) fn open_phantom(&mut self) {
        match self.line.phase {
            Phase::AfterToken => _ = self.push(self.top().width, LevelKind::Phantom),
            _ => self.line.phantoms = MAX_LEVELS.min(self.line.phantoms + 1),
        }
    }
}

#[cfg(feature = "alloc")]
impl Indentation {
    /// The parser is in one block less than the text shows.
    pub(crate) fn silence_block(&mut self) {
        let (line, levels) = (&mut self.line, &mut self.levels);
        let mut open = levels[..line.depth].iter_mut().rev().peekable();
        if line.phantoms > 0 {
            line.phantoms -= 1;
        } else if open.peek().is_some_and(|it| it.kind == LevelKind::Phantom) {
            line.depth -= 1;
        } else if let Some(level) = open.find(|it| it.kind != LevelKind::Silent) {
            level.kind = LevelKind::Silent;
        }
    }

    /// How many blocks the parser is in.
    pub(crate) fn blocks(&self) -> usize {
        self.dedents() + self.line.phantoms
    }

    /// Makes the last change final.
    pub(crate) fn commit(&mut self) {
        self.last_change = None;
    }

    /// The line, and the levels from the outermost in.
    pub(crate) fn parts(&self) -> (Line, &[IndentLevel]) {
        (self.line, self.levels())
    }

    /// Goes back to earlier [parts](Self::parts), with the levels from the innermost out.
    pub(crate) fn restore(&mut self, line: Line, levels: impl Iterator<Item = IndentLevel>) {
        for (slot, level) in self.levels[..line.depth].iter_mut().rev().zip(levels) {
            *slot = level;
        }
        self.line = line;
        self.commit();
    }
}
