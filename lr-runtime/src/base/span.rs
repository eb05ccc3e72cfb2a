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

/// How generated code puts a production's span together.
///
/// A symbol that derived nothing sits at the end of the token before it, and must not stretch a
/// span over white space. A token of no width must. So on the stacks the span of nothing has a
/// special start, which [`visible`](spans::visible) takes away before an action sees it.
pub mod spans {
    use super::Span;

    const NOTHING: usize = usize::MAX;

    /// The empty span at a position.
    #[inline(always)]
    pub const fn at(position: usize) -> Span {
        Span {
            start: position,
            end: position,
        }
    }

    /// The span of no tokens, after one that ends at `previous_end`.
    #[inline(always)]
    pub const fn nothing(previous_end: usize) -> Span {
        Span {
            start: NOTHING,
            end: previous_end,
        }
    }

    /// A span that may be of nothing, as the user sees it.
    #[inline(always)]
    pub const fn visible(span: Span) -> Span {
        if span.start == NOTHING {
            at(span.end)
        } else {
            span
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
        if head.start == NOTHING {
            rest
        } else {
            cover(head, rest)
        }
    }

    /// Puts a symbol that may be empty after the rest.
    #[inline(always)]
    pub const fn trail(rest: Span, tail: Span) -> Span {
        if tail.start == NOTHING {
            rest
        } else {
            cover(rest, tail)
        }
    }

    /// Joins two spans that may both be of nothing.
    #[inline(always)]
    pub const fn join(first: Span, last: Span) -> Span {
        if last.start == NOTHING {
            first
        } else {
            lead(first, last)
        }
    }
}
