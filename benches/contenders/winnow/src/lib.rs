//! winnow, as its page on performance advises: bytes, `dispatch!`, folds, and the empty error with
//! no `ErrMode`. Lua is read as a vector of logos tokens.

#[path = "../../../works/mod.rs"]
mod works;

mod arithmetic;
mod json;
mod lua;

use harness::{Contender, Work};
use winnow::Parser;
use works::tokens;

type Result<T> = winnow::Result<T, winnow::error::EmptyError>;

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "winnow";
    vec![
        Contender::on_tokens(NAME, Work::JsonTokens, tokens, |it| {
            json::count_tokens.parse(it).ok()
        }),
        Contender::on_tokens(NAME, Work::ArithmeticTokens, tokens, |it| {
            arithmetic::token_sum.parse(it).ok()
        }),
        Contender::on_text(NAME, Work::JsonCount, |text| {
            json::count.parse(text.as_bytes()).ok()
        }),
        Contender::on_text(NAME, Work::JsonTree, json::tree),
        Contender::on_text(NAME, Work::Arithmetic, |text| {
            arithmetic::sum.parse(text.as_bytes()).ok()
        }),
        Contender::on_text(NAME, Work::Lua, lua::parse),
    ]
}
