//! `#[lookahead(k)]` and `#[glr]`. Random grammars are in `tests/random`.

mod choosing;
mod combinations;
mod forests;
mod inlining;
mod lookahead;
mod repeating;
mod resuming;

use lr_runtime::Error;

/// The span of an error and its expected tokens, sorted.
fn rejection<E, L>(error: &Error<E, L>) -> (std::ops::Range<usize>, String) {
    let mut names: Vec<_> = error.expected().map(|name| name.to_string()).collect();
    names.sort();
    (error.span().range(), names.join(" "))
}

/// Runs `test` on a stack that recursion over a long input would overflow.
fn on_a_small_stack(test: fn()) {
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(test);
    thread.unwrap().join().unwrap();
}
