//! Sums, differences, products, negation and parentheses on wrapping integers. There is no
//! division, whose latency would hide the parsers.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[regex("[0-9]+", |lexer| number(lexer.slice()))]
    Number(u32),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[inline]
pub fn number(digits: &str) -> u32 {
    digits.bytes().fold(0, |number: u32, digit| {
        number.wrapping_mul(10).wrapping_add((digit - b'0').into())
    })
}
