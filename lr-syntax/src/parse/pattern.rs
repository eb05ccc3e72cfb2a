//! Checks the pattern of a token from the user's lexer, and finds the names in it.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::cursor::{Parsed, is_pair, is_sign, is_word, location, regroup};
use super::types::{after_angles, find_outside_angles, refuse_deep};
use crate::Diagnostic;
use crate::tree::PatternNames;

/// Refuses what is no pattern outside its brackets, above all an entry that runs into the next.
/// Mistakes inside them are left to rustc: syn's parser of patterns would slow every clean build.
pub fn check(tokens: &[TokenTree]) -> Parsed<()> {
    refuse_deep(tokens, "pattern")?;
    let mut wants_operand = true;
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        let mut next = index + 1;
        wants_operand = match token {
            TokenTree::Group(_) => false,
            TokenTree::Ident(word) if wants_operand => word == "ref" || word == "mut",
            TokenTree::Literal(_) if wants_operand => false,
            TokenTree::Punct(punct) => match (punct.as_char(), wants_operand) {
                ('<', true) => {
                    next = after_angles(tokens, index);
                    false
                }
                (':' | '.', _) if is_pair(tokens, index, punct.as_char(), punct.as_char()) => {
                    next += 1 + usize::from(is_pair(tokens, next, '.', '='));
                    true
                }
                ('&' | '-', true) | ('@' | '!', false) | ('|', _) => true,
                _ => return Err(stray(token)),
            },
            _ => return Err(stray(token)),
        };
        index = next;
    }
    // Only a range may be open at its end.
    if wants_operand && !is_sign(tokens, tokens.len() - 1, '.') {
        return Err(Diagnostic::error(
            location(tokens),
            "this pattern is not complete",
        ));
    }
    Ok(())
}

fn stray(token: &TokenTree) -> Diagnostic {
    let message = format!("expected `,` after the pattern, found `{token}`");
    Diagnostic::error(token.span(), message)
}

/// The pattern as a test of a token behind a shared reference. `around` is the delimiter that it
/// stands in.
pub fn as_test(pattern: TokenStream, around: Delimiter, names: &mut PatternNames) -> TokenStream {
    let tokens: Vec<TokenTree> = pattern.into_iter().collect();
    let mut test: Vec<TokenTree> = Vec::new();
    let mut in_field_pattern = false;
    let mut index = 0;
    while index < tokens.len() {
        let mut next = index + 1;
        let follows = |sign| index > 0 && is_sign(&tokens, index - 1, sign);
        let follows_word = |word| index > 0 && is_word(&tokens, index - 1, word);
        match &tokens[index] {
            TokenTree::Group(group) if !follows('!') => {
                let inside = as_test(group.stream(), group.delimiter(), names);
                test.push(regroup(group, inside));
            }
            TokenTree::Ident(word) if word == "mut" && !follows('&') => {}
            TokenTree::Ident(name) if stands_alone(&tokens, index, name) => {
                let is_shorthand = around == Delimiter::Brace && !in_field_pattern;
                let has_mode = follows_word("ref")
                    || (follows_word("mut") && !(index > 1 && is_sign(&tokens, index - 2, '&')));
                let is_explicit = is_shorthand || has_mode || is_sign(&tokens, next, '@');
                test.push(note(name, is_explicit, names).into());
            }
            _ => {
                if is_sign(&tokens, index, '<') {
                    next = after_angles(&tokens, index);
                } else if is_sign(&tokens, index, ':') || is_sign(&tokens, index, ',') {
                    in_field_pattern = is_sign(&tokens, index, ':');
                }
                names.may_bind |= is_sign(&tokens, index, '!');
                test.extend_from_slice(&tokens[index..next]);
            }
        }
        index = next;
    }
    test.into_iter().collect()
}

/// The test with `(Name | _)` for each of `constants`. rustc refuses that if `Name` is a binding,
/// as a misspelt variant would be.
pub fn requiring_constants(test: TokenStream, constants: &[Ident]) -> TokenStream {
    let tokens: Vec<TokenTree> = test.into_iter().collect();
    let rewrite = |(index, token): (usize, &TokenTree)| {
        let follows = |sign| index > 0 && is_sign(&tokens, index - 1, sign);
        match token {
            TokenTree::Group(group) if !follows('!') => {
                regroup(group, requiring_constants(group.stream(), constants)).into()
            }
            TokenTree::Ident(name)
                if constants.contains(name) && can_bind(&tokens, index, name) =>
            {
                quote_spanned!(Span::call_site().located_at(name.span())=> (#name | _))
            }
            other => TokenStream::from(other.clone()),
        }
    };
    tokens.iter().enumerate().map(rewrite).collect()
}

/// The test with `_` for each of `bindings`. `around` is the delimiter that it stands in.
pub fn shape(test: TokenStream, around: Delimiter, bindings: &[Ident]) -> TokenStream {
    let tokens: Vec<TokenTree> = test.into_iter().collect();
    let is_listed = |name: &Ident| bindings.iter().any(|other| other.unraw() == name.unraw());
    let mut result: Vec<TokenTree> = Vec::new();
    let mut rest = tokens.iter().enumerate();
    while let Some((index, token)) = rest.next() {
        match token {
            TokenTree::Group(group) if !(index > 0 && is_sign(&tokens, index - 1, '!')) => {
                let inside = shape(group.stream(), group.delimiter(), bindings);
                result.push(regroup(group, inside));
            }
            TokenTree::Ident(name) if is_listed(name) && can_bind(&tokens, index, name) => {
                if index > 0 && is_word(&tokens, index - 1, "ref") {
                    result.pop();
                }
                let starts_field = result.is_empty() || is_sign(&result, result.len() - 1, ',');
                if is_sign(&tokens, index + 1, '@') {
                    rest.next();
                } else if around == Delimiter::Brace && starts_field {
                    result.extend(quote!(#name: _));
                } else {
                    result.extend(quote!(_));
                }
            }
            other => result.push(other.clone()),
        }
    }
    result.into_iter().collect()
}

/// Adds a name to `names`, and gives it as the test should have it. `is_explicit` is whether it is
/// written as a binding, and cannot be a misspelt variant.
fn note(name: &Ident, is_explicit: bool, names: &mut PatternNames) -> Ident {
    let text = name.unraw().to_string();
    let list = match text.starts_with(char::is_uppercase) {
        false => Some(&mut names.bindings),
        true if is_explicit => None,
        true => Some(&mut names.constants),
    };
    if let Some(list) = list.filter(|list| !list.contains(name)) {
        list.push(name.clone());
    }
    if names.constants.contains(name) {
        return name.clone();
    }
    names.may_bind = true;
    // As the macro's own name it draws no lint. Raw, it is no keyword in the macro's edition.
    Ident::new_raw(&text, Span::call_site().located_at(name.span()))
}

/// Whether an identifier stands alone, and is neither the bound of a range nor a generic argument.
fn can_bind(tokens: &[TokenTree], index: usize, name: &Ident) -> bool {
    let follows = |sign| index > 0 && is_sign(tokens, index - 1, sign);
    let is_bound = follows('.') || follows('=') || is_sign(tokens, index + 1, '.');
    let is_argument = || find_outside_angles(tokens, 0, &|at| at >= index) > index;
    stands_alone(tokens, index, name) && !(is_bound || is_argument())
}

/// Whether an identifier is no keyword, no part of a path and no field's name before its pattern.
fn stands_alone(tokens: &[TokenTree], index: usize, name: &Ident) -> bool {
    const KEYWORDS: [&str; 11] = [
        "_", "$crate", "Self", "box", "crate", "false", "mut", "ref", "self", "super", "true",
    ];
    let in_path = index >= 2 && is_pair(tokens, index - 2, ':', ':');
    let leads = matches!(tokens.get(index + 1), Some(TokenTree::Group(_)))
        || is_sign(tokens, index + 1, ':')
        || is_sign(tokens, index + 1, '!');
    !(in_path || leads || KEYWORDS.iter().any(|keyword| name == keyword))
}

#[cfg(test)]
mod tests {
    use proc_macro2::{Delimiter, TokenStream};

    #[test]
    fn patterns_are_told_from_other_tokens_as_syn_tells_them() {
        use syn::parse::Parser;

        for source in [
            "Tok::Num(n)",
            "::a::B { x, .. }",
            "| A | B(_)",
            "ref mut b @ b'0'..=b'9'",
            "-5..",
            "..=9",
            "&mut (a, b)",
            "&&[a, ..]",
            "Tok::<u8, u8>::A",
            "<T as U>::MAX",
            "tok![x]",
            "_",
            "Tok::A Next = Tok::B",
            "Tok::A \"b\"",
            "Tok:A",
            "Tok::",
            "Tok.A",
            "A |",
            "A => 1",
            "A;",
            "1..=",
            "A + B",
            "mut",
            "Tok<u8>::A",
        ] {
            let stream: TokenStream = source.parse().unwrap();
            let tokens: Vec<_> = stream.clone().into_iter().collect();
            let expected = syn::Pat::parse_multi_with_leading_vert.parse2(stream);
            assert_eq!(super::check(&tokens).is_ok(), expected.is_ok(), "{source}");
        }
    }

    #[test]
    fn names_are_sorted_into_bindings_and_constants() {
        for (pattern, bindings, constants, may_bind) in [
            ("Tok::Num(n)", "n", "", true),
            ("crate::tok::plus", "", "", false),
            (
                "T { kind: Kind::Id, text, at: mut p, .. }",
                "text p",
                "",
                true,
            ),
            ("b @ b'0'..=b'9'", "b", "", true),
            ("A(x, true) | B(MAX, x)", "x", "MAX", true),
            ("Tok::<u8>::Pair(&mut A, [B, ..])", "", "A B", false),
            ("Whole @ T { Field, other: ref Part }", "", "", true),
            ("tok![x]", "", "", true),
        ] {
            let mut names = crate::tree::PatternNames::default();
            super::as_test(pattern.parse().unwrap(), Delimiter::None, &mut names);
            let spelled = [names.bindings, names.constants].map(|list| {
                let texts: Vec<_> = list.iter().map(ToString::to_string).collect();
                texts.join(" ")
            });
            assert_eq!(spelled, [bindings, constants], "{pattern}");
            assert_eq!(names.may_bind, may_bind, "{pattern}");
        }
    }
}
