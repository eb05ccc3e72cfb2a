//! Earlier states of the lexer's layers. One is kept for each symbol on the parser's stack, so they
//! share the lower parts of their stacks.

use core::iter;

use crate::base::Numbering;
use crate::lexer::{IndentLevel, Layers, LevelKind, Line, ModeId, Run, Top, Width};

#[derive(Clone, Copy)]
pub(crate) struct SavedLayers {
    modes: Option<SavedModes>,
    lines: Option<SavedLines>,
}

#[derive(Clone, Copy)]
struct SavedModes {
    top: Top,
    below: Entries,
}

#[derive(Clone, Copy)]
struct SavedLines {
    line: Line,
    levels: Entries,
    /// How many the parser is in.
    blocks: usize,
}

/// A stack, as the number of its highest entry, counted from 1.
#[derive(Clone, Copy)]
struct Entries(u64);

impl SavedLayers {
    /// Whether tokens have pushed more modes than they popped since `earlier`, or fewer.
    pub(crate) fn is_unbalanced_since(self, earlier: Self) -> bool {
        let balance = |saved: Self| saved.modes.map(|modes| modes.top.token_balance);
        balance(self) != balance(earlier)
    }

    /// These layers, had the tokens since `earlier` not been there. What skips alone have changed is
    /// still true of the text, and so are the widths of its lines.
    pub(crate) fn without_tokens_since(self, earlier: Self) -> Self {
        let height = |saved: Self| saved.modes.map(|modes| modes.top.height);
        let is_by_skips = !self.is_unbalanced_since(earlier) && height(self) != height(earlier);
        let lines = self.lines.zip(earlier.lines).map(|(mut lines, earlier)| {
            (lines.line.brackets, lines.blocks) = (earlier.line.brackets, earlier.blocks);
            lines
        });
        Self {
            modes: if is_by_skips { self } else { earlier }.modes,
            lines,
        }
    }
}

/// Numbers each entry of a stack together with those below it.
#[derive(Default)]
pub(super) struct LayerHistory(Numbering);

impl LayerHistory {
    /// `None` if there is nothing that tokens change.
    pub(super) fn save<L: Layers>(&mut self, layers: &mut L) -> Option<SavedLayers> {
        let modes = layers.modes().map(|modes| {
            let (top, runs) = modes.parts();
            let below = self.number(runs.iter().map(|run| (run.repeats.into(), run.mode.0)));
            SavedModes { top, below }
        });
        let mut lines = None;
        if L::HAS_INDENTATION
            && let Some(indentation) = layers.indentation()
        {
            let (line, levels) = indentation.parts();
            let levels = self.number(levels.iter().map(|IndentLevel { width, kind }| {
                let widths = u64::from(width.wide) << 16 | u64::from(width.narrow);
                (widths, *kind as u16)
            }));
            let blocks = indentation.blocks();
            lines = Some(SavedLines {
                line,
                levels,
                blocks,
            });
        }
        (modes.is_some() || lines.is_some()).then_some(SavedLayers { modes, lines })
    }

    pub(super) fn restore<L: Layers>(&self, saved: SavedLayers, layers: &mut L) {
        if let Some((modes, saved)) = layers.modes().zip(saved.modes) {
            let runs = self.entries(saved.below).map(|(repeats, mode)| Run {
                mode: ModeId(mode),
                repeats: repeats as u16,
            });
            modes.restore(saved.top, runs);
        }
        if L::HAS_INDENTATION
            && let Some((indentation, saved)) = layers.indentation().zip(saved.lines)
        {
            let kinds = [LevelKind::Block, LevelKind::Silent, LevelKind::Phantom];
            let levels = self
                .entries(saved.levels)
                .map(|(widths, kind)| IndentLevel {
                    width: Width {
                        wide: (widths >> 16) as u16,
                        narrow: widths as u16,
                    },
                    kind: kinds[usize::from(kind)],
                });
            indentation.restore(saved.line, levels);
            let blocks = indentation.blocks();
            (blocks..saved.blocks).for_each(|_| indentation.open_phantom());
            (saved.blocks..blocks).for_each(|_| indentation.silence_block());
        }
    }

    /// From the bottom up.
    fn number(&mut self, entries: impl Iterator<Item = (u64, u16)>) -> Entries {
        let add = |below, (large, small)| 1 + self.0.number((below, large, small)) as u64;
        Entries(entries.fold(0, add))
    }

    /// From the top down.
    fn entries(&self, Entries(top): Entries) -> impl Iterator<Item = (u64, u16)> {
        let key = |number: u64| Some(self.0.key(number.checked_sub(1)? as usize));
        let keys = iter::successors(key(top), move |&(below, ..)| key(below));
        keys.map(|(_, large, small)| (large, small))
    }
}
