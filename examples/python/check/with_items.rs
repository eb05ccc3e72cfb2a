//! The items of a `with` that the grammar has read as the elements of a tuple.

use std::mem;

use crate::context::Context;
use crate::tree::{Expression, ExpressionKind, WithItem};

impl<'a> WithItem<'a> {
    pub fn unbound(manager: Expression<'a>) -> Self {
        Self {
            manager,
            target: None,
        }
    }

    /// `with (a, b):` has two items. It has one, a tuple, only if an element cannot be an item.
    pub fn unpack_tuple(mut items: Vec<Self>) -> Vec<Self> {
        if let [
            Self {
                manager,
                target: None,
            },
        ] = &mut items[..]
            && let ExpressionKind::Tuple(elements) = &mut manager.kind
            && !elements.is_empty()
            && elements.iter().all(can_be_item)
        {
            return mem::take(elements).into_iter().map(Self::unbound).collect();
        }
        items
    }
}

impl<'a> Context<'a> {
    /// The items in parentheses, of which `bound` is the first with `as`.
    pub fn with_items(
        &mut self,
        before: Vec<Expression<'a>>,
        bound: WithItem<'a>,
        after: Vec<WithItem<'a>>,
    ) -> Vec<WithItem<'a>> {
        for element in before.iter().filter(|element| !can_be_item(element)) {
            self.report("this expression cannot be an item of `with`", element.span);
        }
        let before = before.into_iter().map(WithItem::unbound);
        before.chain([bound]).chain(after).collect()
    }
}

fn can_be_item(element: &Expression) -> bool {
    !matches!(
        element.kind,
        ExpressionKind::Starred(_) | ExpressionKind::Named(..)
    )
}
