//! The `%` declarations, which stand before the first `%%` or between rules.

use super::YaccParser;
use crate::message::Message;
use crate::yacc::directive::{Directive, DirectiveArguments};
use crate::yacc::scanner::YaccLexemeKind;
use crate::yacc::tree::{Declaration, Declared, Role, YaccName};

impl YaccParser<'_> {
    pub(super) fn declarations(&mut self) -> Result<(), Message> {
        while self.take(&YaccLexemeKind::Separator).is_none() {
            match self.peek() {
                YaccLexemeKind::Prologue | YaccLexemeKind::Semicolon => drop(self.advance()),
                &YaccLexemeKind::Directive(directive) => self.declaration(directive)?,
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

    fn skip(&mut self, arguments: DirectiveArguments) {
        match arguments {
            DirectiveArguments::None => {}
            DirectiveArguments::String => {
                self.take(&YaccLexemeKind::Equals);
                if matches!(self.peek(), YaccLexemeKind::Name(YaccName::String(_))) {
                    self.advance();
                }
            }
            DirectiveArguments::Code => {
                self.mention();
                while self.take(&YaccLexemeKind::Code).is_some() {}
            }
            DirectiveArguments::CodeForSymbols => {
                self.take(&YaccLexemeKind::Code);
                while self.mention().is_some() || self.take(&YaccLexemeKind::Tag).is_some() {}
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
            while let Some(tag) = self.take(&YaccLexemeKind::Tag) {
                type_tag = Some(self.inside_tag(&tag));
            }
            let Some(mention) = self.mention() else { break };
            let number = self.token_number(role);
            // In a precedence level, a string is a token of its own.
            let aliased = role == Role::Token
                && !matches!(mention.name, YaccName::String(_))
                && matches!(self.peek(), YaccLexemeKind::Name(YaccName::String(_)));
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
