//! What the layered grammars name, and one way to call each driver of any of their parsers.

use std::io::Read;

use lr_runtime::{Error, Scan, Span};

/// What an action was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// With the length of its text.
    Token(&'static str, usize),
    Skip(Vec<u8>, Span),
    Rule(Span),
}

impl Event {
    pub fn skip(text: impl AsRef<[u8]>, span: Span) -> Self {
        Self::Skip(text.as_ref().to_vec(), span)
    }
}

/// A tag has an odd number of `<`, and goes to a `>` on its line. After `<.` it must have that.
pub fn tag<T: AsRef<[u8]> + ?Sized>(opening: &T, rest: &T) -> Scan {
    let rest = rest.as_ref();
    let end = rest.iter().position(|byte| b">\r\n".contains(byte));
    match end.map(|end| (end, rest[end])) {
        _ if opening.as_ref().len().is_multiple_of(2) => Scan::Decline,
        Some((end, b'>')) => Scan::Take(end + 1),
        Some(_) => Scan::Decline,
        None if rest.starts_with(b".") => Scan::Unterminated,
        None => Scan::Undecided,
    }
}

pub type Log = Vec<Event>;
pub type Parsed = Result<(), Error>;

/// How a push parser gets its text.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Whole(&'a str),
    Chunk(&'a [u8]),
}

pub struct Subject {
    pub lex: fn(&str, &mut Log) -> Parsed,
    pub parse: fn(&str, &mut Log) -> Parsed,
    /// Whether there is a value, and the errors.
    pub recover: fn(&str, &mut Log) -> (bool, Vec<Error>),
    /// It also tells after each piece whether the input is complete.
    pub push: fn(&[Piece], &mut Vec<bool>, &mut Log) -> Parsed,
    pub parse_reader: fn(&mut dyn Read, &mut Log) -> Parsed,
    /// The length of the rest.
    pub parse_prefix: fn(&str, &mut Log) -> Result<usize, Error>,
}

macro_rules! subject {
    ($convert:expr) => {
        Subject {
            lex: |text, log| Layered::tokens(log).parse($convert(text)),
            parse: |text, log| Layered::file(log).parse($convert(text)),
            recover: |text, log| {
                let recovered = Layered::file(log).recover($convert(text));
                (recovered.value.is_some(), recovered.errors)
            },
            push: |pieces, answers, log| {
                let mut parser = Layered::file(log).push();
                for &piece in pieces {
                    match piece {
                        Piece::Whole(text) => parser.feed($convert(text))?,
                        Piece::Chunk(chunk) => parser.feed_chunk(chunk)?,
                    }
                    answers.push(parser.is_complete());
                }
                parser.finish()
            },
            parse_reader: |reader, log| Layered::file(log).parse_reader(reader),
            parse_prefix: |text, log| Ok(Layered::file(log).parse_prefix($convert(text))?.1.len()),
        }
    };
}

pub(crate) use subject;
