//! Finds where a Rust type ends, and checks it.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use syn::parse::{Parse, Parser as _};

use super::Parser;
use super::cursor::{
    Cursor, Parsed, group_at, is_pair, is_sign, is_word, location, regroup, stream,
};
use super::fragments::group_in_type;
use super::outer_self::refuse_self;
use crate::Diagnostic;
use crate::limits::MAX_NESTING;
use crate::tree::Type;

/// The index of the first token from `start` on that is outside all `<…>` and that `stops`.
pub fn find_outside_angles(
    tokens: &[TokenTree],
    start: usize,
    stops: &dyn Fn(usize) -> bool,
) -> usize {
    let mut depth = 0_usize;
    let mut index = start;
    while index < tokens.len() && !is_sign(tokens, index, ';') && (depth > 0 || !stops(index)) {
        if is_pair(tokens, index, '-', '>') || is_pair(tokens, index, ':', ':') {
            index += 1;
        } else if is_sign(tokens, index, '<') {
            depth += 1;
        } else if is_sign(tokens, index, '>') {
            depth = depth.saturating_sub(1);
        }
        index += 1;
    }
    index
}

/// The index after the `>` that closes the `<` at `start`.
pub fn after_angles(tokens: &[TokenTree], start: usize) -> usize {
    find_outside_angles(tokens, start, &|index| index > start)
}

/// The index after the type at `start`.
pub fn after_type(tokens: &[TokenTree], start: usize) -> usize {
    find_outside_angles(tokens, start, &|index| {
        let macro_body = index > start + 1
            && is_sign(tokens, index - 1, '!')
            && matches!(tokens[index - 2], TokenTree::Ident(_));
        is_sign(tokens, index, '=')
            || is_sign(tokens, index, ',')
            || (group_at(tokens, index, Delimiter::Brace).is_some() && !macro_body)
    })
}

/// Hands tokens to syn, whose recursion has no limit of its own.
pub fn with_syn<T>(
    tokens: &[TokenTree],
    parse: fn(syn::parse::ParseStream<'_>) -> syn::Result<T>,
    what: &str,
) -> Parsed<T> {
    let whole = location(tokens);
    refuse_deep(tokens, what)?;
    parse.parse2(stream(tokens)).map_err(|error| {
        let cause = error.to_string();
        let at_end = cause.starts_with("unexpected end of input");
        let location = if at_end { whole } else { error.span().into() };
        let message = if at_end || cause.starts_with("expected one of") {
            format!("this is not a valid Rust {what}")
        } else {
            format!("this is not a valid Rust {what}: {cause}")
        };
        Diagnostic::error(location, message)
    })
}

/// As [`with_syn`], for a part of the header.
pub fn with_grouping<T: Parse>(tokens: &[TokenTree], what: &str) -> Parsed<T> {
    refuse_deep(tokens, what)?;
    with_syn(&group_in_type(tokens), T::parse, what)
}

pub fn refuse_deep(tokens: &[TokenTree], what: &str) -> Parsed<()> {
    if is_shallow(stream(tokens), 0) {
        return Ok(());
    }
    let message = format!("this {what} is nested more than {MAX_NESTING} deep");
    Err(Diagnostic::error(location(tokens), message))
}

/// Counts as a level all that could make syn recurse, until a comma shows that it has returned.
pub fn is_shallow(tokens: TokenStream, outer: usize) -> bool {
    let mut open_angles = vec![outer];
    let mut depth = outer;
    let mut after_dash = false;
    for token in tokens {
        match &token {
            TokenTree::Group(group) => {
                if depth >= MAX_NESTING || !is_shallow(group.stream(), depth + 1) {
                    return false;
                }
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => {
                    depth += 1;
                    open_angles.push(depth);
                }
                '>' if !after_dash && open_angles.len() > 1 => drop(open_angles.pop()),
                ',' | ';' => depth = open_angles[open_angles.len() - 1],
                '&' | '*' | '-' | '!' | '@' | '=' | '.' => depth += 1,
                _ => {}
            },
            TokenTree::Ident(word) => {
                let prefixes = [
                    "box", "break", "if", "match", "move", "return", "while", "yield",
                ];
                depth += usize::from(prefixes.contains(&word.to_string().as_str()));
            }
            TokenTree::Literal(_) => {}
        }
        after_dash = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '-');
        if depth > MAX_NESTING {
            return false;
        }
    }
    true
}

impl Parser {
    /// A type that values are stored as, so that it can leave nothing to inference.
    pub(super) fn value_type(&mut self, cursor: &mut Cursor) -> Parsed<Type> {
        let length = after_type(cursor.rest(), 0);
        if length == 0 {
            return Err(cursor.expected("a type"));
        }
        let written = cursor.take(length);
        refuse_deep(written, "type")?;
        refuse_self(written)?;
        let written = &group_in_type(written);
        let location = location(written);
        let mut tokens = stream(written);
        let mut spelling = tokens.to_string();
        if !self.valid_types.contains(&spelling) {
            with_syn(written, syn::Type::parse, "type")?;
            refuse_unsized(written)?;
            let mut errors = Vec::new();
            let completed = self.complete(tokens.clone(), &mut errors)?;
            if errors.is_empty() {
                self.valid_types.insert(spelling.clone());
            } else {
                self.report.extend(errors);
                tokens = completed;
                spelling = tokens.to_string();
            }
        }
        Ok(Type {
            tokens,
            spelling,
            location,
        })
    }

    /// Writes `'input` where a lifetime is left out or unknown, so that rustc has no more to say.
    fn complete(&self, tokens: TokenStream, errors: &mut Vec<Diagnostic>) -> Parsed<TokenStream> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut completed = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let input = Ident::new("input", token.span());
            let mut refuse = |message: String| {
                errors.push(Diagnostic::error(token.span(), message).with_help(
                    "to borrow from the text, use `'input`, as in `&'input str`; declare other \
                     lifetimes in the header, as in `parser Name<'a>;`",
                ));
            };
            if has_rules_of_its_own(&tokens, index) {
                completed.extend_from_slice(&tokens[index..]);
                break;
            }
            match token {
                TokenTree::Group(group) => {
                    completed.push(regroup(group, self.complete(group.stream(), errors)?));
                }
                TokenTree::Ident(name) if index > 0 && is_sign(&tokens, index - 1, '\'') => {
                    if self.knows_lifetime(name) {
                        completed.push(token.clone());
                    } else {
                        refuse(format!("the grammar has no lifetime `'{name}`"));
                        completed.push(input.into());
                    }
                }
                TokenTree::Ident(word) if word == "_" || word == "impl" => {
                    let message = format!("`{word}` cannot stand in the type of a rule or a token");
                    return Err(Diagnostic::error(word.span(), message)
                        .with_help("the parser stores these values, so write their type in full"));
                }
                _ if is_sign(&tokens, index, '&')
                    && !is_sign(&tokens, index + 1, '\'')
                    && !starts_with_lifetime(tokens.get(index + 1)) =>
                {
                    refuse("this reference needs a named lifetime".to_owned());
                    let tick = Punct::new('\'', Spacing::Joint);
                    completed.extend([token.clone(), tick.into(), input.into()]);
                }
                _ => completed.push(token.clone()),
            }
        }
        Ok(completed.into_iter().collect())
    }

    fn knows_lifetime(&self, name: &Ident) -> bool {
        name == "input"
            || name == "static"
            || self.header.as_ref().is_none_or(|(header, _)| {
                header
                    .generics
                    .lifetimes()
                    .any(|declared| declared.lifetime.ident == *name)
            })
    }
}

/// Whether a signature, a macro's body or an expression starts here. Its end is hard to tell.
fn has_rules_of_its_own(tokens: &[TokenTree], index: usize) -> bool {
    ["for", "fn", "Fn", "FnMut", "FnOnce"]
        .iter()
        .any(|word| is_word(tokens, index, word))
        || is_sign(tokens, index, '!')
        || is_sign(tokens, index, ';')
        || group_at(tokens, index, Delimiter::Brace).is_some()
}

fn refuse_unsized(written: &[TokenTree]) -> Parsed<()> {
    let is_slice = group_at(written, 0, Delimiter::Bracket)
        .is_some_and(|inside| !inside.to_string().contains([';', '!']));
    if is_slice || is_word(written, 0, "dyn") || (written.len() == 1 && is_word(written, 0, "str"))
    {
        return Err(Diagnostic::error(
            location(written),
            "a value cannot have this type, since its size is not fixed",
        )
        .with_help("put it behind `&'input` or in a `Box`"));
    }
    Ok(())
}

fn starts_with_lifetime(fragment: Option<&TokenTree>) -> bool {
    matches!(fragment, Some(group @ TokenTree::Group(_)) if group.to_string().starts_with('\''))
}
