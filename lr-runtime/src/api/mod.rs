//! What users call, and the helpers of generated code that have nothing to do with parsing.

pub mod bindings;
#[cfg(feature = "alloc")]
pub mod chunks;
pub mod feeder;
pub mod forwarding;
#[cfg(feature = "alloc")]
pub mod glr;
pub mod parser;
mod prefix;
pub mod push;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "alloc")]
pub mod recover;
