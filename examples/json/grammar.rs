//! JSON as RFC 8259 defines it.

use std::borrow::Cow;
use std::fmt;

use lr_runtime::{Error, grammar};

/// Dropping a [`Value`] recurses, so its depth must stay within what the machine stack can take.
/// A level of an object takes up to five entries of the parser's stack.
const MAX_STACK_ENTRIES: usize = 2560;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

#[derive(Debug, PartialEq)]
pub enum Invalid {
    LoneSurrogate,
    NumberTooLarge,
}

impl fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::LoneSurrogate => "this string has a `\\u` escape of half a surrogate pair",
            Self::NumberTooLarge => "this number is too large",
        })
    }
}

grammar! {
    parser Json;
    type Error = Invalid;

    skip r"[ \t\r\n]+";
    #[display("a number")]
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" =>? number;
    #[display("a string")]
    token Str: Cow<'input, str> = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# =>? unescape;

    #[display("a value")]
    pub rule value -> Value<'input> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        Number => Value::Number,
        Str => Value::String,
        "[" sep<value, ","> "]" => Value::Array,
        "{" sep<(Str ":" value), ","> "}" => Value::Object,
    }
}

pub fn parse(text: &str) -> Result<Value<'_>, Error<Invalid>> {
    Json::value().max_depth(MAX_STACK_ENTRIES).parse(text)
}

fn number(text: &str) -> Result<f64, Invalid> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or(Invalid::NumberTooLarge)
}

/// The token's pattern has checked the form of each escape.
fn unescape(quoted: &str) -> Result<Cow<'_, str>, Invalid> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        if rest.starts_with("\\u") {
            let units = std::iter::from_fn(|| {
                let (digits, after) = rest.strip_prefix("\\u")?.split_at(4);
                rest = after;
                u16::from_str_radix(digits, 16).ok()
            });
            for character in char::decode_utf16(units) {
                text.push(character.map_err(|_| Invalid::LoneSurrogate)?);
            }
            continue;
        }
        text.push(match rest.as_bytes()[1] {
            b'b' => '\x08',
            b'f' => '\x0c',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            itself => char::from(itself),
        });
        rest = &rest[2..];
    }
    Ok(Cow::Owned(text + rest))
}
