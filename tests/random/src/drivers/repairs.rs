//! Applies the repairs that `recover` lists to a text.

use lr_runtime::Repair;

use super::cases::Mix;
use super::lexer::matches;
use super::lexicon::Softness;
use super::reading::{Meaning, Reading};
use crate::oracle::Lexeme;

/// Whether the repaired text parses to a meaning that is wanted. Repairs do not say how soft tokens
/// were read, so every way to read them is tried.
pub fn can_mean(
    mix: &Mix,
    text: &str,
    repairs: &[Repair],
    is_wanted: &dyn Fn(Meaning) -> bool,
) -> bool {
    let search = Search {
        mix,
        text,
        is_wanted,
    };
    search.succeeds(Reading::new(mix), 0, repairs)
}

struct Search<'a> {
    mix: &'a Mix,
    text: &'a str,
    is_wanted: &'a dyn Fn(Meaning) -> bool,
}

impl<'a> Search<'a> {
    /// From a reading of the text before `offset`, with the repairs that are left.
    fn succeeds(&self, reading: Reading<'a>, offset: usize, repairs: &[Repair]) -> bool {
        let end = repairs
            .first()
            .map_or(self.text.len(), |next| next.span().start);
        if offset < end {
            let matches = matches(&self.mix.lexicon, &self.text[..end], offset);
            let soft = matches
                .iter()
                .take_while(|each| each.softness != Softness::Firm);
            return matches.iter().take(soft.count() + 1).any(|each| {
                let next = reading.clone().then(each.lexeme(self.text));
                next.is_some_and(|next| self.succeeds(next, each.end, repairs))
            });
        }
        let Some((repair, later)) = repairs.split_first() else {
            return reading.meaning().is_some_and(self.is_wanted);
        };
        let next = reading.then(self.inserted(repair));
        next.is_some_and(|next| self.succeeds(next, repair.span().end.max(offset), later))
    }

    fn inserted(&self, repair: &Repair) -> Option<Lexeme<'a>> {
        let Repair::Inserted { token, span } = *repair else {
            return None;
        };
        let grammar = &self.mix.case.grammar;
        let terminal = (self.mix.lexicon.iter())
            .find(|each| {
                grammar
                    .token_name(each.token)
                    .eq_ignore_ascii_case(token.as_str())
            })
            .expect("only tokens of the input are inserted");
        Some(Lexeme {
            token: terminal.token,
            text: terminal.pattern.samples()[0],
            span,
        })
    }
}
