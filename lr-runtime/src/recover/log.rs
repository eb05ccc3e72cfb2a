//! Using up the input, and keeping the record of what was wrong with it.

use alloc::vec::Vec;

use crate::base::{Span, spans};
use crate::error::{Error, ErrorKind, Repair};
use crate::format::Vocabulary;
use crate::input::{Bookmark, Branches, Cursor, Kept, Peeked};
use crate::lexer::{Lexeme, Lexer};

/// The most errors that a parse goes on from. A run of input that is no token counts as one.
const MAX_ERRORS: usize = 100;

/// Past this many in the list, errors that do not count are no longer listed.
const MAX_LISTED: usize = 1_000;

/// The parse cannot go on. The last error says why.
pub(super) struct Abandoned;

pub(super) struct Log<I, E, C: Cursor<I>> {
    pub(super) input: Branches<I, C>,
    pub(super) errors: Vec<Error<E, C::Error>>,
    /// How many of them count towards [`MAX_ERRORS`].
    counted: usize,
    /// The index of the error that is being repaired. Unlexable text can add errors after it.
    pub(super) mending: usize,
    /// Where the last token that was used up ends, and inserted ones stand.
    pub(super) end: usize,
    /// Where the input starts that is no token and has just been passed.
    pub(super) invalid_run: Option<usize>,
    /// Whether any input has been left out since the parser took a token.
    pub(super) has_omitted: bool,
    /// Those with actions that have been passed, and not yet given to the parser.
    pub(super) skips: Vec<(Lexeme, Kept<I>)>,
    vocabulary: &'static Vocabulary,
}

impl<I, E, C: Cursor<I>> Log<I, E, C> {
    pub(super) fn new(cursor: C, vocabulary: &'static Vocabulary) -> Self {
        Self {
            end: cursor.span().end,
            input: Branches::new(cursor, vocabulary),
            errors: Vec::new(),
            counted: 0,
            mending: 0,
            invalid_run: None,
            has_omitted: false,
            skips: Vec::new(),
            vocabulary,
        }
    }

    /// Comes once for each token of the input, before it is shifted or left out.
    #[inline(always)]
    pub(super) fn pass_skips(&mut self, peeked: Peeked) {
        if C::Lexer::HAS_SKIP_ACTIONS {
            self.skips.extend(self.input.skips_before(peeked));
        }
    }

    pub(super) fn move_past(&mut self, peeked: Peeked, bookmark: Bookmark) {
        self.end = peeked.span.end;
        self.invalid_run = None;
        self.input.move_to(bookmark);
    }

    /// Moves past input that the parser does not get.
    pub(super) fn omit(&mut self, peeked: Peeked, bookmark: Bookmark) {
        let is_invalid = peeked.token == self.vocabulary.no_token();
        let run = self.invalid_run.unwrap_or(self.unused_part(peeked).start);
        self.pass_skips(peeked);
        self.move_past(peeked, bookmark);
        self.invalid_run = is_invalid.then_some(run);
        self.has_omitted = true;
    }

    /// The failure of a mode that is never closed also spans the tokens that were taken in it.
    pub(super) fn unused_part(&self, Peeked { span, .. }: Peeked) -> Span {
        Span::from(span.start.max(self.end).min(span.end)..span.end)
    }

    pub(super) fn abandon(&mut self, error: Error<E, C::Error>) -> Abandoned {
        self.errors.push(error);
        Abandoned
    }

    pub(super) fn report(&mut self, error: Error<E, C::Error>) -> Result<(), Abandoned> {
        if matches!(error.kind(), ErrorKind::TooDeep) {
            return Err(self.abandon(error));
        }
        if self.counted == MAX_ERRORS {
            let last = Error::new(ErrorKind::TooManyErrors, error.span(), self.vocabulary);
            return Err(self.abandon(last));
        }
        self.counted += 1;
        self.errors.push(error);
        Ok(())
    }

    /// Makes the newest error the one that is being repaired.
    pub(super) fn mend_last(&mut self) {
        self.mending = self.errors.len() - 1;
    }

    pub(super) fn note(&mut self, repair: Repair) {
        self.errors[self.mending].add_repair(repair);
    }

    /// Skips input that is no token, as an error of its own unless it goes on with the last one.
    pub(super) fn pass_invalid(
        &mut self,
        peeked: Peeked,
        explain: impl FnOnce(ErrorKind<E, C::Error>) -> Error<E, C::Error>,
    ) -> Result<(), Abandoned> {
        let kind = self.input.visit(peeked).complaint();
        if self.invalid_run.is_none() {
            self.report(explain(kind))?;
            self.note_skipped(self.errors.len() - 1, peeked);
        } else {
            self.add_to_error(kind, peeked, explain)?;
        }
        self.omit(peeked, peeked.after);
        Ok(())
    }

    /// Skips whatever comes next as part of the error that is being repaired, and moves to `bookmark`.
    /// An error of the user's lexer or a token that never ends is still worth reporting.
    pub(super) fn skip(&mut self, peeked: Peeked, bookmark: Bookmark) -> Result<(), Abandoned> {
        let vocabulary = self.vocabulary;
        if peeked.token == vocabulary.no_token() {
            match self.input.visit(peeked).complaint() {
                ErrorKind::InvalidText | ErrorKind::UnexpectedToken => {}
                kind => {
                    let explain = |kind| Error::new(kind, peeked.span, vocabulary);
                    self.add_to_error(kind, peeked, explain)?;
                }
            }
        }
        self.note_skipped(self.mending, peeked);
        self.omit(peeked, bookmark);
        Ok(())
    }

    /// Records input that is no token, within faulty input that has been counted already.
    fn add_to_error(
        &mut self,
        kind: ErrorKind<E, C::Error>,
        peeked: Peeked,
        explain: impl FnOnce(ErrorKind<E, C::Error>) -> Error<E, C::Error>,
    ) -> Result<(), Abandoned> {
        let (last, is_full) = (self.errors.len() - 1, self.errors.len() >= MAX_LISTED);
        let (previous, span) = (&mut self.errors[last], peeked.span);
        let is_adjacent = self.invalid_run.is_some() && previous.span().end == self.end;
        let repeats = match (previous.kind(), &kind) {
            (_, ErrorKind::TooDeep) => return self.report(explain(kind)),
            (ErrorKind::InvalidText, ErrorKind::InvalidText) => true,
            (ErrorKind::UnexpectedToken, ErrorKind::UnexpectedToken) => previous.found().is_none(),
            (ErrorKind::Lexer(first), ErrorKind::Lexer(second)) => {
                C::repeats((first, previous.span()), (second, span))
            }
            _ => false,
        };
        if is_adjacent && (repeats || is_full) {
            previous.stretch_over(span);
            self.note_skipped(last, peeked);
        } else if !is_full {
            self.errors.push(explain(kind));
            self.note_skipped(last + 1, peeked);
        }
        Ok(())
    }

    fn note_skipped(&mut self, error: usize, peeked: Peeked) {
        let span = self.unused_part(peeked);
        // A line is taken though its indentation is wrong.
        let is_indentation = matches!(
            self.errors[error].kind(),
            ErrorKind::UnalignedIndentation | ErrorKind::AmbiguousIndentation
        ) && self.errors[error].span() == peeked.span;
        if !is_indentation && (span == peeked.span || !span.is_empty()) {
            self.errors[error].add_repair(Repair::Skipped { span });
        }
    }

    /// The span of an inserted token.
    pub(super) fn here(&self) -> Span {
        spans::at(self.end)
    }
}
