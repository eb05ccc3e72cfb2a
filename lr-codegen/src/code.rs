//! Helpers for code that is written as text.

use lr_syntax::Location;
use proc_macro2::{Span, TokenStream};

/// Turns generated text into tokens.
pub fn parse(code: &str) -> TokenStream {
    // proc-macro2 would first check the text with its own lexer, unoptimised.
    let tokens = if proc_macro::is_available() {
        code.parse::<proc_macro::TokenStream>().ok().map(Into::into)
    } else {
        code.parse().ok()
    };
    tokens.expect("the generator writes valid tokens")
}

/// A span whose errors show in the user's grammar, but which lints and hygiene take for ours.
pub fn shown_at(location: Location) -> Span {
    Span::call_site().located_at(location.first)
}

/// A pattern that matches these numbers, given in rising order.
pub fn any_of(numbers: impl IntoIterator<Item = usize>) -> String {
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for number in numbers {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == number => *last = number,
            _ => runs.push((number, number)),
        }
    }
    let mut patterns = Vec::new();
    for (first, last) in runs {
        // rustc turns single values into one jump table, but a range into comparisons.
        if last - first < 32 {
            patterns.extend((first..=last).map(|number| number.to_string()));
        } else {
            patterns.push(format!("{first}..={last}"));
        }
    }
    patterns.join("|")
}

/// Appends formatted text to a `String`.
macro_rules! emit {
    ($code:expr, $($format:tt)*) => {{
        let _ = ::std::fmt::Write::write_fmt(&mut $code, format_args!($($format)*));
    }};
}

pub(crate) use emit;

/// An expression for an `Option`, where the prelude is in scope.
pub fn option(value: Option<String>) -> String {
    value.map_or_else(|| "None".to_owned(), |value| format!("Some({value})"))
}
