use crate::works::arithmetic::Token;

pub use parser::Parser;

pomelo::pomelo! {
    %token #[derive(Clone, Copy)] pub enum Token {};
    %type Number u32;
    %stack_size 0;

    %left Plus Minus;
    %left Star;
    %right Negation;

    %type input u64;
    input ::= expression(a) { a }

    %type expression u64;
    expression ::= Number(a) { u64::from(a) }
    expression ::= expression(a) Plus expression(c) { a.wrapping_add(c) }
    expression ::= expression(a) Minus expression(c) { a.wrapping_sub(c) }
    expression ::= expression(a) Star expression(c) { a.wrapping_mul(c) }
    expression ::= Minus expression(b) [Negation] { b.wrapping_neg() }
    expression ::= Open expression(b) Close { b }
}

#[inline]
pub fn convert(token: Token) -> parser::Token {
    match token {
        Token::Number(value) => parser::Token::Number(value),
        Token::Plus => parser::Token::Plus,
        Token::Minus => parser::Token::Minus,
        Token::Star => parser::Token::Star,
        Token::Open => parser::Token::Open,
        Token::Close => parser::Token::Close,
    }
}
