//! Finding lifetimes and generic parameters in the tokens of a type. syn's visitors would do it
//! too, but they would add to every user's build.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericParam, Lifetime};

/// A lifetime, without its apostrophe, or an identifier.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    Lifetime(String),
    Plain(Ident),
}

impl Name {
    pub fn of(parameter: &GenericParam) -> Self {
        match parameter {
            GenericParam::Lifetime(each) => Self::Lifetime(each.lifetime.ident.to_string()),
            GenericParam::Type(each) => Self::Plain(each.ident.clone()),
            GenericParam::Const(each) => Self::Plain(each.ident.clone()),
        }
    }
}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Lifetime(name) => {
                Lifetime::new(&format!("'{name}"), Span::call_site()).to_tokens(tokens);
            }
            Self::Plain(name) => name.to_tokens(tokens),
        }
    }
}

fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

fn is_word(token: Option<&TokenTree>, wanted: &[&str]) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if wanted.iter().any(|each| word == each))
}

/// The trees of a stream, with the invisible groups of `macro_rules!` opened where they hold a
/// lifetime.
fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |tree| match &tree {
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::None
                && is_punct(group.stream().into_iter().next().as_ref(), '\'') =>
        {
            group.stream().into_iter().collect()
        }
        _ => vec![tree],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// The names that the tokens mention, but for the `T` of `T::Item`, which does not determine `T`.
pub fn names(tokens: &TokenStream) -> Vec<Name> {
    let mut found = Vec::new();
    collect_names(&trees(tokens.clone()), &mut found);
    found
}

fn collect_names(tokens: &[TokenTree], found: &mut Vec<Name>) {
    for (index, token) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1);
        match token {
            TokenTree::Group(group) => collect_names(&trees(group.stream()), found),
            TokenTree::Ident(name) if is_punct(tokens[..index].last(), '\'') => {
                found.push(Name::Lifetime(name.to_string()));
            }
            TokenTree::Ident(name) if !is_punct(next, ':') && !is_word(next, &["as"]) => {
                found.push(Name::Plain(name.clone()));
            }
            _ => {}
        }
    }
}

/// How many of the tokens belong to the type that they start with.
fn type_length(tokens: &[TokenTree]) -> usize {
    let mut depth = 0usize;
    for index in 0..tokens.len() {
        let is = |wanted| is_punct(tokens.get(index), wanted);
        let closes = is('>') && !is_punct(tokens[..index].last(), '-');
        if depth == 0 && (closes || is(',') || is(';')) {
            return index;
        }
        depth = depth + usize::from(is('<')) - usize::from(closes);
    }
    tokens.len()
}

/// For each `&'a T` in a type, pairs every name in `T` with `'a`.
pub fn outlives(tokens: TokenStream, bounds: &mut Vec<(Name, Name)>) {
    let tokens = trees(tokens);
    for index in 0..tokens.len() {
        match &tokens[index..] {
            [TokenTree::Group(group), ..] => outlives(group.stream(), bounds),
            [first, second, TokenTree::Ident(lifetime), rest @ ..]
                if is_punct(Some(first), '&') && is_punct(Some(second), '\'') =>
            {
                let mut inside = Vec::new();
                collect_names(&rest[..type_length(rest)], &mut inside);
                let shorter = Name::Lifetime(lifetime.to_string());
                bounds.extend(inside.into_iter().map(|longer| (longer, shorter.clone())));
            }
            _ => {}
        }
    }
}

/// Puts a fresh lifetime after each bare `&` and in place of each `'_`. Function types are left
/// alone: they bind the lifetimes that they elide.
pub fn fill_elided(tokens: TokenStream, fresh: &mut dyn FnMut() -> Lifetime) -> TokenStream {
    let tokens = trees(tokens);
    let mut filled = TokenStream::new();
    let mut rest = &tokens[..];
    while let Some(first) = rest.first() {
        let mut used = 1;
        if is_word(Some(first), &["fn", "Fn", "FnMut", "FnOnce"]) {
            used = type_length(rest);
            filled.extend(rest[..used].iter().cloned());
        } else if is_punct(Some(first), '\'') && is_word(rest.get(1), &["_"]) {
            used = 2;
            fresh().to_tokens(&mut filled);
        } else if let TokenTree::Group(group) = first {
            let mut inner = Group::new(group.delimiter(), fill_elided(group.stream(), fresh));
            inner.set_span(group.span());
            inner.to_tokens(&mut filled);
        } else {
            first.to_tokens(&mut filled);
            if is_punct(Some(first), '&') && !is_punct(rest.get(1), '\'') {
                fresh().to_tokens(&mut filled);
            }
        }
        rest = &rest[used..];
    }
    filled
}
