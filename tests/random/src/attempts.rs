//! Parsing by trying every action of each conflict.

use std::collections::BTreeMap;

use lr_core::{Action, Interpreter, TokenId};

use crate::cases::Case;

/// A parser on one of the ways through the conflicts, and the actions that brought it there.
pub type Attempt<'a> = (Interpreter<'a>, Vec<Action>);

/// What becomes of the attempts that can take the token. Hidden left recursion makes this endless.
pub fn take<'a>(case: &Case, attempts: Vec<Attempt<'a>>, token: TokenId) -> Vec<Attempt<'a>> {
    take_some(case, attempts, token, usize::MAX)
}

/// As `take`, but follows only so many attempts with equal stacks, since they have one future.
pub fn take_some<'a>(
    case: &Case,
    mut attempts: Vec<Attempt<'a>>,
    token: TokenId,
    most: usize,
) -> Vec<Attempt<'a>> {
    let (mut taken, mut visits) = (Vec::new(), BTreeMap::new());
    while let Some((parser, steps)) = attempts.pop() {
        let count = visits.entry(parser.stack().to_vec()).or_insert(0);
        *count += 1;
        if *count > most {
            continue;
        }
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
