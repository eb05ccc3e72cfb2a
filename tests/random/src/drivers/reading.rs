//! A sequence of tokens that a sentence can begin with, and all its partial parses.

use lr_core::testing::{count_parses, recognize};
use lr_core::{Interpreter, TokenId};

use super::cases::Mix;
use crate::attempts::{Attempt, take_some};
use crate::oracle::{Lexeme, evaluate};
use crate::subject::Outcome;

/// So many parses suffice to show an ambiguity.
const AMBIGUOUS: usize = 2;

const MOST_ATTEMPTS: usize = 64;

#[derive(Clone)]
pub struct Reading<'a> {
    mix: &'a Mix,
    lexemes: Vec<Lexeme<'a>>,
    /// `None` where they are too many, or endless. An Earley recogniser then stands in.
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
            let parsers = attempts
                .iter()
                .map(|(parser, _)| (parser.clone(), Vec::new()));
            return !take_some(&self.mix.case, parsers.collect(), token, 1).is_empty();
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
        let case = &self.mix.case;
        // The Earley recogniser knows nothing of precedence.
        let has_precedence = !case.table.resolutions().is_empty();
        self.attempts = (self.attempts)
            .map(|attempts| take_some(case, attempts, lexeme.token, AMBIGUOUS))
            .filter(|attempts| has_precedence || attempts.len() <= MOST_ATTEMPTS);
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
        match &take_some(case, attempts, TokenId::END, AMBIGUOUS)[..] {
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
