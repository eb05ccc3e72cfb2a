//! The reference lexer, which matches each pattern by hand.

use std::cmp::Reverse;

use lr_core::TokenId;

use super::lexicon::{Pattern, Softness, Terminal};
use crate::oracle::Lexeme;

pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

#[derive(Clone, Copy)]
pub struct Match {
    /// `None` for a skip.
    pub token: Option<TokenId>,
    pub softness: Softness,
    pub start: usize,
    pub end: usize,
}

impl Match {
    pub fn lexeme(self, text: &str) -> Option<Lexeme<'_>> {
        Some(Lexeme {
            token: self.token?,
            text: &text[self.start..self.end],
            span: (self.start..self.end).into(),
        })
    }
}

/// All matches at `start`, the best first.
pub fn matches(lexicon: &[Terminal], text: &str, start: usize) -> Vec<Match> {
    let rest = &text[start..];
    let tokens = lexicon.iter().filter_map(|terminal| {
        Some((
            Some(terminal.token),
            terminal.softness,
            length(terminal.pattern, rest)?,
        ))
    });
    let mark = (start == 0 && rest.starts_with(BYTE_ORDER_MARK)).then_some(BYTE_ORDER_MARK.len());
    let skip = mark
        .or(skip_length(rest))
        .map(|length| (None, Softness::Firm, length));
    let mut matches: Vec<_> = (tokens.chain(skip))
        .map(|(token, softness, length)| Match {
            token,
            softness,
            start,
            end: start + length,
        })
        .collect();
    // On a tie the sort keeps the order of the lexicon, in which literals precede their rivals.
    matches.sort_by_key(|each| Reverse(each.end));
    matches
}

/// The text of a match, lexed as though every soft token were refused.
pub fn without_soft_tokens(lexicon: &[Terminal], text: &str, whole: Match) -> Option<Vec<Match>> {
    let (mut parts, mut position) = (Vec::new(), whole.start);
    while position < whole.end {
        let mut matches = matches(lexicon, &text[..whole.end], position).into_iter();
        let part = matches.find(|each| each.softness == Softness::Firm)?;
        position = part.end;
        parts.push(part);
    }
    Some(parts)
}

fn length(pattern: Pattern, text: &str) -> Option<usize> {
    match pattern {
        Pattern::Literal(literal) => text.starts_with(literal).then_some(literal.len()),
        Pattern::Name => run(text, |letter| matches!(letter, 'a'..='z' | 'é')),
        Pattern::Number => {
            let digits = |text| run(text, |digit| digit.is_ascii_digit());
            let whole = digits(text)?;
            let fraction = text[whole..].strip_prefix('.').and_then(digits);
            Some(whole + fraction.map_or(0, |length| length + 1))
        }
        Pattern::Scanned => enclosed(text, "|", "|"),
    }
}

/// A comment counts as one skip here, though the generated lexer has a mode for it.
fn skip_length(text: &str) -> Option<usize> {
    run(text, |space| space == ' ')
        .or(text.starts_with(['\r', '\n']).then_some(1))
        .or(enclosed(text, "#", "#"))
        .or(enclosed(text, "/*", "*/"))
}

fn run(text: &str, belongs: fn(char) -> bool) -> Option<usize> {
    Some(text.len() - text.trim_start_matches(belongs).len()).filter(|&length| length > 0)
}

fn enclosed(text: &str, opening: &str, closing: &str) -> Option<usize> {
    Some(opening.len() + text.strip_prefix(opening)?.find(closing)? + closing.len())
}
