//! A conflict shown by example: one input with two trees, or two inputs.

use super::derivation::{Derivation, Subtree};
use super::search::{Search, Unifier};
use crate::{Conflict, Grammar, ProductionId, StateId, Symbol, Table, TokenId};

/// How many pairs of choices are searched for an ambiguous input before two inputs have to do.
pub(super) const MAX_ATTEMPTS: usize = 3;

/// One of the things that a parser could do at a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConflictAction {
    /// End a phrase here.
    Reduce(ProductionId),
    /// Take the token as part of the current phrase.
    Shift,
    /// End the input here.
    Accept,
}

/// Two of the actions of a conflict. The first is a reduction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dispute {
    pub(super) state: StateId,
    pub(super) token: TokenId,
    pub(super) choices: [ConflictAction; 2],
}

impl Dispute {
    /// A list for each conflict that Bison counts here: the shift against any reduction, and each
    /// later reduction against any before it.
    pub(super) fn counted(conflict: &Conflict) -> impl Iterator<Item = Vec<Self>> {
        let first = ConflictAction::Reduce(conflict.reductions[0]);
        let others = choices(conflict).filter(move |&choice| choice != first);
        others.map(|other| {
            let reductions = conflict
                .reductions
                .iter()
                .copied()
                .map(ConflictAction::Reduce);
            let rivals = reductions.take_while(|&rival| rival != other);
            let dispute = |rival| Self {
                state: conflict.state,
                token: conflict.token,
                choices: [rival, other],
            };
            rivals.take(MAX_ATTEMPTS).map(dispute).collect()
        })
    }
}

pub(super) fn choices(conflict: &Conflict) -> impl Iterator<Item = ConflictAction> {
    let shift = conflict.shift.map(|_| ConflictAction::Shift);
    let accept = conflict.accepts.then_some(ConflictAction::Accept);
    let reductions = conflict
        .reductions
        .iter()
        .copied()
        .map(ConflictAction::Reduce);
    shift.into_iter().chain(accept).chain(reductions)
}

/// A whole input and its tree, for which one choice of a conflict is the right one.
#[derive(Clone, Debug)]
pub struct Reading {
    choice: ConflictAction,
    derivation: Derivation,
    focus: usize,
    is_allowed: bool,
}

impl Reading {
    /// What the parser has to do at the conflict to build this tree.
    pub fn choice(&self) -> ConflictAction {
        self.choice
    }

    /// The tree of the whole input.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The subtree that is worth showing.
    pub fn focus(&self) -> Subtree<'_> {
        self.derivation.node(self.focus)
    }

    /// The token after the decision. It differs from the conflict's only where no input has that
    /// token after this choice, as happens with LR(0) and SLR(1).
    pub fn next_token(&self) -> Option<TokenId> {
        match self.derivation.leaves().get(self.derivation.decision()) {
            None => Some(TokenId::END),
            Some(Symbol::Token(token)) => Some(*token),
            Some(Symbol::Rule(_)) => None,
        }
    }
}

/// Two readings that part at a conflict.
#[derive(Clone, Debug)]
pub struct Example {
    state: StateId,
    token: TokenId,
    readings: [Reading; 2],
    is_ambiguous: bool,
}

impl Example {
    /// A unifying counterexample: one input with two trees. Prefers one where precedence allows
    /// both trees.
    pub(super) fn unifying(search: &mut Search, dispute: Dispute) -> Option<Self> {
        let (grammar, table) = (search.grammar, search.table);
        let mut unifier = Unifier::new(search, dispute);
        let mut fallback = None;
        while let Some(moves) = unifier.next_proof() {
            let shortest = &unifier.search.shortest;
            let trees = moves.map(|moves| Derivation::assemble(grammar, shortest, &moves));
            let foci = [0, 1].map(|side| trees[side].focus().map_or(0, |node| node.index));
            let example = Self::new(grammar, table, dispute, trees, foci);
            if example.is_ambiguous && example.ruled_out().is_none() {
                return Some(example);
            }
            fallback = fallback.or(example.is_ambiguous.then_some(example));
        }
        fallback
    }

    /// A nonunifying counterexample: a separate input for each action.
    pub(super) fn separate(search: &mut Search, dispute: Dispute) -> Self {
        let trees = (search.separate(&dispute))
            .map(|moves| Derivation::assemble(search.grammar, &search.shortest, &moves));
        // Show the token in both trees, and as much before it in one as in the other.
        let around = |tree: &Derivation, before: usize| {
            let decision = tree.decision();
            let mut nodes = tree.site().0.outwards();
            let is_wide = |node: &Subtree| {
                node.span().end > decision && node.span().start <= decision.saturating_sub(before)
            };
            let node = nodes.find(is_wide).unwrap_or(tree.root());
            (node.index, decision - node.span().start)
        };
        let before = around(&trees[0], 0).1.max(around(&trees[1], 0).1);
        let foci = [0, 1].map(|side| around(&trees[side], before).0);
        Self::new(search.grammar, search.table, dispute, trees, foci)
    }

    fn new(
        grammar: &Grammar,
        table: &Table,
        dispute: Dispute,
        trees: [Derivation; 2],
        foci: [usize; 2],
    ) -> Self {
        let [left, right] = trees;
        let is_ambiguous = left.tokens().is_some()
            && left.leaves() == right.leaves()
            && left.root().symbol() == right.root().symbol()
            && !(left.nodes().map(Subtree::production)).eq(right.nodes().map(Subtree::production));
        let reading = |side: usize, derivation: Derivation| Reading {
            choice: dispute.choices[side],
            is_allowed: derivation.is_allowed(grammar, table, &|same| same, &|_| false),
            derivation,
            focus: foci[side],
        };
        Self {
            state: dispute.state,
            token: dispute.token,
            readings: [reading(0, left), reading(1, right)],
            is_ambiguous,
        }
    }

    /// The state of the conflict.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The lookahead of the conflict.
    pub fn token(&self) -> TokenId {
        self.token
    }

    /// Whether both readings are of one input. `false` proves nothing: the search has a budget.
    pub fn is_ambiguous(&self) -> bool {
        self.is_ambiguous
    }

    /// A reading whose tree the grammar's precedence forbids somewhere else in the input.
    pub fn ruled_out(&self) -> Option<usize> {
        self.readings.iter().position(|reading| !reading.is_allowed)
    }

    /// One for each choice. The first reduces.
    pub fn readings(&self) -> &[Reading; 2] {
        &self.readings
    }

    /// Whether the two inputs are the same up to the decision. They differ only where the
    /// algorithm has merged the states of different contexts.
    pub fn shares_prefix(&self) -> bool {
        let [left, right] = self.readings.each_ref().map(|reading| {
            let tree = reading.derivation();
            &tree.leaves()[..tree.decision()]
        });
        left == right
    }
}
