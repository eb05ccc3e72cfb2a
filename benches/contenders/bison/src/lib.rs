//! Bison's C parsers, for the works that build no Rust value. Each has its token source in the
//! same C file, where it is inlined.

#[path = "../../../works/mod.rs"]
mod works;

use std::ffi::c_int;

use harness::{Contender, Work};
use works::{ambiguous, arithmetic, json, tokens};

#[repr(C)]
struct Cursor {
    next: *const u8,
    end: *const u8,
    result: u64,
}

type Parse = unsafe extern "C" fn(&mut Cursor) -> c_int;

unsafe extern "C" {
    fn json_parse(cursor: &mut Cursor) -> c_int;
    fn arithmetic_parse(cursor: &mut Cursor) -> c_int;
    fn arithmetic_text_parse(cursor: &mut Cursor) -> c_int;
    fn ambiguous_parse(cursor: &mut Cursor) -> c_int;
    #[cfg(corpus)]
    fn php_parse(cursor: &mut Cursor) -> c_int;
}

fn run<Token>(parse: Parse, input: &[Token]) -> Option<u64> {
    let range = input.as_ptr_range();
    let mut cursor = Cursor {
        next: range.start.cast(),
        end: range.end.cast(),
        result: 0,
    };
    // SAFETY: the parser reads between the two pointers, and every caller in this file passes the
    // layout of tokens that its grammar file expects.
    let status = unsafe { parse(&mut cursor) };
    (status == 0).then_some(cursor.result)
}

fn arithmetic_tokens(text: &'static str) -> Vec<[u32; 2]> {
    use arithmetic::Token::*;
    let pair = |token| match token {
        Number(number) => [0, number],
        Plus => [1, 0],
        Minus => [2, 0],
        Star => [3, 0],
        Open => [4, 0],
        Close => [5, 0],
    };
    tokens(text).into_iter().map(pair).collect()
}

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "Bison";
    vec![
        Contender::on_tokens(NAME, Work::JsonTokens, tokens::<json::Kind>, |it| {
            run(json_parse, it)
        }),
        Contender::on_tokens(NAME, Work::ArithmeticTokens, arithmetic_tokens, |it| {
            run(arithmetic_parse, it)
        }),
        Contender::on_tokens(
            NAME,
            Work::AmbiguousTokens,
            tokens::<ambiguous::Token>,
            |it| run(ambiguous_parse, it),
        ),
        Contender::on_text(NAME, Work::Arithmetic, |text| {
            run(arithmetic_text_parse, text.as_bytes())
        }),
        #[cfg(corpus)]
        Contender::on_tokens(
            NAME,
            Work::PhpTokens,
            |text| {
                harness::token_numbers(text)
                    .map(|it| u8::try_from(it).unwrap())
                    .collect()
            },
            |it| run(php_parse, it),
        ),
    ]
}
