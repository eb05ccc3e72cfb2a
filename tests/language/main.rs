//! The grammar language from end to end: each grammar is compiled for both back ends and run.

/// Makes the modules `direct` and `table`, each with the grammar and the items after it.
macro_rules! on_both_back_ends {
    ($name:ident { $($grammar:tt)* } $($items:tt)*) => {
        mod $name {
            on_both_back_ends!(@ direct { $($grammar)* } $($items)*);
            on_both_back_ends!(@ table { $($grammar)* } $($items)*);
        }
    };
    (@ $backend:ident { $($grammar:tt)* } $($items:tt)*) => {
        mod $backend {
            #[allow(unused_imports, reason = "not every grammar needs items from its file")]
            use super::super::*;

            lr_runtime::grammar! { #[backend($backend)] $($grammar)* }
            $($items)*
        }
    };
}

mod actions;
mod all_of_rust;
mod crates;
mod inlining;
mod macros;
mod names;
mod patterns;
mod scopes;
mod shorthands;
mod spans;
mod templates;
mod traps;
