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

// The layers. `docs/architecture.md` has their order: each uses only those below it.
mod api;
mod base;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod forks;
mod format;
#[cfg(feature = "alloc")]
pub mod glr;
mod input;
mod lexer;
#[cfg(feature = "alloc")]
mod recover;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "alloc")]
pub use api::recover::Recovered;
pub use api::{parser::Parser, push::Push};
pub use base::Span;
#[cfg(feature = "std")]
pub use error::ReadError;
#[cfg(feature = "alloc")]
pub use error::{Ambiguity, Repair};
pub use error::{Error, ErrorKind, Expected, Location, TokenName};
pub use input::TokenItem;
pub use lexer::Scan;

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
