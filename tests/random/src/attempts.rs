//! Parsing by trying every action of each conflict.

use lr_core::{Action, Interpreter, TokenId};

use crate::cases::Case;

/// A parser on one of the ways through the conflicts, and the actions that brought it there.
pub type Attempt<'a> = (Interpreter<'a>, Vec<Action>);

/// What becomes of the attempts that can take the token. Hidden left recursion makes this endless.
pub fn take<'a>(case: &Case, mut attempts: Vec<Attempt<'a>>, token: TokenId) -> Vec<Attempt<'a>> {
    let mut taken = Vec::new();
    while let Some((parser, steps)) = attempts.pop() {
        for action in case.table.actions(parser.state(), token) {
            let mut next = (parser.clone(), [&steps[..], &[action]].concat());
            next.0.apply(action);
            if let Action::Reduce(_) = action {
                attempts.push(next)
            } else {
                taken.push(next)
            }
        }
    }
    taken
}
