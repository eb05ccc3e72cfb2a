//! The generated API, end to end.

#[macro_use]
#[path = "../common/backends.rs"]
mod backends;

mod depth;
mod generics;
mod json;
mod large;
mod push;
mod tables;
mod tokens;

/// The names that an error or a push parser expects.
fn names(expected: lr_runtime::Expected) -> Vec<&'static str> {
    expected.map(lr_runtime::TokenName::as_str).collect()
}
