//! Lexemes to a syntax tree.

use lr_core::Algorithm;
use lr_syntax::model::ExpectedConflicts;

use super::Expectation;
use super::directive::Directive;
use super::scanner::{Kind, Lexeme};
use super::tree::{Alternative, Declaration, Declared, File, Mention, Name, Part, Role};
use crate::message::Message;
use crate::source::Span;

pub fn parse(text: &str, lexemes: &[Lexeme]) -> Result<File, Message> {
    let mut parser = Parser {
        text,
        rest: lexemes,
        file: File::default(),
    };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

struct Parser<'a> {
    text: &'a str,
    /// Always ends with [`Kind::End`].
    rest: &'a [Lexeme],
    file: File,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Kind {
        &self.rest[0].kind
    }

    fn advance(&mut self) -> Span {
        let span = self.rest[0].span.clone();
        if self.rest.len() > 1 {
            self.rest = &self.rest[1..];
        }
        span
    }

    fn take(&mut self, kind: &Kind) -> Option<Span> {
        (self.peek() == kind).then(|| self.advance())
    }

    fn expected(&self, what: &str) -> Message {
        let span = self.rest[0].span.clone();
        let found = match self.peek() {
            Kind::End => "the end of the grammar".into(),
            Kind::Code | Kind::Prologue => "code".into(),
            _ => format!("`{}`", &self.text[span.clone()]),
        };
        Message::error(span, format!("expected {what}, found {found}"))
    }

    /// Semicolons are optional, so only the colon tells a rule's name from a symbol.
    fn at_rule(&self) -> bool {
        let kind = |index: usize| self.rest.get(index).map(|lexeme| &lexeme.kind);
        matches!(self.peek(), Kind::Name(Name::Identifier(_)))
            && matches!(
                (kind(1), kind(2)),
                (Some(Kind::Colon), _) | (Some(Kind::Reference), Some(Kind::Colon))
            )
    }

    fn mention(&mut self) -> Option<Mention> {
        match self.peek() {
            Kind::Name(name) if !self.at_rule() => Some(Mention {
                name: name.clone(),
                span: self.advance(),
            }),
            _ => None,
        }
    }

    fn number(&mut self) -> Option<usize> {
        let &Kind::Number(number) = self.peek() else {
            return None;
        };
        self.advance();
        Some(number)
    }

    fn declarations(&mut self) -> Result<(), Message> {
        while self.take(&Kind::Separator).is_none() {
            match self.peek() {
                Kind::Prologue | Kind::Semicolon => drop(self.advance()),
                &Kind::Directive(directive) => self.declaration(directive)?,
                _ if self.at_rule() => return Err(self.expected("`%%` before the first rule")),
                _ => return Err(self.expected("a `%` declaration or `%%`")),
            }
        }
        Ok(())
    }

    fn declaration(&mut self, directive: Directive) -> Result<(), Message> {
        let span = self.advance();
        match directive {
            Directive::Token => self.symbols(Role::Token),
            Directive::Type => self.symbols(Role::Type),
            Directive::Level(associativity) => self.symbols(Role::Level(associativity)),
            Directive::Start => {
                let starts: Vec<_> = std::iter::from_fn(|| self.mention()).collect();
                if starts.is_empty() {
                    return Err(self.expected("a rule's name after `%start`"));
                }
                self.file.starts.extend(starts);
            }
            Directive::Expect | Directive::ExpectReduceReduce => self.expect(directive, span)?,
            Directive::Define => self.define()?,
            Directive::Glr => self.file.glr = true,
            Directive::DefaultPrecedence(on) => self.file.no_default_precedence = !on,
            Directive::Other => self.skip_arguments(),
            Directive::Prec | Directive::Empty | Directive::Choice => {
                let cause = format!("`{}` belongs in an alternative", &self.text[span.clone()]);
                return Err(Message::error(span, cause));
            }
        }
        Ok(())
    }

    fn skip_arguments(&mut self) {
        while !self.at_rule()
            && matches!(
                self.peek(),
                Kind::Name(_) | Kind::Number(_) | Kind::Tag | Kind::Code | Kind::Equals
            )
        {
            self.advance();
        }
    }

    fn symbols(&mut self, role: Role) {
        let mut symbols = Vec::new();
        let mut type_tag = None;
        loop {
            while let Some(tag) = self.take(&Kind::Tag) {
                type_tag = Some(self.text[tag.start + 1..tag.end - 1].trim().to_owned());
            }
            let Some(mention) = self.mention() else { break };
            let number = self.number();
            // In a precedence level, a string is a token of its own.
            let aliased = role == Role::Token
                && !matches!(mention.name, Name::String(_))
                && matches!(self.peek(), Kind::Name(Name::String(_)));
            let alias = if aliased { self.mention() } else { None };
            symbols.push(Declared {
                mention,
                type_tag: type_tag.clone(),
                number: number.or_else(|| self.number()),
                alias,
            });
        }
        self.file.declarations.push(Declaration { role, symbols });
    }

    fn expect(&mut self, directive: Directive, keyword: Span) -> Result<(), Message> {
        let span = keyword.start..self.rest[0].span.end;
        let count = self
            .number()
            .ok_or_else(|| self.expected("a number of conflicts"))?;
        let counts = ExpectedConflicts::default();
        let expected = &mut self.file.expected_conflicts;
        let counts = &mut expected.get_or_insert(Expectation { counts, span }).counts;
        match directive {
            Directive::Expect => counts.shift_reduce = count,
            _ => counts.reduce_reduce = count,
        }
        Ok(())
    }

    fn define(&mut self) -> Result<(), Message> {
        let variable = self
            .mention()
            .ok_or_else(|| self.expected("a variable after `%define`"))?;
        if variable.name == Name::Identifier("lr.type".into()) {
            let value = &self.text[self.rest[0].span.clone()];
            let value = value.trim_matches(['"', '{', '}', ' ']).to_lowercase();
            self.file.algorithm = Some(match value.as_str() {
                "lr(0)" => Algorithm::Lr0,
                "lalr" => Algorithm::Lalr,
                "ielr" => Algorithm::Ielr,
                "canonical-lr" | "canonical lr" => Algorithm::Canonical,
                _ => return Err(self.expected("`lalr`, `ielr` or `canonical-lr`")),
            });
        }
        self.skip_arguments();
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Message> {
        let mut rule: Option<Mention> = None;
        loop {
            match (self.peek(), &rule) {
                (Kind::Name(name), _) if self.at_rule() => {
                    let (name, span) = (name.clone(), self.advance());
                    self.take(&Kind::Reference);
                    self.alternative(rule.insert(Mention { name, span }))?;
                }
                (Kind::Bar, Some(rule)) => self.alternative(rule)?,
                (Kind::Semicolon | Kind::Prologue, _) => drop(self.advance()),
                (&Kind::Directive(directive), _) => self.declaration(directive)?,
                (Kind::End, Some(_)) => return Ok(()),
                _ => return Err(self.expected("a rule, such as `name: symbols;`")),
            }
        }
    }

    /// Starts at the `:` or `|`.
    fn alternative(&mut self, rule: &Mention) -> Result<(), Message> {
        let opening = self.advance();
        let (mut parts, mut action, mut precedence, mut empty) = (Vec::new(), None, None, None);
        loop {
            if let Some(mention) = self.mention() {
                parts.extend(action.take().map(Part::MidRuleAction));
                parts.push(Part::Symbol(mention));
                continue;
            }
            match self.peek() {
                Kind::Code => parts.extend(action.replace(self.advance()).map(Part::MidRuleAction)),
                // A mid-rule action may have a type, and the first yacc wrote `= { … }`.
                Kind::Tag | Kind::Equals => {
                    self.advance();
                    if *self.peek() != Kind::Code {
                        return Err(self.expected("an action in braces"));
                    }
                }
                Kind::Reference => drop(self.advance()),
                Kind::Directive(Directive::Empty) => empty = Some(self.advance()),
                Kind::Directive(Directive::Prec) => {
                    let keyword = self.advance();
                    let token = self
                        .mention()
                        .ok_or_else(|| self.expected("a token after `%prec`"))?;
                    if precedence.replace(token).is_some() {
                        return Err(Message::error(keyword, "an alternative takes one `%prec`"));
                    }
                }
                Kind::Directive(
                    Directive::Choice | Directive::Expect | Directive::ExpectReduceReduce,
                ) => {
                    self.advance();
                    if self.number().is_none() && self.take(&Kind::Tag).is_none() {
                        return Err(self.expected("a number or a `<function>`"));
                    }
                }
                _ => break,
            }
        }
        let span_of = |part: &Part| match part {
            Part::Symbol(Mention { span, .. }) | Part::MidRuleAction(span) => span.clone(),
        };
        let span = match (parts.first().zip(parts.last()), empty) {
            (Some(_), Some(empty)) => {
                let cause = "`%empty` stands in an alternative that has symbols";
                return Err(Message::error(empty, cause));
            }
            (Some((first, last)), None) => span_of(first).start..span_of(last).end,
            (None, empty) => empty.unwrap_or(opening),
        };
        self.file.alternatives.push(Alternative {
            rule: rule.clone(),
            span,
            parts,
            action,
            precedence,
        });
        Ok(())
    }
}
