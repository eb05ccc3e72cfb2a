//! Strings without fields, and the joining of adjacent strings.

use std::borrow::Cow;

use lr_runtime::Span;

use super::Text;
use super::escapes::Style;
use crate::context::Context;
use crate::tree::{Constant, ExpressionKind, Part, Str};

/// One of several adjacent strings.
pub enum Literal<'a> {
    Plain(Str<'a>, Span),
    Bytes(Cow<'a, [u8]>, Span),
    Formatted(Vec<Part<'a>>, Span),
}

impl<'a> Context<'a> {
    pub fn string(&mut self, token: &'a str, span: Span) -> Literal<'a> {
        let quoted = token.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        let prefix = &token[..token.len() - quoted.len()];
        let is_long = quoted.starts_with("'''") || quoted.starts_with("\"\"\"");
        let quotes = if is_long { 3 } else { 1 };
        let content = &quoted[quotes..quoted.len() - quotes];
        let style = Style {
            is_raw: prefix.contains(['r', 'R']),
            is_bytes: prefix.contains(['b', 'B']),
            is_formatted: false,
        };
        let text = self.decode(content, span.start + prefix.len() + quotes, style);
        if !style.is_bytes {
            return Literal::Plain(
                Str {
                    text,
                    has_legacy_prefix: prefix == "u",
                },
                span,
            );
        }
        if !content.is_ascii() {
            self.report("bytes can hold only ASCII characters", span);
        }
        Literal::Bytes(to_bytes(text), span)
    }

    pub fn concatenate(
        &mut self,
        first: Literal<'a>,
        others: Vec<Literal<'a>>,
    ) -> ExpressionKind<'a> {
        let mut joined = first;
        for next in others {
            joined = joined.join(next).unwrap_or_else(|(kept, span)| {
                self.report("bytes and strings cannot be joined", span);
                kept
            });
        }
        match joined {
            Literal::Plain(string, _) => ExpressionKind::Const(Constant::String(string)),
            Literal::Bytes(bytes, _) => ExpressionKind::Const(Constant::Bytes(bytes)),
            Literal::Formatted(mut parts, _) => {
                parts.retain(
                    |part| !matches!(part, Part::Text(string, _) if string.text.is_empty()),
                );
                ExpressionKind::Interpolated(parts)
            }
        }
    }
}

impl<'a> Literal<'a> {
    /// If only one of the two is bytes, gives back `self` and the span of `next`.
    fn join(self, next: Self) -> Result<Self, (Self, Span)> {
        let next_span = next.span();
        let span = Span::from(self.span().start..next_span.end);
        match (self, next) {
            (Self::Bytes(mut bytes, _), Self::Bytes(more, _)) => {
                bytes.to_mut().extend_from_slice(&more);
                Ok(Self::Bytes(bytes, span))
            }
            (kept @ Self::Bytes(..), _) | (kept, Self::Bytes(..)) => Err((kept, next_span)),
            (Self::Plain(mut string, _), Self::Plain(more, _)) => {
                string.text.append(&more.text);
                Ok(Self::Plain(string, span))
            }
            (first, next) => {
                let mut parts = first.into_parts();
                next.into_parts()
                    .into_iter()
                    .for_each(|part| push_part(&mut parts, part));
                Ok(Self::Formatted(parts, span))
            }
        }
    }

    fn span(&self) -> Span {
        let (Self::Plain(_, span) | Self::Bytes(_, span) | Self::Formatted(_, span)) = self;
        *span
    }

    fn into_parts(self) -> Vec<Part<'a>> {
        match self {
            Self::Plain(string, span) => vec![Part::Text(string, span)],
            Self::Formatted(parts, _) => parts,
            Self::Bytes(..) => unreachable!("bytes are joined only to bytes"),
        }
    }
}

/// Adds a part, but joins text to the text before it.
pub fn push_part<'a>(parts: &mut Vec<Part<'a>>, part: Part<'a>) {
    match (parts.last_mut(), part) {
        (Some(Part::Text(string, span)), Part::Text(more, more_span)) => {
            string.text.append(&more.text);
            span.end = more_span.end;
        }
        (_, part) => parts.push(part),
    }
}

/// As in CPython, an octal escape above `\377` loses its highest bit.
fn to_bytes(text: Text<'_>) -> Cow<'_, [u8]> {
    match text {
        Text::Unicode(Cow::Borrowed(text)) => text.as_bytes().into(),
        Text::Unicode(text) => text.chars().map(|point| point as u8).collect(),
        Text::CodePoints(_) => unreachable!("no escape in bytes gives a surrogate"),
    }
}
