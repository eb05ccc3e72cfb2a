//! lrpar, of grmtools, on logos.

// The generated code names the lexer's types as the build script does.
extern crate self as build_script_build;

#[path = "../../../works/mod.rs"]
mod works;

mod lexeme;
mod lexer;

use harness::{Contender, Recovery, Work};
use lexeme::{Lexeme, Unlexable};
use lexer::{Source, lex, lexeme};
use works::{arithmetic, json, lua};

lrpar::lrpar_mod!("json_count.y");
lrpar::lrpar_mod!("json_tree.y");
lrpar::lrpar_mod!("arithmetic.y");
lrpar::lrpar_mod!("lua.y");
#[cfg(corpus)]
lrpar::lrpar_mod!("php.y");

type Lexed = Result<Lexeme, Unlexable>;

fn lex_json(text: &'static str) -> impl Iterator<Item = Lexed> {
    lex(text, |kind: json::Kind| (kind as u16, 0))
}

fn lex_arithmetic(text: &'static str) -> impl Iterator<Item = Lexed> {
    use arithmetic::Token::*;
    lex(text, |token| match token {
        Number(number) => (0, number),
        Plus => (1, 0),
        Minus => (2, 0),
        Star => (3, 0),
        Open => (4, 0),
        Close => (5, 0),
    })
}

fn lex_lua(text: &'static str) -> impl Iterator<Item = Lexed> {
    lua::lex(text.as_bytes()).map(|(token, span)| Ok(lexeme(token as u16, 0, span.start, span.end)))
}

fn replay(lexemes: &[Lexeme]) -> Source<impl Iterator<Item = Lexed>> {
    Source::new(lexemes.iter().copied().map(Ok))
}

fn strict<Value, Error>((value, errors): (Option<Value>, Vec<Error>)) -> Option<Value> {
    value.filter(|_| errors.is_empty())
}

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "lrpar";
    vec![
        Contender::on_tokens(
            NAME,
            Work::JsonTokens,
            |text| lex_json(text).flatten().collect(),
            |it| strict(json_count_y::parse(&replay(it))),
        ),
        Contender::on_tokens(
            NAME,
            Work::ArithmeticTokens,
            |text| lex_arithmetic(text).flatten().collect(),
            |it| strict(arithmetic_y::parse(&replay(it))),
        ),
        #[cfg(corpus)]
        Contender::on_tokens(
            NAME,
            Work::PhpTokens,
            |text| {
                harness::token_numbers(text)
                    .map(|id| lexeme(id as u16, 0, 0, 0))
                    .collect()
            },
            |it| strict(php_y::parse(&replay(it))),
        ),
        Contender::on_text(NAME, Work::JsonCount, |text| {
            strict(json_count_y::parse(&Source::new(lex_json(text))))
        }),
        Contender::on_text(NAME, Work::JsonTree, |text| {
            strict(json_tree_y::parse(&Source::new(lex_json(text)), text))
        }),
        Contender::on_text(NAME, Work::Arithmetic, |text| {
            strict(arithmetic_y::parse(&Source::new(lex_arithmetic(text))))
        }),
        Contender::on_text(NAME, Work::Lua, |text| {
            strict(lua_y::parse(&Source::new(lex_lua(text)), text.as_bytes()))
        }),
    ]
}

/// With lrpar's default recovery, CPCT+.
pub fn recover_lua(text: &'static str) -> Recovery {
    let (tree, errors) = lua_y::parse(&Source::new(lex_lua(text)), text.as_bytes());
    Recovery {
        has_tree: tree.is_some(),
        errors: errors.len(),
    }
}
