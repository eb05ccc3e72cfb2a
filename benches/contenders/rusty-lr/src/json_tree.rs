use crate::works::json::{Member, Token, Value, number, string};
use crate::works::pushed;

fn payload(token: Token<'_>) -> &str {
    match token {
        Token::Number(text) | Token::String(text) => text,
        _ => unreachable!(),
    }
}

rusty_lr::lr1! {
    %tokentype Token<'static>;
    %start Json;

    %token t_open_brace Token::OpenBrace;
    %token t_close_brace Token::CloseBrace;
    %token t_open_bracket Token::OpenBracket;
    %token t_close_bracket Token::CloseBracket;
    %token t_colon Token::Colon;
    %token t_comma Token::Comma;
    %token t_null Token::Null;
    %token t_true Token::True;
    %token t_false Token::False;
    %token t_number Token::Number(_);
    %token t_string Token::String(_);

    Json(Value<'static>)
        : t_null { Value::Null }
        | t_true { Value::Boolean(true) }
        | t_false { Value::Boolean(false) }
        | a=t_number { number(payload(a)) }
        | a=t_string { Value::String(string(payload(a))) }
        | t_open_bracket t_close_bracket { Value::Array(Vec::new()) }
        | t_open_bracket b=Elements t_close_bracket { Value::Array(b) }
        | t_open_brace t_close_brace { Value::Object(Vec::new()) }
        | t_open_brace b=Members t_close_brace { Value::Object(b) }
        ;

    Elements(Vec<Value<'static>>)
        : a=Json { vec![a] }
        | a=Elements t_comma c=Json { pushed(a, c) }
        ;

    Members(Vec<Member<'static>>)
        : a=t_string t_colon c=Json { vec![(string(payload(a)), c)] }
        | a=Members t_comma c=t_string t_colon e=Json { pushed(a, (string(payload(c)), e)) }
        ;
}
