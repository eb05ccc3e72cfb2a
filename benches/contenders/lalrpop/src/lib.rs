//! LALRPOP on logos, with its table-driven and its recursive-ascent back end. Only Lua's tokens
//! carry locations. LALRPOP cannot take PHP's grammar, which needs yacc's precedence.

#[path = "../../../works/mod.rs"]
mod works;

use harness::{Contender, Work};
use lalrpop_util::lalrpop_mod;
use logos::Logos;
use works::{arithmetic, json, lua, tokens};

macro_rules! back_end {
    ($name:literal, $count:ident, $tree:ident, $arithmetic:ident, $lua:ident) => {{
        lalrpop_mod!($count);
        lalrpop_mod!($tree);
        lalrpop_mod!($arithmetic);
        lalrpop_mod!($lua);
        [
            Contender::on_tokens($name, Work::JsonTokens, tokens::<json::Kind>, |tokens| {
                $count::ValueParser::new()
                    .parse(tokens.iter().copied())
                    .ok()
            }),
            Contender::on_tokens(
                $name,
                Work::ArithmeticTokens,
                tokens::<arithmetic::Token>,
                |tokens| {
                    $arithmetic::SumParser::new()
                        .parse(tokens.iter().copied())
                        .ok()
                },
            ),
            Contender::on_text($name, Work::JsonCount, |text| {
                $count::ValueParser::new()
                    .parse(json::Kind::lexer(text))
                    .ok()
            }),
            Contender::on_text($name, Work::JsonTree, |text| {
                $tree::ValueParser::new()
                    .parse(json::Token::lexer(text))
                    .ok()
            }),
            Contender::on_text($name, Work::Arithmetic, |text| {
                $arithmetic::SumParser::new()
                    .parse(arithmetic::Token::lexer(text))
                    .ok()
            }),
            Contender::on_text($name, Work::Lua, |text| {
                let source = text.as_bytes();
                let tokens = lua::lex(source).map(|(token, span)| (span.start, token, span.end));
                $lua::ChunkParser::new().parse(source, tokens).ok()
            }),
        ]
    }};
}

pub fn contenders() -> Vec<Contender> {
    let table = back_end!(
        "LALRPOP",
        json_count_table,
        json_tree_table,
        arithmetic_table,
        lua_table
    );
    let ascent = back_end!(
        "LALRPOP ascent",
        json_count_ascent,
        json_tree_ascent,
        arithmetic_ascent,
        lua_ascent
    );
    table.into_iter().chain(ascent).collect()
}
