use crate::works::json::Kind;

pub use parser::Parser;

pomelo::pomelo! {
    %token #[derive(Clone, Copy)] pub enum Token {};
    %type OpenBrace;
    %type CloseBrace;
    %type OpenBracket;
    %type CloseBracket;
    %type Colon;
    %type Comma;
    %type Null;
    %type True;
    %type False;
    %type Number;
    %type String;
    %stack_size 0;

    %type document u64;
    document ::= value(a) { a }

    %type value u64;
    value ::= Null { 1 }
    value ::= True { 1 }
    value ::= False { 1 }
    value ::= Number { 1 }
    value ::= String { 1 }
    value ::= OpenBracket CloseBracket { 1 }
    value ::= OpenBracket elements(b) CloseBracket { b + 1 }
    value ::= OpenBrace CloseBrace { 1 }
    value ::= OpenBrace members(b) CloseBrace { b + 1 }

    %type elements u64;
    elements ::= value(a) { a }
    elements ::= elements(a) Comma value(c) { a + c }

    %type members u64;
    members ::= String Colon value(c) { c }
    members ::= members(a) Comma String Colon value(e) { a + e }
}

#[inline]
pub fn convert(token: Kind) -> parser::Token {
    match token {
        Kind::OpenBrace => parser::Token::OpenBrace,
        Kind::CloseBrace => parser::Token::CloseBrace,
        Kind::OpenBracket => parser::Token::OpenBracket,
        Kind::CloseBracket => parser::Token::CloseBracket,
        Kind::Colon => parser::Token::Colon,
        Kind::Comma => parser::Token::Comma,
        Kind::Null => parser::Token::Null,
        Kind::True => parser::Token::True,
        Kind::False => parser::Token::False,
        Kind::Number => parser::Token::Number,
        Kind::String => parser::Token::String,
    }
}
