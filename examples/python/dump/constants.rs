//! Names, strings and numbers in a dump, which is all ASCII.

use super::writer::{Dump, Word, Writer};
use crate::tree::{Constant, Text};

impl Dump for Constant<'_> {
    fn dump(&self, writer: &mut Writer) {
        match self {
            Self::None => Word("None").dump(writer),
            Self::Ellipsis => Word("Ellipsis").dump(writer),
            Self::Boolean(true) => Word("True").dump(writer),
            Self::Boolean(false) => Word("False").dump(writer),
            Self::Integer(value) => write!(writer, "{value}"),
            Self::BigInteger(words) => {
                for (index, word) in words.iter().rev().enumerate() {
                    match index {
                        0 => write!(writer, "{word:#x}"),
                        _ => write!(writer, "{word:08x}"),
                    }
                }
            }
            Self::Float(value) => write!(writer, "{value:?}"),
            Self::Imaginary(value) => write!(writer, "{value:?}j"),
            Self::String(string) => string.text.dump(writer),
            Self::Bytes(bytes) => {
                writer.text.push('b');
                quote(bytes.iter().map(|&byte| byte.into()), writer);
            }
        }
    }
}

impl Dump for Text<'_> {
    fn dump(&self, writer: &mut Writer) {
        match self {
            Self::Unicode(text) => text.dump(writer),
            Self::CodePoints(points) => quote(points.iter().copied(), writer),
        }
    }
}

impl Dump for str {
    fn dump(&self, writer: &mut Writer) {
        quote(self.chars().map(u32::from), writer);
    }
}

/// Escapes as Python's `unicode_escape` codec does, and the quote too.
fn quote(points: impl Iterator<Item = u32>, writer: &mut Writer) {
    writer.text.push('"');
    for point in points {
        match u8::try_from(point) {
            Ok(byte @ (b'"' | b'\\' | b'\t' | b'\n' | b'\r')) => {
                write!(writer, "{}", byte.escape_ascii())
            }
            Ok(byte @ b' '..=b'~') => writer.text.push(byte.into()),
            Ok(byte) => write!(writer, "\\x{byte:02x}"),
            Err(_) if point <= 0xFFFF => write!(writer, "\\u{point:04x}"),
            Err(_) => write!(writer, "\\U{point:08x}"),
        }
    }
    writer.text.push('"');
}
