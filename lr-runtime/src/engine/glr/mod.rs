//! The resolver of a `#[glr]` parser: the graph-structured stack, and the forest that it builds.

pub mod arena;
mod cache;
pub mod derivation;
mod dot;
pub mod forest;
mod gaps;
pub mod graph;
mod preference;
pub mod resolver;
pub mod store;
pub mod trees;
pub mod walk;
