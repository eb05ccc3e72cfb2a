//! Escapes, doubled braces and line breaks within a string.

use std::borrow::Cow;

use lr_runtime::Span;

use super::Text;
use crate::context::Context;

/// How the content of a string is read. Every line break becomes `\n` in any case.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_raw: bool,
    /// Each code point stands for a byte, and `\u`, `\U` and `\N` are no escapes.
    pub is_bytes: bool,
    /// `{{` and `}}` stand for one brace.
    pub is_formatted: bool,
}

impl Style {
    fn is_special(self, byte: u8) -> bool {
        match byte {
            b'\r' => true,
            b'\\' => !self.is_raw,
            b'{' | b'}' => self.is_formatted,
            _ => false,
        }
    }
}

impl<'a> Context<'a> {
    /// Decodes `content`, which is at the offset `start` of the source.
    pub fn decode(&mut self, content: &'a str, start: usize, style: Style) -> Text<'a> {
        let next_special = |text: &str| text.bytes().position(|byte| style.is_special(byte));
        if next_special(content).is_none() {
            return content.into();
        }
        let mut text = Text::Unicode(Cow::Owned(String::with_capacity(content.len())));
        let mut rest = content;
        while let Some(index) = next_special(rest) {
            text.push_str(&rest[..index]);
            rest = &rest[index..];
            let length = decode_special(rest, style, &mut text).unwrap_or_else(|message| {
                let backslash = start + content.len() - rest.len();
                self.report(message, Span::from(backslash..backslash + 2));
                2
            });
            rest = &rest[length..];
        }
        text.push_str(rest);
        text
    }
}

/// Adds the meaning of what `rest` starts with to `text`, and gives its length.
fn decode_special(rest: &str, style: Style, text: &mut Text) -> Result<usize, &'static str> {
    let hexadecimal = |count: usize, message| {
        let digits = rest
            .get(2..2 + count)
            .filter(|digits| !digits.starts_with('+'));
        let point = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        point.map(|point| (point, 2 + count)).ok_or(message)
    };
    let (point, length) = match rest.as_bytes() {
        [b'\r', b'\n', ..] => (0x0A, 2),
        [b'\r', ..] => (0x0A, 1),
        [b'{', b'{', ..] | [b'}', b'}', ..] => (rest.as_bytes()[0].into(), 2),
        [b'\\', b'\r', b'\n', ..] => return Ok(3),
        [b'\\', b'\r' | b'\n', ..] => return Ok(2),
        [b'\\', plain @ (b'\\' | b'\'' | b'"'), ..] => ((*plain).into(), 2),
        [b'\\', b'a', ..] => (0x07, 2),
        [b'\\', b'b', ..] => (0x08, 2),
        [b'\\', b't', ..] => (0x09, 2),
        [b'\\', b'n', ..] => (0x0A, 2),
        [b'\\', b'v', ..] => (0x0B, 2),
        [b'\\', b'f', ..] => (0x0C, 2),
        [b'\\', b'r', ..] => (0x0D, 2),
        [b'\\', b'0'..=b'7', ..] => {
            let digits = rest[1..]
                .chars()
                .take(3)
                .map_while(|digit| digit.to_digit(8));
            digits.fold((0, 1), |(point, length), digit| {
                (point * 8 + digit, length + 1)
            })
        }
        [b'\\', b'x', ..] => hexadecimal(2, "`\\x` needs two hexadecimal digits")?,
        [b'\\', b'u', ..] if !style.is_bytes => {
            hexadecimal(4, "`\\u` needs four hexadecimal digits")?
        }
        [b'\\', b'U', ..] if !style.is_bytes => {
            hexadecimal(8, "`\\U` needs eight hexadecimal digits")?
        }
        [b'\\', b'N', ..] if !style.is_bytes => {
            // Kept as written: Unicode's table of names is larger than this whole parser.
            let length =
                named_escape_length(rest).ok_or("`\\N` needs a character's name in braces")?;
            text.push_str(&rest[..length]);
            return Ok(length);
        }
        // The backslash of an unknown escape stays.
        _ => (rest.as_bytes()[0].into(), 1),
    };
    if point > char::MAX.into() {
        return Err("Unicode ends at `\\U0010FFFF`");
    }
    text.push(point);
    Ok(length)
}

fn named_escape_length(rest: &str) -> Option<usize> {
    let name = rest.strip_prefix("\\N{")?;
    let after = name.trim_start_matches(
        |letter| matches!(letter, 'A'..='Z' | 'a'..='z' | '0'..='9' | ' ' | '-'),
    );
    (after.len() < name.len() && after.starts_with('}')).then(|| rest.len() - after.len() + 1)
}
