//! Runs the same tests on both back ends.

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
