//! Errors as diagnostics of miette.
//!
//! miette draws a label only on a byte of the text, so it draws none for an empty span at the end.
//! Such a label is moved to the last visible character. The text is gone when miette asks for the
//! labels, so the error remembers where that character is.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::iter;

use miette::{Diagnostic, LabeledSpan};

use super::definition::{Error, ErrorKind};
use super::ending::Ending;
use super::render::NOTHING_FOLLOWS;
use super::repair::{MAX_SPELLED, Repairs};
use crate::base::Span;

impl<E, L> Error<E, L> {
    /// What to label in place of an empty span at [`Self::reach`], if the text may end there.
    fn last_character(&self) -> Option<Span> {
        let (trailing_space, length) = match self.ending {
            Ending::Later => return None,
            // The input that the lexer rejected comes after the span.
            Ending::Unknown
                if matches!(self.kind, ErrorKind::Lexer(_)) && self.reach() == self.span.end =>
            {
                return None;
            }
            Ending::Unknown => (0, 1),
            Ending::Reached {
                trailing_space,
                last_length,
            } => (trailing_space, last_length),
        };
        let end = self.reach().saturating_sub(trailing_space.into());
        Some(Span::from(end.saturating_sub(length.into())..end))
    }
}

/// Labels the error's span and each repair. An error borrows nothing, so the text comes from
/// `miette::Report::with_source_code`. A label at the end of the text stands on its last visible
/// character, since miette draws nothing beyond it.
impl<E: Debug + Display, L: Debug> Diagnostic for Error<E, L> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let (last, reach) = (self.last_character(), self.reach());
        let moved = |span: Span| last.filter(|_| span.start == reach);
        let primary = match moved(self.span) {
            Some(last) => {
                let is_end = matches!(self.kind, ErrorKind::UnexpectedEnd);
                let text = if is_end {
                    NOTHING_FOLLOWS
                } else {
                    "after this"
                };
                LabeledSpan::new_primary_with_span(Some(text.to_string()), last.range())
            }
            None => LabeledSpan::new_primary_with_span(None, self.span.range()),
        };

        let repairs = self.repairs();
        let (inner, at_end) =
            repairs.split_at(repairs.partition_point(|repair| moved(repair.span()).is_none()));
        let mut labels: Vec<_> = iter::once(primary)
            .chain(
                inner
                    .iter()
                    .take(MAX_SPELLED)
                    .map(|repair| LabeledSpan::at(repair.span().range(), repair.to_string())),
            )
            .collect();
        // One label for all, since miette sets labels with the same span side by side.
        if let Some(last) = last.filter(|_| !at_end.is_empty()) {
            labels.push(LabeledSpan::at(
                last.range(),
                format!("{} after this", Repairs(at_end)),
            ));
        }
        Some(Box::new(labels.into_iter()))
    }

    /// An empty text has no line on which a label could be drawn.
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        let is_empty = self.reach() == 0 && matches!(self.ending, Ending::Reached { .. });
        is_empty.then(|| Box::new("the input is empty") as _)
    }
}
