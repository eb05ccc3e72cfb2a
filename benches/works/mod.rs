//! The tokens, logos lexers and trees of the works.
//!
//! Each contender includes this module by path. In a crate of its own, the lexers could not be
//! inlined into the parsers as they are in a user's program.

#![allow(dead_code, reason = "no contender does every work")]

pub mod ambiguous;
pub mod arithmetic;
pub mod json;
pub mod lua;

/// The action of a left-recursive list.
#[inline(always)]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The tokens of a text that has no lexical error.
pub fn tokens<Token>(text: &'static str) -> Vec<Token>
where
    Token: logos::Logos<'static, Source = str, Extras = ()>,
{
    let lexer = Token::lexer(text);
    lexer.map(|token| token.expect("a token")).collect()
}
