use crate::works::json::Kind;

rusty_lr::lr1! {
    %tokentype Kind;
    %start Value;

    %token t_open_brace Kind::OpenBrace;
    %token t_close_brace Kind::CloseBrace;
    %token t_open_bracket Kind::OpenBracket;
    %token t_close_bracket Kind::CloseBracket;
    %token t_colon Kind::Colon;
    %token t_comma Kind::Comma;
    %token t_null Kind::Null;
    %token t_true Kind::True;
    %token t_false Kind::False;
    %token t_number Kind::Number;
    %token t_string Kind::String;

    Value(u64)
        : t_null { 1 }
        | t_true { 1 }
        | t_false { 1 }
        | t_number { 1 }
        | t_string { 1 }
        | t_open_bracket t_close_bracket { 1 }
        | t_open_bracket b=Elements t_close_bracket { b + 1 }
        | t_open_brace t_close_brace { 1 }
        | t_open_brace b=Members t_close_brace { b + 1 }
        ;

    Elements(u64)
        : Value
        | a=Elements t_comma c=Value { a + c }
        ;

    Members(u64)
        : t_string t_colon c=Value { c }
        | a=Members t_comma t_string t_colon e=Value { a + e }
        ;
}
