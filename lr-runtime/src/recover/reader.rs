//! Using up the input, and keeping the record of what was wrong with it.

use alloc::vec::Vec;

use super::input::{Input, Place, Sighting};
use crate::span::spans;
use crate::vocabulary::Vocabulary;
use crate::{Error, ErrorKind, Repair, Span};

/// The most errors that a parse goes on from.
const MAX_ERRORS: usize = 100;

/// The parse cannot go on. The last error says why.
pub(super) struct Abandoned;

pub(super) struct Reader<I, E, In: Input<I>> {
    pub(super) input: In,
    pub(super) errors: Vec<Error<E, In::Error>>,
    /// The index of the error that is being repaired. Unlexable text can add errors after it.
    pub(super) mending: usize,
    /// Where the last token that was used up ends, and inserted ones stand.
    pub(super) end: usize,
    vocabulary: &'static Vocabulary,
}

impl<I, E, In: Input<I>> Reader<I, E, In> {
    pub(super) fn new(input: In, vocabulary: &'static Vocabulary) -> Self {
        Self {
            end: input.progress(Place::HERE),
            input,
            errors: Vec::new(),
            mending: 0,
            vocabulary,
        }
    }

    pub(super) fn move_past(&mut self, sighting: Sighting, place: Place) {
        self.end = sighting.span.end;
        self.input.move_to(place);
    }

    pub(super) fn abandon(&mut self, error: Error<E, In::Error>) -> Abandoned {
        self.errors.push(error);
        Abandoned
    }

    pub(super) fn report(&mut self, error: Error<E, In::Error>) -> Result<(), Abandoned> {
        if matches!(error.kind(), ErrorKind::TooDeep) {
            return Err(self.abandon(error));
        }
        if self.errors.len() == MAX_ERRORS {
            let last = Error::new(ErrorKind::TooManyErrors, error.span(), self.vocabulary);
            return Err(self.abandon(last));
        }
        self.errors.push(error);
        Ok(())
    }

    pub(super) fn note(&mut self, repair: Repair) {
        self.errors[self.mending].add_repair(repair);
    }

    /// Skips input that is no token, as an error of its own. A run of unlexable text is one error.
    pub(super) fn pass_invalid(
        &mut self,
        sighting: Sighting,
        continues_run: bool,
        explain: impl FnOnce(ErrorKind<E, In::Error>) -> Error<E, In::Error>,
    ) -> Result<(), Abandoned> {
        let kind = self.input.complaint(sighting);
        let is_text = |kind: &ErrorKind<_, _>| matches!(kind, ErrorKind::InvalidText);
        match self.errors.last_mut() {
            Some(last) if continues_run && is_text(&kind) && is_text(last.kind()) => {
                last.stretch_over(sighting.span);
            }
            _ => self.report(explain(kind))?,
        }
        if let Some(last) = self.errors.last_mut() {
            last.add_repair(Repair::Skipped {
                span: sighting.span,
            });
        }
        self.move_past(sighting, sighting.after);
        Ok(())
    }

    /// Skips whatever comes next as part of the error that is being repaired, and moves to `place`.
    /// An error of the user's lexer or a token that never ends is still worth reporting.
    pub(super) fn skip(&mut self, sighting: Sighting, place: Place) -> Result<(), Abandoned> {
        if sighting.token == self.vocabulary.no_token() {
            match self.input.complaint(sighting) {
                ErrorKind::InvalidText | ErrorKind::UnexpectedToken => {}
                kind => {
                    let mut error = Error::new(kind, sighting.span, self.vocabulary);
                    error.add_repair(Repair::Skipped {
                        span: sighting.span,
                    });
                    self.report(error)?;
                }
            }
        }
        self.note(Repair::Skipped {
            span: sighting.span,
        });
        self.move_past(sighting, place);
        Ok(())
    }

    /// The span of an inserted token.
    pub(super) fn here(&self) -> Span {
        spans::at(self.end)
    }
}
