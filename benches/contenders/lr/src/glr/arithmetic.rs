use crate::works::arithmetic::Token;

macro_rules! parser {
    (#$attribute:tt $name:ident $($more:tt)*) => {
        lr_runtime::grammar! {
            #$attribute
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

parser!(
    #[glr]
    Plain
);

// A product may leave out its sign before a parenthesis, and then has no precedence.
parser!(#[glr] Conflicted expression "(" expression ")" => u64::wrapping_mul);
parser!(#[expect_conflicts(shift_reduce = 4)] Settled expression "(" expression ")" => u64::wrapping_mul);
