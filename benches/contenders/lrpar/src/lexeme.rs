//! The types that lrpar asks of a lexer.

use std::fmt;

use cfgrammar::Span;

#[derive(Clone, Debug)]
pub struct Types;

impl lrpar::LexerTypes for Types {
    type LexemeT = Lexeme;
    type StorageT = u16;
    type LexErrorT = Unlexable;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lexeme {
    /// Grammar files declare their tokens in the order of the token type.
    pub id: u16,
    pub faulty: bool,
    /// The value of an arithmetic number, so that lrpar need not read its text again.
    pub number: u32,
    pub start: usize,
    pub end: usize,
}

impl lrpar::Lexeme<u16> for Lexeme {
    fn new(id: u16, start: usize, length: usize) -> Self {
        Self {
            id,
            faulty: false,
            number: 0,
            start,
            end: start + length,
        }
    }

    fn new_faulty(id: u16, start: usize, length: usize) -> Self {
        Self {
            faulty: true,
            ..Self::new(id, start, length)
        }
    }

    fn tok_id(&self) -> u16 {
        self.id
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.end)
    }

    fn faulty(&self) -> bool {
        self.faulty
    }
}

impl fmt::Display for Lexeme {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "token {}", self.id)
    }
}

#[derive(Debug)]
pub struct Unlexable(pub Span);

impl lrpar::LexError for Unlexable {
    fn span(&self) -> Span {
        self.0
    }
}

impl std::error::Error for Unlexable {}

impl fmt::Display for Unlexable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("no token matches")
    }
}
