//! The procedural macro behind `lr_runtime::grammar!`. Internal: depend on `lr-runtime` instead.

mod diagnostics;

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
    lr_codegen::expand(&runtime.into(), grammar.into(), &mut diagnostics::emit).into()
}
