//! Checks the pattern of a token from the user's lexer, and finds its bindings.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};

use super::cursor::{Parsed, is_pair, is_sign, location, regroup};
use super::types::{after_angles, refuse_deep};
use crate::Diagnostic;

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
