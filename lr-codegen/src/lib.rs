//! The code generator behind `lr_runtime::grammar!`. Internal: depend on `lr-runtime` instead.
//!
//! `lr-syntax` checks the grammar and builds its table; this crate writes the code. Whatever holds
//! the user's tokens is put together with `quote!`, so that rustc's errors point into the grammar.
//! The rest is written as text and parsed once, which is far quicker in an unoptimised macro.

// Inside the macro, the compiler's own lexer reads that text.
extern crate proc_macro;

mod actions;
mod api;
mod automaton;
mod code;
mod direct;
mod expand;
mod flow;
mod forks;
mod forwarding;
mod implementation;
mod lexer;
mod parts;
mod patterns;
mod recovery;
#[cfg(test)]
mod round_trips;
mod signature;
mod tables;
mod values;
mod vocabulary;

pub use expand::expand;
