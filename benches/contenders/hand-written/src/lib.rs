//! Recursive descent, with no limit on depth and no error messages.

#[path = "../../../works/mod.rs"]
mod works;

mod arithmetic;
mod json_text;
mod json_tokens;
mod lua;

use harness::{Contender, Work};
use works::tokens;

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "hand-written";
    vec![
        Contender::on_tokens(NAME, Work::JsonTokens, tokens, json_tokens::count),
        Contender::on_tokens(
            NAME,
            Work::ArithmeticTokens,
            tokens,
            arithmetic::from_tokens,
        ),
        Contender::on_text(NAME, Work::JsonCount, json_text::parse::<u64>),
        Contender::on_text(NAME, Work::JsonTree, json_text::parse::<works::json::Value>),
        Contender::on_text(NAME, Work::Arithmetic, arithmetic::from_text),
        Contender::on_text(NAME, Work::Lua, lua::parse),
    ]
}
