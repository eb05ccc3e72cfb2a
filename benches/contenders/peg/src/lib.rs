//! peg. It reads JSON and arithmetic text directly, and Lua as a vector of logos tokens, which
//! spares it from scanning white space and keywords again at each alternative.

#[path = "../../../works/mod.rs"]
mod works;

mod arithmetic;
mod json;
mod lua;

use harness::{Contender, Work};
use works::tokens;

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "peg";
    vec![
        Contender::on_tokens(NAME, Work::JsonTokens, tokens, |it| {
            json::tokens::count(it).ok()
        }),
        Contender::on_tokens(NAME, Work::ArithmeticTokens, tokens, |it| {
            arithmetic::tokens::expression(it).ok()
        }),
        Contender::on_text(NAME, Work::JsonCount, |text| {
            json::text::count(text.as_bytes(), text).ok()
        }),
        Contender::on_text(NAME, Work::JsonTree, |text| {
            json::text::tree(text.as_bytes(), text).ok()
        }),
        Contender::on_text(NAME, Work::Arithmetic, |text| {
            arithmetic::text::input(text.as_bytes(), text).ok()
        }),
        Contender::on_text(NAME, Work::Lua, |text| {
            let tokens: Vec<_> = works::lua::lex(text.as_bytes()).collect();
            lua::tokens::block(&tokens, text.as_bytes()).ok()
        }),
    ]
}
