//! Finds the end of foreign code (C, C++, D, Go, Java) without understanding it.

use crate::message::Message;

/// The longest multi-character constant of C. A quote that does not close by then is something
/// else, such as an apostrophe in an `#error` line.
const LONGEST_CHARACTER_CONSTANT: usize = 4;

/// The longest delimiter of a C++ raw string, and longer than any escape in a character constant.
const LONGEST_DELIMITER: usize = 16;

/// Which literals code can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Literals {
    /// Those that Bison knows: every `'` or `"` opens one, which ends on its line.
    Bison,
    /// Also the raw strings of C++ and Go, digit separators, and apostrophes that open nothing.
    Extended,
}

/// The offset after the `}` that matches the `{` at `open`.
pub fn end_of_braces(text: &str, open: usize, literals: Literals) -> Result<usize, Message> {
    let bytes = text.as_bytes();
    let mut depth = 0_isize;
    let mut at = open;
    while at < bytes.len() {
        let (change, end) = if let Some(end) = end_of_pair(bytes, at, b"<%") {
            (1, end)
        } else if let Some(end) = end_of_pair(bytes, at, b"%>") {
            (-1, end)
        } else {
            match bytes[at] {
                b'{' => (1, at + 1),
                b'}' if depth <= 1 => return Ok(at + 1),
                b'}' => (-1, at + 1),
                _ => (0, step(text, at, literals)?),
            }
        };
        depth += change;
        at = end;
    }
    Err(Message::error(open..open + 1, "this `{` is never closed"))
}

/// The offset after the `%}` that ends the `%{` at `open`.
pub fn end_of_prologue(text: &str, open: usize, literals: Literals) -> Result<usize, Message> {
    let mut at = open + 2;
    while at < text.len() {
        if text.as_bytes()[at..].starts_with(b"%}") {
            return Ok(at + 2);
        }
        at = step(text, at, literals)?;
    }
    Err(Message::error(
        open..open + 2,
        "this `%{` is never closed by `%}`",
    ))
}

pub fn unclosed_comment(open: usize) -> Message {
    Message::error(open..open + 1, "this comment is never closed")
}

/// The offset after any line splices at `at`. A splice is a backslash that ends its line, blanks
/// aside. C removes it before anything else, so it can stand even inside `/*`.
fn skip_splices(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at) == Some(&b'\\') {
        let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t' | b'\x0B' | b'\x0C');
        let newline = at + 1 + bytes[at + 1..].iter().take_while(is_blank).count();
        if bytes.get(newline) != Some(&b'\n') {
            break;
        }
        at = newline + 1;
    }
    at
}

/// The offset after `pair`, if it starts at `at`.
fn end_of_pair(bytes: &[u8], at: usize, pair: &[u8; 2]) -> Option<usize> {
    let second = (bytes[at] == pair[0]).then(|| skip_splices(bytes, at + 1))?;
    (bytes.get(second) == Some(&pair[1])).then_some(second + 1)
}

/// The offset after the comment at `open`, if one starts there.
fn end_of_comment(bytes: &[u8], open: usize) -> Result<Option<usize>, Message> {
    if let Some(inside) = end_of_pair(bytes, open, b"/*") {
        let end = (inside..bytes.len()).find_map(|at| end_of_pair(bytes, at, b"*/"));
        return end.map(Some).ok_or_else(|| unclosed_comment(open));
    }
    let Some(mut at) = end_of_pair(bytes, open, b"//") else {
        return Ok(None);
    };
    loop {
        at = skip_splices(bytes, at);
        if matches!(bytes.get(at), None | Some(b'\n')) {
            return Ok(Some(at));
        }
        at += 1;
    }
}

/// The offset after the quote that matches the one at `open`, if it is on the same line once
/// lines are spliced.
pub fn end_of_quotes(bytes: &[u8], open: usize) -> Option<usize> {
    let (mut at, mut escaped) = (open, false);
    loop {
        at = skip_splices(bytes, at + 1);
        match *bytes.get(at)? {
            b'\n' => return None,
            byte if byte == bytes[open] && !escaped => return Some(at + 1),
            byte => escaped = byte == b'\\' && !escaped,
        }
    }
}

/// Passes one comment, literal, word or byte.
fn step(text: &str, at: usize, literals: Literals) -> Result<usize, Message> {
    let bytes = text.as_bytes();
    // `<<%` is a shift and a remainder, and holds no digraph.
    if let Some(end) = end_of_comment(bytes, at)?.or_else(|| end_of_pair(bytes, at, b"<<")) {
        return Ok(end);
    }
    let unclosed = || Message::error(at..at + 1, "this string is never closed");
    Ok(match (bytes[at], literals) {
        (b'"', _) | (b'\'', Literals::Bison) => end_of_quotes(bytes, at).ok_or_else(unclosed)?,
        (_, Literals::Bison) => at + 1,
        (b'`', _) => at + 2 + text[at + 1..].find('`').ok_or_else(unclosed)?,
        (b'\'', _) => end_of_character(bytes, at).unwrap_or(at + 1),
        (first, _) if first.is_ascii_alphanumeric() || first == b'_' => {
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
