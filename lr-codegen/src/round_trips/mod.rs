//! What this crate writes is read back by the runtime's own readers.

mod bits;
mod constants;
mod exits;
mod lexer;
mod samples;
mod tables;

use proc_macro2::{TokenStream, TokenTree};

/// The first byte strings of some generated code, in order, as the compiler would read them.
fn byte_strings<const COUNT: usize>(code: impl ToString) -> [&'static [u8]; COUNT] {
    fn collect(tokens: TokenStream, found: &mut Vec<&'static [u8]>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => collect(group.stream(), found),
                TokenTree::Literal(literal) => {
                    if let syn::Lit::ByteStr(bytes) = syn::Lit::new(literal) {
                        found.push(bytes.value().leak());
                    }
                }
                _ => {}
            }
        }
    }
    let mut found = Vec::new();
    collect(code.to_string().parse().unwrap(), &mut found);
    found.truncate(COUNT);
    found.try_into().expect("so many byte strings")
}
