//! All that `grammar!` does with its input: the grammar language, the lexer's construction, the
//! explanation of conflicts and the code generator. The input is the text inside the braces.
#![no_main]

use libfuzzer_sys::Corpus;
use lr_syntax::{Diagnostic, Severity};
use proc_macro2::TokenStream;
use quote::quote;

/// Keeps the text of each diagnostic in the expansion, so that it is compared too.
fn report(diagnostic: &Diagnostic) -> TokenStream {
    let Diagnostic { message, help, .. } = diagnostic;
    match diagnostic.severity {
        Severity::Error => quote!(compile_error!(#message #(#help)*);),
        Severity::Warning => quote!(warning!(#message #(#help)*);),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    // proc-macro2 keeps every text that it has read, to find lines and columns.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(tokens) = text.parse::<TokenStream>() else {
        return Corpus::Reject;
    };
    let expand =
        || lr_codegen::expand(&quote!(lr_runtime), tokens.clone(), &mut report).to_string();
    let expansion = expand();
    assert!(!expansion.is_empty(), "neither a parser nor an error");
    // Most inputs are refused early, and comparing those is not worth half of the time.
    if !expansion.contains("compile_error") {
        assert!(expansion == expand(), "two expansions differ");
    }
    Corpus::Keep
});
