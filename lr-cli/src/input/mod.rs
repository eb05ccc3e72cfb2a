//! Between tokens and what a user types or reads: text, or token names.

mod names;
mod outline;
mod placement;
mod readings;
mod speller;
mod text;
mod walks;

use lr_core::TokenId;
use lr_syntax::lexer::{Failure, IndentationFault, Interpreter, Lexer};
use lr_syntax::model::{Model, Pattern};

pub use names::Spellings;
pub use speller::Speller;

use self::readings::{MAX_READING_STEPS, SecondReadings};
use crate::message::Message;
use crate::source::Span;
use crate::stacks::Recognizer;

/// The tokens of an input, up to its end or to the first place that is no token.
#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<TokenId>,
    pub spans: Vec<Span>,
    pub problem: Option<InputProblem>,
}

pub enum InputProblem {
    NoToken(Message),
    /// The input may be fine, but only the generated parser can tell.
    Undecided(Message),
}

impl Tokens {
    fn push(&mut self, token: TokenId, span: Span) {
        self.tokens.push(token);
        self.spans.push(span);
    }
}

pub fn read_names(spellings: &Spellings, text: &str) -> Tokens {
    let mut read = Tokens::default();
    let mut rest = text.trim_start();
    while let Some((token, length)) = spellings.first(rest) {
        let start = text.len() - rest.len();
        read.push(token, start..start + length);
        rest = rest[length..].trim_start();
    }
    let start = text.len() - rest.len();
    if let Some(word) = rest.split_whitespace().next() {
        let error = Message::error(
            start..start + word.len(),
            format!("no token is named `{word}`"),
        );
        let mut names = spellings.tokens.keys();
        let help = match names.find(|name| name.eq_ignore_ascii_case(word)) {
            Some(name) => format!("did you mean `{name}`?"),
            None => {
                "the input is a list of token names, such as `lr generate --names` prints".into()
            }
        };
        read.problem = Some(InputProblem::NoToken(error.with_help(help)));
    } else {
        read.push(TokenId::END, start..start);
    }
    read
}

/// Lexes up to about `most` tokens. The parser is fed as it goes, because soft tokens depend on it.
pub fn read_text(
    model: &Model,
    lexer: &Lexer,
    mut parser: Recognizer<'_>,
    text: &[u8],
    most: usize,
) -> Tokens {
    let mut read = Tokens::default();
    let mut interpreter = Interpreter::new(model, lexer, text);
    let second_readings = match model.has_second_readings() {
        true => readings::choose(interpreter.clone(), parser.clone(), most),
        false => Ok(SecondReadings::new()),
    };
    let Ok(second_readings) = second_readings else {
        let cause = format!(
            "choosing the readings of the `#[soft(try_both)]` tokens takes more than the limit of {MAX_READING_STEPS} steps"
        );
        let error = Message::error(None, cause).with_help("give token names, with `--names`");
        read.problem = Some(InputProblem::Undecided(error));
        return read;
    };
    let mut alive = true;
    while read.tokens.last() != Some(&TokenId::END)
        && read.problem.is_none()
        && read.tokens.len() < most
    {
        match interpreter.next(&mut |token| !alive || parser.would_take(token)) {
            Ok(lexeme) => match interpreter.unclosed() {
                Some(span) if lexeme.token == TokenId::END => {
                    let error = Message::error(span, "this is never closed");
                    read.problem = Some(InputProblem::NoToken(error));
                }
                _ => {
                    let gives_way = second_readings.contains(&lexeme.span.start);
                    let second = gives_way.then(|| interpreter.second_reading()).flatten();
                    for lexeme in second.unwrap_or_else(|| vec![lexeme]) {
                        alive = alive && parser.feed(lexeme.token);
                        read.push(lexeme.token, lexeme.span);
                    }
                }
            },
            Err(Failure::NoMatch(span)) => {
                read.problem = Some(InputProblem::NoToken(Message::error(
                    span,
                    "no token matches here",
                )));
            }
            Err(Failure::Indentation(fault, span)) => {
                let cause = match fault {
                    IndentationFault::Unaligned => {
                        "this line's indentation matches no block around it"
                    }
                    IndentationFault::Ambiguous => {
                        "tabs and spaces are mixed, so this line's depth depends on the width of a tab"
                    }
                    IndentationFault::TooDeep => "this line is indented too deeply",
                };
                read.problem = Some(InputProblem::NoToken(Message::error(span, cause)));
            }
            Err(Failure::NeedsScanner(span)) => {
                let cause = match interpreter
                    .latest_pattern()
                    .is_some_and(Pattern::may_decline)
                {
                    true => "only the grammar's `#[try_scan]` function can tell what this is",
                    false => "only the grammar's `#[scan]` function can find the end of this",
                };
                let error =
                    Message::error(span, cause).with_help("give token names, with `--names`");
                read.problem = Some(InputProblem::Undecided(error));
            }
        }
    }
    read
}
