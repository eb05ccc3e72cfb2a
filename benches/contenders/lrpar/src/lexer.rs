//! Feeds lrpar from logos, which is much faster than its own regex lexer.

use std::cell::Cell;

use cfgrammar::Span;
use logos::Logos;

use crate::lexeme::{Lexeme, Types, Unlexable};
use crate::works::lua;

/// Gives up its lexemes once, which is as often as lrpar asks.
pub struct Source<I>(Cell<Option<I>>);

impl<I> Source<I> {
    pub fn new(lexemes: I) -> Self {
        Self(Cell::new(Some(lexemes)))
    }
}

impl<I: Iterator<Item = Result<Lexeme, Unlexable>>> lrpar::Lexer<Types> for Source<I> {
    fn iter<'a>(&'a self) -> Box<dyn Iterator<Item = Result<Lexeme, Unlexable>> + 'a> {
        Box::new(self.0.take().expect("the first pass"))
    }
}

// lrpar calls these only to print messages, and the actions take the text as a parameter.
impl<I> lrpar::NonStreamingLexer<'static, Types> for Source<I>
where
    Self: lrpar::Lexer<Types>,
{
    fn span_str(&self, _: Span) -> &'static str {
        ""
    }

    fn span_lines_str(&self, _: Span) -> &'static str {
        ""
    }

    fn line_col(&self, _: Span) -> ((usize, usize), (usize, usize)) {
        Default::default()
    }
}

pub fn lexeme(id: u16, number: u32, start: usize, end: usize) -> Lexeme {
    Lexeme {
        id,
        faulty: false,
        number,
        start,
        end,
    }
}

/// `split` gives a token's id and number.
pub fn lex<Token>(
    text: &'static str,
    split: impl Fn(Token) -> (u16, u32),
) -> impl Iterator<Item = Result<Lexeme, Unlexable>>
where
    Token: Logos<'static, Source = str, Extras = ()>,
{
    Token::lexer(text).spanned().map(move |(token, range)| {
        let (id, number) = split(token.map_err(|_| Unlexable(Span::new(range.start, range.end)))?);
        Ok(lexeme(id, number, range.start, range.end))
    })
}

/// An action gets `Err` for a token that recovery inserted.
type Argument = Result<Lexeme, Lexeme>;

pub fn at((Ok(lexeme) | Err(lexeme)): Argument) -> lua::Span {
    lua::span(lexeme.start, lexeme.end)
}

pub fn number((Ok(lexeme) | Err(lexeme)): Argument) -> u32 {
    lexeme.number
}

pub fn text(source: &str, (Ok(lexeme) | Err(lexeme)): Argument) -> &str {
    &source[lexeme.start..lexeme.end]
}
