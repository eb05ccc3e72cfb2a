//! Where a parser gets its tokens. All kinds of input implement one trait, `cursor::Cursor`.

#[cfg(feature = "alloc")]
pub mod branches;
#[cfg(feature = "alloc")]
pub mod buffer;
pub mod cursor;
pub mod lexer;
#[cfg(feature = "alloc")]
pub mod mode_history;
pub mod payload;
#[cfg(feature = "alloc")]
pub mod stream;
pub mod text;
pub mod tokens;
pub mod transcript;
