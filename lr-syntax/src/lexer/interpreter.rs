//! Runs a lexer without compiling it, for the `lr` command.

use std::ops::Range;

use lr_core::TokenId;

use super::lines::{IndentationFault, Lines};
use super::{Condition, ContextId, DfaState, Lexer, second_reading};
use crate::model::{
    Input, LineRole, ModeChange, ModeId, Model, Pattern, PatternId, TextInput, TextKind,
};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: TokenId,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    NoMatch(Range<usize>),
    /// This is the opening of a pattern with a scanner, whose end only the user's code can find.
    NeedsScanner(Range<usize>),
    Indentation(IndentationFault, Range<usize>),
}

#[derive(Clone)]
pub struct Interpreter<'a> {
    input: &'a TextInput,
    lexer: &'a Lexer,
    text: &'a [u8],
    position: usize,
    /// Never empty. Each with where it was entered, if it must be closed.
    modes: Vec<(ModeId, Option<usize>)>,
    lines: Option<Lines>,
    /// The pattern and the start of the token, or the scanner's opening, that `next` has just given.
    latest: Option<(PatternId, usize)>,
}

impl<'a> Interpreter<'a> {
    /// `lexer` is that of `model`. Unless the grammar has `#[bytes]`, `text` should be UTF-8.
    pub fn new(model: &'a Model, lexer: &'a Lexer, text: &'a [u8]) -> Self {
        let mut interpreter = Self::in_mode(model, lexer, text, ModeId::MAIN);
        interpreter.lines = model.indentation().map(Lines::new);
        if text.starts_with(BYTE_ORDER_MARK) && interpreter.matches().0.is_empty() {
            interpreter.position = BYTE_ORDER_MARK.len();
        }
        interpreter
    }

    /// For a text from the middle of an input. It pays no heed to indentation.
    pub(super) fn in_mode(
        model: &'a Model,
        lexer: &'a Lexer,
        text: &'a [u8],
        mode: ModeId,
    ) -> Self {
        let Input::Text(input) = &model.input else {
            unreachable!("only a grammar that reads text has a lexer");
        };
        Self::at(input, lexer, text, mode, 0)
    }

    pub(super) fn at(
        input: &'a TextInput,
        lexer: &'a Lexer,
        text: &'a [u8],
        mode: ModeId,
        position: usize,
    ) -> Self {
        Self {
            input,
            lexer,
            text,
            position,
            modes: vec![(mode, None)],
            lines: None,
            latest: None,
        }
    }

    /// The next token, or `TokenId::END`. `accepts` is asked about soft tokens only.
    ///
    /// After text that is no token, the interpreter goes on behind it. After a fault of indentation it
    /// takes the line to be in the innermost block.
    pub fn next(&mut self, accepts: &mut dyn FnMut(TokenId) -> bool) -> Result<Lexeme, Failure> {
        self.latest = None;
        loop {
            if let Some(lines) = &mut self.lines {
                self.position = lines.measure(self.text, self.position);
            }
            let start = self.position;
            if start == self.text.len() {
                let is_closed = self.unclosed().is_none();
                let lines = self.lines.as_mut().filter(|_| is_closed);
                return Ok(Lexeme {
                    token: lines.and_then(Lines::close).unwrap_or(TokenId::END),
                    span: start..start,
                });
            }
            let (matches, reach) = self.matches();
            let best = matches.first().copied();
            let was_blank = self.lines.as_ref().is_some_and(|lines| !lines.has_token());
            if let Some(lexeme) = self.begin_token(best.map(|(id, _)| id))? {
                return Ok(lexeme);
            }
            let Some(best) = best else {
                self.position = reach.max(start + self.unit_at(start).1);
                return Err(Failure::NoMatch(start..self.position));
            };
            let fits = |(pattern, _): &(PatternId, usize)| {
                let pattern = &self.input.patterns[pattern.0];
                !pattern.soft || pattern.token.is_some_and(&mut *accepts)
            };
            let (id, end) = matches.into_iter().find(fits).unwrap_or(best);
            let pattern = &self.input.patterns[id.0];
            self.position = end;
            if let Some(lines) =
                (self.lines.as_mut()).filter(|_| was_blank && !counts_for_line(pattern))
            {
                lines.give_way();
            }
            if pattern.scanner.is_some() {
                self.latest = Some((id, start));
                return Err(Failure::NeedsScanner(start..end));
            }
            if let Some(change) = pattern.mode_change {
                self.change_mode(change, start);
            }
            let role = self.lines.as_mut().zip(pattern.line_role);
            let is_given = role.is_none_or(|(lines, role)| lines.take(role));
            if let Some(token) = pattern.token.filter(|_| is_given) {
                self.latest = Some((id, start));
                return Ok(Lexeme {
                    token,
                    span: start..end,
                });
            }
        }
    }

    /// What `indentation` puts before the best match here, or before text that is no token.
    fn begin_token(&mut self, best: Option<PatternId>) -> Result<Option<Lexeme>, Failure> {
        let pattern = best.map(|id| &self.input.patterns[id.0]);
        match &mut self.lines {
            Some(lines) if pattern.is_none_or(counts_for_line) => (lines
                .begin_token(self.text, self.position))
            .map(|token| token.map(|(token, span)| Lexeme { token, span }))
            .map_err(|(fault, span)| Failure::Indentation(fault, span)),
            _ => Ok(None),
        }
    }

    fn change_mode(&mut self, change: ModeChange, start: usize) {
        let opening = |mode: ModeId, start| self.input.must_close[mode.0].then_some(start);
        match change {
            ModeChange::Push(mode) => self.modes.push((mode, opening(mode, start))),
            ModeChange::Replace(mode) => {
                let start = self.modes.pop().and_then(|top| top.1).unwrap_or(start);
                self.modes.push((mode, opening(mode, start)));
            }
            ModeChange::Pop => self.modes.truncate((self.modes.len() - 1).max(1)),
        }
    }

    /// The second reading of the token that [`next`](Self::next) has just given, if that token is
    /// `#[soft(try_both)]` and has one.
    pub fn second_reading(&self) -> Option<Vec<Lexeme>> {
        let (id, start) = self.latest?;
        let pattern = &self.input.patterns[id.0];
        let token = pattern.token.filter(|_| pattern.tries_both)?;
        let (mode, span) = (self.mode(), start..self.position);
        second_reading(self.input, self.lexer, mode, token, self.text, span).ok()
    }

    /// The pattern of the token, or of the scanner's opening, that [`next`](Self::next) has just given.
    pub fn latest_pattern(&self) -> Option<&'a Pattern> {
        self.latest.map(|(id, _)| &self.input.patterns[id.0])
    }

    /// The position, the modes and the state of indentation, as numbers. Interpreters of one text that
    /// have equal keys give the same tokens from here on.
    pub fn key(&self) -> Vec<usize> {
        let mut key = vec![self.position, self.modes.len()];
        key.extend(self.modes.iter().map(|(mode, _)| mode.0));
        key.extend(self.lines.iter().flat_map(Lines::key));
        key
    }

    /// The patterns of a mode that match at a position, with their ends, best first. A copy in an
    /// including mode appears as its [representative](Lexer::representatives).
    pub fn matches_at(
        input: &'a TextInput,
        lexer: &'a Lexer,
        text: &'a [u8],
        mode: ModeId,
        position: usize,
    ) -> Vec<(PatternId, usize)> {
        Self::at(input, lexer, text, mode, position).matches().0
    }

    fn mode(&self) -> ModeId {
        self.modes[self.modes.len() - 1].0
    }

    /// All that has been read of the outermost mode that must still be closed.
    pub fn unclosed(&self) -> Option<Range<usize>> {
        Some(self.modes.iter().find_map(|entry| entry.1)?..self.position)
    }

    /// All matches here with their ends, best first, and how far the DFA lived.
    pub(super) fn matches(&self) -> (Vec<(PatternId, usize)>, usize) {
        self.matches_granting(None)
    }

    /// As [`Self::matches`], as though the conditions of one pattern always held.
    pub(super) fn matches_granting(
        &self,
        granted: Option<PatternId>,
    ) -> (Vec<(PatternId, usize)>, usize) {
        let dfa = &self.lexer.dfa;
        let mut state = match self.is_line_start() {
            true => dfa.line_starts[self.mode().0],
            false => dfa.starts[self.mode().0],
        };
        let mut end = self.position;
        let mut matches = Vec::new();
        while let Some((next, width)) = self.step(state, end) {
            (state, end) = (next, end + width);
            let holding = (dfa.matches(state).iter().rev())
                .filter(|it| Some(it.pattern) == granted || self.holds(it.condition, end));
            let count = matches.len();
            matches.extend(holding.map(|found| (found.pattern, end)));
            if let Some(&(host, _)) = matches[count..].last() {
                matches.extend(self.keyword(host, end).map(|pattern| (pattern, end)));
            }
        }
        matches.reverse();
        (matches, end)
    }

    /// The state after the unit at a position, and the unit's width, unless the DFA stops there.
    fn step(&self, state: DfaState, position: usize) -> Option<(DfaState, usize)> {
        let dfa = &self.lexer.dfa;
        let (unit, width) = (position < self.text.len()).then(|| self.unit_at(position))?;
        let next = dfa.next(state, dfa.alphabet.class_of(unit));
        (next != DfaState::DEAD).then_some((next, width))
    }

    fn is_line_start(&self) -> bool {
        let (before, after) = self.text.split_at(self.position);
        matches!(before, [] | BYTE_ORDER_MARK | [.., b'\n'])
            || (before.ends_with(b"\r") && !after.starts_with(b"\n"))
    }

    fn holds(&self, condition: Option<Condition>, position: usize) -> bool {
        let (before, after) = self.text.split_at(position);
        match condition {
            None => true,
            Some(Condition::LineEnd) => match after {
                [b'\n', ..] => !before.ends_with(b"\r"),
                _ => matches!(after, [] | [b'\r', ..]),
            },
            Some(Condition::InputEnd) => after.is_empty(),
            Some(Condition::Before(context)) => self.is_before(context, position),
            Some(Condition::NotBefore(context)) => !self.is_before(context, position),
        }
    }

    fn is_before(&self, context: ContextId, mut position: usize) -> bool {
        let dfa = &self.lexer.dfa;
        let mut state = dfa.context_starts[context.0];
        while !(dfa.matches(state).iter()).any(|it| self.holds(it.condition, position)) {
            let Some((next, width)) = self.step(state, position) else {
                return false;
            };
            (state, position) = (next, position + width);
        }
        true
    }

    fn keyword(&self, host: PatternId, end: usize) -> Option<PatternId> {
        let text = &self.text[self.position..end];
        let mut guests = self
            .lexer
            .keywords
            .iter()
            .filter(|keyword| keyword.host == host);
        let found =
            guests.find(
                |keyword| match self.input.patterns[keyword.pattern.0].ignore_case {
                    true => keyword.text.eq_ignore_ascii_case(text),
                    false => keyword.text == text,
                },
            );
        found.map(|keyword| keyword.pattern)
    }

    /// The unit and its width.
    fn unit_at(&self, position: usize) -> (u32, usize) {
        if self.input.kind == TextKind::Bytes {
            return (self.text[position].into(), 1);
        }
        let window = &self.text[position..self.text.len().min(position + 4)];
        match window
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
        {
            Some(character) => (character.into(), character.len_utf8()),
            None => (char::REPLACEMENT_CHARACTER.into(), 1),
        }
    }
}

/// Whether a line that has a match of the pattern is not blank.
fn counts_for_line(pattern: &Pattern) -> bool {
    pattern.token.is_some() && pattern.line_role != Some(LineRole::Break)
}
