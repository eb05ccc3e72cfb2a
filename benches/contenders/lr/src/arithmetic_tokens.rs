use crate::works::arithmetic::Token;

lr_runtime::grammar! {
    pub parser Arithmetic;

    tokens Token {
        Number: u32 = Token::Number(number),
        "+" = Token::Plus,
        "-" = Token::Minus,
        "*" = Token::Star,
        "(" = Token::Open,
        ")" = Token::Close,
    }

    precedence NEGATION > left "*" > left "+" "-";

    pub rule expression -> u64 {
        expression "+" expression => u64::wrapping_add,
        expression "-" expression => u64::wrapping_sub,
        expression "*" expression => u64::wrapping_mul,
        #[prec(NEGATION)] "-" expression => u64::wrapping_neg,
        "(" expression ")",
        Number => u64::from,
    }
}
