//! Writes tokens as text.
//!
//! The slots of an [outline](super::outline) are filled from right to left. Longest match and trailing
//! context depend only on what follows, so each text can be tested at once, and one that runs into its
//! neighbour or spells a keyword costs one more try, not the whole sentence. Only `^` looks left: it
//! becomes a demand on the slot before. A slot that nothing fits sends the search back to the right.

use lr_core::{Random, TokenId};
use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, LineRole, Matcher, ModeId, Model, TextInput};

use super::outline::{Outliner, Slot};
use super::placement::{Placement, Placer, SoftRivals};
use super::walks::Walker;

const BLOCK_INDENTATION: &[u8] = b"    ";

/// How many random texts a regex gets before the slot after it is changed.
const WALKS_FOR_EACH_SLOT: usize = 8;

/// How many texts are tried without getting further left than before.
const MAX_FRUITLESS_TRIES: usize = 500;

pub struct TextWriter<'a> {
    input: &'a TextInput,
    lexer: &'a Lexer,
    outliner: Outliner<'a>,
    walker: Walker<'a>,
    /// By mode: the texts for a gap between tokens, best first.
    gaps: Vec<Vec<&'a [u8]>>,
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

    /// A text that probably lexes as these tokens. `None` if none was found.
    pub fn write(
        &mut self,
        tokens: &[TokenId],
        soft_rivals: SoftRivals,
        random: &mut Random,
    ) -> Option<Vec<u8>> {
        let placer = Placer {
            input: self.input,
            lexer: self.lexer,
            soft_rivals,
        };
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
            let placement = placer.placement(slots[index], &text, &reversed, next);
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
}
