//! Many stacks of states at once, for searches that try more than one token.
//!
//! They form a tree whose trunk is the parser's own stack, which is never copied. Equal stacks have
//! equal ids, so paths that meet are seen to in constant time, however deep the stack. With forks, the
//! same tokens can lead to several stacks, so an id can also stand for a set of them.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;
use core::iter;

use super::snapshot::{Base, Level, Snapshot};
use super::step::Outcome;
use super::trial::Trial;
use crate::base::Numbering;
use crate::format::{Action, StateId, TokenId};
use crate::lexer::Lexeme;

/// A set keeps at most this many stacks. Hidden left recursion would give it endlessly many.
pub(crate) const MAX_STACKS: usize = 1_000;

/// A level of the parser's stack, as its depth and state; or else the number of a branch or a set.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(pub(crate) u64);

impl StackId {
    const BRANCH: u64 = 1 << 62;
    const SET: u64 = 1 << 63;

    /// Where the end of input leads.
    pub(crate) const ACCEPTED: Self = Self(Self::SET - 1);

    pub(crate) fn of(level: Level) -> Self {
        Self((level.depth as u64) << u16::BITS | u64::from(level.state.0))
    }

    fn level(self) -> Option<Level> {
        let (state, depth) = (StateId(self.0 as u16), (self.0 >> u16::BITS) as usize);
        (self.0 < Self::BRANCH).then_some(Level { state, depth })
    }
}

/// As [`Stacks::advance_readings`].
type Advance = fn(&mut Stacks<'_>, StackId, TokenId, Option<&[Lexeme]>) -> Option<StackId>;

/// The tree of stacks over one parser's.
pub struct Stacks<'a> {
    pub(crate) parser: Snapshot<'a>,
    /// A branch's key is the stack below it and its state; a set's, a member and the others.
    pub(crate) numbering: Numbering,
    /// The stacks after all tokens that the parser has been given.
    pub(crate) root: StackId,
    /// How many more actions may be looked up. Once none may, every token is rejected.
    pub(crate) steps: usize,
    /// The most stacks that a token may lead to. The others are dropped, which can only make a right
    /// token look wrong.
    pub(crate) width: usize,
    /// A pointer, so that a parser without forks does not contain the code for them.
    advance_at_forks: Option<Advance>,
}

impl<'a> Stacks<'a> {
    pub(crate) fn new(parser: Snapshot<'a>) -> Self {
        Self {
            parser,
            numbering: Numbering::default(),
            root: StackId::of(parser.top()),
            steps: usize::MAX,
            width: MAX_STACKS,
            advance_at_forks: None,
        }
    }

    pub(crate) fn with_forks(parser: Snapshot<'a>) -> Self {
        let advance: Advance = |this, set, token, second| {
            let members: Vec<_> = this.members(set).collect();
            let second = second.map(|lexemes| lexemes.iter().map(|lexeme| lexeme.token));
            let both = this.follow_readings(&members, token, second);
            this.union(&sorted_set(both.concat()))
        };
        Self {
            advance_at_forks: Some(advance),
            ..Self::new(parser)
        }
    }

    pub(crate) fn accepts(&mut self, stack: StackId, token: TokenId) -> bool {
        match self.advance_at_forks {
            Some(advance) => advance(self, stack, token, None).is_some(),
            None => self.run(stack, token, None, |_| {}).0 != Outcome::Blocked,
        }
    }

    /// Runs the reductions before a token, and shifts it. `None` if it is rejected.
    #[inline(always)]
    pub(crate) fn advance(&mut self, stack: StackId, token: TokenId) -> Option<StackId> {
        // A search tries every token, and most are wrong at once, which takes no trial to see.
        if self.advance_at_forks.is_none()
            && self.parser.tables.action(self.state_at(stack), token) == Action::Error
        {
            self.steps = self.steps.saturating_sub(1);
            return None;
        }
        self.advance_readings(stack, token, None)
    }

    /// As [`Self::advance`], by the token and by its second reading, if it has one.
    pub(crate) fn advance_readings(
        &mut self,
        stack: StackId,
        token: TokenId,
        second: Option<&[Lexeme]>,
    ) -> Option<StackId> {
        if let Some(advance) = self.advance_at_forks {
            return advance(self, stack, token, second);
        }
        // Most runs end in an error, so the states get ids only afterwards.
        match self.run(stack, token, None, |_| {}) {
            (Outcome::Shifted, trial) => Some(self.id_of(&trial)),
            (Outcome::Accepted, _) => Some(StackId::ACCEPTED),
            _ => None,
        }
    }

    /// The single stacks that a token leads to from these, by any actions at forks, in order. `visit`
    /// is told each state in which the token is looked at.
    pub(crate) fn successors(
        &mut self,
        stacks: &[StackId],
        token: TokenId,
        visit: &mut dyn FnMut(StateId),
    ) -> Vec<StackId> {
        let mut open: VecDeque<_> = stacks.iter().map(|&stack| (stack, None)).collect();
        let (mut found, mut forks) = (BTreeSet::new(), BTreeSet::new());
        // A deep stack may have a fork at each level. Only a cycle of empty reductions has more.
        let max_forks = 4 * (self.width + stacks.len()) + self.parser.below.len();
        while let Some((stack, chosen)) = open.pop_front().filter(|_| found.len() < self.width) {
            match self.run(stack, token, chosen, &mut *visit) {
                (Outcome::Shifted, trial) => _ = found.insert(self.id_of(&trial)),
                (Outcome::Accepted, _) => _ = found.insert(StackId::ACCEPTED),
                (_, trial) => {
                    let actions = self.parser.tables.fork_actions(trial.top(self), token);
                    let fork = (!actions.is_empty()).then(|| self.id_of(&trial));
                    if let Some(fork) =
                        fork.filter(|&fork| forks.len() < max_forks && forks.insert(fork))
                    {
                        open.extend(actions.iter().map(|&action| (fork, Some(action))));
                    }
                }
            }
        }
        found.into_iter().collect()
    }

    /// The [successors](Self::successors) by a token, and those by the tokens of its second reading.
    pub(crate) fn follow_readings(
        &mut self,
        from: &[StackId],
        token: TokenId,
        second: Option<impl Iterator<Item = TokenId>>,
    ) -> [Vec<StackId>; 2] {
        let mut after = |from: &[StackId], token| self.successors(from, token, &mut |_| {});
        let first = after(from, token);
        let second =
            second.map(|tokens| tokens.fold(from.to_vec(), |from, token| after(&from, token)));
        [first, second.unwrap_or_default()]
    }

    /// A single stack after the reductions that need no token.
    pub(crate) fn flushed(&mut self, stack: StackId) -> StackId {
        let tables = self.parser.tables;
        if stack == StackId::ACCEPTED || !tables.only_reduces(self.state_at(stack)) {
            return stack;
        }
        let mut trial = Trial::new(stack, usize::MAX);
        let go_on = |_, state| tables.only_reduces(state).then_some(()).ok_or(());
        _ = trial.step(tables, self, TokenId::END, None, go_on);
        self.id_of(&trial)
    }

    /// A step on a single stack.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        stack: StackId,
        token: TokenId,
        chosen: Option<Action>,
        mut visit: impl FnMut(StateId),
    ) -> (Outcome, Trial<StackId>) {
        debug_assert!(stack.0 < StackId::ACCEPTED.0, "not a single stack");
        let (mut trial, mut steps) = (Trial::new(stack, usize::MAX), self.steps);
        let mut enter = |state| {
            visit(state);
            steps = steps.checked_sub(1).ok_or(())?;
            Ok::<_, ()>(())
        };
        let outcome = enter(self.state_at(stack)).and_then(|()| {
            trial.step(self.parser.tables, self, token, chosen, |_, state| {
                enter(state)
            })
        });
        self.steps = steps;
        (outcome.unwrap_or(Outcome::Blocked), trial)
    }

    fn id_of(&mut self, trial: &Trial<StackId>) -> StackId {
        self.push_all(trial.kept, trial.pushed())
    }

    /// The stack with `states` on it, the lowest first.
    pub(crate) fn push_all(
        &mut self,
        below: StackId,
        states: impl Iterator<Item = StateId>,
    ) -> StackId {
        states.fold(below, |below, state| self.push(below, state))
    }

    pub(crate) fn push(&mut self, below: StackId, state: StateId) -> StackId {
        if let Some(level) = below.level().and_then(|level| self.parser.above(level))
            && self.parser.state_at(level) == state
        {
            return StackId::of(level);
        }
        StackId(StackId::BRANCH | self.numbering.number((below.0, 0, state.0)) as u64)
    }

    /// The id for these single stacks, which are in order. `None` if there are none.
    pub(crate) fn union(&mut self, stacks: &[StackId]) -> Option<StackId> {
        debug_assert!(stacks.is_sorted());
        stacks.iter().copied().rev().reduce(|others, member| {
            StackId(StackId::SET | self.numbering.number((member.0, others.0, u16::MAX)) as u64)
        })
    }

    /// The single stacks that an id stands for.
    pub(crate) fn members(&self, set: StackId) -> impl Iterator<Item = StackId> {
        let split = |id: StackId| match id.0.checked_sub(StackId::SET) {
            Some(number) => {
                let (member, others, _) = self.numbering.key(number as usize);
                (StackId(member), Some(StackId(others)))
            }
            None => (id, None),
        };
        iter::successors(Some(split(set)), move |&(_, others)| others.map(split)).map(|each| each.0)
    }

    /// Whether only the start state is left.
    pub(crate) fn is_bottom(stack: StackId) -> bool {
        stack.level().is_some_and(|level| level.depth == 0)
    }

    fn branch(&self, stack: StackId) -> (StackId, StateId) {
        let (below, _, state) = self.numbering.key((stack.0 - StackId::BRANCH) as usize);
        (StackId(below), StateId(state))
    }
}

/// The stacks in order, and each once.
pub(crate) fn sorted_set(mut stacks: Vec<StackId>) -> Vec<StackId> {
    stacks.sort_unstable();
    stacks.dedup();
    stacks
}

impl Base for Stacks<'_> {
    type Level = StackId;

    #[inline]
    fn state_at(&self, stack: StackId) -> StateId {
        (stack.level()).map_or_else(|| self.branch(stack).1, |level| self.parser.state_at(level))
    }

    #[inline(always)]
    fn under(&self, mut stack: StackId, count: usize) -> StackId {
        for left in (1..=count).rev() {
            match stack.level() {
                Some(level) => return StackId::of(self.parser.under(level, left)),
                None => stack = self.branch(stack).0,
            }
        }
        stack
    }
}
