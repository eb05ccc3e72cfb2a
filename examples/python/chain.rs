//! Chains that nest to the left, such as `a + b + c` and `a.b(c)[d]`.
//!
//! All other nesting fills the parser's stack, whose limit therefore bounds recursion over the
//! tree. A chain is as deep as it is long, so whatever walks one must do so in a loop.

use std::mem;
use std::ops::Deref;

use crate::tree::Expression;
use crate::tree::ExpressionKind::{Attribute, Binary, Call, Subscript, Variable};

/// The left operand of a link in a chain: a box that is dropped without recursion.
pub struct Left<'a>(Box<Expression<'a>>);

impl<'a> Left<'a> {
    pub fn new(operand: Expression<'a>) -> Self {
        Self(Box::new(operand))
    }
}

impl<'a> Deref for Left<'a> {
    type Target = Expression<'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Drop for Left<'_> {
    fn drop(&mut self) {
        let mut link = mem::replace(&mut self.0.kind, Variable(""));
        while let Attribute(left, _) | Subscript(left, _) | Call(left, _) | Binary(left, ..) =
            &mut link
        {
            link = mem::replace(&mut left.0.kind, Variable(""));
        }
    }
}

impl<'a> Expression<'a> {
    /// The left operand, if this is a link in a chain.
    pub fn left(&self) -> Option<&Self> {
        match &self.kind {
            Attribute(left, _) | Subscript(left, _) | Call(left, _) | Binary(left, ..) => {
                Some(left)
            }
            _ => None,
        }
    }

    /// The operand that the chain starts with, such as `a` in `a.b(c)`.
    pub fn leftmost(&self) -> &Self {
        let mut operand = self;
        while let Some(left) = operand.left() {
            operand = left;
        }
        operand
    }
}
