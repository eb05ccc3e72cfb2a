//! What goes wrong in a parse.

mod glyph;
mod location;
mod render;
mod tokens;
mod wide;

use core::convert::Infallible;
use core::fmt;

pub use location::Location;
use render::{Lazy, Report};
pub(crate) use tokens::TokenSet;
pub use tokens::{Expected, TokenName};

use crate::Span;
use crate::ids::TokenId;
use crate::tables::Vocabulary;

/// A syntax error, an action's error `E`, or the error `L` of the user's lexer.
#[derive(Clone)]
pub struct Error<E = Infallible, L = Infallible> {
    kind: ErrorKind<E, L>,
    span: Span,
    found: TokenId,
    expected: TokenSet,
    vocabulary: &'static Vocabulary,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible, L = Infallible> {
    /// A token that cannot stand here.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidText,
    /// A token whose scanner found no end to it.
    Unterminated,
    /// The input nests deeper than `max_depth` or the parser's capacity allows.
    TooDeep,
    /// A push parser was used after an error that it cannot go on from.
    Halted,
    /// An action failed.
    Action(E),
    /// The user's lexer failed.
    Lexer(L),
}

impl<E, L> Error<E, L> {
    pub(crate) fn new(kind: ErrorKind<E, L>, span: Span, vocabulary: &'static Vocabulary) -> Self {
        Self {
            kind,
            span,
            found: vocabulary.no_token(),
            expected: TokenSet::default(),
            vocabulary,
        }
    }

    pub(crate) fn with_tokens(self, found: TokenId, expected: TokenSet) -> Self {
        Self {
            found,
            expected,
            ..self
        }
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E, L> {
        &self.kind
    }

    /// The cause, with the action's or the lexer's error to keep.
    pub fn into_kind(self) -> ErrorKind<E, L> {
        self.kind
    }

    /// Where the error is. At the end of input the span is empty.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that could not stand here, if it is one of the grammar's.
    pub fn found(&self) -> Option<TokenName> {
        TokenName::of(self.found, self.vocabulary)
    }

    /// Exactly the tokens that the parser would have gone on to shift. None for an action's error.
    pub fn expected(&self) -> Expected {
        Expected::new(self.expected.clone(), self.vocabulary)
    }

    /// The line and column at which the error starts in `source`, the text that was parsed.
    pub fn location(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Location {
        Location::of(source, self.span.start)
    }

    /// The message with file, line and column, and carets under that line of `source`.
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
            let report = Report {
                message: self,
                note: None,
                file_name: &file_name,
                source: source.as_ref(),
                span: self.span,
            };
            write!(formatter, "{report}")
        })
    }
}

impl<E: fmt::Debug, L: fmt::Debug> fmt::Debug for Error<E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Error")
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("found", &self.found())
            .field("expected", &self.expected())
            .finish()
    }
}

impl<E: fmt::Display, L: fmt::Debug> fmt::Display for Error<E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd | ErrorKind::InvalidText => {
                for (index, name) in self.expected().enumerate() {
                    let before = if index == 0 { "expected" } else { " or" };
                    write!(formatter, "{before} {name}")?;
                }
                let found = self.found().map_or("no token", TokenName::as_str);
                write!(formatter, ", found {found}")
            }
            ErrorKind::Unterminated => formatter.write_str("this token never ends"),
            ErrorKind::TooDeep => formatter.write_str("the input is nested too deeply"),
            ErrorKind::Halted => formatter.write_str("the parser stopped at an earlier error"),
            ErrorKind::Action(error) => error.fmt(formatter),
            ErrorKind::Lexer(error) => write!(formatter, "invalid token: {error:?}"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> core::error::Error for Error<E, L> {}
