//! Chooses between the two readings of each `#[soft(try_both)]` token in a text.
//!
//! A generated parser follows both readings until one fails, and prefers the token itself. With the
//! whole text at hand, backtracking gives the same choices: the first combination that is accepted,
//! or else the first of those that get furthest.

use std::collections::BTreeSet;

use lr_core::TokenId;
use lr_syntax::lexer::{Failure, Interpreter, Lexeme};

use crate::stacks::{OutOfSteps, Recognizer, StepBudget};

/// The most tokens read plus stack entries copied, over all combinations.
pub const MAX_READING_STEPS: usize = 4_000_000;

/// The offsets of the tokens that give way to their second reading. A dedent may start there too, but
/// it has no second reading.
pub type SecondReadings = BTreeSet<usize>;

/// One combination of readings, as far as it has been followed.
#[derive(Clone)]
struct Branch<'a> {
    lexer: Interpreter<'a>,
    parser: Recognizer<'a>,
    /// Lexed but not yet parsed.
    pending: Vec<Lexeme>,
    token_count: usize,
    /// How many tokens of no width have been parsed since the last that had text.
    empty_tokens: usize,
    second_readings: SecondReadings,
}

impl Branch<'_> {
    fn failed_at(&self, offset: usize) -> BranchEnd {
        BranchEnd::Failed(Progress {
            offset,
            empty_tokens: self.empty_tokens,
        })
    }
}

/// How far a branch got. The offset alone does not tell, since dedents share it with the next token.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    offset: usize,
    empty_tokens: usize,
}

enum BranchEnd {
    /// Accepted, or stopped by a scanner or the limit on tokens, which the caller reports.
    Final,
    Failed(Progress),
    /// It met the configuration of a preferred branch, which has failed.
    Merged,
}

struct Backtracker<'a> {
    most_tokens: usize,
    /// The second readings that are still to be tried; the last is the next.
    alternatives: Vec<Branch<'a>>,
    /// The lexer's and the parser's configuration at each choice so far.
    visited: BTreeSet<(usize, Vec<usize>, Vec<usize>)>,
    budget: StepBudget,
}

pub fn choose<'a>(
    lexer: Interpreter<'a>,
    parser: Recognizer<'a>,
    most_tokens: usize,
) -> Result<SecondReadings, OutOfSteps> {
    let mut backtracker = Backtracker {
        most_tokens,
        alternatives: vec![Branch {
            lexer,
            parser,
            pending: Vec::new(),
            token_count: 0,
            empty_tokens: 0,
            second_readings: SecondReadings::new(),
        }],
        visited: BTreeSet::new(),
        budget: StepBudget(MAX_READING_STEPS),
    };
    let (mut furthest, mut best) = (Progress::default(), SecondReadings::new());
    while let Some(mut branch) = backtracker.alternatives.pop() {
        match backtracker.follow(&mut branch)? {
            BranchEnd::Final => return Ok(branch.second_readings),
            BranchEnd::Failed(progress) if progress > furthest => {
                (furthest, best) = (progress, branch.second_readings);
            }
            BranchEnd::Failed(_) | BranchEnd::Merged => {}
        }
    }
    Ok(best)
}

impl<'a> Backtracker<'a> {
    /// Takes each token as itself, and saves the second readings for later.
    fn follow(&mut self, branch: &mut Branch<'a>) -> Result<BranchEnd, OutOfSteps> {
        while branch.token_count < self.most_tokens {
            for lexeme in std::mem::take(&mut branch.pending) {
                if !branch.parser.feed(lexeme.token) {
                    return Ok(branch.failed_at(lexeme.span.start));
                }
                branch.token_count += 1;
                branch.empty_tokens = match lexeme.span.is_empty() {
                    true => branch.empty_tokens + 1,
                    false => 0,
                };
            }
            self.budget.spend(1)?;
            let parser = &mut branch.parser;
            let lexeme = match branch.lexer.next(&mut |token| parser.would_take(token)) {
                Ok(lexeme) => lexeme,
                Err(Failure::NoMatch(span) | Failure::Indentation(_, span)) => {
                    return Ok(branch.failed_at(span.start));
                }
                Err(Failure::NeedsScanner(_)) => break,
            };
            if lexeme.token == TokenId::END {
                if branch.lexer.unclosed().is_none() && parser.would_take(TokenId::END) {
                    break;
                }
                return Ok(branch.failed_at(lexeme.span.start));
            }
            if let Some(pending) = branch.lexer.second_reading()
                && parser.would_take(lexeme.token)
            {
                let stacks = parser.compact();
                let layers = branch.lexer.key();
                let copied = stacks.len() + layers.len() + branch.second_readings.len();
                if !self.visited.insert((lexeme.span.start, layers, stacks)) {
                    return Ok(BranchEnd::Merged);
                }
                self.budget.spend(copied)?;
                let mut alternative = branch.clone();
                alternative.pending = pending;
                alternative.second_readings.insert(lexeme.span.start);
                self.alternatives.push(alternative);
            }
            branch.pending.push(lexeme);
        }
        Ok(BranchEnd::Final)
    }
}
