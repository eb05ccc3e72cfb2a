//! The data that `lr-codegen` writes for a grammar, and how to read it.

#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
mod exits;
#[cfg(feature = "alloc")]
mod glr;
mod ids;
mod tables;
mod vocabulary;

#[cfg(feature = "alloc")]
pub use glr::*;
pub use {exits::*, ids::*, tables::*, vocabulary::*};
