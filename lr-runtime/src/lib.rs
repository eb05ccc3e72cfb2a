//! An LR parser generator in one macro, with its small `no_std` runtime.
//!
//! Write a grammar inside [`grammar!`]. Each `pub rule` becomes a function that returns a
//! [`Parser`], and conflicts become compiler errors.
//!
//! ```
//! use lr_runtime::grammar;
//!
//! grammar! {
//!     pub parser Sum;
//!
//!     skip r"\s+";
//!     token Num: u64 = r"[0-9]{1,9}" => |s| s.parse().unwrap();
//!
//!     pub rule sum -> u64 {
//!         sum "+" Num => |a, b| a + b,
//!         Num,
//!     }
//! }
//!
//! assert_eq!(Sum::sum().parse("1 + 2 + 3").unwrap(), 6);
//! assert_eq!(Sum::sum().parse("1 + + 3").unwrap_err().span().start, 4);
//! ```
//!
//! # Features
//!
//! | feature | default | gives |
//! | --- | --- | --- |
//! | `macros` | yes | [`grammar!`] |
//! | `std` | yes | `alloc`, and `parse_reader` |
//! | `alloc` | yes | `recover`, `feed_chunk`, and stacks that grow; without it a grammar needs `#[capacity(n)]` |
//! | `miette` | no | `std`, and [`Error`] as a `miette::Diagnostic` |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "std")]
extern crate std;

// The layers, from the bottom up. Each uses only those before it.
mod base;

mod format;

mod error;

mod input;

mod engine;

#[cfg(feature = "alloc")]
mod recover;

mod api;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use api::parser::Parser;
pub use api::push::Push;
#[cfg(feature = "alloc")]
pub use api::recover::Recovered;
pub use base::span::Span;
pub use error::definition::{Error, ErrorKind};
#[cfg(feature = "std")]
pub use error::io::ReadError;
pub use error::location::Location;
pub use error::tokens::{Expected, TokenName};
#[cfg(feature = "alloc")]
pub use error::{ambiguity::Ambiguity, repair::Repair};
pub use input::tokens::TokenItem;

/// What a `#[glr]` parser adds: the [`Forest`](glr::Forest) of all parses, and the choice among them.
///
/// ```
/// lr_runtime::grammar! {
///     #[glr]
///     parser Minus;
///
///     skip " ";
///     token Digit: i32 = r"[0-9]" => |s| s.parse().unwrap();
///
///     pub rule expr -> i32 { expr "-" expr => |a, b| a - b, Digit }
/// }
///
/// assert_eq!(Minus::expr().forest("8 - 4 - 2 - 1").unwrap().count(), 5);
/// assert_eq!(Minus::expr().parse("8 - 4").unwrap(), 4);
/// assert!(Minus::expr().parse("8 - 4 - 2").is_err());
/// ```
#[cfg(feature = "alloc")]
pub mod glr {
    pub use crate::engine::glr::derivation::{Derivation, Node};
    pub use crate::engine::glr::forest::Forest;
    pub use crate::engine::glr::trees::Tree;
}

/// Defines a parser. The repository's `docs/reference.md` describes the whole language.
///
/// ```
/// lr_runtime::grammar! {
///     /// Lists such as `[a, b, c]`.
///     pub parser Names;
///
///     skip r"\s+";
///     token Name = r"[a-z]+";
///
///     pub rule list -> Vec<&'input str> {
///         "[" sep<Name, ","> "]",
///     }
/// }
///
/// assert_eq!(Names::list().parse("[ada, grace]").unwrap(), ["ada", "grace"]);
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate; $($grammar)* }
    };
}
