//! Tokens to syntax tree. After a mistake, reading goes on at the next alternative or declaration.

mod action;
mod attributes;
pub mod cursor;
mod fragments;
mod habits;
mod header;
mod indentation;
mod options;
mod outer_self;
pub mod pattern;
mod precedence;
mod rules;
mod tokens;
mod types;

use lr_core::sorted::SortedSet;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use self::attributes::AttributeTarget;
use self::cursor::{Cursor, Parsed, group_at, is_sign, is_word, location};
use crate::Diagnostic;
use crate::model::{Header, Options};
use crate::report::{Report, line_of};
use crate::tree::{Attributes, Declarations, Lint, Name};

const KEYWORDS: [&str; 9] = [
    "rule",
    "token",
    "tokens",
    "skip",
    "precedence",
    "mode",
    "indentation",
    "type",
    "parser",
];

pub struct ParsedGrammar {
    pub header: Header,
    /// Those of the header.
    pub attributes: Attributes,
    pub declarations: Declarations,
}

#[derive(Default)]
struct Parser {
    report: Report,
    header: Option<(Header, Attributes)>,
    /// The keyword `parser`, even if what follows it could not be read.
    header_keyword: Option<Span>,
    options: Options,
    declarations: Declarations,
    /// By the `#[allow]`s of what is being read and of all around it.
    allowed: Vec<Lint>,
    /// Spellings, so that syn reads each type once.
    valid_types: SortedSet<String>,
}

/// Gives no source without a usable header.
pub fn parse(input: TokenStream) -> (Option<ParsedGrammar>, Report) {
    let mut parser = Parser::default();
    let mut cursor = Cursor::new(input);
    let first = cursor.span();
    parser.each_declaration(&mut cursor, &Parser::declaration);
    if parser.header_keyword.is_none() && !parser.report.is_damaged() {
        parser.report.damage(
            Diagnostic::error(first, "the grammar has no header")
                .with_help("begin with a line that names the parser, such as `pub parser Calc;`"),
        );
    }
    options::refuse_combinations(&mut parser.options, &mut parser.report);
    let source = parser.header.map(|(mut header, attributes)| {
        let declarations = parser.declarations;
        header.options = parser.options;
        header.error_type = declarations
            .error_type
            .as_ref()
            .map(|found| found.tokens.clone());
        ParsedGrammar {
            header,
            attributes,
            declarations,
        }
    });
    (source, parser.report)
}

impl Parser {
    fn each_declaration(
        &mut self,
        cursor: &mut Cursor,
        read: &dyn Fn(&mut Self, &mut Cursor) -> Parsed<()>,
    ) {
        while !cursor.at_end() {
            let start = cursor.position;
            if cursor.eat(';') {
                continue;
            }
            if let Err(error) = read(self, cursor) {
                self.report.damage(error);
                cursor.position = cursor.position.max(start + 1);
                while !cursor.at_end()
                    && !starts_declaration(cursor.rest())
                    && !starts_misspelt_declaration(cursor)
                {
                    cursor.position += 1;
                }
                self.note_unread(cursor.since(start));
            }
        }
    }

    fn note_unread(&mut self, tokens: &[TokenTree]) {
        for token in tokens {
            if let TokenTree::Ident(ident) = token {
                self.declarations.unread_names.push(Name::new(ident).text);
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let first_token = cursor.span();
        let unplaced = self.unplaced_attributes(cursor)?;
        let (start, first_word) = (cursor.position, cursor.span());
        if cursor.eat_word("pub") {
            cursor.eat_group(Delimiter::Parenthesis);
        }
        let visibility = cursor.since(start).to_vec();
        let span = cursor.span();
        let Some(keyword) = KEYWORDS
            .into_iter()
            .find(|keyword| cursor.eat_word(keyword))
        else {
            return Err(habits::in_place_of_declaration(cursor));
        };
        if !visibility.is_empty() && !matches!(keyword, "parser" | "rule") {
            self.report.add(
                Diagnostic::error(
                    location(&visibility),
                    format!("`{keyword}` cannot be `pub`"),
                )
                .with_help("only the parser and its entry rules are seen from outside"),
            );
        }
        let place = match keyword {
            "parser" => return self.first_header(cursor, span, unplaced, &visibility),
            "rule" => AttributeTarget::Rule,
            "token" => AttributeTarget::Token,
            "skip" => AttributeTarget::Skip,
            "mode" => AttributeTarget::Mode,
            _ => AttributeTarget::Other,
        };
        let attributes = self.place(unplaced, place);
        let outer = std::mem::replace(&mut self.allowed, attributes.allowed.clone());
        let outcome = match keyword {
            "rule" => self.rule(cursor, attributes, &visibility, [first_token, first_word]),
            "token" => self.token(cursor, attributes, None),
            "skip" => self.skip(cursor, attributes, None),
            "tokens" => self.token_block(cursor, span),
            "mode" => self.mode(cursor, attributes),
            "indentation" => self.indentation(cursor, span),
            "precedence" => self.precedence(cursor, attributes),
            _ => self.error_type(cursor),
        };
        self.allowed = outer;
        outcome
    }

    fn first_header(
        &mut self,
        cursor: &mut Cursor,
        keyword: Span,
        unplaced: Vec<attributes::Attribute>,
        visibility: &[TokenTree],
    ) -> Parsed<()> {
        if let Some(first) = self.header_keyword {
            let message = format!("this grammar already has a header, on {}", line_of(first));
            return Err(Diagnostic::error(keyword, message)
                .with_help("give each parser a `grammar!` of its own"));
        }
        self.header_keyword = Some(keyword);
        let earlier = &self.declarations;
        if !(earlier.rules.is_empty()
            && earlier.patterns.is_empty()
            && earlier.precedence.is_empty())
            || earlier.token_block.is_some()
        {
            let message = "the header must come before the other declarations";
            self.report.add(Diagnostic::error(keyword, message));
        }
        self.declarations.header_attributes = unplaced.iter().map(|at| at.location).collect();
        let first_word = visibility.first().map_or(keyword, TokenTree::span);
        let attributes = self.place(unplaced, AttributeTarget::Parser);
        self.allowed.clone_from(&attributes.allowed);
        self.header = Some((
            self.header(cursor, &attributes, visibility, first_word)?,
            attributes,
        ));
        Ok(())
    }

    /// `type Error = E;`
    fn error_type(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let span = cursor.span();
        if !cursor.eat_word("Error") {
            return Err(cursor.expected("`Error`").with_help(
                "`type Error` is the only type that a grammar declares; put others outside `grammar!`",
            ));
        }
        cursor.expect('=', "`=`")?;
        let error_type = self.value_type(cursor)?;
        if self.declarations.error_type.is_some() {
            self.report
                .add(Diagnostic::error(span, "`type Error` is declared twice"));
        } else {
            self.declarations.error_type = Some(error_type);
        }
        self.semicolon(cursor)
    }

    /// The declaration before a forgotten `;` still counts.
    fn semicolon(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.eat(';') {
            return Ok(());
        }
        if !cursor.at_end() && !starts_declaration(cursor.rest()) {
            return Err(cursor.expected("`;`"));
        }
        let last = location(cursor.since(cursor.position - 1));
        self.report
            .add(Diagnostic::error(last, "expected `;` after this"));
        Ok(())
    }
}

/// Keywords are contextual, so this looks at what follows them too.
fn starts_declaration(tokens: &[TokenTree]) -> bool {
    if is_sign(tokens, 0, '#') {
        return group_at(tokens, 1, Delimiter::Bracket).is_some();
    }
    if is_word(tokens, 0, "indentation") {
        return group_at(tokens, 1, Delimiter::Brace).is_some();
    }
    let keyword = usize::from(is_word(tokens, 0, "pub"));
    KEYWORDS.iter().any(|word| is_word(tokens, keyword, word))
        && matches!(
            tokens.get(keyword + 1),
            Some(TokenTree::Ident(_) | TokenTree::Literal(_))
        )
}

/// Two words after a `;`.
fn starts_misspelt_declaration(cursor: &Cursor) -> bool {
    is_sign(cursor.since(cursor.position - 1), 0, ';')
        && matches!(
            cursor.rest(),
            [TokenTree::Ident(_), TokenTree::Ident(_), ..]
        )
}
