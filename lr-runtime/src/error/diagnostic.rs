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

use super::render::NOTHING_FOLLOWS;
use super::repair::{MAX_SPELLED, Repairs};
use super::{Error, ErrorKind};
use crate::Span;

/// How the input ends, as seen from an error. It fits in the error's padding.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// The parser was given tokens or pieces, and never saw the whole text.
    Unknown,
    /// The text goes on after the error and its repairs.
    Later,
    /// The error or a repair reaches the end of the text.
    Reached {
        /// The bytes of white space after the last visible character.
        trailing_space: u16,
        /// The bytes of that character, or 0 if there is none.
        last_length: u8,
    },
}

impl<E, L> Error<E, L> {
    /// Remembers how the parsed text ends.
    pub(super) fn set_ending(&mut self, text: &[u8]) {
        if self.reach() < text.len() {
            self.ending = Ending::Later;
            return;
        }
        let space = text.len() - text.trim_ascii_end().len();
        let trailing_space = u16::try_from(space).unwrap_or(u16::MAX);
        let visible = &text[..text.len() - usize::from(trailing_space)];
        let is_character = |&length: &u8| {
            let start = visible.len().checked_sub(length.into());
            start.is_some_and(|start| str::from_utf8(&visible[start..]).is_ok())
        };
        let last_length = (1..=4).find(is_character);
        self.ending = Ending::Reached {
            trailing_space,
            last_length: last_length.unwrap_or((!visible.is_empty()).into()),
        };
    }

    /// The furthest offset of the error and its repairs.
    fn reach(&self) -> usize {
        let ends = self.repairs().iter().map(|repair| repair.span().end);
        ends.fold(self.span.end, usize::max)
    }

    /// What to label in place of an empty span at [`Self::reach`], if the text may end there.
    fn last_character(&self) -> Option<Span> {
        let (trailing_space, length) = match self.ending {
            Ending::Later => return None,
            // The input that the lexer refused comes after the span.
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
