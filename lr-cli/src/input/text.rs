//! Writes tokens as text.
//!
//! The slots of an [outline](super::outline) are filled from right to left. Longest match and trailing
//! context depend only on what follows, so each text can be tested at once, and one that runs into its
//! neighbour or spells a keyword costs one more try, not the whole sentence. Only `^` looks left: it
//! becomes a demand on the slot before. A slot that nothing fits sends the search back to the right.

use lr_core::{Random, TokenId};
use lr_syntax::lexer::{Interpreter, Lexer};
use lr_syntax::model::{Input, LineRole, Matcher, ModeId, Model, Pattern, PatternId, TextInput};

use super::outline::{Gap, Outliner, Slot};
use super::walks::Walker;

const BLOCK_INDENTATION: &[u8] = b"    ";

/// How many random texts a regex gets before the slot after it is changed.
const WALKS_FOR_EACH_SLOT: usize = 8;

/// How many texts are tried without getting further left than before.
const MAX_FRUITLESS_TRIES: usize = 500;

/// How many bytes of the following text a test sees. The caller lexes the whole text in the end.
const MAX_FOLLOWING: usize = 256;

pub struct TextWriter<'a> {
    input: &'a TextInput,
    lexer: &'a Lexer,
    outliner: Outliner<'a>,
    walker: Walker<'a>,
    /// By mode: the texts for a gap between tokens, best first.
    gaps: Vec<Vec<&'a [u8]>>,
}

/// Where a text is lexed as it is meant.
#[derive(Clone, Copy)]
struct Placement {
    at_line_start: bool,
    within_line: bool,
}

impl Placement {
    const ANYWHERE: Self = Self {
        at_line_start: true,
        within_line: true,
    };
}

/// A slot's text.
struct Filling {
    length: usize,
    /// For it and all that follows.
    placement: Placement,
    /// How many texts the slot has been given since the one after it last changed.
    tries: usize,
}

impl<'a> TextWriter<'a> {
    pub fn new(model: &'a Model, lexer: &'a Lexer) -> Option<Self> {
        let Input::Text(input) = &model.input else {
            return None;
        };
        let outliner = Outliner::new(input);
        let gaps = (0..input.modes.len()).map(|mode| {
            // The last two keep a line break away from a neighbour that `^` or `$` would change.
            let mut gaps: Vec<&[u8]> = vec![b" ", b"\t", b"", b"\n", b"\n ", b" \n"];
            for skip in outliner.patterns(ModeId(mode), None) {
                let text = lexer.stand_ins[skip.0].as_deref();
                gaps.extend(text.filter(|text| !gaps.contains(text)));
            }
            gaps
        });
        Some(Self {
            input,
            lexer,
            gaps: gaps.collect(),
            outliner,
            walker: Walker::new(&lexer.dfa, input.kind),
        })
    }

    /// Removes the newline tokens that no text gives.
    pub fn remove_skipped_line_breaks(&self, tokens: &mut Vec<TokenId>) {
        self.outliner.remove_skipped_line_breaks(tokens);
    }

    /// A text that probably lexes as these tokens; the parser may take a soft token where another was
    /// meant. `None` if none was found.
    pub fn write(&mut self, tokens: &[TokenId], random: &mut Random) -> Option<Vec<u8>> {
        let slots = self.outliner.outline(tokens, random)?;
        let (mut reversed, mut fillings) = (Vec::new(), Vec::<Filling>::new());
        let (mut tries, mut most_filled, mut fruitless) = (0, 0, 0);
        while let Some(index) = (slots.len() - fillings.len()).checked_sub(1) {
            fruitless += 1;
            if fruitless > MAX_FRUITLESS_TRIES {
                return None;
            }
            let Some(text) = self.offer(slots[index], tries, random) else {
                let next = fillings.pop()?;
                reversed.truncate(reversed.len() - next.length);
                tries = next.tries;
                continue;
            };
            tries += 1;
            let next = fillings
                .last()
                .map_or(Placement::ANYWHERE, |it| it.placement);
            let placement = self.placement(slots[index], &text, &reversed, next);
            if placement.at_line_start || (placement.within_line && index > 0) {
                reversed.extend(text.iter().rev());
                fillings.push(Filling {
                    length: text.len(),
                    placement,
                    tries: std::mem::take(&mut tries),
                });
                if fillings.len() > most_filled {
                    (most_filled, fruitless) = (fillings.len(), 0);
                }
            }
        }
        reversed.reverse();
        Some(reversed)
    }

    /// The next text to try for a slot, if there is another.
    fn offer(&mut self, slot: Slot, tries: usize, random: &mut Random) -> Option<Vec<u8>> {
        match slot {
            Slot::Margin(blocks) => (tries == 0).then(|| BLOCK_INDENTATION.repeat(blocks)),
            Slot::LastBreak(_) => [&b"\n"[..], b""].get(tries).map(|text| text.to_vec()),
            Slot::Gap(gap) => {
                let first = (!gap.separates).then_some(&b""[..]);
                let others = self.gaps[gap.mode.0].iter().copied();
                let others = others.filter(|&text| Some(text) != first);
                first.into_iter().chain(others).nth(tries).map(Vec::from)
            }
            Slot::Match(id) => {
                let pattern = &self.input.patterns[id.0];
                match &pattern.matcher {
                    Matcher::Literal(text) => (tries == 0).then(|| text.clone()),
                    _ if pattern.line_role == Some(LineRole::Break) => {
                        (tries == 0).then(|| b"\n".to_vec())
                    }
                    Matcher::Regex(_) if tries < WALKS_FOR_EACH_SLOT => {
                        let representative = self.lexer.representatives[id.0];
                        self.walker.walk(representative, pattern.mode, random)
                    }
                    Matcher::Regex(_) => None,
                }
            }
        }
    }

    /// Where `text` can stand for the slot, before the text so far, whose own placement is `next`.
    fn placement(&self, slot: Slot, text: &[u8], reversed: &[u8], next: Placement) -> Placement {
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

    /// A soft token that beats the pattern is let pass: only the parser knows if it gives way.
    fn is_match(&self, id: PatternId, window: &[u8], end: usize) -> bool {
        let (patterns, representatives) = (&self.input.patterns, &self.lexer.representatives);
        let is_meant = |&(found, found_end): &(PatternId, usize)| {
            representatives[found.0] == representatives[id.0] && found_end == end
        };
        let matches = self.matches(patterns[id.0].mode, window, 1);
        (matches.iter())
            .find(|found| is_meant(found) || !patterns[found.0.0].soft)
            .is_some_and(is_meant)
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
        let mut position = 1;
        while position < end {
            match self.matches(gap.mode, window, position).first() {
                Some(&(id, next)) if changes_nothing(&self.input.patterns[id.0]) => position = next,
                _ => return false,
            }
        }
        position == end
    }

    fn matches(&self, mode: ModeId, text: &[u8], position: usize) -> Vec<(PatternId, usize)> {
        Interpreter::matches_at(self.input, self.lexer, text, mode, position)
    }
}
