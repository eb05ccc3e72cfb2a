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
pub type Stream = fn(&[&[u8]]) -> Outcome;
/// Gives the value and the length of the rest.
pub type Prefix = fn(&str) -> Result<(String, usize), Error>;

pub struct Subject {
    /// By rule.
    pub parse: [fn(&str) -> Outcome; 4],
    pub recover: Recover,
    pub push: Option<Push>,
    pub stream: Option<Stream>,
    pub prefix: Option<Prefix>,
}

macro_rules! subject {
    (parse recover) => {
        Subject {
            parse: [
                |text| Mixed::r0(&mut Log::default()).parse(text),
                |text| Mixed::r1(&mut Log::default()).parse(text),
                |text| Mixed::r2(&mut Log::default()).parse(text),
                |text| Mixed::r3(&mut Log::default()).parse(text),
            ],
            recover: |text, log| Mixed::r0(log).recover(text),
            push: None,
            stream: None,
            prefix: None,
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
    (parse recover push stream) => {
        Subject {
            stream: Some(|chunks| {
                let mut log = Log::default();
                let mut parser = Mixed::r0(&mut log).push();
                chunks.iter().try_for_each(|&chunk| parser.feed_chunk(chunk))?;
                parser.finish()
            }),
            prefix: Some(|text| {
                let (value, rest) = Mixed::r0(&mut Log::default()).parse_prefix(text)?;
                Ok((value, rest.len()))
            }),
            ..subject!(parse recover push)
        }
    };
}

pub(crate) use subject;
