//! Finds the literals that need no states of their own.
//!
//! If a regex matches every spelling of a literal, the literal never changes the length of a
//! match. The DFA can then do without it, and the regex's text is looked up afterwards.

use lr_core::sorted::{Arrange, SortedMap};

use super::dfa::{Dfa, DfaState};
use super::expression::Expression;
use crate::model::{Matcher, Pattern, PatternId, TextInput};

/// The generated look-up compares at most two machine words.
pub const MAX_KEYWORD_LENGTH: usize = 16;

pub struct Keyword {
    /// Gives a token, and has no effects.
    pub pattern: PatternId,
    /// The regex that is the DFA's best match for the keyword. It is as plain as `pattern`.
    pub host: PatternId,
    /// Printable ASCII. No other literal of the mode differs from it only in case.
    pub text: Vec<u8>,
}

/// `regexes` is the DFA of the regexes alone.
pub fn find(input: &TextInput, expressions: &[Expression], regexes: &Dfa) -> Vec<Keyword> {
    let mut spellings = SortedMap::<_, Vec<_>>::new();
    for (index, pattern) in input.patterns.iter().enumerate() {
        if let Matcher::Literal(text) = &pattern.matcher {
            let key = (pattern.mode, lower_case(text));
            spellings
                .entry(key)
                .or_default()
                .push((PatternId(index), text));
        }
    }
    let mut keywords = Vec::new();
    for (_, alike) in spellings.iter() {
        if let [(id, text)] = alike[..]
            && let pattern = &input.patterns[id.0]
            && is_plain(pattern)
            && text.len() <= MAX_KEYWORD_LENGTH
            && text.iter().all(u8::is_ascii_graphic)
            && let Some(host) = host(pattern, text, regexes)
            && is_plain(&input.patterns[host.0])
            // Keywords might take all the texts of a finite regex, which deserves its warning.
            && expressions[host.0].any(|part| matches!(part, Expression::Repeat { max: None, .. }))
        {
            keywords.push(Keyword {
                pattern: id,
                host,
                text: text.clone(),
            });
        }
    }
    keywords.arrange_by_key(|keyword| keyword.pattern);
    keywords
}

/// Also maps the two characters that Unicode folds to ASCII letters.
fn lower_case(text: &[u8]) -> String {
    let lower = |character: char| match character {
        '\u{17F}' => 's',
        '\u{212A}' => 'k',
        _ => character.to_ascii_lowercase(),
    };
    String::from_utf8_lossy(text).chars().map(lower).collect()
}

fn is_plain(pattern: &Pattern) -> bool {
    pattern.token.is_some() && !pattern.has_effects()
}

/// The regex that is the best match for every spelling of the literal.
fn host(pattern: &Pattern, text: &[u8], regexes: &Dfa) -> Option<PatternId> {
    let mut states = vec![
        regexes.starts[pattern.mode.0],
        regexes.line_starts[pattern.mode.0],
    ];
    for &byte in text {
        let cases = match pattern.ignore_case {
            true => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => [byte; 2],
        };
        let mut successors = Vec::new();
        for case in cases {
            let class = regexes.alphabet.class_of(case.into());
            for &state in &states {
                let successor = regexes.next(state, class);
                if successor == DfaState::DEAD {
                    return None;
                }
                if !successors.contains(&successor) {
                    successors.push(successor);
                }
            }
        }
        states = successors;
    }
    let host = regexes.matches(states[0]).first();
    let agree = states
        .iter()
        .all(|&state| regexes.matches(state).first() == host);
    Some(
        host.filter(|host| agree && host.condition.is_none())?
            .pattern,
    )
}
