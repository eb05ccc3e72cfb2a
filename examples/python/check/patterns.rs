//! Where `_` cannot stand in a pattern, and the order of a class pattern's arguments.

use lr_runtime::Span;

use crate::context::Context;
use crate::tree::{Expression, ExpressionKind, Pattern, PatternKind};

impl<'a> Context<'a> {
    /// The name after `as` or `**`.
    pub fn capture(&mut self, name: &'a str, span: Span) -> &'a str {
        if name == "_" {
            self.report("`_` cannot be bound here", span);
        }
        name
    }

    /// The name of a value or a class.
    pub fn pattern_name(&mut self, name: Expression<'a>) -> Expression<'a> {
        let first = name.leftmost();
        if let ExpressionKind::Variable("_") = first.kind {
            self.report(
                "in a pattern, `_` is the wildcard and not a name",
                first.span,
            );
        }
        name
    }

    pub fn class_pattern(
        &mut self,
        class: Expression<'a>,
        arguments: Vec<(Option<&'a str>, Pattern<'a>)>,
    ) -> PatternKind<'a> {
        let class = self.pattern_name(class);
        let mut from_keyword = arguments
            .iter()
            .skip_while(|(keyword, _)| keyword.is_none());
        if let Some((_, pattern)) = from_keyword.find(|(keyword, _)| keyword.is_none()) {
            self.report(
                "a positional pattern cannot follow a keyword pattern",
                pattern.span,
            );
        }
        PatternKind::Instance(Box::new(class), arguments)
    }
}
