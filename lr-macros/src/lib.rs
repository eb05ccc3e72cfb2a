//! The procedural macro behind `lr_runtime::grammar!`. Internal: depend on `lr-runtime` instead.
//!
//! `lr-syntax` checks the grammar and builds its table; this crate writes the code. Whatever holds
//! the user's tokens is put together with `quote!`, so that rustc's errors point into the grammar.
//! The rest is written as text and parsed once, which is far quicker in an unoptimised macro.

mod actions;
mod api;
mod automaton;
mod backend;
mod code;
mod diagnostics;
mod direct;
mod expand;
mod flow;
mod forks;
mod forwarding;
mod implementation;
mod lexer;
mod patterns;
mod recovery;
mod signature;
mod tables;
mod values;
mod vocabulary;

use proc_macro::{TokenStream, TokenTree};

/// Takes the path of the runtime, a semicolon, and the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime: TokenStream = tokens
        .by_ref()
        .take_while(|token| !matches!(token, TokenTree::Punct(punct) if *punct == ';'))
        .collect();
    let grammar: TokenStream = tokens.collect();
    expand::expand(&runtime.into(), grammar.into()).into()
}
