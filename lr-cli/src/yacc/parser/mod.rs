//! Lexemes to a syntax tree.

mod declarations;
mod rules;
mod settings;

use std::collections::BTreeMap;

use lr_syntax::model::ExpectedConflicts;

use super::Expectation;
use super::directive::{Directive, Variable};
use super::scanner::{YaccLexeme, YaccLexemeKind};
use super::tree::{Mention, YaccFile, YaccName};
use crate::message::Message;
use crate::source::Span;

pub fn parse(text: &str, lexemes: &[YaccLexeme]) -> Result<YaccFile, Message> {
    let mut parser = YaccParser {
        text,
        rest: lexemes,
        file: YaccFile::default(),
        values: BTreeMap::new(),
        skeleton: None,
    };
    parser.declarations()?;
    parser.rules()?;
    parser.apply_skeleton();
    Ok(parser.file)
}

struct YaccParser<'a> {
    text: &'a str,
    /// Always ends with [`YaccLexemeKind::End`].
    rest: &'a [YaccLexeme],
    file: YaccFile,
    /// What `%define` has set so far.
    values: BTreeMap<Variable, String>,
    /// The file that `%skeleton` names.
    skeleton: Option<(&'a str, Span)>,
}

impl<'a> YaccParser<'a> {
    fn peek(&self) -> &'a YaccLexemeKind {
        &self.rest[0].kind
    }

    fn advance(&mut self) -> Span {
        let span = self.rest[0].span.clone();
        if self.rest.len() > 1 {
            self.rest = &self.rest[1..];
        }
        span
    }

    fn take(&mut self, kind: &YaccLexemeKind) -> Option<Span> {
        (self.peek() == kind).then(|| self.advance())
    }

    fn expected(&self, what: &str) -> Message {
        let span = self.rest[0].span.clone();
        let found = match self.peek() {
            YaccLexemeKind::End => "the end of the grammar".into(),
            YaccLexemeKind::Code | YaccLexemeKind::Predicate | YaccLexemeKind::Prologue => {
                "code".into()
            }
            _ => format!("`{}`", &self.text[span.clone()]),
        };
        Message::error(span, format!("expected {what}, found {found}"))
    }

    /// Semicolons are optional, so only the colon tells a rule's name from a symbol.
    fn at_rule(&self) -> bool {
        let kind = |index: usize| self.rest.get(index).map(|lexeme| &lexeme.kind);
        matches!(self.peek(), YaccLexemeKind::Name(YaccName::Identifier(_)))
            && matches!(
                (kind(1), kind(2)),
                (Some(YaccLexemeKind::Colon), _)
                    | (Some(YaccLexemeKind::Reference), Some(YaccLexemeKind::Colon))
            )
    }

    fn mention(&mut self) -> Option<Mention> {
        match self.peek() {
            YaccLexemeKind::Name(name) if !self.at_rule() => Some(Mention {
                name: name.clone(),
                span: self.advance(),
            }),
            _ => None,
        }
    }

    fn number(&mut self) -> Option<usize> {
        let &YaccLexemeKind::Number(number) = self.peek() else {
            return None;
        };
        self.advance();
        Some(number)
    }

    fn inside_tag(&self, tag: &Span) -> String {
        self.text[tag.start + 1..tag.end - 1].trim().to_owned()
    }

    fn warn(&mut self, span: Span, text: impl Into<String>) {
        self.file.warnings.push(Message::warning(span, text));
    }

    /// Reads the count after `%expect` or `%expect-rr`, and gives what is expected with it.
    fn expectation(
        &mut self,
        directive: Directive,
        keyword: Span,
        earlier: Option<Expectation>,
    ) -> Result<Expectation, Message> {
        let span = keyword.start..self.rest[0].span.end;
        let count = self
            .number()
            .ok_or_else(|| self.expected("a number of conflicts"))?;
        let counts = ExpectedConflicts::default();
        let mut expectation = earlier.unwrap_or(Expectation { counts, span });
        match directive {
            Directive::Expect => expectation.counts.shift_reduce = count,
            _ => expectation.counts.reduce_reduce = count,
        }
        Ok(expectation)
    }
}
