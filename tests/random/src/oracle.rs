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

/// A symbol on the stack: its value, and the index of its first token.
struct Entry {
    value: Option<String>,
    first: usize,
}

struct Evaluation<'a> {
    case: &'a Case,
    stack: Vec<Entry>,
    shifted: usize,
    log: Vec<String>,
}

/// The span of the tokens from `first` up to `end`; if there are none, the end of the one before.
fn span(first: usize, end: usize) -> Span {
    let last = end.checked_sub(1).map_or(0, |last| range(last).end);
    Span::from(range(first).start.min(last)..last)
}

impl<'a> Evaluation<'a> {
    fn new(case: &'a Case) -> Self {
        Self {
            case,
            stack: Vec::new(),
            shifted: 0,
            log: Vec::new(),
        }
    }

    fn shift(&mut self, token: TokenId) {
        let has_value = self.case.has_value(Symbol::Token(token));
        let value = has_value.then(|| self.case.grammar.token_name(token).to_owned());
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
        let span = span(first, self.shifted);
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

pub fn rejection(
    case: &Case,
    input: &[TokenId],
    position: usize,
    expected: impl Iterator<Item = TokenId>,
) -> Outcome {
    let mut expected: Vec<_> = expected
        .map(|token| match token {
            TokenId::END => "end of input".to_owned(),
            _ => case.grammar.token_name(token).to_uppercase(),
        })
        .collect();
    expected.sort();
    let span = span(position, input.len().min(position + 1));
    Outcome::Rejected { span, expected }
}

/// The value and the log of one whole parse, whose actions cannot fail.
pub fn evaluate(case: &Case, input: &[TokenId], steps: &[Action]) -> (Outcome, Vec<String>) {
    let mut evaluation = Evaluation::new(case);
    for step in steps {
        match *step {
            Action::Shift(_) => evaluation.shift(input[evaluation.shifted]),
            Action::Reduce(production) => evaluation.reduce(production).unwrap(),
            Action::Accept | Action::Error => {}
        }
    }
    let value = evaluation.stack.pop().and_then(|entry| entry.value);
    (Outcome::Value(value.unwrap_or_default()), evaluation.log)
}

pub fn verdict(case: &Case, canonical: &Table, entry: EntryId, input: &[TokenId]) -> Verdict {
    let grammar = &case.grammar;
    let mut interpreter = Interpreter::new(grammar, canonical, entry);
    let mut evaluation = Evaluation::new(case);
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
                Action::Shift(_) => evaluation.shift(token),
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
