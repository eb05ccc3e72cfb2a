//! What a parser should do, from the reference interpreter on the canonical LR(1) table.

use lr_core::{Action, EntryId, Interpreter, ProductionId, Symbol, Table, TokenId};
use lr_runtime::Span;

use crate::cases::Case;
use crate::subject::{Outcome, fails, range, tree};

pub struct Verdict {
    pub outcome: Outcome,
    /// The actions that must have run. `parse` may run more before a wrong token.
    pub log: Vec<String>,
    /// The most entries that the textbook's stack had.
    pub depth: usize,
}

/// A token of an input.
#[derive(Clone)]
pub struct Lexeme<'a> {
    pub token: TokenId,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens, where `subject::range` puts them.
pub fn lexemes<'a>(case: &'a Case, input: &[TokenId]) -> Vec<Lexeme<'a>> {
    let lexeme = |(index, &token)| Lexeme {
        token,
        text: case.grammar.token_name(token),
        span: range(index).into(),
    };
    input.iter().enumerate().map(lexeme).collect()
}

/// A symbol on the stack: its value, and the index of its first token.
struct Entry {
    value: Option<String>,
    first: usize,
}

struct Evaluation<'a> {
    case: &'a Case,
    input: &'a [Lexeme<'a>],
    stack: Vec<Entry>,
    shifted: usize,
    log: Vec<String>,
}

/// The span of the tokens from `first` up to `end`; if there are none, the end of the one before.
fn span(input: &[Lexeme], first: usize, end: usize) -> Span {
    let last = input[..end].last().map_or(0, |last| last.span.end);
    let start = input[first..end]
        .first()
        .map_or(last, |first| first.span.start);
    Span::from(start..last)
}

impl<'a> Evaluation<'a> {
    fn new(case: &'a Case, input: &'a [Lexeme<'a>]) -> Self {
        Self {
            case,
            input,
            stack: Vec::new(),
            shifted: 0,
            log: Vec::new(),
        }
    }

    fn shift(&mut self) {
        let Lexeme { token, text, .. } = self.input[self.shifted];
        let has_value = self.case.has_value(Symbol::Token(token));
        let value = has_value.then(|| text.to_owned());
        self.stack.push(Entry {
            value,
            first: self.shifted,
        });
        self.shifted += 1;
    }

    fn reduce(&mut self, production: ProductionId) -> Result<(), Outcome> {
        let grammar = &self.case.grammar;
        let popped = self
            .stack
            .split_off(self.stack.len() - grammar.symbols(production).len());
        let first = popped.first().map_or(self.shifted, |entry| entry.first);
        let span = span(self.input, first, self.shifted);
        let mut values = popped.into_iter().filter_map(|entry| entry.value);
        let value = match self.case.actions[production.index()] {
            None => values.next(),
            Some(kind) => {
                let production = production.index();
                let tree = tree(
                    production,
                    values.chain(kind.takes_span.then(|| format!("{span:?}"))),
                );
                self.log.push(tree.clone());
                if kind.can_fail && fails(&tree) {
                    return Err(Outcome::Failed { span, production });
                }
                Some(tree)
            }
        };
        let value = value.filter(|_| {
            self.case
                .has_value(Symbol::Rule(grammar.rule_of(production)))
        });
        self.stack.push(Entry { value, first });
        Ok(())
    }
}

/// As `expected()` spells them, but sorted.
pub fn names(case: &Case, tokens: impl Iterator<Item = TokenId>) -> Vec<String> {
    let mut names: Vec<_> = tokens
        .map(|token| match token {
            TokenId::END => "end of input".to_owned(),
            _ => case.grammar.token_name(token).to_uppercase(),
        })
        .collect();
    names.sort();
    names
}

pub fn rejection(
    case: &Case,
    input: &[TokenId],
    position: usize,
    expected: impl Iterator<Item = TokenId>,
) -> Outcome {
    let span = span(
        &lexemes(case, input),
        position,
        input.len().min(position + 1),
    );
    let expected = names(case, expected);
    Outcome::Rejected { span, expected }
}

/// The value and the log of one whole parse.
pub fn evaluate(case: &Case, input: &[Lexeme], steps: &[Action]) -> (Outcome, Vec<String>) {
    let mut evaluation = Evaluation::new(case, input);
    for step in steps {
        match *step {
            Action::Shift(_) => evaluation.shift(),
            Action::Reduce(production) => {
                if let Err(failure) = evaluation.reduce(production) {
                    return (failure, evaluation.log);
                }
            }
            Action::Accept | Action::Error => {}
        }
    }
    let value = evaluation.stack.pop().and_then(|entry| entry.value);
    (Outcome::Value(value.unwrap_or_default()), evaluation.log)
}

pub fn verdict(case: &Case, canonical: &Table, entry: EntryId, input: &[TokenId]) -> Verdict {
    let grammar = &case.grammar;
    let mut interpreter = Interpreter::new(grammar, canonical, entry);
    let lexemes = lexemes(case, input);
    let mut evaluation = Evaluation::new(case, &lexemes);
    let mut depth = 1;
    let outcome = 'input: loop {
        let position = evaluation.shifted;
        let token = input.get(position).copied().unwrap_or(TokenId::END);
        if !interpreter.clone().feed(token) {
            let expected = grammar
                .tokens()
                .filter(|&token| interpreter.clone().feed(token));
            break rejection(case, input, position, expected);
        }
        while evaluation.shifted == position {
            let action = canonical.action(interpreter.state(), token);
            interpreter.apply(action);
            depth = depth.max(interpreter.stack().len());
            match action {
                Action::Shift(_) => evaluation.shift(),
                Action::Reduce(production) => {
                    if let Err(failure) = evaluation.reduce(production) {
                        break 'input failure;
                    }
                }
                Action::Accept | Action::Error => {
                    let value = evaluation.stack.pop().and_then(|entry| entry.value);
                    break 'input Outcome::Value(value.unwrap_or_default());
                }
            }
        }
    };
    Verdict {
        outcome,
        log: evaluation.log,
        depth,
    }
}
