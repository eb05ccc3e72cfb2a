//! The values of numbers and strings.

mod escapes;
mod formatted;
mod numbers;
mod strings;
mod text;

pub use formatted::{Field, Piece, conversion};
pub use numbers::float;
pub use strings::Literal;
pub use text::Text;
