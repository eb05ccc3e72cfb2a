//! What a parser should make of a text, by brute force over the readings of its soft tokens.

use lr_core::TokenId;

use super::cases::Mix;
use super::lexer::{Match, matches, without_soft_tokens};
use super::lexicon::Softness;
use super::reading::{Meaning, Reading};
use crate::oracle::names;

/// A place between two tokens or skips, before any error.
#[derive(Debug)]
pub struct Boundary {
    pub offset: usize,
    /// Sorted.
    pub expected: Vec<String>,
    pub is_complete: bool,
}

#[derive(Debug)]
pub enum Ending {
    Sentence {
        meaning: Meaning,
        /// Whether a `try_both` token lost to the other reading of its text.
        has_fallen_back: bool,
        /// Whether another reading is a sentence too.
        has_rival: bool,
    },
    /// At the last boundary.
    Rejected {
        /// Of the wrong token. `None` for text that is no token.
        end: Option<usize>,
        may_be_ambiguous: bool,
    },
}

#[derive(Debug)]
pub struct Verdict {
    /// The first is the start of the text.
    pub boundaries: Vec<Boundary>,
    pub ending: Ending,
}

/// The readings that are still possible, the preferred first, each with whether it has fallen back.
type Readings<'a> = Vec<(Reading<'a>, bool)>;

pub fn verdict(mix: &Mix, text: &str) -> Verdict {
    let mut readings = vec![(Reading::new(mix), false)];
    let (mut boundaries, mut offset) = (Vec::new(), 0);
    let ending = loop {
        let tokens = mix.case.input_tokens().chain([TokenId::END]);
        let expected: Vec<_> = tokens
            .filter(|&token| readings.iter().any(|(reading, _)| reading.accepts(token)))
            .collect();
        boundaries.push(Boundary {
            offset,
            expected: names(&mix.case, expected.iter().copied()),
            is_complete: expected.contains(&TokenId::END),
        });
        let rejected = |end| Ending::Rejected {
            end,
            may_be_ambiguous: readings
                .iter()
                .any(|(reading, _)| reading.may_be_ambiguous()),
        };
        if offset == text.len() {
            break sentence(&readings).unwrap_or_else(|| rejected(Some(offset)));
        }
        let fits = |each: &Match| each.token.is_none_or(|token| expected.contains(&token));
        let matches = matches(&mix.lexicon, text, offset);
        let best = (matches.iter()).find(|each| each.softness == Softness::Firm || fits(each));
        match best.or(matches.first()) {
            Some(&best) if fits(&best) => {
                readings = advance(mix, text, readings, best);
                offset = best.end;
            }
            wrong => break rejected(wrong.map(|each| each.end)),
        }
    };
    Verdict { boundaries, ending }
}

fn advance<'a>(mix: &Mix, text: &'a str, readings: Readings<'a>, best: Match) -> Readings<'a> {
    let fallback = (best.softness == Softness::TryBoth)
        .then(|| without_soft_tokens(&mix.lexicon, text, best))
        .flatten();
    let mut advanced = Vec::new();
    for (reading, has_fallen_back) in readings {
        let other = fallback.as_ref().and_then(|parts| {
            (parts.iter()).try_fold(reading.clone(), |reading, part| {
                reading.then(part.lexeme(text))
            })
        });
        advanced.extend(
            reading
                .then(best.lexeme(text))
                .map(|own| (own, has_fallen_back)),
        );
        advanced.extend(other.map(|other| (other, true)));
    }
    advanced
}

fn sentence(readings: &Readings) -> Option<Ending> {
    let mut sentences = (readings.iter())
        .filter_map(|(reading, has_fallen_back)| Some((reading.meaning()?, *has_fallen_back)));
    let (meaning, has_fallen_back) = sentences.next()?;
    Some(Ending::Sentence {
        meaning,
        has_fallen_back,
        has_rival: sentences.next().is_some(),
    })
}
