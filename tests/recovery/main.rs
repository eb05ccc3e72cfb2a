//! Syntax errors, their messages, and recovery from them.

/// Makes a module for each back end, with the grammar and the tests.
macro_rules! on_both_backends {
    (grammar! { $($grammar:tt)* } $($test:item)*) => {
        on_both_backends!(@ direct { $($grammar)* } $($test)*);
        on_both_backends!(@ table { $($grammar)* } $($test)*);
    };
    (@ $backend:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $backend {
            #[allow(unused_imports)]
            use super::*;

            lr_runtime::grammar! { #[backend($backend)] $($grammar)* }

            $($test)*
        }
    };
}

mod alternatives;
mod cascades;
mod dropping;
mod drops;
mod faults;
mod lexing;
mod messages;
mod rendering;
mod repairs;
mod robustness;
mod stand_ins;
mod tokens;

use std::fmt::{Debug, Display};

use lr_runtime::Recovered;

/// Checks the value, and each error as `span: message`.
#[track_caller]
fn check<E: Display, L: Debug>(
    recovered: Recovered<String, E, L>,
    value: Option<&str>,
    errors: &[&str],
) {
    let found = recovered.errors.iter();
    let found: Vec<_> = found
        .map(|error| format!("{:?}: {error}", error.span()))
        .collect();
    assert_eq!(found, errors);
    assert_eq!(recovered.value.as_deref(), value);
}
