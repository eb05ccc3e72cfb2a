//! Plans the text of a sentence from left to right, which is how modes and indentation change.

use std::collections::{BTreeMap, VecDeque};

use lr_core::{Random, TokenId};
use lr_syntax::model::{LineRole, ModeChange, ModeId, PatternId, TextInput};

/// How many stacks of modes are tried on the way to one that has the next token.
const MAX_MODE_STACKS: usize = 200;

/// A stretch of the text, before its characters are chosen.
#[derive(Clone, Copy)]
pub enum Slot {
    /// A token, or a skip that changes the mode.
    Match(PatternId),
    /// The line break of the last line, for which the end of input can stand.
    LastBreak(PatternId),
    /// The indentation of a line that is in so many blocks.
    Margin(usize),
    Gap(Gap),
}

/// Text that is skipped and changes nothing, or no text.
#[derive(Clone, Copy)]
pub struct Gap {
    pub mode: ModeId,
    /// If not, it is empty unless a neighbour needs otherwise.
    pub separates: bool,
    /// Whether `indentation` skips a line break here.
    pub is_in_brackets: bool,
}

pub struct Outliner<'a> {
    input: &'a TextInput,
    /// Those that have no scanner, by mode and token.
    patterns: BTreeMap<(ModeId, Option<TokenId>), Vec<PatternId>>,
    line_roles: BTreeMap<TokenId, LineRole>,
}

/// An outline so far, and the state of the lexer at its end.
struct Outline<'a> {
    input: &'a TextInput,
    slots: Vec<Slot>,
    /// Never empty.
    modes: Vec<ModeId>,
    blocks: usize,
    brackets: usize,
    /// Whether nothing has come since the start of the input, or since a newline token.
    is_line_empty: bool,
}

impl<'a> Outliner<'a> {
    pub fn new(input: &'a TextInput) -> Self {
        let (mut patterns, mut line_roles) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::new());
        for (index, pattern) in input.patterns.iter().enumerate() {
            line_roles.extend(pattern.token.zip(pattern.line_role));
            if pattern.scanner.is_none() {
                let key = (pattern.mode, pattern.token);
                patterns.entry(key).or_default().push(PatternId(index));
            }
        }
        Self {
            input,
            patterns,
            line_roles,
        }
    }

    /// The patterns without a scanner that give a token, or with `None` the skips.
    pub fn patterns(&self, mode: ModeId, token: Option<TokenId>) -> &[PatternId] {
        self.patterns.get(&(mode, token)).map_or(&[], Vec::as_slice)
    }

    /// Removes the newline tokens that no text gives: those of blank lines, and within brackets.
    pub fn remove_skipped_line_breaks(&self, tokens: &mut Vec<TokenId>) {
        let Some(indentation) = self.input.indentation else {
            return;
        };
        let (mut brackets, mut has_token) = (0_usize, false);
        tokens.retain(|&token| {
            match self.line_roles.get(&token) {
                Some(LineRole::Break) => return brackets == 0 && std::mem::take(&mut has_token),
                Some(LineRole::Opening) => brackets += 1,
                Some(LineRole::Closing) => brackets = brackets.saturating_sub(1),
                Some(LineRole::Continuation) | None => {}
            }
            has_token |= !indentation.has(token);
            true
        });
    }

    /// `None` if some token needs a scanner, or has no pattern in any mode that skips lead to.
    pub fn outline(&self, tokens: &[TokenId], random: &mut Random) -> Option<Vec<Slot>> {
        let mut outline = Outline {
            input: self.input,
            slots: Vec::new(),
            modes: vec![ModeId::MAIN],
            blocks: 0,
            brackets: 0,
            is_line_empty: true,
        };
        let (tokens, last_break) = self.split_ending(tokens);
        let blocks = self.input.indentation.and_then(|it| it.blocks);
        for &token in tokens {
            match blocks {
                Some(blocks) if token == blocks.indent => outline.blocks += 1,
                Some(blocks) if token == blocks.dedent => {
                    outline.blocks = outline.blocks.checked_sub(1)?;
                }
                _ => {
                    let patterns = |modes: &[ModeId]| self.patterns(top(modes), Some(token));
                    self.change_mode(&mut outline, &|modes| !patterns(modes).is_empty())?;
                    let patterns = patterns(&outline.modes);
                    outline.push(*random.pick(patterns));
                }
            }
        }
        let is_closed = |modes: &[ModeId]| !modes.iter().any(|mode| self.input.must_close[mode.0]);
        self.change_mode(&mut outline, &is_closed)?;
        outline.push_gap(false);
        let breaks = last_break.map(|token| self.patterns(top(&outline.modes), Some(token)));
        let last_break = breaks.and_then(<[_]>::first).copied();
        outline.slots.extend(last_break.map(Slot::LastBreak));
        Some(outline.slots)
    }

    /// Takes off the tokens that the end of input gives, and tells the newline among them.
    fn split_ending<'t>(&self, tokens: &'t [TokenId]) -> (&'t [TokenId], Option<TokenId>) {
        let Some(indentation) = self.input.indentation else {
            return (tokens, None);
        };
        let ending = tokens.iter().rev().take_while(|&&it| indentation.has(it));
        let (tokens, ending) = tokens.split_at(tokens.len() - ending.count());
        let newline = ending.first().filter(|&&it| it == indentation.newline);
        (tokens, newline.copied())
    }

    /// Adds the fewest skips that lead to a wanted stack of modes.
    fn change_mode(
        &self,
        outline: &mut Outline<'_>,
        is_wanted: &dyn Fn(&[ModeId]) -> bool,
    ) -> Option<()> {
        if is_wanted(&outline.modes) {
            return Some(());
        }
        let mut queue = VecDeque::from([(outline.modes.clone(), Vec::new())]);
        for _ in 0..MAX_MODE_STACKS {
            let (modes, skips) = queue.pop_front()?;
            for &skip in self.patterns(top(&modes), None) {
                let Some(change) = self.input.patterns[skip.0].mode_change else {
                    continue;
                };
                let (mut modes, skips) = (modes.clone(), [&skips[..], &[skip]].concat());
                apply(change, &mut modes);
                if is_wanted(&modes) {
                    skips.into_iter().for_each(|skip| outline.push(skip));
                    return Some(());
                }
                queue.push_back((modes, skips));
            }
        }
        None
    }
}

impl Outline<'_> {
    fn push(&mut self, id: PatternId) {
        let pattern = &self.input.patterns[id.0];
        let is_break = pattern.line_role == Some(LineRole::Break);
        match self.is_line_empty && self.input.indentation.is_some() {
            true => self.slots.push(Slot::Margin(self.blocks)),
            false => self.push_gap(!self.is_line_empty && !is_break),
        }
        self.slots.push(Slot::Match(id));
        self.is_line_empty = is_break;
        match pattern.line_role {
            Some(LineRole::Opening) => self.brackets += 1,
            Some(LineRole::Closing) => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        if let Some(change) = pattern.mode_change {
            apply(change, &mut self.modes);
        }
    }

    fn push_gap(&mut self, separates: bool) {
        self.slots.push(Slot::Gap(Gap {
            mode: top(&self.modes),
            separates,
            is_in_brackets: self.brackets > 0,
        }));
    }
}

fn top(modes: &[ModeId]) -> ModeId {
    modes[modes.len() - 1]
}

fn apply(change: ModeChange, modes: &mut Vec<ModeId>) {
    let last = modes.len() - 1;
    match change {
        ModeChange::Push(mode) => modes.push(mode),
        ModeChange::Replace(mode) => modes[last] = mode,
        ModeChange::Pop => modes.truncate(last.max(1)),
    }
}
