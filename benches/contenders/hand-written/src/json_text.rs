//! Straight from bytes, with no tokens.

use crate::works::json::{self, Member, Value};

/// What is made of a document: a count or a tree.
pub trait Output<'a>: Sized {
    type Elements: Default;
    type Members: Default;

    fn constant(value: Option<bool>) -> Self;
    fn number(text: &'a str) -> Self;
    fn string(quoted: &'a str) -> Self;
    fn add_element(elements: &mut Self::Elements, value: Self);
    fn add_member(members: &mut Self::Members, key: &'a str, value: Self);
    fn array(elements: Self::Elements) -> Self;
    fn object(members: Self::Members) -> Self;
}

#[rustfmt::skip]
impl Output<'_> for u64 {
    type Elements = u64;
    type Members = u64;

    fn constant(_: Option<bool>) -> u64 { 1 }
    fn number(_: &str) -> u64 { 1 }
    fn string(_: &str) -> u64 { 1 }
    fn add_element(count: &mut u64, value: u64) { *count += value }
    fn add_member(count: &mut u64, _: &str, value: u64) { *count += value }
    fn array(count: u64) -> u64 { count + 1 }
    fn object(count: u64) -> u64 { count + 1 }
}

#[rustfmt::skip]
impl<'a> Output<'a> for Value<'a> {
    type Elements = Vec<Self>;
    type Members = Vec<Member<'a>>;

    fn constant(value: Option<bool>) -> Self { value.map_or(Value::Null, Value::Boolean) }
    fn number(text: &'a str) -> Self { json::number(text) }
    fn string(quoted: &'a str) -> Self { Value::String(json::string(quoted)) }
    fn add_element(elements: &mut Vec<Self>, value: Self) { elements.push(value) }
    fn add_member(members: &mut Self::Members, key: &'a str, value: Self) {
        members.push((json::string(key), value));
    }
    fn array(elements: Vec<Self>) -> Self { Value::Array(elements) }
    fn object(members: Self::Members) -> Self { Value::Object(members) }
}

pub fn parse<'a, O: Output<'a>>(text: &'a str) -> Option<O> {
    let mut parser = Parser { text, position: 0 };
    let value = parser.value()?;
    parser.skip_space().is_none().then_some(value)
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn eat(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let found = self.peek().is_some_and(wanted);
        if found {
            self.position += 1;
        }
        found
    }

    /// Whether there was at least one.
    fn eat_all(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let start = self.position;
        let rest = self.text.as_bytes()[start..].iter();
        self.position += rest.take_while(|&&byte| wanted(byte)).count();
        self.position > start
    }

    fn skip_space(&mut self) -> Option<u8> {
        self.eat_all(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        self.peek()
    }

    fn next(&mut self) -> Option<u8> {
        let byte = self.skip_space()?;
        self.position += 1;
        Some(byte)
    }

    fn value<O: Output<'a>>(&mut self) -> Option<O> {
        match self.skip_space()? {
            b'"' => self.string().map(O::string),
            b'n' => self.word("null", None),
            b't' => self.word("true", Some(true)),
            b'f' => self.word("false", Some(false)),
            b'[' => {
                let mut elements = O::Elements::default();
                self.list(b']', |parser| {
                    parser
                        .value()
                        .map(|value| O::add_element(&mut elements, value))
                })?;
                Some(O::array(elements))
            }
            b'{' => {
                let mut members = O::Members::default();
                self.list(b'}', |parser| {
                    (parser.skip_space()? == b'"').then_some(())?;
                    let key = parser.string()?;
                    (parser.next()? == b':').then_some(())?;
                    parser
                        .value()
                        .map(|value| O::add_member(&mut members, key, value))
                })?;
                Some(O::object(members))
            }
            _ => self.number().map(O::number),
        }
    }

    fn list(&mut self, close: u8, mut item: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.position += 1;
        if self.skip_space()? == close {
            self.position += 1;
            return Some(());
        }
        loop {
            item(self)?;
            match self.next()? {
                b',' => {}
                other => return (other == close).then_some(()),
            }
        }
    }

    fn word<O: Output<'a>>(&mut self, word: &str, value: Option<bool>) -> Option<O> {
        let found = self.text.as_bytes()[self.position..].starts_with(word.as_bytes());
        self.position += word.len();
        found.then(|| O::constant(value))
    }

    fn number(&mut self) -> Option<&'a str> {
        let start = self.position;
        let digit = |byte: u8| byte.is_ascii_digit();
        self.eat(|byte| byte == b'-');
        let mut valid = self.eat(|byte| byte == b'0') || self.eat_all(digit);
        if self.eat(|byte| byte == b'.') {
            valid &= self.eat_all(digit);
        }
        if self.eat(|byte| matches!(byte, b'e' | b'E')) {
            self.eat(|byte| matches!(byte, b'+' | b'-'));
            valid &= self.eat_all(digit);
        }
        valid.then(|| &self.text[start..self.position])
    }

    fn string(&mut self) -> Option<&'a str> {
        let start = self.position;
        self.position += 1;
        loop {
            self.eat_all(|byte| !matches!(byte, b'"' | b'\\' | ..b' '));
            self.position += match &self.text.as_bytes()[self.position..] {
                [b'"', ..] => break,
                [
                    b'\\',
                    b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't',
                    ..,
                ] => 2,
                [b'\\', b'u', rest @ ..] if rest.get(..4)?.iter().all(u8::is_ascii_hexdigit) => 6,
                _ => return None,
            };
        }
        self.position += 1;
        Some(&self.text[start..self.position])
    }
}
