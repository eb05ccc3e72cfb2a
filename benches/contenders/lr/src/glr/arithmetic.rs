use crate::works::arithmetic::Token;

macro_rules! parser {
    ($name:ident $($more:tt)*) => {
        lr_runtime::grammar! {
            #[glr]
            pub parser $name;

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
                $($more)*
            }
        }
    };
}

parser!(Plain);

// A product may leave out its sign before a parenthesis, and then has no precedence.
parser!(Conflicted expression "(" expression ")" => u64::wrapping_mul);
