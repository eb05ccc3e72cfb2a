use crate::works::json::Token;

pub use parser::Parser;

pomelo::pomelo! {
    %include {
        use crate::works::json::{Member, Value, number, string};
        use crate::works::pushed;
    }
    %type OpenBrace;
    %type CloseBrace;
    %type OpenBracket;
    %type CloseBracket;
    %type Colon;
    %type Comma;
    %type Null;
    %type True;
    %type False;
    %type Number &'static str;
    %type String &'static str;
    %stack_size 0;

    %type document Value<'static>;
    document ::= value(a) { a }

    %type value Value<'static>;
    value ::= Null { Value::Null }
    value ::= True { Value::Boolean(true) }
    value ::= False { Value::Boolean(false) }
    value ::= Number(a) { number(a) }
    value ::= String(a) { Value::String(string(a)) }
    value ::= OpenBracket CloseBracket { Value::Array(Vec::new()) }
    value ::= OpenBracket elements(b) CloseBracket { Value::Array(b) }
    value ::= OpenBrace CloseBrace { Value::Object(Vec::new()) }
    value ::= OpenBrace members(b) CloseBrace { Value::Object(b) }

    %type elements Vec<Value<'static>>;
    elements ::= value(a) { vec![a] }
    elements ::= elements(a) Comma value(c) { pushed(a, c) }

    %type members Vec<Member<'static>>;
    members ::= String(a) Colon value(c) { vec![(string(a), c)] }
    members ::= members(a) Comma String(c) Colon value(e) { pushed(a, (string(c), e)) }
}

#[inline]
pub fn convert(token: Token<'static>) -> parser::Token {
    match token {
        Token::OpenBrace => parser::Token::OpenBrace,
        Token::CloseBrace => parser::Token::CloseBrace,
        Token::OpenBracket => parser::Token::OpenBracket,
        Token::CloseBracket => parser::Token::CloseBracket,
        Token::Colon => parser::Token::Colon,
        Token::Comma => parser::Token::Comma,
        Token::Null => parser::Token::Null,
        Token::True => parser::Token::True,
        Token::False => parser::Token::False,
        Token::Number(value) => parser::Token::Number(value),
        Token::String(value) => parser::Token::String(value),
    }
}
