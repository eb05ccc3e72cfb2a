//! From a file's bytes to its text, by its byte-order mark or its coding line (PEP 263).

use std::borrow::Cow;

use crate::encoding::Encoding;
use crate::problem::Problem;

pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The text of a file. A byte-order mark stays in it, and the lexer skips that.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    let refuse = |offset: usize, message: &str| Problem::new(message, (offset..offset + 1).into());
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..] = bytes {
        return Err(refuse(
            0,
            "this is UTF-16 or UTF-32, which Python cannot read; save it as UTF-8",
        ));
    }
    let unmarked = bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes());
    let encoding = match coding_line(bytes, bytes.len() - unmarked.unwrap_or(bytes).len()) {
        None => Encoding::Utf8,
        Some((name, offset)) if unmarked.is_some() && !Encoding::suits_byte_order_mark(&name) => {
            return Err(refuse(
                offset,
                &format!("after a byte-order mark the encoding must be `utf-8`, not `{name}`"),
            ));
        }
        Some((name, offset)) => Encoding::named(&name).ok_or_else(|| {
            refuse(
                offset,
                &format!("the encoding `{name}` is not supported; save the file as UTF-8"),
            )
        })?,
    };
    if bytes.contains(&0) {
        let offset = bytes.iter().take_while(|&&byte| byte != 0).count();
        return Err(refuse(offset, "source code cannot hold a null byte"));
    }
    encoding.decode(bytes).map_err(|offset| {
        let message = format!(
            "the byte 0x{:02X} is not valid {encoding}; name the file's encoding in its first line, as in `# coding: latin-1`",
            bytes[offset]
        );
        refuse(offset, &message)
    })
}

/// The encoding that a comment names in one of the first two lines, before any code, and the
/// offset of that name.
fn coding_line(bytes: &[u8], mut start: usize) -> Option<(Cow<'_, str>, usize)> {
    for _ in 0..2 {
        let mut lines = bytes
            .get(start..)?
            .split(|byte| matches!(byte, b'\r' | b'\n'));
        let line = lines.next()?;
        if !matches!(line.trim_ascii_start(), [] | [b'#', ..]) {
            return None;
        }
        let end = start + line.len();
        if let Some(found) = (start..end).find_map(|offset| coding_name(&bytes[..end], offset)) {
            return Some(found);
        }
        start = end
            + if bytes[end..].starts_with(b"\r\n") {
                2
            } else {
                1
            };
    }
    None
}

/// Matches `coding[:=][ \t]*([-\w.]+)` at `offset`.
fn coding_name(bytes: &[u8], offset: usize) -> Option<(Cow<'_, str>, usize)> {
    let [b':' | b'=', rest @ ..] = bytes[offset..].strip_prefix(b"coding")? else {
        return None;
    };
    let rest = rest.trim_ascii_start();
    let name = rest
        .split(|byte| !byte.is_ascii_alphanumeric() && !b"-_.".contains(byte))
        .next()?;
    (!name.is_empty()).then(|| (String::from_utf8_lossy(name), bytes.len() - rest.len()))
}
