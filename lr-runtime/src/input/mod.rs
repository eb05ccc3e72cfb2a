//! Where a parser gets its tokens. All kinds of input implement one trait, `cursor::Cursor`.

#[cfg(feature = "alloc")]
mod branches;
#[cfg(feature = "alloc")]
mod buffer;
mod cursor;
#[cfg(feature = "alloc")]
mod layer_history;
mod payload;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod stream_cursor;
mod text;
mod tokens;
mod transcript;

#[cfg(feature = "alloc")]
pub(crate) use {branches::*, buffer::*, layer_history::*, stream::*, stream_cursor::*};
pub use {cursor::*, payload::*, text::*, tokens::*, transcript::*};
