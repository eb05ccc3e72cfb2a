//! Keeps the grouping of what `macro_rules!` hands over.
//!
//! A fragment such as `$sum:expr` comes in an invisible group. rustc ignores those when they come
//! back from a procedural macro, so that `2 * $sum` would change its meaning.

use proc_macro2::{Delimiter, Group, Span, TokenTree};
use syn::Type;
use syn::parse::Parse;

use super::cursor::{is_sign, regroup, stream};
use super::types::with_syn;

/// For an expression or a pattern. What stands inside its brackets goes back to rustc untouched.
pub fn group_in_code(tokens: &mut [TokenTree]) {
    for token in tokens {
        // A path may go on with `::`, which it could not after parentheses.
        if let Some((group, inside)) = fragment(token)
            && !matches!(as_type(&inside), Some(Type::Path(_) | Type::Macro(_)))
        {
            *token = visible(group, Delimiter::Parenthesis);
        }
    }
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
