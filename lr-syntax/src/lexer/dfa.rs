//! The lexer's automaton.

use super::alphabet::{Alphabet, ClassId};
use crate::model::PatternId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DfaState(pub usize);

impl DfaState {
    /// No pattern can match any more.
    pub const DEAD: Self = Self(0);
}

/// An index into [`Dfa::context_starts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ContextId(pub usize);

/// What must hold where a match ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    /// `$`
    LineEnd,
    /// `\z`
    InputEnd,
    /// `(?=…)`
    Before(ContextId),
    /// `(?!…)`
    NotBefore(ContextId),
}

/// A pattern that matches in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub pattern: PatternId,
    pub condition: Option<Condition>,
}

pub struct Dfa {
    pub alphabet: Alphabet,
    /// By `ModeId`.
    pub starts: Vec<DfaState>,
    /// By `ModeId`: where to start at the start of a line. It differs if a pattern has `^`.
    pub line_starts: Vec<DfaState>,
    /// A context matches if the run from here comes to a state, this one included, that has a
    /// candidate whose condition holds. The candidate's pattern means nothing.
    pub context_starts: Vec<DfaState>,
    /// A row for each state, a column for each class.
    pub(super) transitions: Vec<DfaState>,
    /// By state.
    pub(super) matches: Vec<Vec<Candidate>>,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.matches.len()
    }

    pub fn states(&self) -> impl Iterator<Item = DfaState> + use<> {
        (0..self.state_count()).map(DfaState)
    }

    /// The state's successors, by class.
    pub fn row(&self, state: DfaState) -> &[DfaState] {
        let width = self.alphabet.class_count();
        &self.transitions[state.0 * width..(state.0 + 1) * width]
    }

    pub fn next(&self, state: DfaState, class: ClassId) -> DfaState {
        self.transitions[state.0 * self.alphabet.class_count() + class.0]
    }

    /// The patterns that match in this state, best first, up to the first that is sure to be taken.
    pub fn matches(&self, state: DfaState) -> &[Candidate] {
        &self.matches[state.0]
    }

    pub fn accepts(&self, state: DfaState) -> bool {
        !self.matches[state.0].is_empty()
    }

    /// Whether the state has a match whatever follows.
    pub fn always_accepts(&self, state: DfaState) -> bool {
        (self.matches[state.0].iter()).any(|candidate| candidate.condition.is_none())
    }

    /// Whether any pattern has `^`.
    pub fn has_line_anchors(&self) -> bool {
        self.starts != self.line_starts
    }

    /// Whether any pattern has trailing context.
    pub fn has_conditions(&self) -> bool {
        (self.matches.iter().flatten()).any(|candidate| candidate.condition.is_some())
    }

    /// By state: whether the lexer can get there after a match, and then read on without bound and
    /// without another match. Only such states can make longest match take quadratic time.
    pub fn far_states(&self) -> Vec<bool> {
        let mut far = vec![false; self.state_count()];
        let mut sources = vec![Vec::new(); self.state_count()];
        let mut exits = vec![0_usize; self.state_count()];
        let mut pending: Vec<_> = self.states().filter(|&state| self.accepts(state)).collect();
        while let Some(state) = pending.pop() {
            for &target in self.row(state) {
                if target.0 != DfaState::DEAD.0 && !self.always_accepts(target) {
                    exits[state.0] += 1;
                    sources[target.0].push(state);
                    if !std::mem::replace(&mut far[target.0], true) && !self.accepts(target) {
                        pending.push(target);
                    }
                }
            }
        }
        // Peel off the states that lead to no cycle.
        pending.extend(self.states().filter(|state| exits[state.0] == 0));
        while let Some(state) = pending.pop() {
            far[state.0] = false;
            for &source in &sources[state.0] {
                exits[source.0] -= 1;
                if exits[source.0] == 0 {
                    pending.push(source);
                }
            }
        }
        far
    }
}
