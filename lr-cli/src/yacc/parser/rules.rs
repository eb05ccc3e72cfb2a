//! The rules, and the directives that stand in their alternatives.

use super::YaccParser;
use crate::message::Message;
use crate::source::Span;
use crate::yacc::directive::Directive;
use crate::yacc::scanner::YaccLexemeKind;
use crate::yacc::tree::{Mention, YaccAction, YaccAlternative, YaccPart};
use crate::yacc::{DynamicPrecedence, Merge};

impl YaccAlternative {
    /// Something follows the last action, which is therefore a mid-rule action. As in Bison, it
    /// takes along any `%expect` that has been read.
    fn continue_after_action(&mut self) {
        if let Some(action) = self.action.take() {
            let expectation = self.expected_conflicts.take();
            self.parts
                .push(YaccPart::MidRuleAction(action, expectation));
        }
    }
}

impl YaccParser<'_> {
    pub(super) fn rules(&mut self) -> Result<(), Message> {
        let mut rule: Option<Mention> = None;
        loop {
            match (self.peek(), &rule) {
                (YaccLexemeKind::Name(name), _) if self.at_rule() => {
                    let (name, span) = (name.clone(), self.advance());
                    self.take(&YaccLexemeKind::Reference);
                    self.alternative(rule.insert(Mention { name, span }))?;
                }
                (YaccLexemeKind::Bar, Some(rule)) => self.alternative(rule)?,
                (YaccLexemeKind::Semicolon | YaccLexemeKind::Prologue, _) => drop(self.advance()),
                (&YaccLexemeKind::Directive(directive), _) => self.declaration(directive)?,
                (YaccLexemeKind::End, Some(_)) => return Ok(()),
                _ => return Err(self.expected("a rule, such as `name: symbols;`")),
            }
        }
    }

    /// Starts at the `:` or `|`.
    fn alternative(&mut self, rule: &Mention) -> Result<(), Message> {
        let mut alternative = YaccAlternative {
            rule: rule.clone(),
            span: self.advance(),
            parts: Vec::new(),
            action: None,
            precedence: None,
            rank: None,
            merge: None,
            expected_conflicts: None,
        };
        let mut empty = None;
        loop {
            if let Some(mention) = self.mention() {
                alternative.continue_after_action();
                alternative.parts.push(YaccPart::Symbol(mention));
                continue;
            }
            match *self.peek() {
                YaccLexemeKind::Code | YaccLexemeKind::Predicate => {
                    alternative.continue_after_action();
                    alternative.action = Some(YaccAction {
                        is_predicate: *self.peek() == YaccLexemeKind::Predicate,
                        span: self.advance(),
                    });
                }
                // A mid-rule action may have a type, and the first yacc wrote `= { … }`.
                YaccLexemeKind::Tag | YaccLexemeKind::Equals => {
                    self.advance();
                    if *self.peek() != YaccLexemeKind::Code {
                        return Err(self.expected("an action in braces"));
                    }
                }
                YaccLexemeKind::Reference => drop(self.advance()),
                YaccLexemeKind::Directive(Directive::Empty) => empty = Some(self.advance()),
                YaccLexemeKind::Directive(Directive::Prec) => {
                    let keyword = self.advance();
                    let token = self
                        .mention()
                        .ok_or_else(|| self.expected("a token after `%prec`"))?;
                    self.set_once(&mut alternative.precedence, token, keyword)?;
                }
                YaccLexemeKind::Directive(Directive::DynamicPrecedence) => {
                    let keyword = self.advance();
                    let rank = self.rank(&keyword)?;
                    self.set_once(&mut alternative.rank, rank, keyword)?;
                }
                YaccLexemeKind::Directive(Directive::Merge) => {
                    let keyword = self.advance();
                    let merge = self.merge(&keyword)?;
                    self.set_once(&mut alternative.merge, merge, keyword)?;
                }
                YaccLexemeKind::Directive(
                    directive @ (Directive::Expect | Directive::ExpectReduceReduce),
                ) => {
                    let (keyword, expected) = (self.advance(), &mut alternative.expected_conflicts);
                    *expected = Some(self.expectation(directive, keyword, expected.take())?);
                }
                _ => break,
            }
        }
        let span_of = |part: &YaccPart| match part {
            YaccPart::Symbol(Mention { span, .. })
            | YaccPart::MidRuleAction(YaccAction { span, .. }, _) => span.clone(),
        };
        let parts = &alternative.parts;
        alternative.span = match (parts.first().zip(parts.last()), empty) {
            (Some(_), Some(empty)) => {
                let cause = "`%empty` stands in an alternative that has symbols";
                return Err(Message::error(empty, cause));
            }
            (Some((first, last)), None) => span_of(first).start..span_of(last).end,
            (None, empty) => empty.unwrap_or(alternative.span),
        };
        self.file.alternatives.push(alternative);
        Ok(())
    }

    fn set_once<T>(&self, slot: &mut Option<T>, value: T, keyword: Span) -> Result<(), Message> {
        if slot.replace(value).is_none() {
            return Ok(());
        }
        let cause = format!("an alternative takes one `{}`", &self.text[keyword.clone()]);
        Err(Message::error(keyword, cause))
    }

    fn rank(&mut self, keyword: &Span) -> Result<DynamicPrecedence, Message> {
        let &YaccLexemeKind::Number(value @ 1..) = self.peek() else {
            return Err(self.expected("a positive number after `%dprec`"));
        };
        let span = keyword.start..self.advance().end;
        Ok(DynamicPrecedence { value, span })
    }

    fn merge(&mut self, keyword: &Span) -> Result<Merge, Message> {
        let tag = self
            .take(&YaccLexemeKind::Tag)
            .ok_or_else(|| self.expected("a `<function>` after `%merge`"))?;
        Ok(Merge {
            span: keyword.start..tag.end,
            function: self.inside_tag(&tag),
        })
    }
}
