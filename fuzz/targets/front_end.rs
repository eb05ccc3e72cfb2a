//! All that `grammar!` does with its input: the grammar language, the lexer's construction, the
//! explanation of conflicts and the code generator. The input is the text inside the braces.
#![no_main]

extern crate proc_macro;

// A procedural macro cannot be linked to, so its modules are compiled into this target.
include!(concat!(env!("OUT_DIR"), "/macro_modules.rs"));

use libfuzzer_sys::Corpus;
use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    // proc-macro2 keeps every text that it has read, to find lines and columns.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(tokens) = text.parse::<TokenStream>() else {
        return Corpus::Reject;
    };
    let expand = || expand::expand(&quote::quote!(lr_runtime), tokens.clone()).to_string();
    let expansion = expand();
    assert!(!expansion.is_empty(), "neither a parser nor an error");
    // Most inputs are refused early, and comparing those is not worth half of the time.
    if !expansion.contains("compile_error") {
        assert!(expansion == expand(), "two expansions differ");
    }
    Corpus::Keep
});
