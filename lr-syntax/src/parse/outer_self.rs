//! Refuses `Self` and `self` where they would mean an `impl` around the macro.
//!
//! The grammar's Rust code becomes part of items of its own, and no item can see an outer `Self`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::Parser;
use super::cursor::{Parsed, group_at, is_sign, is_word};
use crate::Diagnostic;

/// Items in which `Self` or `self` is their own.
const ITEMS: [&str; 5] = ["enum", "impl", "struct", "trait", "union"];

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

/// A quick test that never misses. The compiler's own tokens are printed by optimised code.
pub fn mentions_self(grammar: &TokenStream) -> bool {
    grammar.to_string().contains("elf")
}

impl Parser {
    pub(super) fn refuse_self(&self, code: &[TokenTree]) -> Parsed<()> {
        if !self.mentions_self {
            return Ok(());
        }
        let mut pending = vec![code.to_vec()];
        while let Some(tokens) = pending.pop() {
            let mut index = 0;
            while index < tokens.len() {
                match &tokens[index] {
                    TokenTree::Ident(word) if word == "Self" => {
                        let message =
                            "a grammar cannot see `Self`, since it makes items of its own";
                        return Err(Diagnostic::error(word.span(), message)
                            .with_help("write the type's name"));
                    }
                    TokenTree::Ident(word)
                        if word == "self" && is_sign(&tokens, index + 1, '.') =>
                    {
                        let message =
                            "a grammar cannot see `self`, since it makes items of its own";
                        return Err(Diagnostic::error(word.span(), message).with_help(
                            "pass it as a parameter, as in `parser Name(owner: &Owner);`",
                        ));
                    }
                    TokenTree::Ident(_) if starts_item(&tokens, index) => {
                        index = (index..tokens.len())
                            .find(|&at| ends_item(&tokens, at))
                            .unwrap_or(tokens.len());
                    }
                    TokenTree::Group(group) if !may_be_quoted(&tokens[..index]) => {
                        pending.push(group.stream().into_iter().collect());
                    }
                    _ => {}
                }
                index += 1;
            }
        }
        Ok(())
    }
}

fn starts_item(tokens: &[TokenTree], index: usize) -> bool {
    // `union` is also a method of sets.
    let is_method = index > 0 && is_sign(tokens, index - 1, '.');
    !is_method && ITEMS.iter().any(|item| is_word(tokens, index, item))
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
