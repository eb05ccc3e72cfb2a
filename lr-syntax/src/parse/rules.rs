//! `rule name<X> -> Type { alternative, … }`

use proc_macro2::{Delimiter, Group, Span, TokenTree};

use super::action::{action, after_expression};
use super::attributes::AttributeTarget;
use super::cursor::{Cursor, Parsed, location};
use super::header::check_rust_name;
use super::{Parser, habits};
use crate::Diagnostic;
use crate::limits::MAX_NESTING;
use crate::tree::{Alternative, Attributes, Name, Repetition, RuleDeclaration, Term, TermKind};

impl Parser {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        visibility: &[TokenTree],
        [start, first_word]: [Span; 2],
    ) -> Parsed<()> {
        let ident = cursor.ident("the rule's name")?;
        let name = Name::new(&ident);
        let parameters = template_parameters(cursor)?;
        let value_type = if cursor.eat_pair('-', '>') {
            Some(self.value_type(cursor)?)
        } else {
            None
        };
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            return Err(habits::in_place_of_rule_body(cursor));
        };
        let mut rule = RuleDeclaration {
            attributes,
            public: false,
            ident,
            name,
            parameters,
            value_type,
            alternatives: self.alternatives(&body),
            start,
            first_word,
            body: body.span(),
        };
        if let Err(error) = publish(&mut rule, visibility) {
            self.report.damage(error);
        }
        if body.stream().is_empty() {
            let message = format!("rule `{}` has no alternatives", rule.name);
            self.report.damage(
                Diagnostic::error(rule.name.span, message)
                    .with_help("to match the empty input, write the alternative `()`"),
            );
        }
        self.declarations.rules.push(rule);
        Ok(())
    }

    fn alternatives(&mut self, body: &Group) -> Vec<Alternative> {
        let mut cursor = Cursor::inside(body);
        let mut alternatives = Vec::new();
        while !cursor.at_end() {
            let start = cursor.position;
            match self.alternative(&mut cursor) {
                Ok(mut alternative) => {
                    self.separator(&mut cursor);
                    alternative.extent = cursor.location_since(start);
                    alternatives.push(alternative);
                }
                Err(error) => {
                    self.report.damage(error);
                    cursor.position = start;
                    skip_alternative(&mut cursor);
                }
            }
        }
        alternatives
    }

    fn separator(&mut self, cursor: &mut Cursor) {
        if cursor.at_end() || cursor.eat(',') {
            return;
        }
        if cursor.at('|') || cursor.at(';') {
            self.report.add(habits::in_place_of_comma(cursor));
            cursor.position += 1;
        } else {
            let last = location(cursor.since(cursor.position - 1));
            self.report
                .damage(Diagnostic::error(last, "expected `,` after this action"));
            if cursor.at_pair('=', '>') {
                skip_alternative(cursor);
            }
        }
    }

    fn alternative(&mut self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let unplaced = self.unplaced_attributes(cursor)?;
        let attributes = self.place(unplaced, AttributeTarget::Alternative);
        let start = cursor.position;
        let mut terms = Vec::new();
        let ends = |cursor: &Cursor| match cursor.peek() {
            Some(TokenTree::Punct(punct)) => {
                matches!(punct.as_char(), ',' | '|' | ';') || cursor.at_pair('=', '>')
            }
            next => next.is_none(),
        };
        while !ends(cursor) {
            terms.push(self.term(cursor, 0)?);
        }
        if terms.is_empty() {
            if cursor.at('|') {
                return Err(habits::in_place_of_comma(cursor));
            }
            return Err(cursor
                .expected("a symbol")
                .with_help("the empty alternative is written `()`"));
        }
        let location = cursor.location_since(start);
        Ok(Alternative {
            attributes,
            terms,
            location,
            extent: location,
            action: action(cursor)?,
        })
    }

    fn term(&mut self, cursor: &mut Cursor, mut depth: usize) -> Parsed<Term> {
        check_depth(cursor, depth)?;
        if let Some(TokenTree::Group(_)) = cursor.peek() {
            cursor.open_fragment();
        }
        let start = cursor.position;
        let mut kind = self.operand(cursor, depth)?;
        loop {
            let location = cursor.location_since(start);
            let term = Term { kind, location };
            let repetition = match cursor.peek() {
                Some(TokenTree::Punct(punct)) => match punct.as_char() {
                    '?' => Repetition::Optional,
                    '*' => Repetition::Any,
                    '+' => Repetition::AtLeastOne,
                    _ => return Ok(term),
                },
                _ => return Ok(term),
            };
            if cursor.at_pair('*', '*') || cursor.at_pair('+', '+') {
                return Err(
                    Diagnostic::error(cursor.span(), "this repeats a repetition")
                        .with_help("a list with separators is written `sep<x, \",\">`"),
                );
            }
            depth += 1;
            check_depth(cursor, depth)?;
            cursor.position += 1;
            kind = TermKind::Repeat(Box::new(term), repetition);
        }
    }

    fn operand(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<TermKind> {
        match cursor.peek() {
            Some(TokenTree::Ident(ident)) => {
                let name = Name::new(ident);
                cursor.position += 1;
                Ok(TermKind::Name(name, self.arguments(cursor, depth)?))
            }
            Some(TokenTree::Literal(_)) => Ok(match cursor.text("a symbol") {
                Ok(text) => TermKind::Literal(text),
                Err(error) => {
                    self.report.damage(error);
                    cursor.position += 1;
                    TermKind::Broken
                }
            }),
            _ => match cursor.eat_group(Delimiter::Parenthesis) {
                Some(group) => self.group(&mut Cursor::inside(&group), depth + 1),
                None if cursor.eat('@') => Ok(TermKind::Span),
                None => Err(habits::in_place_of_symbol(cursor)),
            },
        }
    }

    fn arguments(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Term>> {
        let mut arguments = Vec::new();
        if !cursor.eat('<') {
            return Ok(arguments);
        }
        loop {
            arguments.push(self.term(cursor, depth + 1)?);
            let separated = cursor.eat(',');
            if cursor.eat('>') {
                return Ok(arguments);
            }
            if cursor.at(':') {
                return Err(habits::in_place_of_symbol(cursor));
            }
            if !separated {
                return Err(cursor.expected("`,` or `>`").with_help(
                    "an argument is one symbol; put several in parentheses: `sep<(a b), \",\">`",
                ));
            }
        }
    }

    fn group(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<TermKind> {
        let mut alternatives = Vec::new();
        loop {
            let mut terms = Vec::new();
            while !cursor.at_end() && !cursor.at('|') {
                if cursor.at(',') {
                    return Err(cursor.expected("a symbol or `|`").with_help(
                        "a group is written `(a b)` or `(a | b)`, and a template `name<a, b>`",
                    ));
                }
                terms.push(self.term(cursor, depth)?);
            }
            if terms.is_empty() && !(cursor.at_end() && alternatives.is_empty()) {
                return Err(cursor
                    .expected("a symbol")
                    .with_help("an optional part is written `x?`"));
            }
            alternatives.push(terms);
            if !cursor.eat('|') {
                return Ok(TermKind::Group(alternatives));
            }
        }
    }
}

fn check_depth(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let message = format!("this symbol is nested more than {MAX_NESTING} deep");
    Err(Diagnostic::error(cursor.span(), message).with_help("give an inner part a rule of its own"))
}

fn template_parameters(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut parameters: Vec<Name> = Vec::new();
    if !cursor.eat('<') {
        return Ok(parameters);
    }
    while !cursor.eat('>') {
        let ident = cursor.ident("a parameter's name").map_err(|error| {
            error.with_help(
                "a rule's parameters stand for symbols; declare lifetimes and types in the \
                 header, as in `parser Name<'a, T>;`",
            )
        })?;
        let name = Name::new(&ident);
        if name.text == Name::ERROR || parameters.iter().any(|earlier| earlier.text == name.text) {
            return Err(Diagnostic::error(
                name.span,
                format!("the name `{name}` is taken"),
            ));
        }
        parameters.push(name);
        if !cursor.at('>') {
            cursor.expect(',', "`,` or `>`")?;
        }
    }
    Ok(parameters)
}

fn publish(rule: &mut RuleDeclaration, visibility: &[TokenTree]) -> Parsed<()> {
    if visibility.is_empty() {
        return Ok(());
    }
    if !rule.parameters.is_empty() {
        let help = format!(
            "use it from a `pub rule` that has no parameters, as `{}<…>`",
            rule.name
        );
        return Err(
            Diagnostic::error(location(visibility), "a template cannot be an entry point")
                .with_help(help),
        );
    }
    check_rust_name(&rule.ident)?;
    rule.public = true;
    if visibility.len() > 1 {
        return Err(Diagnostic::error(
            location(visibility),
            "an entry point is a plain `pub rule`",
        )
        .with_help("it is as visible as the parser, so restrict that: `pub(crate) parser Name;`"));
    }
    Ok(())
}

/// Steps past the comma that ends an alternative which could not be read.
fn skip_alternative(cursor: &mut Cursor) {
    let mut open_angles = 0_usize;
    while !cursor.at_end() {
        if cursor.eat_pair('=', '>') || cursor.eat_pair('-', '>') {
            cursor.position += after_expression(cursor.rest());
            open_angles = 0;
        } else if cursor.eat('<') {
            open_angles += 1;
        } else if cursor.eat('>') {
            open_angles = open_angles.saturating_sub(1);
        } else if open_angles == 0 && cursor.eat(',') {
            return;
        } else {
            cursor.position += 1;
        }
    }
}
