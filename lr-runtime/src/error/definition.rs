//! The type of errors.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;
use core::fmt;

#[cfg(feature = "alloc")]
use super::ambiguity::Ambiguity;
use super::expectation::Expectation;
use super::location::Location;
#[cfg(feature = "alloc")]
use super::repair::Repair;
use super::tokens::{Expected, TokenName};
use crate::base::Span;
use crate::format::{TokenId, Vocabulary};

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
    pub(super) kind: ErrorKind<E, L>,
    pub(super) span: Span,
    pub(super) found: TokenId,
    pub(super) expectation: Expectation,
    pub(super) vocabulary: &'static Vocabulary,
    #[cfg(feature = "alloc")]
    details: Option<Box<Details>>,
    #[cfg(feature = "miette")]
    pub(super) ending: super::ending::Ending,
}

/// What few errors have. It is boxed to keep the others small.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
struct Details {
    repairs: Vec<Repair>,
    stream_location: Option<Location>,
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
    /// A stream for a parser of `str` has bytes that are not UTF-8.
    InvalidUtf8,
    /// A token in a stream does not end within this many bytes, the parser's
    /// [`max_token_length`](crate::Parser::max_token_length).
    TokenTooLong(usize),
    /// A stream is longer than a `usize` can count.
    InputTooLong,
    /// The reader of [`parse_reader`](crate::Parser::parse_reader) failed.
    #[cfg(feature = "std")]
    Read(super::io::ReadError),
    /// With `indentation`: a line is indented less than its block, and not as any block around that.
    UnalignedIndentation,
    /// With `indentation`: which block a line is in depends on how wide a tab is.
    AmbiguousIndentation,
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
            details: None,
            #[cfg(feature = "miette")]
            ending: super::ending::Ending::Unknown,
        }
    }

    /// The error for a token that the parser does not accept. `complaint` is asked what is wrong with
    /// input that is no token.
    #[inline(always)]
    pub(crate) fn rejection(
        found: TokenId,
        span: Span,
        expectation: Expectation,
        vocabulary: &'static Vocabulary,
        complaint: impl FnOnce() -> ErrorKind<E, L>,
    ) -> Self {
        let kind = match found {
            TokenId::END => ErrorKind::UnexpectedEnd,
            _ if found == vocabulary.no_token() => complaint(),
            _ => ErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, span, vocabulary);
        (error.found, error.expectation) = (found, expectation);
        error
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
}

#[cfg(feature = "alloc")]
impl<E, L> Error<E, L> {
    /// What `recover` assumed in order to go on, in the order of the input.
    pub fn repairs(&self) -> &[Repair] {
        self.details
            .as_ref()
            .map_or(&[], |details| &details.repairs)
    }

    /// For an error of [`parse_reader`](crate::Parser::parse_reader) or
    /// [`feed_chunk`](crate::Push::feed_chunk): the line and column at which it starts.
    ///
    /// A stream's old text is dropped. So this may be `None` for an action's error or an ambiguity
    /// that starts over 16 KiB before the parser's position. It is also `None` if
    /// [`feed`](crate::Push::feed) came before the first chunk. `==` ignores it.
    pub fn stream_location(&self) -> Option<Location> {
        self.details.as_ref()?.stream_location
    }

    pub(crate) fn set_stream_location(&mut self, location: Option<Location>) {
        self.details.get_or_insert_default().stream_location = location;
    }

    /// Input that is skipped bit by bit makes one repair.
    pub(crate) fn add_repair(&mut self, repair: Repair) {
        let repairs = &mut self.details.get_or_insert_default().repairs;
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
}

impl<E> Error<E> {
    /// Remembers how the parsed text ends. Only the labels for miette need that.
    #[inline(always)]
    #[cfg_attr(not(feature = "miette"), expect(unused_variables))]
    pub(crate) fn note_ending(&mut self, text: &[u8]) {
        #[cfg(feature = "miette")]
        (self.ending = super::ending::Ending::of(text, self.reach()));
    }
}

#[cfg(feature = "miette")]
impl<E, L> Error<E, L> {
    /// The furthest offset of the error and its repairs.
    pub(super) fn reach(&self) -> usize {
        let ends = self.repairs().iter().map(|repair| repair.span().end);
        ends.fold(self.span.end, usize::max)
    }
}

/// Compares all that the methods give, so that `assert_eq!(result, Ok(1))` compiles.
impl<E: PartialEq, L: PartialEq> PartialEq for Error<E, L> {
    fn eq(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.repairs() != other.repairs() {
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
        if !self.repairs().is_empty() {
            fields.field("repairs", &self.repairs());
        }
        fields.finish()
    }
}
