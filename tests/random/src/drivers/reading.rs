//! A sequence of tokens that a sentence can begin with, and all its partial parses.

use lr_core::testing::{count_parses, recognize};
use lr_core::{Interpreter, TokenId};

use super::cases::Mix;
use crate::attempts::{Attempt, take};
use crate::oracle::{Lexeme, evaluate};
use crate::subject::Outcome;

#[derive(Clone)]
pub struct Reading<'a> {
    mix: &'a Mix,
    lexemes: Vec<Lexeme<'a>>,
    /// `None` with hidden left recursion, where they are endless. An Earley recogniser stands in.
    attempts: Option<Vec<Attempt<'a>>>,
}

/// What a whole sentence parses to.
#[derive(Debug)]
pub enum Meaning {
    /// With the log of its actions.
    Unique(Outcome, Vec<String>),
    /// One parse, which the oracle can count but not build.
    Unbuilt,
    Ambiguous,
}

impl<'a> Reading<'a> {
    pub fn new(mix: &'a Mix) -> Self {
        let (grammar, table) = (&mix.case.grammar, &mix.case.table);
        let start = (Interpreter::new(grammar, table, mix.entry()), Vec::new());
        Self {
            mix,
            lexemes: Vec::new(),
            attempts: (!table.has_hidden_left_recursion()).then(|| vec![start]),
        }
    }

    pub fn accepts(&self, token: TokenId) -> bool {
        if let Some(attempts) = &self.attempts {
            let mut parsers = attempts
                .iter()
                .map(|(parser, _)| (parser.clone(), Vec::new()));
            return parsers.any(|each| !take(&self.mix.case, vec![each], token).is_empty());
        }
        let mut tokens = self.tokens();
        let position = tokens.len();
        tokens.extend((token != TokenId::END).then_some(token));
        recognize(&self.mix.case.grammar, self.mix.entry(), &tokens).error() != Some(position)
    }

    /// With one more token, if it accepts that. A skip, which is `None`, changes nothing.
    pub fn then(mut self, lexeme: Option<Lexeme<'a>>) -> Option<Self> {
        let Some(lexeme) = lexeme else {
            return Some(self);
        };
        if !self.accepts(lexeme.token) {
            return None;
        }
        self.attempts = (self.attempts)
            .map(|attempts| two_for_each_stack(take(&self.mix.case, attempts, lexeme.token)));
        self.lexemes.push(lexeme);
        Some(self)
    }

    /// `None` if it is no sentence.
    pub fn meaning(&self) -> Option<Meaning> {
        let case = &self.mix.case;
        let Some(attempts) = self.attempts.clone() else {
            return match count_parses(&case.grammar, self.mix.entry(), &self.tokens()) {
                0 => None,
                1 => Some(Meaning::Unbuilt),
                _ => Some(Meaning::Ambiguous),
            };
        };
        match &take(case, attempts, TokenId::END)[..] {
            [] => None,
            [(_, steps)] => {
                let (outcome, log) = evaluate(case, &self.lexemes, steps);
                Some(Meaning::Unique(outcome, log))
            }
            _ => Some(Meaning::Ambiguous),
        }
    }

    /// Whether a stretch of it may have two parses.
    pub fn may_be_ambiguous(&self) -> bool {
        self.attempts
            .as_ref()
            .is_none_or(|attempts| attempts.len() > 1)
    }

    fn tokens(&self) -> Vec<TokenId> {
        self.lexemes.iter().map(|lexeme| lexeme.token).collect()
    }
}

/// Attempts with one stack have one future, and two of them suffice to show an ambiguity.
fn two_for_each_stack(mut attempts: Vec<Attempt>) -> Vec<Attempt> {
    attempts.sort_by(|left, right| left.0.stack().cmp(right.0.stack()));
    let groups = attempts.chunk_by(|left, right| left.0.stack() == right.0.stack());
    groups
        .flat_map(|group| group.iter().take(2).cloned())
        .collect()
}
