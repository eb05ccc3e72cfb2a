//! What a `#[glr]` parser adds: the [`Forest`] of all parses, and the choice among them.
//!
//! ```
//! lr_runtime::grammar! {
//!     #[glr]
//!     parser Minus;
//!
//!     skip " ";
//!     token Digit: i32 = r"[0-9]" => |s| s.parse().unwrap();
//!
//!     pub rule expr -> i32 { expr "-" expr => |a, b| a - b, Digit }
//! }
//!
//! assert_eq!(Minus::expr().forest("8 - 4 - 2 - 1").unwrap().count(), 5);
//! assert_eq!(Minus::expr().parse("8 - 4").unwrap(), 4);
//! assert!(Minus::expr().parse("8 - 4 - 2").is_err());
//! ```

mod arena;
mod cache;
mod derivation;
mod dot;
mod forest;
mod gaps;
mod graph;
mod preference;
pub(crate) mod resolver;
mod store;
mod trees;
pub(crate) mod walk;

pub use derivation::{Derivation, Node};
pub use forest::Forest;
pub use trees::Tree;
