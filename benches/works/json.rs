//! JSON as RFC 8259 has it.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use logos::Logos;

/// Declares a token type. A parser that only counts should not pay for the tokens' text.
macro_rules! token_type {
    ($name:ident $(<$life:lifetime>)?) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\n\r]+")]
        pub enum $name $(<$life>)? {
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("null")]
            Null,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number $((&$life str))?,
            #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
            String $((&$life str))?,
        }
    };
}

token_type!(Kind);
token_type!(Token<'a>);

#[derive(Hash)]
pub enum Value<'a> {
    Null,
    Boolean(bool),
    Number(Number),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<Member<'a>>),
}

pub type Member<'a> = (Cow<'a, str>, Value<'a>);

pub struct Number(pub f64);

impl Hash for Number {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.to_bits().hash(hasher);
    }
}

#[inline]
pub fn number(text: &str) -> Value<'_> {
    Value::Number(Number(text.parse().expect("the lexer checked the number")))
}

/// The contents of a string token.
#[inline]
pub fn string(quoted: &str) -> Cow<'_, str> {
    let text = &quoted[1..quoted.len() - 1];
    if text.contains('\\') {
        Cow::Owned(unescape(text))
    } else {
        Cow::Borrowed(text)
    }
}

fn unescape(mut text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some(backslash) = text.find('\\') {
        result.push_str(&text[..backslash]);
        text = &text[backslash..];
        // A run of `\u` escapes is decoded together, because two may be a surrogate pair.
        let units = std::iter::from_fn(|| {
            let (digits, rest) = text.strip_prefix("\\u")?.split_at(4);
            text = rest;
            u16::from_str_radix(digits, 16).ok()
        });
        let length = result.len();
        result.extend(char::decode_utf16(units).map(|it| it.unwrap_or('\u{fffd}')));
        if result.len() == length {
            result.push(match text.as_bytes()[1] {
                b'b' => '\x08',
                b'f' => '\x0C',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                other => other.into(),
            });
            text = &text[2..];
        }
    }
    result + text
}
