//! F-strings. Their pieces are decoded once the whole string has been read, because what a format
//! may hold depends on the quotes around it.

use lr_runtime::Span;

use super::Text;
use super::escapes::Style;
use super::strings::{Literal, push_part};
use crate::context::Context;
use crate::tree::{Conversion, Expression, Part, Replacement, Str};

/// How many formats CPython lets a field stand in, as `c` stands in two in `f"{a:{b:{c}}}"`.
const MAX_NESTING: usize = 2;

/// A stretch of an f-string as it is written.
pub enum Piece<'a> {
    Text(Span),
    Field(Box<Field<'a>>),
}

impl Piece<'_> {
    fn text(&self) -> Option<Span> {
        match self {
            Self::Text(span) => Some(*span),
            Self::Field(_) => None,
        }
    }
}

pub struct Field<'a> {
    value: Expression<'a>,
    /// The text that `{value = }` repeats.
    echo: Option<Span>,
    conversion: Option<Conversion>,
    format: Option<(Vec<Piece<'a>>, Span)>,
    span: Span,
}

impl<'a> Field<'a> {
    pub fn new(
        value: Expression<'a>,
        has_echo: bool,
        conversion: Option<(Conversion, Span)>,
        format: Option<(Vec<Piece<'a>>, Span)>,
        span: Span,
    ) -> Self {
        let next = conversion
            .map(|(_, span)| span)
            .or(format.as_ref().map(|&(_, span)| span));
        let echo = has_echo
            .then(|| Span::from(span.start + 1..next.map_or(span.end - 1, |next| next.start)));
        let implied = (has_echo && format.is_none()).then_some(Conversion::Repr);
        let conversion = conversion.map(|(conversion, _)| conversion).or(implied);
        Self {
            value,
            echo,
            conversion,
            format,
            span,
        }
    }
}

pub fn conversion(token: &str) -> Conversion {
    match token {
        "!a" => Conversion::Ascii,
        "!r" => Conversion::Repr,
        _ => Conversion::Str,
    }
}

impl<'a> Context<'a> {
    pub fn formatted(
        &mut self,
        quote: &str,
        is_raw: bool,
        pieces: Vec<Piece<'a>>,
        span: Span,
    ) -> Literal<'a> {
        let style = Style {
            is_raw,
            is_formatted: true,
            is_bytes: false,
        };
        Literal::Formatted(self.parts(pieces, quote, style, 0), span)
    }

    /// Decodes the pieces of an f-string, or those of a format within `nesting - 1` others.
    fn parts(
        &mut self,
        pieces: Vec<Piece<'a>>,
        quote: &str,
        style: Style,
        nesting: usize,
    ) -> Vec<Part<'a>> {
        let mut parts = Vec::new();
        let mut pieces = pieces.into_iter().peekable();
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Text(mut span) => {
                    while let Some(Piece::Text(more)) =
                        pieces.next_if(|next| matches!(next, Piece::Text(_)))
                    {
                        span.end = more.end;
                    }
                    if nesting > 0 {
                        span = self.format_text(span, quote);
                    }
                    let text = self.decode(self.slice(span), span.start, style);
                    if !text.is_empty() {
                        push_part(&mut parts, text_part(text, span));
                    }
                }
                Piece::Field(field) if nesting > MAX_NESTING => {
                    self.report("fields are nested too deeply", field.span);
                }
                Piece::Field(field) => {
                    let Field {
                        value,
                        echo,
                        conversion,
                        format,
                        span,
                    } = *field;
                    if let Some(echo) = echo {
                        push_part(&mut parts, text_part(self.without_comments(echo), echo));
                    }
                    let format =
                        format.map(|(pieces, span)| self.format(pieces, span, quote, nesting + 1));
                    parts.push(Part::Field(Box::new(Replacement {
                        value,
                        conversion,
                        format,
                        span,
                    })));
                }
            }
        }
        parts
    }

    fn format(
        &mut self,
        pieces: Vec<Piece<'a>>,
        mut span: Span,
        quote: &str,
        nesting: usize,
    ) -> (Vec<Part<'a>>, Span) {
        let last_text = pieces.iter().rev().map_while(Piece::text).last();
        if let Some(Span { start, .. }) = last_text {
            span.end = self.format_end(Span::from(start..span.end), quote);
        }
        // CPython 3.12 decodes the escapes in a format even if the string is raw.
        (self.parts(pieces, quote, Style::default(), nesting), span)
    }

    /// The text of a format up to its end, after which only white space may follow.
    fn format_text(&mut self, span: Span, quote: &str) -> Span {
        let end = self.format_end(span, quote);
        if !self.slice((end..span.end).into()).trim_ascii().is_empty() {
            self.report("expected `}` after the format", Span::from(end..end + 1));
        }
        Span::from(span.start..end)
    }

    /// A format ends early at the string's quote, and at a line break if that quote is short.
    fn format_end(&self, span: Span, quote: &str) -> usize {
        let mut rest = self.slice(span).as_bytes();
        while !rest.starts_with(quote.as_bytes()) {
            rest = match rest {
                [] => break,
                [b'\r' | b'\n', ..] if quote.len() == 1 => break,
                [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', _, rest @ ..] | [_, rest @ ..] => rest,
            };
        }
        span.end - rest.len()
    }

    fn without_comments(&mut self, span: Span) -> Text<'a> {
        let verbatim = Style {
            is_raw: true,
            ..Style::default()
        };
        let first = self
            .comments
            .partition_point(|comment| comment.start < span.start);
        let last = self
            .comments
            .partition_point(|comment| comment.start < span.end);
        let (mut text, mut start) = (Text::from(""), span.start);
        for index in first..last {
            let comment = self.comments[index];
            text.append(&self.decode(self.slice((start..comment.start).into()), start, verbatim));
            start = comment.end;
        }
        text.append(&self.decode(self.slice((start..span.end).into()), start, verbatim));
        text
    }

    /// Empty if the span was reckoned from a brace that a repair has made up.
    fn slice(&self, span: Span) -> &'a str {
        self.source.get(span.range()).unwrap_or_default()
    }
}

fn text_part(text: Text<'_>, span: Span) -> Part<'_> {
    Part::Text(
        Str {
            text,
            has_legacy_prefix: false,
        },
        span,
    )
}
