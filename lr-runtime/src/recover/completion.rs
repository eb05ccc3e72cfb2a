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

use crate::exits::{Exit, Exits};
use crate::ids::{StateId, TokenId};
use crate::simulation::Snapshot;

pub(super) struct Completion<'a> {
    parser: Snapshot<'a>,
    exits: &'static Exits,
    /// The depth, and the state on top of that much of the parser's stack; `None` once finished.
    top: Option<(usize, StateId)>,
    pub(super) tokens: Vec<TokenId>,
}

impl<'a> Completion<'a> {
    pub(super) fn new(parser: Snapshot<'a>, exits: &'static Exits) -> Self {
        Self {
            parser,
            exits,
            top: Some((parser.below.len(), parser.state)),
            tokens: Vec::new(),
        }
    }

    /// Goes on until there are at least `length` tokens or no more. True if the parse is finished.
    pub(super) fn extend_to(&mut self, length: usize) -> bool {
        while let Some((depth, state)) = self.top {
            if self.tokens.len() >= length || !self.descend(depth, state) {
                return false;
            }
        }
        true
    }

    /// Dijkstra's algorithm over the few states that can replace the top one. False if each way
    /// down needs a token that cannot be inserted.
    fn descend(&mut self, depth: usize, state: StateId) -> bool {
        let mut open = vec![(Vec::new(), Some((depth, state)))];
        let mut closed = Vec::new();
        while let Some(cheapest) = (0..open.len()).min_by_key(|&index| open[index].0.len()) {
            let (tokens, top) = open.swap_remove(cheapest);
            let Some((_, state)) = top.filter(|top| top.0 == depth) else {
                self.tokens.extend(tokens);
                self.top = top;
                return true;
            };
            if !closed.contains(&state) {
                closed.push(state);
                open.extend(self.exits.of(state).map(|exit| {
                    let longer = tokens.iter().copied().chain(exit.tokens()).collect();
                    (longer, self.after(depth, &exit))
                }));
            }
        }
        false
    }

    fn after(&self, depth: usize, exit: &Exit) -> Option<(usize, StateId)> {
        let (tables, left) = (self.parser.tables, depth - exit.popped);
        let production = tables.production(exit.production?);
        Some((
            left + 1,
            tables.goto(self.parser.state_at(left), production),
        ))
    }
}
