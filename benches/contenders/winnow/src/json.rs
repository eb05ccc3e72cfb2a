use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, separated_pair,
    terminated,
};
use winnow::prelude::*;
use winnow::stream::{Accumulate, AsChar};
use winnow::token::{any, one_of, take_while};

use crate::Result;
use crate::works::json::{self, Kind, Value};

/// The count of a container, itself included.
struct Total(u64);

impl Accumulate<u64> for Total {
    fn initial(_: Option<usize>) -> Self {
        Self(1)
    }

    fn accumulate(&mut self, count: u64) {
        self.0 += count;
    }
}

pub fn count_tokens(input: &mut &[Kind]) -> Result<u64> {
    let token = |wanted: Kind| one_of(move |kind| kind == wanted);
    let member = preceded((token(Kind::String), token(Kind::Colon)), count_tokens);
    let mut members = separated(0.., member, token(Kind::Comma)).map(|Total(it)| it);
    let mut elements = separated(0.., count_tokens, token(Kind::Comma)).map(|Total(it)| it);
    dispatch! {any;
        Kind::Null | Kind::True | Kind::False | Kind::Number | Kind::String => empty.value(1),
        Kind::OpenBracket => terminated(elements.by_ref(), token(Kind::CloseBracket)),
        Kind::OpenBrace => terminated(members.by_ref(), token(Kind::CloseBrace)),
        _ => fail,
    }
    .parse_next(input)
}

pub fn count(input: &mut &[u8]) -> Result<u64> {
    let member = || preceded((space, string, space, b':'), count);
    let value = dispatch! {peek(any);
        b'"' => string.value(1),
        b'[' => delimited(b'[', separated(0.., count, b','), (space, b']')).map(|Total(it)| it),
        b'{' => delimited(b'{', separated(0.., member(), b','), (space, b'}')).map(|Total(it)| it),
        b'n' => b"null".value(1),
        b't' => b"true".value(1),
        b'f' => b"false".value(1),
        _ => number.value(1),
    };
    delimited(space, value, space).parse_next(input)
}

pub fn tree(source: &'static str) -> Option<Value<'static>> {
    (|input: &mut _| value(source, input))
        .parse(source.as_bytes())
        .ok()
}

fn value(source: &'static str, input: &mut &'static [u8]) -> Result<Value<'static>> {
    // Cutting the text from the source spares a check that the bytes are UTF-8.
    let text = |bytes: &[u8]| {
        let start = bytes.as_ptr().addr() - source.as_ptr().addr();
        &source[start..start + bytes.len()]
    };
    let nested = |input: &mut &'static [u8]| value(source, input);
    let contents = || string.take().map(|it| json::string(text(it)));
    let member = || separated_pair(preceded(space, contents()), (space, b':'), nested);
    let value = dispatch! {peek(any);
        b'"' => contents().map(Value::String),
        b'[' => delimited(b'[', separated(0.., nested, b','), (space, b']')).map(Value::Array),
        b'{' => delimited(b'{', separated(0.., member(), b','), (space, b'}')).map(Value::Object),
        b'n' => b"null".map(|_| Value::Null),
        b't' => b"true".map(|_| Value::Boolean(true)),
        b'f' => b"false".map(|_| Value::Boolean(false)),
        _ => number.take().map(|it| json::number(text(it))),
    };
    delimited(space, value, space).parse_next(input)
}

#[inline]
fn space(input: &mut &[u8]) -> Result<()> {
    take_while(0.., (b' ', b'\t', b'\n', b'\r'))
        .void()
        .parse_next(input)
}

fn string(input: &mut &[u8]) -> Result<()> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..b' '));
    let unicode = (b'u', take_while(4, AsChar::is_hex_digit));
    let escape = (b'\\', alt((one_of(br#""\/bfnrt"#).void(), unicode.void())));
    let rest = repeat(0.., (escape, plain()).void()).map(|()| ());
    (b'"', plain(), rest, b'"').void().parse_next(input)
}

fn number(input: &mut &[u8]) -> Result<()> {
    let digits = || take_while(1.., b'0'..=b'9').void();
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digits());
    let whole = alt((b'0'.void(), digits()));
    (opt(b'-'), whole, opt((b'.', digits())), opt(exponent))
        .void()
        .parse_next(input)
}
