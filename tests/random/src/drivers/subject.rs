//! What the driven grammars name, and one way to call each driver of any of their parsers.

use std::io::Read;
use std::ops::Range;

use lr_runtime::Expected;

pub use crate::mixed::subject::to_same;
pub use crate::subject::{Log, Node, Part};

pub type Error = lr_runtime::Error<usize>;
pub type Parsed = Result<String, Error>;
pub type Recovered = (Option<String>, Vec<Error>);
/// The value and the rest of the text.
pub type Prefixed = Result<(String, String), Error>;

/// A call to a push parser.
pub enum Request<'a> {
    /// A piece that ends between tokens, and its offset.
    Feed(&'a str, usize),
    Chunk(&'a [u8]),
    Flush,
    Expected(&'a mut Vec<String>),
    IsComplete(&'a mut bool),
}

pub type Session<'a> = &'a mut dyn FnMut(Request) -> Result<(), Error>;

/// Makes requests of a push parser, which is then finished unless this gives an error.
pub type Script<'a> = &'a mut dyn FnMut(Session) -> Result<(), Error>;

pub struct Subject {
    pub parse: fn(&str, &mut Log) -> Parsed,
    pub recover: fn(&str, &mut Log) -> Recovered,
    pub push: fn(Script, &mut Log) -> Parsed,
    /// `None` for a parser of tokens.
    pub text: Option<TextDrivers>,
}

pub struct TextDrivers {
    pub parse_reader: fn(&mut dyn Read, &mut Log) -> Parsed,
    pub parse_prefix: fn(&str, &mut Log) -> Prefixed,
}

pub fn sorted(expected: Expected) -> Vec<String> {
    let mut names: Vec<_> = expected.map(|name| name.to_string()).collect();
    names.sort();
    names
}

/// The lexer of the parsers of tokens, for a piece of text at an offset.
pub fn letters(piece: &str, offset: usize) -> Vec<(char, Range<usize>)> {
    let letters = piece
        .chars()
        .zip(offset..)
        .filter(|&(letter, _)| letter != ' ');
    letters.map(|(letter, at)| (letter, at..at + 1)).collect()
}

pub fn require_send(_: &impl Send) {}

macro_rules! subject {
    (text, $entry:ident) => {
        Subject {
            parse: |text, log| Ok(Random::$entry(log).parse(text)?.show()),
            recover: |text, log| subject!(@recovered Random::$entry(log).recover(text)),
            push: subject!(@push $entry, parser,
                Request::Feed(piece, _) => parser.feed(piece),
                Request::Chunk(chunk) => parser.feed_chunk(chunk)
            ),
            text: Some(TextDrivers {
                parse_reader: |reader, log| Ok(Random::$entry(log).parse_reader(reader)?.show()),
                parse_prefix: |text, log| {
                    let (value, rest) = Random::$entry(log).parse_prefix(text)?;
                    Ok((value.show(), rest.to_owned()))
                },
            }),
        }
    };
    (tokens, $entry:ident) => {
        Subject {
            parse: |text, log| Ok(Random::$entry(log).parse_tokens(letters(text, 0))?.show()),
            recover: |text, log| {
                subject!(@recovered Random::$entry(log).recover_tokens(letters(text, 0)))
            },
            push: subject!(@push $entry, parser,
                Request::Feed(piece, offset) => {
                    (letters(piece, offset).into_iter()).try_for_each(|each| parser.feed_token(each))
                },
                Request::Chunk(_) => unreachable!("only text comes in chunks")
            ),
            text: None,
        }
    };
    (@recovered $call:expr) => {{
        let recovered = $call;
        (recovered.value.map(|value| value.show()), recovered.errors)
    }};
    (@push $entry:ident, $parser:ident, $($request:pat => $call:expr),*) => {
        |script, log| {
            let mut $parser = Random::$entry(log).push();
            require_send(&$parser);
            script(&mut |request| {
                match request {
                    $($request => $call,)*
                    Request::Flush => $parser.flush(),
                    Request::Expected(names) => {
                        *names = sorted($parser.expected());
                        Ok(())
                    }
                    Request::IsComplete(answer) => {
                        *answer = $parser.is_complete();
                        Ok(())
                    }
                }
            })?;
            Ok($parser.finish()?.show())
        }
    };
}

pub(crate) use subject;
