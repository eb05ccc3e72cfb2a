//! lr with `#[glr]`: on the ambiguous work, and on deterministic input beside its own LR parser.

mod ambiguous;
mod arithmetic;
mod json;
pub mod worst;

use harness::{Contender, Work};

use crate::works::{self, tokens};

/// The LR parser's grammar with the attribute.
const PLAIN: &str = "lr GLR";

/// The same with one more alternative, which is ambiguous and which the inputs never use.
const CONFLICTED: &str = "lr GLR with conflicts";

/// That larger grammar as an LR parser, with its conflicts settled as in yacc.
const SETTLED: &str = "lr LR with conflicts";

/// The contenders that differ from lr's own in an attribute or an alternative.
pub const VARIANTS: [&str; 3] = [PLAIN, SETTLED, CONFLICTED];

pub fn contenders() -> Vec<Contender> {
    let json = |name, parse| {
        Contender::on_tokens(name, Work::JsonTokens, tokens::<works::json::Kind>, parse)
    };
    let arithmetic = |name, parse| {
        let lex = tokens::<works::arithmetic::Token>;
        Contender::on_tokens(name, Work::ArithmeticTokens, lex, parse)
    };
    vec![
        Contender::on_tokens(
            crate::NAME,
            Work::AmbiguousTokens,
            tokens::<works::ambiguous::Token>,
            |tokens| ambiguous::C::statements().parse_tokens(tokens).ok(),
        ),
        json(PLAIN, |tokens| {
            json::Plain::value().parse_tokens(tokens).ok()
        }),
        json(SETTLED, |tokens| {
            json::Settled::value().parse_tokens(tokens).ok()
        }),
        json(CONFLICTED, |tokens| {
            json::Conflicted::value().parse_tokens(tokens).ok()
        }),
        arithmetic(PLAIN, |tokens| {
            arithmetic::Plain::expression().parse_tokens(tokens).ok()
        }),
        arithmetic(SETTLED, |tokens| {
            arithmetic::Settled::expression().parse_tokens(tokens).ok()
        }),
        arithmetic(CONFLICTED, |tokens| {
            arithmetic::Conflicted::expression()
                .parse_tokens(tokens)
                .ok()
        }),
    ]
}
