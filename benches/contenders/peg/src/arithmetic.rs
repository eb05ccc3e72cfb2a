use crate::works::arithmetic::{Token, number};

peg::parser! {
    pub grammar tokens() for [Token] {
        use Token::*;

        pub rule expression() -> u64 = precedence! {
            a:(@) [Plus] b:@ { a.wrapping_add(b) }
            a:(@) [Minus] b:@ { a.wrapping_sub(b) }
            --
            a:(@) [Star] b:@ { a.wrapping_mul(b) }
            --
            [Number(a)] { u64::from(a) }
            [Minus] a:(@) { a.wrapping_neg() }
            [Open] a:expression() [Close] { a }
        }
    }
}

peg::parser! {
    pub grammar text(source: &'static str) for [u8] {
        pub rule input() -> u64 = _ a:expression() { a }

        rule expression() -> u64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            l:position!() [b'0'..=b'9']+ r:position!() _ { u64::from(number(&source[l..r])) }
            "-" _ a:(@) { a.wrapping_neg() }
            "(" _ a:expression() ")" _ { a }
        }

        rule _ = [b' ' | b'\n']*
    }
}
