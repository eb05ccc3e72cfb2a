//! Bounds the depth of a syntax tree before a recursive parser builds it.

use proc_macro2::{Spacing, TokenStream, TokenTree};

/// An upper bound on the depth of the tree that `tokens` parse to.
///
/// Brackets are not the only nesting: each token of `- - - a` or `a + b + c` may add a level. So
/// this counts the tokens since the start of the statement, match arm or list element, and adds the
/// counts of the brackets around it.
pub fn depth(tokens: &TokenStream) -> usize {
    let mut deepest = 0;
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((stream, outer)) = pending.pop() {
        let (mut depth, mut follows_equals) = (outer, false);
        // After `<` or `|`, a comma may separate generic arguments or a closure's parameters.
        let mut comma_ends_element = true;
        for token in stream {
            depth += 1;
            deepest = deepest.max(depth);
            let is_arrow_head = std::mem::take(&mut follows_equals);
            match token {
                TokenTree::Group(group) => pending.push((group.stream(), depth)),
                TokenTree::Punct(punct) => match punct.as_char() {
                    ';' => (depth, comma_ends_element) = (outer, true),
                    '>' if is_arrow_head => (depth, comma_ends_element) = (outer, true),
                    ',' if comma_ends_element => depth = outer,
                    '<' | '|' => comma_ends_element = false,
                    '=' => follows_equals = punct.spacing() == Spacing::Joint,
                    _ => {}
                },
                TokenTree::Ident(_) | TokenTree::Literal(_) => {}
            }
        }
    }
    deepest
}
