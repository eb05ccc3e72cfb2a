//! A short way to finish a parse from any stack, with no search over tokens.
//!
//! Each kernel item of the top state is a way out of it: the shortest text for the rest of the
//! item, and then its reduction. The macro lists these [exits](Exit). Taking the cheapest ones that
//! make the stack lower, again and again, ends at the bottom (Röhrich, "Methods for the automatic
//! construction of error correcting parsers", 1980, calls the tokens a continuation).
//!
//! Items know nothing of precedence, so the parser may still reject the tokens.

use alloc::vec;
use alloc::vec::Vec;

use crate::engine::{Base, StackId, Stacks};
use crate::format::{Exit, Exits, StateId, TokenId};

/// A state, and the stack below it. There is none below a start state.
type Top = (Option<StackId>, StateId);

pub(super) struct Completion {
    exits: &'static Exits,
    /// `None` once finished.
    top: Option<Top>,
    pub(super) tokens: Vec<TokenId>,
}

impl Completion {
    /// For the first of the parser's stacks.
    pub(super) fn new(stacks: &Stacks<'_>, exits: &'static Exits) -> Self {
        let stack = stacks.members(stacks.root).next().unwrap_or(stacks.root);
        let below = (!Stacks::is_bottom(stack)).then(|| stacks.under(stack, 1));
        Self {
            exits,
            top: Some((below, stacks.state_at(stack))),
            tokens: Vec::new(),
        }
    }

    /// Goes on until there are at least `length` tokens or no more. True if the parse is finished.
    pub(super) fn extend_to(&mut self, stacks: &Stacks<'_>, length: usize) -> bool {
        while let Some(top) = self.top {
            if self.tokens.len() >= length || !self.descend(stacks, top) {
                return false;
            }
        }
        true
    }

    /// Dijkstra's algorithm over the few states that can replace the top one. False if each way
    /// down needs a token that cannot be inserted.
    fn descend(&mut self, stacks: &Stacks<'_>, (below, state): Top) -> bool {
        let mut open = vec![(Vec::new(), Some((below, state)))];
        let mut closed = Vec::new();
        while let Some(cheapest) = (0..open.len()).min_by_key(|&index| open[index].0.len()) {
            let (tokens, top) = open.swap_remove(cheapest);
            let Some((_, state)) = top.filter(|top| top.0 == below) else {
                self.tokens.extend(tokens);
                self.top = top;
                return true;
            };
            if !closed.contains(&state) {
                closed.push(state);
                open.extend(self.exits.of(state).map(|exit| {
                    let longer = tokens.iter().copied().chain(exit.tokens()).collect();
                    (longer, after(stacks, below, &exit))
                }));
            }
        }
        false
    }
}

fn after(stacks: &Stacks<'_>, below: Option<StackId>, exit: &Exit) -> Option<Top> {
    let tables = stacks.parser.tables;
    let production = tables.production(exit.production?);
    let uncovered = stacks.under(below?, exit.popped - 1);
    Some((
        Some(uncovered),
        tables.goto(stacks.state_at(uncovered), production),
    ))
}
