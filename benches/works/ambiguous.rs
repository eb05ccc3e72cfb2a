//! A fragment of C in which `a * b;` is a declaration and an expression. The declaration wins.
//!
//! A parser adds up [`DECLARATION`] for each declaration and 1 for each operand.

use logos::Logos;

pub const DECLARATION: u64 = 1 << 32;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
}
