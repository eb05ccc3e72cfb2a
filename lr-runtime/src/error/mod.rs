//! What goes wrong in a parse, and how it is put in words.

#[cfg(feature = "alloc")]
mod ambiguity;
mod definition;
#[cfg(feature = "miette")]
mod diagnostic;
#[cfg(feature = "miette")]
mod ending;
mod expectation;
mod glyph;
#[cfg(feature = "std")]
mod io;
mod location;
mod message;
mod render;
#[cfg(feature = "alloc")]
mod repair;
mod tokens;
mod wording;

#[cfg(feature = "std")]
pub use io::*;
#[cfg(feature = "alloc")]
pub use {ambiguity::*, repair::*};
pub use {definition::*, expectation::*, location::*, tokens::*};
