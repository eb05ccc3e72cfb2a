//! Finds where an action ends, and takes a closure apart.
//!
//! An action ends at a comma, but Rust has commas outside all brackets too: between a closure's
//! parameters and between generic arguments. To tell `|` and `<` there from the operators, it is
//! enough to know whether an operand or an operator comes next.

use std::ops::Range;

use proc_macro2::{Delimiter, Spacing, TokenTree};

use super::cursor::{Cursor, Parsed, group_at, is_pair, is_sign, is_word, location};
use super::fragments::{group_in_code, is_path_fragment};
use super::outer_self::refuse_self;
use super::types::{after_angles, after_type, find_outside_angles};
use crate::Diagnostic;
use crate::model::Fallibility;
use crate::tree::{Closure, WrittenAction};

/// `=> action` or `=>? action`, if the cursor is at one.
pub fn action(cursor: &mut Cursor) -> Parsed<Option<WrittenAction>> {
    if !cursor.eat_pair('=', '>') {
        return Ok(None);
    }
    let fallibility = if cursor.eat('?') {
        Fallibility::Fallible
    } else {
        Fallibility::Infallible
    };
    let is_path = cursor.peek().is_some_and(is_path_fragment);
    if after_expression(cursor.rest()) == 1 && !is_path {
        cursor.open_fragment();
    }
    let length = after_expression(cursor.rest());
    if length == 0 {
        return Err(cursor.expected("an action after `=>`"));
    }
    let tokens = cursor.take(length);
    refuse_self(tokens)?;
    let mut tokens = parenthesized_closure(tokens).unwrap_or_else(|| tokens.to_vec());
    let closure = closure(&tokens)?;
    let body = closure.as_ref().map_or(0, |closure| closure.body.start);
    // A body that is one fragment needs no grouping.
    let end = if tokens.len() - body > 1 || tokens.last().is_some_and(is_path_fragment) {
        tokens.len()
    } else {
        body
    };
    group_in_code(&mut tokens[..end]);
    Ok(Some(WrittenAction {
        fallibility,
        tokens,
        closure,
    }))
}

/// The closure that stands in parentheses, if that is all there is.
fn parenthesized_closure(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let group = group_at(tokens, 0, Delimiter::Parenthesis).filter(|_| tokens.len() == 1)?;
    let inside: Vec<_> = group.stream().into_iter().collect();
    let is_closure = is_sign(&inside, usize::from(is_word(&inside, 0, "move")), '|');
    (is_closure && after_expression(&inside) == inside.len()).then_some(inside)
}

/// The length of the expression that `tokens` start with.
pub fn after_expression(tokens: &[TokenTree]) -> usize {
    let mut index = 0;
    let mut wants_operand = true;
    while index < tokens.len() {
        let mut next = index + 1;
        match &tokens[index] {
            TokenTree::Group(_) => wants_operand = false,
            // Two operands in a row: a separator is missing, which the caller will report.
            TokenTree::Literal(_) if !wants_operand => break,
            TokenTree::Literal(_) => wants_operand = false,
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "as" => next = after_cast(tokens, next),
                "else" | "in" => wants_operand = true,
                _ if !wants_operand => break,
                "async" | "break" | "const" | "for" | "if" | "let" | "match" | "move" | "mut"
                | "ref" | "return" | "while" => {}
                "raw" if is_word(tokens, next, "const") || is_word(tokens, next, "mut") => {}
                _ => wants_operand = false,
            },
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' | ';' => break,
                '=' if is_pair(tokens, index, '=', '>') => break,
                '#' if !wants_operand => break,
                '#' | '\'' => next += 1,
                '?' => {}
                '|' if wants_operand => next = closure_parts(tokens, index).body.start,
                '<' if wants_operand => {
                    (next, wants_operand) = (after_angles(tokens, index), false)
                }
                sign => {
                    let doubled = punct.spacing() == Spacing::Joint && is_sign(tokens, next, sign);
                    next += usize::from(doubled && (sign == '|' || sign == '<'));
                    wants_operand = true;
                }
            },
        }
        index = next;
    }
    index.min(tokens.len())
}

/// Skips the type after `as`, in which `<` is never an operator.
fn after_cast(tokens: &[TokenTree], mut index: usize) -> usize {
    let mut wants_name = true;
    while let Some(token) = tokens.get(index) {
        match token {
            TokenTree::Ident(word) if wants_name => {
                wants_name = ["const", "dyn", "extern", "fn", "for", "mut", "unsafe"]
                    .iter()
                    .any(|prefix| word == prefix);
            }
            TokenTree::Literal(_) if wants_name => {}
            TokenTree::Group(_) if wants_name => wants_name = false,
            // The parameters of `Fn(…)`.
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {}
            // The type `!`, or a macro whose brackets come next.
            _ if is_sign(tokens, index, '!') && !is_pair(tokens, index, '!', '=') => {
                wants_name = !wants_name;
            }
            _ if is_sign(tokens, index, '<')
                && !is_pair(tokens, index, '<', '=')
                && !matches!(tokens[index - 1], TokenTree::Group(_)) =>
            {
                wants_name = is_word(tokens, index - 1, "for");
                index = after_angles(tokens, index) - 1;
            }
            _ if is_pair(tokens, index, ':', ':') || is_pair(tokens, index, '-', '>') => {
                (index, wants_name) = (index + 1, true);
            }
            TokenTree::Punct(punct) if wants_name => match punct.as_char() {
                '\'' => index += 1,
                '&' | '*' => {}
                _ => break,
            },
            _ => break,
        }
        index += 1;
    }
    index
}

fn closure(tokens: &[TokenTree]) -> Parsed<Option<Closure>> {
    let start = usize::from(is_word(tokens, 0, "move"));
    if !is_sign(tokens, start, '|') {
        return Ok(None);
    }
    let closure = closure_parts(tokens, start);
    let problem = if closure.head.len() < 2 || !is_sign(tokens, closure.head.end - 1, '|') {
        "this closure's parameters have no closing `|`"
    } else if closure.parameters.iter().any(Range::is_empty) {
        "this closure has an empty parameter"
    } else if closure.body.is_empty() {
        "this closure has no body"
    } else if closure.annotation.as_ref().is_some_and(|annotation| {
        annotation.is_empty() || group_at(tokens, annotation.end, Delimiter::Brace).is_none()
    }) {
        "after `->`, a closure needs a type and then a body in braces"
    } else {
        return Ok(Some(closure));
    };
    Err(Diagnostic::error(location(tokens), problem))
}

/// Of the closure whose first `|` is at `start`, taking the body to be all that is left.
fn closure_parts(tokens: &[TokenTree], start: usize) -> Closure {
    // If the closing `|` is missing, the next alternative is not swallowed.
    let ends = |index| {
        is_sign(tokens, index, '|')
            || is_pair(tokens, index, '=', '>')
            || (matches!(&tokens[index], TokenTree::Literal(text) if text.to_string().ends_with('"'))
                && !is_word(tokens, index - 1, "extern"))
    };
    let mut parameters = Vec::new();
    let mut index = start + 1;
    while index < tokens.len() && !ends(index) && !is_sign(tokens, index, ';') {
        let end = find_outside_angles(tokens, index, &|at| ends(at) || is_sign(tokens, at, ','));
        parameters.push(index..end);
        index = end + usize::from(is_sign(tokens, end, ','));
    }
    index += usize::from(is_sign(tokens, index, '|'));
    // The comma before the next alternative is no part of a closure that lacks its `|`.
    index -= usize::from(is_sign(tokens, index - 1, ','));
    let head = start..index;
    let annotation =
        is_pair(tokens, index, '-', '>').then(|| index + 2..after_type(tokens, index + 2));
    let body = annotation.as_ref().map_or(index, |range| range.end)..tokens.len();
    Closure {
        head,
        parameters,
        annotation,
        body,
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::{TokenStream, TokenTree};
    use syn::Expr;

    /// syn is the judge of what one whole expression is.
    #[test]
    fn an_action_ends_where_rust_ends_it() {
        for source in [
            "|a, b| a < b",
            "|a, b| a << b || b > a | 1",
            "|a: Map<u8, u8>, (b, c): (u8, u8),| a",
            "move || -> Result<u8, fn(u8) -> u8> { f() }",
            "|a| |b, c| move |d, e| a",
            "|a| a.collect::<Map<u8, Vec<u8>>>().len() < 3",
            "<Map<u8, u8> as From<Pair<u8, u8>>>::from",
            "|a| a < <Pair<u8, u8>>::MAX",
            "|a| a as *const Pair<u8, u8>",
            "|a| a as &'static dyn Trait<u8, u8>",
            "|a| a as u8 <= 3",
            "|a| a as u8 | 3",
            "|a| a as (u8) < 3",
            "f as for<'a> unsafe extern \"C\" fn(&'a u8) -> Pair<u8, u8>",
            "|a: extern \"C\" fn(), b| a",
            "|a| a? | 1",
            "|a| if let A | B = a { 1 } else if a { 2 } else { 3 }",
            "|a| 'outer: for b in &mut a { break 'outer }",
            "|a| match a { 1 => 2, _ => 3 }.max(2)",
            "|a| unsafe { a } + &raw const a",
            "|a| return vec![a, a]",
            "Point { x: 1, y: 2 }",
            "-1.0",
            "0..",
            "&f as &dyn Fn(u8) -> Result<u8, ()>",
            "f as Box<dyn FnMut(u8, u8) -> Pair<u8, u8> + Send>",
            "f as &mut dyn for<'a> a::FnMut(&'a u8) -> <A as B>::C<u8, u8>",
            "f as fn(u8) -> ! as fn() -> Pair<u8, u8>",
            "|a| a as ty!(u8) < 3",
            "|a| a as u8 != 3",
            "|a @ 0..=255: u8, #[allow(unused)] b| 'block: { a } + one! {}",
            "async move |a, b| a",
        ] {
            assert!(syn::parse_str::<Expr>(source).is_ok(), "{source}");
            let trees = |text: &str| -> Vec<TokenTree> {
                text.parse::<TokenStream>().unwrap().into_iter().collect()
            };
            let followed = trees(&format!("{source}, x<y, z> | w => |q| q"));
            assert_eq!(
                super::after_expression(&followed),
                trees(source).len(),
                "{source}"
            );
        }
    }
}
