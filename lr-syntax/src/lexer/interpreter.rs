//! Runs a lexer without compiling it, for the `lr` command.

use std::ops::Range;

use lr_core::TokenId;

use super::{DfaState, Lexer, second_reading};
use crate::model::{Input, ModeChange, ModeId, Model, PatternId, TextInput, TextKind};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: TokenId,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    NoMatch(Range<usize>),
    /// This is the opening of a pattern with `#[scan]`, whose end only the user's code can find.
    NeedsScanner(Range<usize>),
}

#[derive(Clone)]
pub struct Interpreter<'a> {
    input: &'a TextInput,
    lexer: &'a Lexer,
    text: &'a [u8],
    position: usize,
    /// Each with where it was entered, if it must be closed.
    modes: Vec<(ModeId, Option<usize>)>,
    /// The pattern and the start of the token that `next` has just given.
    latest: Option<(PatternId, usize)>,
}

impl<'a> Interpreter<'a> {
    /// `lexer` is that of `model`. Unless the grammar has `#[bytes]`, `text` should be UTF-8.
    pub fn new(model: &'a Model, lexer: &'a Lexer, text: &'a [u8]) -> Self {
        let mut interpreter = Self::in_mode(model, lexer, text, ModeId::MAIN);
        interpreter.modes.clear();
        if text.starts_with(BYTE_ORDER_MARK) && interpreter.matches().0.is_empty() {
            interpreter.position = BYTE_ORDER_MARK.len();
        }
        interpreter
    }

    /// For a text from the middle of an input.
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
            latest: None,
        }
    }

    /// The next token, or `TokenId::END`. `accepts` is asked about soft tokens only.
    ///
    /// After a failure the interpreter goes on behind the failure's span.
    pub fn next(&mut self, accepts: &mut dyn FnMut(TokenId) -> bool) -> Result<Lexeme, Failure> {
        self.latest = None;
        while self.position < self.text.len() {
            let start = self.position;
            let (matches, reach) = self.matches();
            let Some(&best) = matches.first() else {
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
            if pattern.scanner.is_some() {
                return Err(Failure::NeedsScanner(start..end));
            }
            match pattern.mode_change {
                Some(ModeChange::Push(mode)) => {
                    let must_close = self.input.must_close[mode.0];
                    self.modes.push((mode, must_close.then_some(start)));
                }
                Some(ModeChange::Pop) => drop(self.modes.pop()),
                None => {}
            }
            if let Some(token) = pattern.token {
                self.latest = Some((id, start));
                return Ok(Lexeme {
                    token,
                    span: start..end,
                });
            }
        }
        Ok(Lexeme {
            token: TokenId::END,
            span: self.position..self.position,
        })
    }

    /// The second reading of the token that [`next`](Self::next) has just given, if that token is
    /// `#[soft(try_both)]` and has one.
    pub fn second_reading(&self) -> Option<Vec<Lexeme>> {
        let (id, start) = self.latest?;
        let pattern = &self.input.patterns[id.0];
        let token = pattern.token.filter(|_| pattern.tries_both)?;
        let text = &self.text[..self.position];
        second_reading(self.input, self.lexer, pattern.mode, token, text, start).ok()
    }

    /// The modes that have been pushed, outermost first.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> {
        self.modes.iter().map(|&(mode, _)| mode)
    }

    /// All that has been read of the outermost mode that must still be closed.
    pub fn unclosed(&self) -> Option<Range<usize>> {
        Some(self.modes.iter().find_map(|entry| entry.1)?..self.position)
    }

    /// All matches here with their ends, best first, and how far the DFA lived.
    pub(super) fn matches(&self) -> (Vec<(PatternId, usize)>, usize) {
        let dfa = &self.lexer.dfa;
        let mut state = dfa.starts[self.modes.last().map_or(ModeId::MAIN, |top| top.0).0];
        let mut end = self.position;
        let mut matches = Vec::new();
        while end < self.text.len() {
            let (unit, width) = self.unit_at(end);
            state = dfa.next(state, dfa.alphabet.class_of(unit));
            if state == DfaState::DEAD {
                break;
            }
            end += width;
            let patterns = dfa.matches(state);
            matches.extend(patterns.iter().rev().map(|&pattern| (pattern, end)));
            if let Some(&host) = patterns.first() {
                matches.extend(self.keyword(host, end).map(|pattern| (pattern, end)));
            }
        }
        matches.reverse();
        (matches, end)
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
