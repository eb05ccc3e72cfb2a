//! The generated API, end to end.

/// Expands its items twice, in modules `direct` and `table`, where `parser!` is `grammar!` with
/// that back end.
macro_rules! with_both_backends {
    ($($items:tt)*) => {
        with_backend!($ direct $($items)*);
        with_backend!($ table $($items)*);
    };
}

macro_rules! with_backend {
    ($dollar:tt $backend:ident $($items:tt)*) => {
        mod $backend {
            use super::*;

            macro_rules! parser {
                ($dollar($dollar grammar:tt)*) => {
                    lr_runtime::grammar! { #[backend($backend)] $dollar($dollar grammar)* }
                };
            }

            $($items)*
        }
    };
}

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
