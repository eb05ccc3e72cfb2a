use crate::works::ambiguous::{DECLARATION, Token};

lr_runtime::grammar! {
    #[glr]
    pub parser C;

    tokens Token {
        Name = Token::Name,
        Number = Token::Number,
        "+" = Token::Plus,
        "*" = Token::Star,
        "=" = Token::Assign,
        ";" = Token::Semicolon,
        "(" = Token::Open,
        ")" = Token::Close,
        "{" = Token::OpenBrace,
        "}" = Token::CloseBrace,
    }

    precedence left "*" > left "+";

    pub rule statements -> u64 {
        () => 0,
        statements statement => |a, b| a + b,
    }

    rule statement -> u64 {
        #[prefer] Name declarator ";" => DECLARATION,
        expression ";",
        Name declarator "=" expression ";" => |operands| DECLARATION + operands,
        Name "=" expression ";",
        "{" statements "}",
    }

    rule declarator { Name, "*" declarator }

    rule expression -> u64 {
        Name => 1,
        Number => 1,
        expression "+" expression => |a, b| a + b,
        expression "*" expression => |a, b| a + b,
        "(" expression ")",
    }
}
