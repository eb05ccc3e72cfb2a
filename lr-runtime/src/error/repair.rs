//! What `recover` assumed in order to go on.

use core::fmt::{self, Display, Formatter};
use core::mem::discriminant;

use super::tokens::TokenName;
use super::wording::{Lazy, write_list};
use crate::base::Span;

/// The most repairs of one error that its message spells out.
pub(super) const MAX_SPELLED: usize = 6;

/// One change that `recover` made to the input. Displays as ``inserted `;` ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A token was taken to be missing.
    Inserted {
        /// The token.
        token: TokenName,
        /// Empty, at the end of the token before it.
        span: Span,
    },
    /// A token was taken to be too much.
    Removed {
        /// The token.
        token: TokenName,
        /// Where it stands.
        span: Span,
    },
    /// Input was left out: it is no token, an `error` alternative stands for it, or no repair was
    /// found for it.
    Skipped {
        /// All of it.
        span: Span,
    },
}

impl Repair {
    /// Where the input was changed.
    pub fn span(&self) -> Span {
        let (Self::Inserted { span, .. } | Self::Removed { span, .. } | Self::Skipped { span }) =
            self;
        *span
    }

    fn verb(&self) -> &'static str {
        match self {
            Self::Inserted { .. } => "inserted",
            Self::Removed { .. } => "removed",
            Self::Skipped { .. } => "skipped",
        }
    }

    fn write_object(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inserted { token, .. } | Self::Removed { token, .. } => {
                token.wording().fmt(formatter)
            }
            Self::Skipped { .. } => formatter.write_str("the faulty input"),
        }
    }
}

impl Display for Repair {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} ", self.verb())?;
        self.write_object(formatter)
    }
}

/// Displays as ``inserted `)` and `;`, removed `]` ``.
pub(super) struct Repairs<'a>(pub(super) &'a [Repair]);

impl Display for Repairs<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (spelled, more) = self.0.split_at(self.0.len().min(MAX_SPELLED));
        let runs = spelled.chunk_by(|left, right| discriminant(left) == discriminant(right));
        for (index, run) in runs.enumerate() {
            let separator = if index == 0 { "" } else { ", " };
            write!(formatter, "{separator}{} ", run[0].verb())?;
            let objects =
                (run.iter()).map(|repair| Lazy(|formatter| repair.write_object(formatter)));
            write_list(
                formatter,
                objects,
                if more.is_empty() { " and " } else { ", " },
            )?;
        }
        match more.len() {
            0 => Ok(()),
            count => write!(formatter, " and {count} more"),
        }
    }
}
