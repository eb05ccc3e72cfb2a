//! The lowest layer: small things that know nothing of parsing.

pub mod hint;
#[cfg(feature = "alloc")]
pub mod numbering;
pub mod span;
