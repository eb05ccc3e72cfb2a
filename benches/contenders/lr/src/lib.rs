//! lr, with default settings and its own lexer.

#[path = "../../../works/mod.rs"]
mod works;

mod arithmetic_text;
mod arithmetic_tokens;
pub mod glr;
#[cfg(feature = "streaming")]
pub mod json_lines;
mod json_text;
mod json_tokens;

#[path = "../../../../examples/lua"]
#[allow(clippy::duplicate_mod, reason = "here the tree has lr's spans")]
mod lua {
    pub mod grammar;
    #[allow(dead_code, reason = "the inputs come with no `#!` line")]
    pub mod scan;
    pub mod tree;

    use lr_runtime::Span;
}

#[cfg(corpus)]
mod php {
    include!(concat!(env!("OUT_DIR"), "/php.rs"));
}

use harness::{Contender, Recovery, Work};
use lua::grammar::Lua;
use works::tokens;

pub const NAME: &str = "lr";

pub fn contenders() -> Vec<Contender> {
    vec![
        Contender::on_tokens(
            NAME,
            Work::JsonTokens,
            tokens::<works::json::Kind>,
            |tokens| json_tokens::Json::value().parse_tokens(tokens).ok(),
        ),
        Contender::on_tokens(
            NAME,
            Work::ArithmeticTokens,
            tokens::<works::arithmetic::Token>,
            |tokens| {
                arithmetic_tokens::Arithmetic::expression()
                    .parse_tokens(tokens)
                    .ok()
            },
        ),
        #[cfg(corpus)]
        Contender::on_tokens(
            NAME,
            Work::PhpTokens,
            |text| {
                harness::token_numbers(text)
                    .map(|it| php::TOKENS[it])
                    .collect()
            },
            php::parse,
        ),
        Contender::on_text(NAME, Work::JsonCount, |text| {
            json_text::Count::value().parse(text).ok()
        }),
        Contender::on_text(NAME, Work::JsonTree, |text| {
            json_text::Tree::value().parse(text).ok()
        }),
        Contender::on_text(NAME, Work::Arithmetic, |text| {
            arithmetic_text::Arithmetic::expression().parse(text).ok()
        }),
        Contender::on_text(NAME, Work::Lua, |text| {
            Lua::chunk().parse(text.as_bytes()).ok()
        }),
    ]
}

pub fn recover_lua(text: &'static str) -> Recovery {
    let recovered = Lua::chunk().recover(text.as_bytes());
    Recovery {
        has_tree: recovered.value.is_some(),
        errors: recovered.errors.len(),
    }
}
