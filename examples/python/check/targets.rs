//! Which expressions can be assigned to, annotated or deleted.

use crate::context::Context;
use crate::tree::ExpressionKind::{
    Attribute, List, Parenthesized, Starred, Subscript, Tuple, Variable,
};
use crate::tree::{Expression, Operator, StatementKind};

impl<'a> Context<'a> {
    /// The target of `for` or `as`.
    pub fn target(&mut self, target: Expression<'a>) -> Expression<'a> {
        self.check_assignable(&target);
        target
    }

    pub fn assignment(
        &mut self,
        targets: Vec<Expression<'a>>,
        value: Expression<'a>,
    ) -> StatementKind<'a> {
        targets
            .iter()
            .for_each(|target| self.check_assignable(target));
        StatementKind::Assign(targets, value)
    }

    pub fn augmented(
        &mut self,
        target: Expression<'a>,
        operator: Operator,
        value: Expression<'a>,
    ) -> StatementKind<'a> {
        if !is_single(&target) {
            self.report(
                "only a name, an attribute or a subscript can be updated",
                target.span,
            );
        }
        StatementKind::Augment(Box::new(target), operator, value)
    }

    pub fn annotated(
        &mut self,
        target: Expression<'a>,
        annotation: Expression<'a>,
        value: Option<Expression<'a>>,
    ) -> StatementKind<'a> {
        let first = target.leftmost();
        if !is_single(&target) {
            self.report(
                "only a name, an attribute or a subscript can be annotated",
                target.span,
            );
        } else if target.left().is_some()
            && matches!(first.kind, Parenthesized(_))
            && is_single(first)
        {
            // In `(a).b: c`, CPython takes `(a)` for the whole target and does not go back.
            self.report(
                "an annotated target cannot start with a target in parentheses",
                first.span,
            );
        }
        StatementKind::Annotate(Box::new(target), Box::new(annotation), value)
    }

    pub fn deletion(&mut self, targets: Vec<Expression<'a>>) -> StatementKind<'a> {
        targets
            .iter()
            .for_each(|target| self.check_deletable(target));
        StatementKind::Delete(targets)
    }

    fn check_assignable(&mut self, target: &Expression) {
        match &target.kind {
            Variable(_) | Attribute(..) | Subscript(..) => {}
            Parenthesized(inner) | Starred(inner) => self.check_assignable(inner),
            Tuple(items) | List(items) => items.iter().for_each(|item| self.check_assignable(item)),
            _ => self.report("this expression cannot be assigned to", target.span),
        }
    }

    fn check_deletable(&mut self, target: &Expression) {
        match &target.kind {
            Variable(_) | Attribute(..) | Subscript(..) => {}
            Parenthesized(inner) => self.check_deletable(inner),
            Tuple(items) | List(items) => items.iter().for_each(|item| self.check_deletable(item)),
            _ => self.report("this expression cannot be deleted", target.span),
        }
    }
}

fn is_single(target: &Expression) -> bool {
    match &target.kind {
        Parenthesized(inner) => is_single(inner),
        kind => matches!(kind, Variable(_) | Attribute(..) | Subscript(..)),
    }
}
