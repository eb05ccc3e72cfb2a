//! Steps through the token trees of one group.
//!
//! syn would first copy the whole grammar, actions and all, which is slow without optimisation.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Lit;

use crate::tree::{Name, Text};
use crate::{Diagnostic, Location};

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub position: usize,
    /// The closing delimiter, unless this is the whole grammar.
    closer: Option<(Span, &'static str)>,
}

impl Cursor {
    pub fn new(stream: TokenStream) -> Self {
        Self {
            tokens: open(stream),
            position: 0,
            closer: None,
        }
    }

    pub fn inside(group: &Group) -> Self {
        let closer = match group.delimiter() {
            Delimiter::Parenthesis => "`)`",
            Delimiter::Brace => "`}`",
            Delimiter::Bracket => "`]`",
            Delimiter::None => "nothing",
        };
        Self {
            closer: Some((group.span_close(), closer)),
            ..Self::new(group.stream())
        }
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub fn take(&mut self, count: usize) -> &[TokenTree] {
        self.position += count;
        self.since(self.position - count)
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        if self.at_end() {
            None
        } else {
            Some(&self.tokens[self.position])
        }
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    /// Of the next token, or of what stands in its place.
    pub fn span(&self) -> Span {
        match (self.peek(), self.closer, self.tokens.last()) {
            (Some(token), ..) | (None, None, Some(token)) => token.span(),
            (None, Some((span, _)), _) => span,
            (None, None, None) => Span::call_site(),
        }
    }

    /// Of the tokens taken since `start`, or of the next one if there are none.
    pub fn location_since(&self, start: usize) -> Location {
        if self.position == start {
            self.span().into()
        } else {
            location(self.since(start))
        }
    }

    /// Replaces a `macro_rules!` fragment at the cursor by its tokens.
    pub fn open_fragment(&mut self) {
        while let Some(group) = group_at(&self.tokens, self.position, Delimiter::None) {
            let tokens = open(group.stream());
            self.tokens.splice(self.position..=self.position, tokens);
        }
    }

    pub fn at(&self, sign: char) -> bool {
        is_sign(&self.tokens, self.position, sign)
    }

    pub fn eat(&mut self, sign: char) -> bool {
        let found = self.at(sign);
        self.position += usize::from(found);
        found
    }

    pub fn at_pair(&self, first: char, second: char) -> bool {
        is_pair(&self.tokens, self.position, first, second)
    }

    pub fn eat_pair(&mut self, first: char, second: char) -> bool {
        let found = self.at_pair(first, second);
        self.position += 2 * usize::from(found);
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = is_word(&self.tokens, self.position, word);
        self.position += usize::from(found);
        found
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = group_at(&self.tokens, self.position, delimiter)?.clone();
        self.position += 1;
        Some(group)
    }

    pub fn ident(&mut self, wanted: &str) -> Parsed<Ident> {
        match self.peek() {
            Some(TokenTree::Ident(ident)) => {
                let ident = ident.clone();
                self.position += 1;
                Ok(ident)
            }
            _ => Err(self.expected(wanted)),
        }
    }

    /// An identifier, or a string as the name of a literal.
    pub fn name(&mut self, wanted: &str) -> Parsed<Name> {
        match self.peek() {
            Some(TokenTree::Literal(_)) => Ok(self.text(wanted)?.name),
            _ => Ok(Name::new(&self.ident(wanted)?)),
        }
    }

    pub fn text(&mut self, wanted: &str) -> Parsed<Text> {
        let Some(TokenTree::Literal(literal)) = self.peek() else {
            return Err(self.expected(wanted));
        };
        let (written, span) = (literal.to_string(), literal.span());
        let raw = written.starts_with('r') || written.starts_with("br");
        let plain = written.len() > 1 && written.starts_with('"') && written.ends_with('"');
        let bytes = if plain && !written.contains(['\\', '\r']) {
            written.as_bytes()[1..written.len() - 1].to_vec()
        } else {
            match syn::parse2(TokenTree::from(literal.clone()).into()) {
                Ok(Lit::Str(text)) if text.suffix().is_empty() => text.value().into_bytes(),
                Ok(Lit::ByteStr(text)) if text.suffix().is_empty() => text.value(),
                Ok(Lit::Char(character)) => {
                    return Err(unquoted(span, character.value().to_string().as_bytes()));
                }
                Ok(Lit::Byte(byte)) => return Err(unquoted(span, &[byte.value()])),
                Ok(Lit::Int(number)) if written.starts_with("0x") => {
                    return Err(match number.base10_parse() {
                        Ok(byte) => unquoted(span, &[byte]),
                        Err(_) => self.expected(wanted),
                    });
                }
                _ => return Err(self.expected(wanted)),
            }
        };
        self.position += 1;
        let text = spell_literal(&bytes);
        let name = Name { text, span };
        Ok(Text { name, bytes, raw })
    }

    pub fn expect(&mut self, sign: char, wanted: &str) -> Parsed<()> {
        if self.eat(sign) {
            Ok(())
        } else {
            Err(self.expected(wanted))
        }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        match self.closer {
            Some((_, closer)) if !self.at_end() => Err(self.expected(closer)),
            _ => Ok(()),
        }
    }

    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match (self.peek(), self.closer) {
            (Some(TokenTree::Group(group)), _) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".to_owned(),
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::None => "a macro's argument".to_owned(),
            },
            _ if self.at_pair('=', '>') => "`=>`".to_owned(),
            _ if self.at_pair('-', '>') => "`->`".to_owned(),
            (Some(token), _) => format!("`{token}`"),
            (None, Some((_, closer))) => closer.to_owned(),
            (None, None) => "the end of the grammar".to_owned(),
        };
        Diagnostic::error(self.span(), format!("expected {wanted}, found {found}"))
    }
}

/// One spelling for each text, however it was written.
fn spell_literal(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() && !text.contains('\'') => {
            format!("\"{}\"", bytes.escape_ascii())
        }
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

fn unquoted(span: Span, bytes: &[u8]) -> Diagnostic {
    Diagnostic::error(span, "literal text takes double quotes")
        .with_help(format!("write `{}`", spell_literal(bytes)))
}

/// `macro_rules!` wraps fragments in invisible groups. Those of one token or none group nothing,
/// except for the type of a cast.
fn open(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inner = open(group.stream());
                let lifetime = inner.len() == 2 && is_sign(&inner, 0, '\'');
                let is_cast = !tokens.is_empty() && is_word(&tokens, tokens.len() - 1, "as");
                if !is_cast && (inner.len() < 2 || lifetime || is_word(&inner, 0, "pub")) {
                    tokens.extend(inner);
                } else {
                    tokens.push(token);
                }
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

pub fn is_sign(tokens: &[TokenTree], index: usize, sign: char) -> bool {
    index < tokens.len() && matches!(&tokens[index], TokenTree::Punct(p) if p.as_char() == sign)
}

pub fn is_pair(tokens: &[TokenTree], index: usize, first: char, second: char) -> bool {
    // In `x*=>`, Rust reads `*=` and `>`, and `macro_rules!` hands them over apart.
    is_sign(tokens, index, first)
        && is_sign(tokens, index + 1, second)
        && ((first, second) == ('=', '>')
            || matches!(&tokens[index], TokenTree::Punct(p) if p.spacing() == Spacing::Joint))
}

pub fn is_word(tokens: &[TokenTree], index: usize, word: &str) -> bool {
    index < tokens.len() && matches!(&tokens[index], TokenTree::Ident(ident) if ident == word)
}

pub fn group_at(tokens: &[TokenTree], index: usize, delimiter: Delimiter) -> Option<&Group> {
    match tokens.get(index) {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Of some tokens; there must be one.
pub fn location(tokens: &[TokenTree]) -> Location {
    Location {
        first: tokens[0].span(),
        last: tokens[tokens.len() - 1].span(),
    }
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// A group like `group` around other tokens.
pub fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}
