//! What goes wrong in a parse, and how it is put in words.

#[cfg(feature = "alloc")]
pub mod ambiguity;
pub mod definition;
#[cfg(feature = "miette")]
mod diagnostic;
#[cfg(feature = "miette")]
mod ending;
pub mod expectation;
mod glyph;
#[cfg(feature = "std")]
pub mod io;
pub mod location;
mod message;
mod render;
#[cfg(feature = "alloc")]
pub mod repair;
pub mod tokens;
mod wording;
