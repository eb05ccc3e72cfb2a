//! What the mixed grammars name, and one way to run any of their parsers.

use std::fmt::Debug;

pub use lr_runtime::Span;
use lr_runtime::{Error, Recovered};

pub use super::grammars::Token;

/// What a text that an action saw claims to be.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    OneOf(&'static [Token]),
    Rule(usize),
    Error,
}

/// The texts that actions have seen.
#[derive(Default)]
pub struct Log(pub Vec<(Origin, String)>);

impl Log {
    pub fn see(&mut self, origin: Origin, text: &str) -> String {
        self.0.push((origin, text.to_owned()));
        text.to_owned()
    }
}

pub fn node(name: &str, parts: &[&dyn Debug]) -> String {
    // Without escapes, which would double at every level.
    format!("{name}{parts:?}").replace(['"', '\\'], "")
}

/// The scanner: up to the next of the opening character.
pub fn to_same(opening: &str, rest: &str) -> Option<usize> {
    Some(rest.find(opening)? + 1)
}

pub type Outcome = Result<String, Error>;
pub type Recover = fn(&str, &mut Log) -> Recovered<String>;
pub type Push = fn(&[String]) -> Outcome;

pub struct Subject {
    /// By rule.
    pub parse: [fn(&str) -> Outcome; 4],
    pub recover: Option<Recover>,
    pub push: Option<Push>,
}

macro_rules! subject {
    (parse) => {
        Subject {
            parse: [
                |text| Mixed::r0(&mut Log::default()).parse(text),
                |text| Mixed::r1(&mut Log::default()).parse(text),
                |text| Mixed::r2(&mut Log::default()).parse(text),
                |text| Mixed::r3(&mut Log::default()).parse(text),
            ],
            recover: None,
            push: None,
        }
    };
    (parse recover) => {
        Subject {
            recover: Some(|text, log| Mixed::r0(log).recover(text)),
            ..subject!(parse)
        }
    };
    (parse recover push) => {
        Subject {
            push: Some(|pieces| {
                let mut log = Log::default();
                let mut parser = Mixed::r0(&mut log).push();
                pieces.iter().try_for_each(|piece| parser.feed(piece))?;
                parser.finish()
            }),
            ..subject!(parse recover)
        }
    };
}

pub(crate) use subject;
