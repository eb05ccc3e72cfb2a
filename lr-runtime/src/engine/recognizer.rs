//! Asking which tokens a parser would accept, by trying them on states alone.

use super::snapshot::{Base, Level, Snapshot};
use super::states::Slots;
use super::step::Outcome;
use super::trial::Trial;
use super::verdicts::{BLOCK, Checkpoint, Findings, Question, Verdict, Verdicts};
use crate::error::{Error, ErrorKind, Expectation, TokenSet};
use crate::format::{TokenId, Vocabulary};
use crate::lexer::Lexeme;

/// Answers the questions that one trial cannot, because of forks.
pub trait ForkRecognizer {
    /// If not, no method of this trait or of those that extend it does anything.
    const HAS_FORKS: bool = false;

    /// Whether no fork or race is open. Unless tokens are being replayed, the parser has then shifted
    /// every token that it has been given.
    #[inline(always)]
    fn is_idle(&self) -> bool {
        true
    }

    /// For the token that would follow all that have been given.
    fn answer(&self, _parser: &Snapshot<'_>, _question: Question, _token: TokenId) -> bool {
        false
    }
}

pub(crate) struct Recognizer<'a, Inline, F> {
    parser: Snapshot<'a>,
    forks: &'a F,
    trial: Trial<Level, Inline>,
    /// Of earlier trials on the same stack.
    verdicts: Option<&'a Verdicts>,
    pub(crate) findings: Findings,
}

impl<'a, Inline: Slots, F: ForkRecognizer> Recognizer<'a, Inline, F> {
    /// `limit` is the parser's own: a trial that passes it stands for a parse that would.
    #[inline(always)]
    pub(crate) fn new(
        parser: Snapshot<'a>,
        limit: usize,
        forks: &'a F,
        verdicts: Option<&'a Verdicts>,
    ) -> Self {
        Self {
            parser,
            forks,
            trial: Trial::new(parser.top(), limit),
            // A parser with `#[capacity]` must not allocate.
            verdicts: verdicts.filter(|_| limit > Inline::COUNT),
            findings: Findings::default(),
        }
    }

    /// Asks a recognizer that stops at known verdicts, and adds its findings to them.
    #[inline(always)]
    pub(crate) fn remembering<Answer>(
        parser: Snapshot<'_>,
        limit: usize,
        forks: &F,
        verdicts: &mut Verdicts,
        ask: impl FnOnce(&mut Recognizer<'_, Inline, F>) -> Answer,
    ) -> Answer {
        let mut recognizer = Recognizer::new(parser, limit, forks, Some(verdicts));
        let answer = ask(&mut recognizer);
        let findings = recognizer.findings;
        verdicts.learn(findings);
        answer
    }

    /// Whether the parser would go on to shift the token, or to accept at the end of input.
    pub(crate) fn accepts(&mut self, token: TokenId) -> bool {
        self.answer(Question::IsAccepted, token)
    }

    /// All tokens that the parser [accepts](Self::accepts).
    pub(crate) fn expected(&mut self) -> TokenSet {
        let tokens = self.parser.tables.vocabulary.tokens();
        tokens.filter(|&token| self.accepts(token)).collect()
    }

    /// The error for a token that the parser does not accept.
    #[inline(always)]
    pub(crate) fn reject<E, L>(
        &mut self,
        lexeme: Lexeme,
        complaint: impl FnOnce() -> ErrorKind<E, L>,
    ) -> Error<E, L> {
        let vocabulary = self.parser.tables.vocabulary;
        let expected = expectation(vocabulary, &mut |question, token| {
            self.answer(question, token)
        });
        Error::rejection(lexeme.token, lexeme.span(), expected, vocabulary, complaint)
    }

    fn answer(&mut self, question: Question, token: TokenId) -> bool {
        let verdict = match self.forks.is_idle() {
            true => self.try_token(question, token),
            false => Verdict::Forks,
        };
        self.findings.conclude(verdict);
        match verdict {
            Verdict::Forks => self.forks.answer(&self.parser, question, token),
            _ => verdict == Verdict::Yes,
        }
    }

    #[inline(always)]
    fn try_token(&mut self, question: Question, token: TokenId) -> Verdict {
        let Self {
            parser,
            trial,
            verdicts,
            findings,
            ..
        } = self;
        if question.is_met_by(parser.state_at(parser.top())) {
            return Verdict::Yes;
        }
        trial.restart(parser.top());
        let mut next_checkpoint = (parser.below.len() / BLOCK).saturating_sub(1) * BLOCK;
        let outcome = trial.step(parser.tables, parser, token, None, |kept, target| {
            #[cfg(all(test, feature = "macros", feature = "alloc"))]
            tests::count_step();
            // This reduction has popped the base, so `target` is all that lies on it.
            if kept.depth < next_checkpoint
                && let Some(verdicts) = verdicts
            {
                let (depth, uncovered) = (kept.depth, kept.state);
                let checkpoint = Checkpoint {
                    depth,
                    uncovered,
                    target,
                    token,
                    question,
                };
                verdicts.get(checkpoint).map_or(Ok(()), Err)?;
                findings.pass(checkpoint);
                next_checkpoint = depth / BLOCK * BLOCK;
            }
            if question.is_met_by(target) {
                Err(Verdict::Yes)
            } else {
                Ok(())
            }
        });
        let is_fork = || parser.tables.find_fork(trial.top(parser), token).is_some();
        match outcome {
            Err(verdict) => verdict,
            Ok(Outcome::Blocked) if F::HAS_FORKS && is_fork() => Verdict::Forks,
            Ok(Outcome::Blocked) => Verdict::No,
            // If the trial was too deep, the parser is left to find that out, and say so.
            Ok(_) if question == Question::IsAccepted => Verdict::Yes,
            Ok(_) => Verdict::No,
        }
    }
}

/// The tokens that are accepted, and the rules that could start with them.
#[cold]
#[inline(never)]
pub(crate) fn expectation(
    vocabulary: &Vocabulary,
    answer: &mut dyn FnMut(Question, TokenId) -> bool,
) -> Expectation {
    let tokens = vocabulary.tokens();
    let tokens = tokens.filter(|&token| answer(Question::IsAccepted, token));
    Expectation::new(tokens.collect(), vocabulary, &mut |token, states| {
        answer(Question::Passes(states), token)
    })
}

#[cfg(all(test, feature = "macros", feature = "alloc"))]
mod tests;
