//! The grammar language of lr: parse, check, expand and lower to [`lr_core`].
//!
//! This crate is internal to `grammar!` and the `lr` command, and makes no promise of stability.
#![allow(missing_docs, reason = "internal crate; plain fields speak for themselves")]

mod diagnostic;
pub mod lexer;
pub mod model;

pub use diagnostic::{Diagnostic, Location, Severity};
