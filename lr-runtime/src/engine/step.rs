//! The LR step: the reductions that a token calls for, and then its shift.

use crate::format::{Action, Production, StateId, Tables, TokenId};

/// A stack of states, as the step sees it.
pub(crate) trait StateStack {
    fn top(&self) -> StateId;

    /// `None` if the stack is full.
    fn push(&mut self, state: StateId) -> Option<()>;

    /// Pops `count` states, and pushes the one that `goto` gives for the state that is uncovered.
    fn replace(&mut self, count: usize, goto: impl FnOnce(StateId) -> StateId) -> Option<()>;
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
    let mut action = match chosen {
        Some(action) => tables.link_for(action),
        None => tables.action_link(tables.link_to(stack.top()), token),
    };
    while let Some(production) = tables.reduction(action) {
        let goto = |uncovered| {
            let target = tables.goto_link(uncovered, production);
            action = tables.action_link(target, token);
            target.state()
        };
        if stack.replace(production.length, goto).is_none() {
            return Ok(Outcome::TooDeep);
        }
        on_reduce(stack, production)?;
    }
    Ok(match tables.decode(action) {
        Action::Shift(target) => stack
            .push(target)
            .map_or(Outcome::TooDeep, |()| Outcome::Shifted),
        Action::Accept => Outcome::Accepted,
        _ => Outcome::Blocked,
    })
}
