//! Finds the bindings in the pattern of a token from the user's lexer.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};

use super::cursor::{is_pair, is_sign, regroup};
use super::types::after_angles;

/// Gives the pattern with `_` for each binding. `around` is the delimiter that it stands in.
pub fn without_bindings(
    pattern: TokenStream,
    around: Delimiter,
    bindings: &mut Vec<Ident>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = pattern.into_iter().collect();
    let mut test: Vec<TokenTree> = Vec::new();
    let mut in_field_pattern = false;
    let mut index = 0;
    while index < tokens.len() {
        let mut next = index + 1;
        let follows = |sign| index > 0 && is_sign(&tokens, index - 1, sign);
        match &tokens[index] {
            TokenTree::Group(group) if !follows('!') => {
                let inside = without_bindings(group.stream(), group.delimiter(), bindings);
                test.push(regroup(group, inside));
            }
            TokenTree::Ident(word) if word == "ref" || (word == "mut" && !follows('&')) => {}
            TokenTree::Ident(name) if is_binding(&tokens, index, name) => {
                if !bindings.contains(name) {
                    bindings.push(name.clone());
                }
                if around == Delimiter::Brace && !in_field_pattern {
                    test.extend([
                        name.clone().into(),
                        TokenTree::from(Punct::new(':', Spacing::Alone)),
                    ]);
                }
                if is_sign(&tokens, next, '@') {
                    next += 1;
                } else {
                    test.push(Ident::new("_", name.span()).into());
                }
            }
            _ => {
                if is_sign(&tokens, index, '<') {
                    next = after_angles(&tokens, index);
                } else if is_sign(&tokens, index, ':') || is_sign(&tokens, index, ',') {
                    in_field_pattern = is_sign(&tokens, index, ':');
                }
                test.extend_from_slice(&tokens[index..next]);
            }
        }
        index = next;
    }
    test.into_iter().collect()
}

/// An identifier that does not start with a capital, and is no part of a path or a field's name.
fn is_binding(tokens: &[TokenTree], index: usize, name: &Ident) -> bool {
    let text = name.to_string();
    let in_path = index >= 2 && is_pair(tokens, index - 2, ':', ':');
    let leads = matches!(tokens.get(index + 1), Some(TokenTree::Group(_)))
        || is_sign(tokens, index + 1, ':')
        || is_sign(tokens, index + 1, '!');
    !(in_path
        || leads
        || matches!(text.as_str(), "_" | "true" | "false" | "mut")
        || text
            .trim_start_matches("r#")
            .starts_with(char::is_uppercase))
}

#[cfg(test)]
mod tests {
    use proc_macro2::{Delimiter, TokenStream};

    #[test]
    fn bindings_become_wildcards() {
        for (pattern, test, names) in [
            ("Tok::Num(n)", "Tok::Num(_)", "n"),
            ("crate::tok::plus", "crate::tok::plus", ""),
            (
                "T { kind: Kind::Id, text, at: mut p, .. }",
                "T { kind: Kind::Id, text: _, at: _, .. }",
                "text p",
            ),
            ("b @ b'0'..=b'9'", "b'0'..=b'9'", "b"),
            ("A(x, true) | B(MAX, x)", "A(_, true) | B(MAX, _)", "x"),
            (
                "Tok::<u8>::Pair(&mut a, [b, ..])",
                "Tok::<u8>::Pair(&mut _, [_, ..])",
                "a b",
            ),
            ("tok![x]", "tok![x]", ""),
        ] {
            let tokens = |text: &str| text.parse::<TokenStream>().unwrap();
            let mut bindings = Vec::new();
            let found = super::without_bindings(tokens(pattern), Delimiter::None, &mut bindings);
            assert_eq!(found.to_string(), tokens(test).to_string());
            let bindings: Vec<_> = bindings.iter().map(ToString::to_string).collect();
            assert_eq!(bindings.join(" "), names);
        }
    }
}
