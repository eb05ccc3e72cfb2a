//! Refuses `Self` and `self` where they would mean an `impl` around the macro.
//!
//! The grammar's Rust code becomes part of items of its own, and no item can see an outer `Self`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::cursor::{Parsed, group_at, is_sign};
use crate::Diagnostic;

/// Macros that are known to use their arguments as code. Any other may only quote them.
const EVALUATING_MACROS: [&str; 19] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "matches",
    "panic",
    "print",
    "println",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

pub fn refuse_self(code: &[TokenTree]) -> Parsed<()> {
    let mut pending = Vec::new();
    search(code, &mut pending)?;
    while let Some(inside) = pending.pop() {
        search(&inside.into_iter().collect::<Vec<_>>(), &mut pending)?;
    }
    Ok(())
}

/// Looks at the tokens outside brackets, and adds what is inside them to `pending`.
fn search(tokens: &[TokenTree], pending: &mut Vec<TokenStream>) -> Parsed<()> {
    let refuse = |word: &Ident, help| {
        let message = format!("a grammar cannot see `{word}`, since it makes items of its own");
        Err(Diagnostic::error(word.span(), message).with_help(help))
    };
    let mut index = 0;
    while index < tokens.len() {
        match &tokens[index] {
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "Self" => return refuse(word, "write the type's name"),
                "self" if is_sign(tokens, index + 1, '.') => {
                    return refuse(
                        word,
                        "pass it as a parameter, as in `parser Name(owner: &Owner);`",
                    );
                }
                // Such an item has a `Self` of its own. `union` is also a method of sets.
                "enum" | "impl" | "struct" | "trait" | "union"
                    if index == 0 || !is_sign(tokens, index - 1, '.') =>
                {
                    while index < tokens.len() && !ends_item(tokens, index) {
                        index += 1;
                    }
                }
                _ => {}
            },
            TokenTree::Group(group) if !may_be_quoted(&tokens[..index]) => {
                pending.push(group.stream())
            }
            _ => {}
        }
        index += 1;
    }
    Ok(())
}

fn ends_item(tokens: &[TokenTree], index: usize) -> bool {
    is_sign(tokens, index, ';') || group_at(tokens, index, Delimiter::Brace).is_some()
}

/// Whether the brackets after these tokens are those of a macro that need not evaluate them.
fn may_be_quoted(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(name), TokenTree::Punct(sign)] if sign.as_char() == '!' => {
            !EVALUATING_MACROS.iter().any(|known| name == known)
        }
        [.., TokenTree::Ident(name), _, _] => name == "macro_rules",
        _ => false,
    }
}
