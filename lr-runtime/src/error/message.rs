//! An error in words.

use core::any::type_name;
use core::fmt::{self, Display, Formatter};

use super::definition::{Error, ErrorKind};
use super::render::{Note, Report};
use super::wording::{Lazy, Wording};
use crate::base::Span;

impl<E, L> Error<E, L> {
    /// The message with file, line and column, and carets under that line of `source`.
    ///
    /// `source` is the text that the spans count bytes of. Control characters are escaped, and a
    /// long line is cut. A repair on an earlier line is shown there. There is no line break at the end.
    pub fn render(
        &self,
        file_name: impl fmt::Display,
        source: &(impl AsRef<[u8]> + ?Sized),
    ) -> impl fmt::Display
    where
        E: fmt::Display,
        L: fmt::Debug,
    {
        Lazy(move |formatter| {
            let note = self.note();
            let report = Report {
                message: &Lazy(|formatter| self.write_cause(formatter)),
                file_name: &file_name,
                source: source.as_ref(),
                span: self.span,
                is_end: matches!(self.kind, ErrorKind::UnexpectedEnd),
                note: note.as_ref().map(|(text, span)| Note { text, span: *span }),
            };
            write!(formatter, "{report}")
        })
    }

    /// The repairs in words, and where they belong: at the first, if all start before the error.
    #[cfg(feature = "alloc")]
    fn note(&self) -> Option<(impl fmt::Display, Span)> {
        let repairs = self.repairs();
        let span = match repairs.last()?.span().start < self.span.start {
            true => repairs[0].span(),
            false => self.span,
        };
        Some((super::repair::Repairs(repairs), span))
    }

    #[cfg(not(feature = "alloc"))]
    fn note(&self) -> Option<(core::convert::Infallible, Span)> {
        None
    }
}

impl<E: Display, L: fmt::Debug> Error<E, L> {
    /// The message without the repairs.
    pub(super) fn write_cause(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let found = match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd if self.found().is_some() => {
                Wording::of(self.found, self.vocabulary)
            }
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                Wording::Label("a token that the grammar does not have")
            }
            ErrorKind::InvalidText => Wording::Label("unrecognized text"),
            ErrorKind::Unterminated => return formatter.write_str("this token never ends"),
            ErrorKind::TooDeep => return formatter.write_str("the input is nested too deeply"),
            ErrorKind::TooManyErrors => return formatter.write_str("too many errors to go on"),
            ErrorKind::Halted => {
                return formatter.write_str("the parser stopped at an earlier error");
            }
            #[cfg(feature = "alloc")]
            ErrorKind::Ambiguous(ambiguity) => return ambiguity.fmt(formatter),
            ErrorKind::ForestTooLarge => {
                return formatter
                    .write_str("the input is too long or too ambiguous to keep all its parses");
            }
            ErrorKind::InvalidUtf8 => return formatter.write_str("the input is not valid UTF-8"),
            ErrorKind::TokenTooLong(limit) => {
                return write!(
                    formatter,
                    "this token does not end within the limit of {limit} bytes"
                );
            }
            ErrorKind::InputTooLong => {
                return formatter
                    .write_str("the input is too long for its positions to be counted");
            }
            #[cfg(feature = "std")]
            ErrorKind::Read(error) => {
                return write!(formatter, "cannot read the input: {}", error.io_error());
            }
            ErrorKind::UnalignedIndentation => {
                return formatter.write_str("this line's indentation matches no block around it");
            }
            ErrorKind::AmbiguousIndentation => {
                return formatter.write_str(
                    "tabs and spaces are mixed, so this line's depth depends on the width of a tab",
                );
            }
            ErrorKind::Action(error) => return error.fmt(formatter),
            // The error of a logos lexer, unless it is given another.
            ErrorKind::Lexer(_) if type_name::<L>() == "()" => {
                return formatter.write_str("invalid token");
            }
            ErrorKind::Lexer(error) => return write!(formatter, "invalid token: {error:?}"),
        };
        if self.expected().next().is_none() {
            return write!(formatter, "no token can stand here, found {found}");
        }
        formatter.write_str("expected ")?;
        self.expectation.write(formatter, self.vocabulary)?;
        write!(formatter, ", found {found}")
    }
}

impl<E: Display, L: fmt::Debug> Display for Error<E, L> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.write_cause(formatter)?;
        self.note()
            .map_or(Ok(()), |(note, _)| write!(formatter, "; {note}"))
    }
}

impl<E: fmt::Debug + Display, L: fmt::Debug> core::error::Error for Error<E, L> {}
