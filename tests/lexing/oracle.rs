//! The rules of lexing, applied naively, with the regex crate's engine matching each pattern alone.

use std::cmp::Reverse;
use std::ops::Range;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::{Change, Form, Pattern, RandomLexer, Role};

/// Each token's pattern and span, or the start of the first token that fails or is refused.
pub type Outcome = Result<Vec<(usize, Range<usize>)>, usize>;

pub struct Oracle {
    engines: Vec<(DFA, Cache)>,
}

impl Oracle {
    pub fn new(lexer: &RandomLexer) -> Self {
        let engine = |pattern: &Pattern| {
            let syntax = syntax::Config::new()
                .unicode(!lexer.bytes)
                .utf8(!lexer.bytes);
            let (regex, syntax) = match pattern.form {
                Form::Literal => (literal_regex(pattern), syntax.unicode(true)),
                _ => (
                    pattern.text.clone(),
                    syntax.case_insensitive(pattern.ignore_case),
                ),
            };
            let kind = if pattern.form == Form::Lazy {
                MatchKind::LeftmostFirst
            } else {
                MatchKind::All
            };
            let dfa = DFA::builder()
                .configure(DFA::config().match_kind(kind))
                .thompson(thompson::Config::new().utf8(false))
                .syntax(syntax)
                .build(&regex)
                .unwrap();
            let cache = dfa.create_cache();
            (dfa, cache)
        };
        Self {
            engines: lexer.patterns.iter().map(engine).collect(),
        }
    }

    /// The lengths of all the pattern's matches at the start of `text`.
    pub fn lengths(&mut self, pattern: usize, text: &[u8]) -> Vec<usize> {
        let (dfa, cache) = &mut self.engines[pattern];
        let mut state = dfa
            .start_state_forward(cache, &Input::new(text).anchored(Anchored::Yes))
            .unwrap();
        let mut lengths = Vec::new();
        // The engine reports a match one byte late.
        for length in 0..=text.len() {
            state = match text.get(length) {
                Some(&byte) => dfa.next_state(cache, state, byte).unwrap(),
                None => dfa.next_eoi_state(cache, state).unwrap(),
            };
            if state.is_match() {
                lengths.push(length);
            } else if state.is_dead() {
                break;
            }
        }
        lengths
    }

    pub fn lex(&mut self, lexer: &RandomLexer, text: &[u8]) -> Outcome {
        let mut tokens = Vec::new();
        let mut modes = Vec::new();
        let mut position = 0;
        while position < text.len() {
            let mut candidates = Vec::new();
            for (index, pattern) in lexer.patterns.iter().enumerate() {
                if pattern.mode == modes.last().copied().unwrap_or(0)
                    && pattern.role != (Role::Soft { accepted: false })
                {
                    let rank = match pattern.form {
                        Form::Literal => usize::from(pattern.ignore_case),
                        _ => 2,
                    };
                    let lengths = self.lengths(index, &text[position..]);
                    candidates.extend(
                        lengths
                            .into_iter()
                            .map(|length| (Reverse(length), rank, index)),
                    );
                }
            }
            let (Reverse(length), _, index) = candidates.into_iter().min().ok_or(position)?;
            if lexer.patterns[index].role != Role::Skip {
                tokens.push((index, position..position + length));
            }
            match lexer.patterns[index].change {
                Some(Change::Push(mode)) => modes.push(mode),
                Some(Change::Pop) => drop(modes.pop()),
                None => {}
            }
            position += length;
        }
        Ok(tokens)
    }
}

/// In a literal, an ASCII letter has only its ASCII counterpart.
fn literal_regex(pattern: &Pattern) -> String {
    let case = if pattern.ignore_case { "i" } else { "" };
    let piece = |character: char| {
        let unicode = if character.is_ascii() { "-u" } else { "u" };
        format!("(?{case}{unicode}:\\x{{{:x}}})", u32::from(character))
    };
    pattern.text.chars().map(piece).collect()
}
