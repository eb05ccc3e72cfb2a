//! The data that `lr-codegen` writes for a grammar, and how to read it.

#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub mod exits;
#[cfg(feature = "alloc")]
pub mod glr;
pub mod ids;
pub mod tables;
pub mod vocabulary;
