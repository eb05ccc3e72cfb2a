//! Keeps the grouping of what `macro_rules!` hands over.
//!
//! A fragment such as `$sum:expr` comes in an invisible group. rustc ignores those when they come
//! back from a procedural macro, so that `2 * $sum` would change its meaning.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Type;
use syn::parse::Parse;

use super::cursor::{is_sign, is_word, regroup, stream};
use super::types::{after_angles, with_syn};

/// For an expression or a pattern. What stands inside its brackets goes back to rustc untouched.
pub fn group_in_code(tokens: &mut [TokenTree]) {
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else {
            continue;
        };
        // Without parentheses, the `<` of `n as $type < 3` would open generic arguments.
        if index > 0 && is_word(tokens, index - 1, "as") && group.delimiter() == Delimiter::None {
            tokens[index] = visible(group, Delimiter::Parenthesis);
        } else if let Some((group, inside)) = fragment(&tokens[index]) {
            tokens[index] = match as_type(&inside) {
                // A path may go on with `::`, which it could not after parentheses.
                Some(Type::Path(_)) => regroup(group, with_turbofish(&inside)),
                Some(Type::Macro(_)) => continue,
                _ => visible(group, Delimiter::Parenthesis),
            };
        }
    }
}

pub fn is_path_fragment(token: &TokenTree) -> bool {
    fragment(token).is_some_and(|(_, inside)| matches!(as_type(&inside), Some(Type::Path(_))))
}

/// A path as an expression must have it: `Vec::<u8>::new` for `Vec<u8>::new`.
fn with_turbofish(path: &[TokenTree]) -> TokenStream {
    let mut written = TokenStream::new();
    let mut index = 0;
    while index < path.len() {
        let mut next = index + 1;
        if is_sign(path, index, '<') {
            next = after_angles(path, index);
            if matches!(path[..index].last(), Some(TokenTree::Ident(_))) {
                written.extend(quote_spanned!(path[index].span()=> ::));
            }
        }
        written.extend(stream(&path[index..next]));
        index = next;
    }
    written
}

/// For a type, generics or bounds, which are taken apart at every depth. They must be shallow.
pub fn group_in_type(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut grouped = tokens.to_vec();
    for (index, token) in grouped.iter_mut().enumerate() {
        if let TokenTree::Group(group) = &*token {
            let inside: Vec<_> = group.stream().into_iter().collect();
            *token = regroup(group, stream(&group_in_type(&inside)));
        }
        let Some((group, inside)) = fragment(token) else {
            continue;
        };
        let follows = |sign| index > 0 && is_sign(tokens, index - 1, sign);
        let delimiter = match as_type(&inside) {
            Some(Type::TraitObject(object)) if object.dyn_token.is_some() => {
                (object.bounds.len() > 1).then_some(Delimiter::Parenthesis)
            }
            // `a + b` is far more likely a sum than two bounds.
            Some(Type::TraitObject(_)) | None if follows('<') || follows(',') => {
                Some(Delimiter::Brace)
            }
            Some(Type::TraitObject(_)) | None => Some(Delimiter::Parenthesis),
            Some(_) => None,
        };
        if let Some(delimiter) = delimiter {
            *token = visible(group, delimiter);
        }
    }
    grouped
}

/// An invisible group with several tokens, which are no lifetime.
fn fragment(token: &TokenTree) -> Option<(&Group, Vec<TokenTree>)> {
    let TokenTree::Group(group) = token else {
        return None;
    };
    if group.delimiter() != Delimiter::None {
        return None;
    }
    let inside: Vec<_> = group.stream().into_iter().collect();
    let is_lifetime = inside.len() == 2 && is_sign(&inside, 0, '\'');
    (inside.len() > 1 && !is_lifetime).then_some((group, inside))
}

fn as_type(tokens: &[TokenTree]) -> Option<Type> {
    with_syn(tokens, Type::parse, "type").ok()
}

fn visible(group: &Group, delimiter: Delimiter) -> TokenTree {
    let mut visible = Group::new(delimiter, group.stream());
    // As the macro's own code, so that no lint calls them needless.
    visible.set_span(Span::call_site().located_at(group.span()));
    visible.into()
}
