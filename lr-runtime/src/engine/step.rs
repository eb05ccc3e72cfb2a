//! The LR step: the reductions that a token calls for, and then its shift.

use crate::format::ids::{StateId, TokenId};
use crate::format::tables::{Action, Production, Tables};

/// A stack of states, as the step sees it.
pub(crate) trait StateStack {
    fn top(&self) -> StateId;

    fn pop(&mut self, count: usize);

    /// `None` if the stack is full.
    fn push(&mut self, state: StateId) -> Option<()>;
}

/// How a step ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Shifted,
    Accepted,
    /// The top state has no single action for the token: that is wrong there, or the cell is a fork.
    Blocked,
    TooDeep,
}

/// Takes `token`. A step that was blocked at a fork is resumed by calling this again, with the action
/// that was `chosen`. `on_reduce` hears of each reduction after its goto, and can end the step there.
#[inline(always)]
pub(crate) fn step<S: StateStack, Pause>(
    tables: &Tables,
    stack: &mut S,
    token: TokenId,
    chosen: Option<Action>,
    mut on_reduce: impl FnMut(&S, Production) -> Result<(), Pause>,
) -> Result<Outcome, Pause> {
    let mut action = chosen.unwrap_or_else(|| tables.action(stack.top(), token));
    loop {
        let production = match action {
            Action::Shift(target) => {
                return Ok(stack
                    .push(target)
                    .map_or(Outcome::TooDeep, |()| Outcome::Shifted));
            }
            Action::Reduce(production) => tables.production(production),
            Action::Accept => return Ok(Outcome::Accepted),
            Action::Error => return Ok(Outcome::Blocked),
        };
        stack.pop(production.length);
        let target = tables.goto(stack.top(), production);
        if stack.push(target).is_none() {
            return Ok(Outcome::TooDeep);
        }
        on_reduce(stack, production)?;
        action = tables.action(target, token);
    }
}
