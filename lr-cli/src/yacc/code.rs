//! Finds the end of foreign code (C, C++, D, Go, Java) without understanding it.

use crate::message::Message;

/// The longest multi-character constant of C. A quote that does not close by then is something
/// else, such as an apostrophe in an `#error` line.
const LONGEST_CHARACTER_CONSTANT: usize = 4;

/// The longest delimiter of a C++ raw string, and longer than any escape in a character constant.
const LONGEST_DELIMITER: usize = 16;

/// The offset after the `}` that matches the `{` at `open`.
pub fn end_of_braces(text: &str, open: usize) -> Result<usize, Message> {
    let bytes = text.as_bytes();
    let mut depth = 0_usize;
    let mut at = open;
    while at < bytes.len() {
        match bytes[at..] {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth <= 1 => return Ok(at + 1),
            [b'}', ..] | [b'%', b'>', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        at = step(text, at)?;
    }
    Err(Message::error(open..open + 1, "this `{` is never closed"))
}

/// The offset after the `%}` that ends the `%{` at `open`.
pub fn end_of_prologue(text: &str, open: usize) -> Result<usize, Message> {
    let mut at = open + 2;
    while at < text.len() {
        if text.as_bytes()[at..].starts_with(b"%}") {
            return Ok(at + 2);
        }
        at = step(text, at)?;
    }
    Err(Message::error(
        open..open + 2,
        "this `%{` is never closed by `%}`",
    ))
}

/// The offset after the comment at `at`, if one starts there.
pub fn end_of_comment(text: &str, at: usize) -> Result<Option<usize>, Message> {
    match text.as_bytes()[at..] {
        [b'/', b'*', ..] => match text[at + 2..].find("*/") {
            Some(length) => Ok(Some(at + length + 4)),
            None => Err(Message::error(at..at + 2, "this comment is never closed")),
        },
        [b'/', b'/', ..] => Ok(Some(end_of_line(text, at))),
        _ => Ok(None),
    }
}

pub fn end_of_line(text: &str, at: usize) -> usize {
    text[at..]
        .find('\n')
        .map_or(text.len(), |length| at + length)
}

/// The offset after the quote that matches the one at `open`, if it is on the same line.
pub fn end_of_quotes(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == bytes[open] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// Passes one comment, literal, word or byte.
fn step(text: &str, at: usize) -> Result<usize, Message> {
    if let Some(end) = end_of_comment(text, at)? {
        return Ok(end);
    }
    let bytes = text.as_bytes();
    let unclosed = || Message::error(at..at + 1, "this string is never closed");
    Ok(match bytes[at] {
        b'"' => end_of_quotes(bytes, at).ok_or_else(unclosed)?,
        b'`' => at + 2 + text[at + 1..].find('`').ok_or_else(unclosed)?,
        b'\'' => end_of_character(bytes, at).unwrap_or(at + 1),
        b'<' if bytes.get(at + 1) == Some(&b'<') => at + 2,
        first if first.is_ascii_alphanumeric() || first == b'_' => {
            // In a number, a quote separates digits.
            let continues = |byte: &&u8| {
                byte.is_ascii_alphanumeric()
                    || **byte == b'_'
                    || (**byte == b'\'' && first.is_ascii_digit())
            };
            let end = at + bytes[at..].iter().take_while(continues).count();
            let raw = matches!(&text[at..end], "R" | "LR" | "uR" | "UR" | "u8R");
            if raw && bytes.get(end) == Some(&b'"') {
                end_of_raw_string(text, end + 1).ok_or_else(unclosed)?
            } else {
                end
            }
        }
        _ => at + 1,
    })
}

fn end_of_character(bytes: &[u8], open: usize) -> Option<usize> {
    let longest = match bytes.get(open + 1)? {
        b'\\' => LONGEST_DELIMITER,
        _ => LONGEST_CHARACTER_CONSTANT,
    };
    end_of_quotes(&bytes[..bytes.len().min(open + longest + 2)], open)
}

fn end_of_raw_string(text: &str, delimiter: usize) -> Option<usize> {
    let rest = &text[delimiter..];
    let mut start = rest.bytes().take(LONGEST_DELIMITER + 1);
    let closing = format!("){}\"", &rest[..start.position(|byte| byte == b'(')?]);
    Some(delimiter + rest.find(&closing)? + closing.len())
}
