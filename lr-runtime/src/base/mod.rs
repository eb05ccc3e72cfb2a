//! The lowest layer: small things that know nothing of parsing.

mod hint;
#[cfg(feature = "alloc")]
mod numbering;
mod span;

#[cfg(feature = "alloc")]
pub(crate) use numbering::*;
pub use {hint::*, span::*};
