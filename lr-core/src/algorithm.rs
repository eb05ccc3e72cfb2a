//! The choice of construction.

use std::fmt;
use std::str::FromStr;

/// A way to build a [`Table`](crate::Table), from the weakest to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Algorithm {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces on the FOLLOW set of the rule.
    Slr,
    /// Exact lookaheads for the states of LR(0).
    Lalr,
    /// Behaves as canonical LR(1) does, at about the size of LALR(1).
    #[default]
    Ielr,
    /// Knuth's LR(1), with a state for every context.
    Canonical,
}

impl Algorithm {
    /// Every algorithm, the weakest first.
    pub const ALL: [Self; 5] = [
        Self::Lr0,
        Self::Slr,
        Self::Lalr,
        Self::Ielr,
        Self::Canonical,
    ];

    /// The name in `#[algorithm(…)]` and `--algorithm`.
    pub const fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }
}

/// Writes the name that textbooks use, such as `LALR(1)`.
impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        })
    }
}

/// Reads a [keyword](Algorithm::keyword).
impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(text: &str) -> Result<Self, UnknownAlgorithm> {
        let mut all = Self::ALL.into_iter();
        all.find(|algorithm| algorithm.keyword() == text)
            .ok_or(UnknownAlgorithm)
    }
}

/// A word that names no [`Algorithm`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownAlgorithm;

impl fmt::Display for UnknownAlgorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keywords = Algorithm::ALL.map(Algorithm::keyword);
        write!(formatter, "expected one of {}", keywords.join(", "))
    }
}

impl std::error::Error for UnknownAlgorithm {}
