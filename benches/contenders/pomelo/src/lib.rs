//! pomelo on logos. It declares its own token types, which it is given ready-made.

#[path = "../../../works/mod.rs"]
mod works;

mod arithmetic;
mod json_count;
mod json_tree;
mod lua;
#[cfg(corpus)]
mod php {
    include!(concat!(env!("OUT_DIR"), "/php.rs"));
}

use harness::{Contender, Work};
use logos::Logos;
use works::tokens;

macro_rules! parse {
    ($grammar:ident, tokens) => {
        |tokens| {
            let mut parser = $grammar::Parser::new();
            for &token in tokens {
                parser.parse(token).ok()?;
            }
            parser.end_of_input().ok()
        }
    };
    ($grammar:ident, $token:ty) => {
        |text| {
            let mut parser = $grammar::Parser::new();
            for token in <$token>::lexer(text) {
                parser.parse($grammar::convert(token.ok()?)).ok()?;
            }
            parser.end_of_input().ok()
        }
    };
}

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "pomelo";
    vec![
        Contender::on_tokens(
            NAME,
            Work::JsonTokens,
            |text| tokens(text).into_iter().map(json_count::convert).collect(),
            parse!(json_count, tokens),
        ),
        Contender::on_tokens(
            NAME,
            Work::ArithmeticTokens,
            |text| tokens(text).into_iter().map(arithmetic::convert).collect(),
            parse!(arithmetic, tokens),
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
        Contender::on_text(NAME, Work::JsonCount, parse!(json_count, works::json::Kind)),
        Contender::on_text(NAME, Work::JsonTree, parse!(json_tree, works::json::Token)),
        Contender::on_text(
            NAME,
            Work::Arithmetic,
            parse!(arithmetic, works::arithmetic::Token),
        ),
        Contender::on_text(NAME, Work::Lua, |text| {
            let mut parser = lua::Parser::new(text.as_bytes());
            for (token, span) in works::lua::lex(text.as_bytes()) {
                parser.parse(lua::convert(token, span)).ok()?;
            }
            Some(parser.end_of_input().ok()?.0)
        }),
    ]
}
