//! The `%` declarations, which stand before the first `%%` or between rules.

use super::Parser;
use crate::message::Message;
use crate::yacc::directive::{Arguments, Directive};
use crate::yacc::scanner::Kind;
use crate::yacc::tree::{Declaration, Declared, Name, Role};

impl Parser<'_> {
    pub(super) fn declarations(&mut self) -> Result<(), Message> {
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

    pub(super) fn declaration(&mut self, directive: Directive) -> Result<(), Message> {
        let span = self.advance();
        match directive {
            Directive::Token => self.symbols(Role::Token),
            Directive::Type => self.symbols(Role::Type),
            Directive::Nonterminal => self.symbols(Role::Nonterminal),
            Directive::Level(associativity) => self.symbols(Role::Level(associativity)),
            Directive::Start => {
                let starts: Vec<_> = std::iter::from_fn(|| self.mention()).collect();
                if starts.is_empty() {
                    return Err(self.expected("a rule's name after `%start`"));
                }
                self.file.starts.extend(starts);
            }
            Directive::Expect | Directive::ExpectReduceReduce => {
                let earlier = self.file.expected_conflicts.take();
                self.file.expected_conflicts = Some(self.expectation(directive, span, earlier)?);
            }
            Directive::Define => self.define(&span)?,
            Directive::Skeleton => self.skeleton(&span)?,
            Directive::Glr => self.file.glr = true,
            Directive::DefaultPrecedence(on) => self.file.no_default_precedence = !on,
            Directive::CodeOnly(arguments) => {
                self.note_code_directive(self.text[span].into());
                self.skip(arguments);
            }
            Directive::Prec
            | Directive::Empty
            | Directive::DynamicPrecedence
            | Directive::Merge => {
                let cause = format!("`{}` belongs in an alternative", &self.text[span.clone()]);
                return Err(Message::error(span, cause));
            }
        }
        Ok(())
    }

    pub(super) fn note_code_directive(&mut self, spelling: String) {
        if !self.file.code_directives.contains(&spelling) {
            self.file.code_directives.push(spelling);
        }
    }

    fn skip(&mut self, arguments: Arguments) {
        match arguments {
            Arguments::None => {}
            Arguments::String => {
                self.take(&Kind::Equals);
                if matches!(self.peek(), Kind::Name(Name::String(_))) {
                    self.advance();
                }
            }
            Arguments::Code => {
                self.mention();
                while self.take(&Kind::Code).is_some() {}
            }
            Arguments::CodeForSymbols => {
                self.take(&Kind::Code);
                while self.mention().is_some() || self.take(&Kind::Tag).is_some() {}
            }
        }
    }

    fn token_number(&mut self, role: Role) -> Option<usize> {
        role.declares_tokens().then(|| self.number())?
    }

    fn symbols(&mut self, role: Role) {
        let mut symbols = Vec::new();
        let mut type_tag = None;
        loop {
            while let Some(tag) = self.take(&Kind::Tag) {
                type_tag = Some(self.inside_tag(&tag));
            }
            let Some(mention) = self.mention() else { break };
            let number = self.token_number(role);
            // In a precedence level, a string is a token of its own.
            let aliased = role == Role::Token
                && !matches!(mention.name, Name::String(_))
                && matches!(self.peek(), Kind::Name(Name::String(_)));
            let alias = if aliased { self.mention() } else { None };
            symbols.push(Declared {
                mention,
                type_tag: type_tag.clone(),
                number: number.or_else(|| self.token_number(role)),
                alias,
            });
        }
        self.file.declarations.push(Declaration { role, symbols });
    }
}
