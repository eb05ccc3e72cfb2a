//! The block `indentation { … }`.

use proc_macro2::{Delimiter, Span, TokenTree};

use super::Parser;
use super::attributes::AttributeTarget;
use super::cursor::{Cursor, Parsed};
use crate::Diagnostic;
use crate::report::line_of;
use crate::tree::{IndentationDeclaration, LineTokenDeclaration, Name, Term, TermKind};

const EXAMPLE: &str = "write `indentation { newline Newline; indent Indent; dedent Dedent; }`";

impl Parser {
    pub(super) fn indentation(&mut self, cursor: &mut Cursor, keyword: Span) -> Parsed<()> {
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            return Err(cursor.expected("`{`").with_help(EXAMPLE));
        };
        if let Some(first) = &self.declarations.indentation {
            let line = line_of(first.keyword);
            let message = format!("`indentation` is already declared, on {line}");
            return Err(Diagnostic::error(keyword, message));
        }
        let mut block = IndentationDeclaration {
            keyword,
            newline: None,
            indent: None,
            dedent: None,
            brackets: Vec::new(),
            continuations: Vec::new(),
        };
        let (mut entries, mut is_whole) = (Cursor::inside(&body), true);
        while !entries.at_end() {
            let start = entries.position;
            if let Err(error) = self.indentation_entry(&mut entries, &mut block) {
                self.report.damage(error);
                while !entries.at_end() && !entries.eat(';') {
                    entries.position += 1;
                }
                self.note_unread(entries.since(start));
                is_whole = false;
            }
        }
        let missing = match (&block.newline, &block.indent, &block.dedent) {
            (None, ..) => Some("newline"),
            (_, Some(_), None) => Some("dedent"),
            (_, None, Some(_)) => Some("indent"),
            _ => None,
        };
        if let Some(missing) = missing.filter(|_| is_whole) {
            let message = format!("`indentation` does not name its `{missing}` token");
            (self.report).damage(Diagnostic::error(keyword, message).with_help(EXAMPLE));
        }
        self.declarations.indentation = Some(block);
        Ok(())
    }

    fn indentation_entry(
        &mut self,
        cursor: &mut Cursor,
        block: &mut IndentationDeclaration,
    ) -> Parsed<()> {
        let unplaced = self.unplaced_attributes(cursor)?;
        let tokens = [
            ("newline", &mut block.newline),
            ("indent", &mut block.indent),
            ("dedent", &mut block.dedent),
        ];
        if let Some((word, slot)) = tokens.into_iter().find(|each| cursor.eat_word(each.0)) {
            let attributes = self.place(unplaced, AttributeTarget::LineToken);
            let name = Name::new(&cursor.ident("the token's name")?);
            if let Some(first) = slot {
                let message = format!("the `{word}` token is already named `{}`", first.name);
                return Err(Diagnostic::error(name.span, message));
            }
            *slot = Some(LineTokenDeclaration { attributes, name });
            return end_of_entry(cursor);
        }
        self.place(unplaced, AttributeTarget::Other);
        if cursor.eat_word("brackets") {
            block.brackets.push(pair(cursor)?);
            while cursor.eat(',') && !cursor.at(';') {
                block.brackets.push(pair(cursor)?);
            }
            cursor.expect(';', "`,` or `;`").map_err(in_pairs)
        } else if cursor.eat_word("continuation") {
            let text = cursor.text("the text that joins two lines, such as `\"\\\\\"`")?;
            block.continuations.push(text);
            end_of_entry(cursor)
        } else {
            Err(cursor.expected("`newline`, `indent`, `dedent`, `brackets` or `continuation`"))
        }
    }
}

fn end_of_entry(cursor: &mut Cursor) -> Parsed<()> {
    (cursor.expect(';', "`;`")).map_err(|error| error.with_help(EXAMPLE))
}

fn pair(cursor: &mut Cursor) -> Parsed<[Term; 2]> {
    let opening = bracket(cursor, "an opening bracket")?;
    Ok([opening, bracket(cursor, "its closing bracket")?])
}

fn bracket(cursor: &mut Cursor, wanted: &str) -> Parsed<Term> {
    let location = cursor.span().into();
    let kind = match cursor.peek() {
        Some(TokenTree::Literal(_)) => TermKind::Literal(cursor.text(wanted)?),
        _ => {
            let ident = cursor.ident(wanted).map_err(in_pairs)?;
            TermKind::Name(Name::new(&ident), Vec::new())
        }
    };
    Ok(Term { kind, location })
}

fn in_pairs(error: Diagnostic) -> Diagnostic {
    error.with_help("brackets come in pairs: `brackets \"(\" \")\", \"[\" \"]\";`")
}
