//! What the generated grammars name, and one way to run any of their parsers.

use std::fmt::Debug;
use std::ops::Range;

use lr_runtime::{Error, ErrorKind, Span};

/// The tree of actions that made a value. Neither `Clone` nor `Default`.
pub struct Node<const KIND: usize>(String);

pub trait Value: Part {
    fn from_tree(tree: String) -> Self;
}

pub trait Part {
    fn show(&self) -> String;
}

impl<const KIND: usize> Value for Node<KIND> {
    fn from_tree(tree: String) -> Self {
        Self(tree)
    }
}

impl Value for () {
    fn from_tree(_: String) {}
}

macro_rules! part {
    ($([$($generics:tt)*] $part:ty, |$value:pat_param| $text:expr;)*) => {$(
        impl<$($generics)*> Part for $part {
            fn show(&self) -> String {
                let $value = self;
                $text
            }
        }
    )*};
}

part! {
    [const KIND: usize] Node<KIND>, |node| node.0.clone();
    [] (), |()| String::new();
    [] char, |letter| letter.to_string();
    [] &str, |text| (*text).to_owned();
    [] String, |text| text.clone();
    [] Span, |span| format!("{span:?}");
}

/// The trees of the actions that ran, in order.
#[derive(Default)]
pub struct Log(pub Vec<String>);

pub fn tree(production: usize, parts: impl Iterator<Item = String>) -> String {
    format!("{production}({})", parts.collect::<Vec<_>>().join(" "))
}

/// Which calls of a fallible action fail: a few, by their input alone.
pub fn fails(tree: &str) -> bool {
    tree.bytes().map(usize::from).sum::<usize>() % 11 == 0
}

impl Log {
    pub fn act<T: Value>(&mut self, production: usize, parts: &[&dyn Part]) -> T {
        let tree = tree(production, parts.iter().map(|part| part.show()));
        self.0.push(tree.clone());
        T::from_tree(tree)
    }

    pub fn try_act<T: Value>(
        &mut self,
        production: usize,
        parts: &[&dyn Part],
    ) -> Result<T, usize> {
        let value = self.act(production, parts);
        match self.0.last() {
            Some(tree) if fails(tree) => Err(production),
            _ => Ok(value),
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Value(String),
    Rejected { span: Span, expected: Vec<String> },
    Failed { span: Span, production: usize },
    TooDeep,
}

pub fn outcome<T: Part>(result: Result<T, Error<usize>>) -> Outcome {
    let error = match result {
        Ok(value) => return Outcome::Value(value.show()),
        Err(error) => error,
    };
    let span = error.span();
    match *error.kind() {
        ErrorKind::Action(production) => Outcome::Failed { span, production },
        ErrorKind::TooDeep => Outcome::TooDeep,
        _ => {
            let mut expected: Vec<_> = error.expected().map(|name| name.to_string()).collect();
            expected.sort();
            Outcome::Rejected { span, expected }
        }
    }
}

/// The span of the token at an index: each is one letter after two spaces.
pub fn range(index: usize) -> Range<usize> {
    3 * index + 2..3 * index + 3
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Parse,
    Push,
}

/// Runs an entry point on some letters, with a `max_depth`.
pub type Subject = fn(&[char], Method, usize, &mut Log) -> Outcome;

macro_rules! subject {
    (text, $entry:ident) => {
        |letters, method, depth, log| {
            let text: String = letters.iter().map(|letter| format!("  {letter}")).collect();
            let parser = Random::$entry(log).max_depth(depth);
            outcome(match method {
                Method::Parse => parser.parse(&text),
                Method::Push => {
                    let mut parser = parser.push();
                    let mut starts = (0..text.len()).step_by(3);
                    (starts.try_for_each(|at| parser.feed(&text[at..at + 3])))
                        .and_then(|()| parser.finish())
                }
            })
        }
    };
    (tokens, $entry:ident) => {
        |letters, method, depth, log| {
            let mut tokens = letters
                .iter()
                .enumerate()
                .map(|(at, &letter)| (letter, range(at)));
            let parser = Random::$entry(log).max_depth(depth);
            outcome(match method {
                Method::Parse => parser.parse_tokens(tokens),
                Method::Push => {
                    let mut parser = parser.push();
                    (tokens.try_for_each(|token| parser.feed_token(token)))
                        .and_then(|()| parser.finish())
                }
            })
        }
    };
}

pub(crate) use subject;
