#![deny(unreachable_patterns)]

#[derive(Clone, Copy)]
enum Tok {
    Let,
    In,
    Pair(u8, u8),
}
use Tok::*;

const ONE: u8 = 1;

lr_runtime::grammar! {
    parser Misspelt;
    tokens Tok { "let" = Let, "one" = Pair(ONNE, _), "in" = Inn }
    pub rule binding { "let" "one" "in" }
}

lr_runtime::grammar! {
    parser Hidden;
    tokens Tok { Any: Tok = any, "in" = In }
    pub rule binding -> Tok { Any "in" }
}

lr_runtime::grammar! {
    parser TwoBindings;
    tokens Tok { Number: u8 = Pair(high, low) }
    pub rule number -> u8 { Number }
}

fn main() {}
