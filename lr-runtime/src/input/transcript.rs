//! The text that `text<…>` is cut from, with the changes that `recover` has made to it.
//!
//! An inserted token has an empty span, so a span of the text cannot tell whether it covers one.
//! The spans on the stacks therefore count each change as one more position:
//!
//! ```text
//! text      1     2       "1 2", with a `+` inserted after the 1
//! located   0..1  2..3
//! placed    0..1  3..4    and the `+` at 1..2
//! ```
//!
//! Without changes, as in every `parse`, the two are the same.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::base::Span;
use crate::lexer::TextInput;

/// `I` is `&str` or `&[u8]`.
#[derive(Default)]
pub struct Transcript<I> {
    /// The whole input.
    pub text: I,
    /// Each with its placed position, in rising order.
    #[cfg(feature = "alloc")]
    changes: Vec<(usize, Change<I>)>,
}

#[cfg(feature = "alloc")]
pub(crate) enum Change<I> {
    /// A token, with its stand-in text.
    Inserted(I),
    /// Input between two tokens was left out.
    Omitted,
    /// The end of what an `error` symbol stands for.
    Error,
}

impl<I> Transcript<I> {
    /// The span of the text that a placed one stands for.
    #[inline(always)]
    pub fn locate(&self, placed: Span) -> Span {
        #[cfg(feature = "alloc")]
        if !self.changes.is_empty() {
            return self.among_changes(placed).0;
        }
        placed
    }

    /// The value of `text<x>`. `stand_in` is a fixed text that `x` matches, if one is known.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn slice(&self, placed: Span, stand_in: Option<&'static I::Text>) -> I
    where
        I: TextInput,
    {
        #[cfg(feature = "alloc")]
        if !self.changes.is_empty() {
            return self.slice_among_changes(placed, stand_in);
        }
        self.text.part(placed.start, placed.end)
    }
}

#[cfg(feature = "alloc")]
impl<I> Transcript<I> {
    /// Notes a change at an offset of the text that lies after all others.
    pub(crate) fn record(&mut self, offset: usize, change: Change<I>) {
        self.changes.push((offset + self.changes.len(), change));
    }

    pub(crate) fn change_count(&self) -> usize {
        self.changes.len()
    }

    /// Forgets the later changes, whose symbols have been dropped.
    pub(crate) fn truncate(&mut self, change_count: usize) {
        self.changes.truncate(change_count);
    }

    /// The span of the text, and the changes within it.
    #[cold]
    fn among_changes(&self, placed: Span) -> (Span, &[(usize, Change<I>)]) {
        let before = |position| self.changes.partition_point(|change| change.0 < position);
        let (first, last) = (before(placed.start), before(placed.end));
        let located = Span::from(placed.start - first..placed.end - last);
        (located, &self.changes[first..last])
    }

    #[cold]
    fn slice_among_changes(&self, placed: Span, stand_in: Option<&'static I::Text>) -> I
    where
        I: TextInput,
    {
        let (located, changes) = self.among_changes(placed);
        let has_error = || changes.iter().any(|each| matches!(each.1, Change::Error));
        match (changes, stand_in) {
            (&[(_, Change::Inserted(text))], _) if located.is_empty() => text,
            ([_, ..], Some(stand_in)) if !has_error() => I::from_static(stand_in),
            _ => self.text.part(located.start, located.end),
        }
    }
}
