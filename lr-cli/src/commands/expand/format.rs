//! Lays out tokens as Rust source.

use std::panic::{self, AssertUnwindSafe};

use proc_macro2::{Span, TokenStream};

/// Fails if the tokens are not a Rust file, which a mistake in an action can cause.
pub fn format(tokens: TokenStream) -> syn::Result<String> {
    let file: syn::File = syn::parse2(tokens)?;
    // prettyplease panics on unstable syntax that syn reads and it does not know.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let text = panic::catch_unwind(AssertUnwindSafe(|| prettyplease::unparse(&file)));
    panic::set_hook(hook);
    let cause = "an action or type uses syntax that the formatter does not know";
    text.map_err(|_| syn::Error::new(Span::call_site(), cause))
}
