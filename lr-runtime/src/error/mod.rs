//! What goes wrong in a parse.

#[cfg(feature = "alloc")]
mod ambiguity;
#[cfg(feature = "miette")]
mod diagnostic;
mod expectation;
mod glyph;
mod location;
mod message;
mod render;
#[cfg(feature = "alloc")]
mod repair;
mod tokens;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;
use core::fmt;

#[cfg(feature = "alloc")]
pub use ambiguity::Ambiguity;
pub(crate) use expectation::Expectation;
pub use location::Location;
use render::{Lazy, Note, Report};
#[cfg(feature = "alloc")]
pub use repair::Repair;
pub(crate) use tokens::TokenSet;
pub use tokens::{Expected, TokenName};

use crate::Span;
use crate::ids::TokenId;
use crate::vocabulary::Vocabulary;

/// A syntax error, an action's error `E`, or the error `L` of the user's lexer.
///
/// It displays as one line without a position; [`render`](Self::render) adds the source.
///
/// ```
/// lr_runtime::grammar! {
///     parser Sum;
///
///     skip r"\s+";
///     #[display("a number")]
///     token Num: () = r"[0-9]+";
///
///     pub rule sum { sum "+" Num, Num }
/// }
///
/// let source = "1 + + 3";
/// let error = Sum::sum().parse(source).unwrap_err();
/// assert_eq!(error.to_string(), "expected a number, found `+`");
/// assert_eq!(
///     error.render("sum.txt", source).to_string(),
///     "\
/// error: expected a number, found `+`
///  --> sum.txt:1:5
///   |
/// 1 | 1 + + 3
///   |     ^",
/// );
/// ```
#[derive(Clone)]
pub struct Error<E = Infallible, L = Infallible> {
    kind: ErrorKind<E, L>,
    span: Span,
    found: TokenId,
    expectation: Expectation,
    vocabulary: &'static Vocabulary,
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "one word keeps errors small")]
    repairs: Option<Box<Vec<Repair>>>,
    #[cfg(feature = "miette")]
    ending: diagnostic::Ending,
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
    /// A token that is still open at the end of the input or, if it cannot go on there, of its line.
    Unterminated,
    /// The input nests deeper than `max_depth` or the parser's capacity allows.
    TooDeep,
    /// `recover` has reported as many errors as it will, and stops here.
    TooManyErrors,
    /// A push parser was used after an error that it cannot go on from.
    Halted,
    /// A GLR parser found several parses, and nothing chose among them.
    #[cfg(feature = "alloc")]
    Ambiguous(Ambiguity),
    /// A GLR parser's forest would grow past its limit, or memory is short.
    ForestTooLarge,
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
            expectation: Expectation::default(),
            vocabulary,
            #[cfg(feature = "alloc")]
            repairs: None,
            #[cfg(feature = "miette")]
            ending: diagnostic::Ending::Unknown,
        }
    }

    pub(crate) fn with_tokens(self, found: TokenId, expectation: Expectation) -> Self {
        Self {
            found,
            expectation,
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
        (self.found != self.vocabulary.no_token())
            .then(|| TokenName::new(self.found, self.vocabulary))
    }

    /// Exactly the tokens that the parser would have gone on to shift. None for an action's error.
    pub fn expected(&self) -> Expected {
        self.expectation.names(self.vocabulary)
    }

    /// The line and column at which the error starts in `source`, the text that was parsed.
    pub fn location(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Location {
        Location::of(source, self.span.start)
    }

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
}

#[cfg(feature = "alloc")]
impl<E, L> Error<E, L> {
    /// What `recover` assumed in order to go on, in the order of the input.
    pub fn repairs(&self) -> &[Repair] {
        self.repairs.as_deref().map_or(&[], Vec::as_slice)
    }

    /// Input that is skipped bit by bit makes one repair.
    pub(crate) fn add_repair(&mut self, repair: Repair) {
        let repairs = self.repairs.get_or_insert_default();
        match (repairs.last_mut(), repair) {
            (Some(Repair::Skipped { span }), Repair::Skipped { span: more }) => span.end = more.end,
            _ => repairs.push(repair),
        }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub(crate) fn stretch_over(&mut self, span: Span) {
        self.span.end = span.end;
    }

    /// The repairs in words, and where they belong: at the first, if all start before the error.
    fn note(&self) -> Option<(impl fmt::Display, Span)> {
        let repairs = self.repairs();
        let span = match repairs.last()?.span().start < self.span.start {
            true => repairs[0].span(),
            false => self.span,
        };
        Some((repair::Repairs(repairs), span))
    }
}

#[cfg(not(feature = "alloc"))]
impl<E, L> Error<E, L> {
    fn note(&self) -> Option<(Infallible, Span)> {
        None
    }
}

/// Lets the errors of a parse remember how its text ends. Only the labels for miette need that.
#[inline(always)]
#[cfg_attr(not(feature = "miette"), expect(unused_variables))]
pub(crate) fn note_ending<'a, E: 'a>(
    errors: impl IntoIterator<Item = &'a mut Error<E>>,
    text: impl crate::grammar::TextInput,
) {
    #[cfg(feature = "miette")]
    for error in errors {
        error.set_ending(crate::lexer::Text::bytes(text.text()));
    }
}

/// Compares all that the methods give, so that `assert_eq!(result, Ok(1))` compiles.
impl<E: PartialEq, L: PartialEq> PartialEq for Error<E, L> {
    fn eq(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.repairs != other.repairs {
            return false;
        }
        (&self.kind, self.span, self.found()) == (&other.kind, other.span, other.found())
            && self.expected().eq(other.expected())
    }
}

impl<E: Eq, L: Eq> Eq for Error<E, L> {}

impl<E: fmt::Debug, L: fmt::Debug> fmt::Debug for Error<E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Error");
        fields
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("found", &self.found())
            .field("expected", &self.expected());
        #[cfg(feature = "alloc")]
        if let Some(repairs) = &self.repairs {
            fields.field("repairs", repairs);
        }
        fields.finish()
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> core::error::Error for Error<E, L> {}
