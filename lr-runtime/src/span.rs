//! Stretches of input.

use core::fmt;
use core::ops::Range;

/// A stretch of the input: byte offsets into a text, the positions that came with spanned tokens,
/// or a count of bare tokens.
///
/// ```
/// use lr_runtime::Span;
///
/// let span = Span::from(4..7);
/// assert_eq!(&"let sum = 1"[span.range()], "sum");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first position.
    pub start: usize,
    /// The position after the last.
    pub end: usize,
}

impl Span {
    /// The span as a range, to index the input with.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// How many positions the span covers.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the span covers nothing.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(formatter)
    }
}

/// How generated code puts a production's span together. A symbol that derived nothing sits at
/// the end of the token before it, and must not stretch a span over white space.
pub mod spans {
    use super::Span;

    /// The empty span at a position.
    #[inline(always)]
    pub const fn at(position: usize) -> Span {
        Span {
            start: position,
            end: position,
        }
    }

    /// From the start of one span to the end of another.
    #[inline(always)]
    pub const fn cover(first: Span, last: Span) -> Span {
        Span {
            start: first.start,
            end: last.end,
        }
    }

    /// Puts a symbol that may be empty before the rest.
    #[inline(always)]
    pub const fn lead(head: Span, rest: Span) -> Span {
        if head.is_empty() {
            rest
        } else {
            cover(head, rest)
        }
    }

    /// Puts a symbol that may be empty after the rest.
    #[inline(always)]
    pub const fn trail(rest: Span, tail: Span) -> Span {
        if tail.is_empty() {
            rest
        } else {
            cover(rest, tail)
        }
    }

    /// Joins two spans that may both be empty.
    #[inline(always)]
    pub const fn join(first: Span, last: Span) -> Span {
        if last.is_empty() {
            first
        } else {
            lead(first, last)
        }
    }
}
