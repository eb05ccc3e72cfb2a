//! What CPython's parser demands beyond our grammar. Each check gives its node even if it fails.
//!
//! What CPython finds only while compiling, such as `return` outside a function, is not checked.

mod arguments;
mod end_of_file;
mod parameters;
mod patterns;
mod targets;
mod with_items;

pub use parameters::ParameterItem;
