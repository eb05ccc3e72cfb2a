//! `#[soft(try_both)]`: the two readings of a token's text race each other.
//!
//! Each reading has the set of stacks that it leads to. A stack that the first reading has too is
//! taken from the second, since whatever succeeds on it succeeds for both, and the first wins a tie.
//! The race is over when one set is empty. It also ends, in favour of the first reading, when a set is
//! full: with stacks left out, it could take a right token for a wrong one.

use alloc::vec::Vec;
use core::mem;

use super::resolver::Progress;
use crate::base::Numbering;
use crate::engine::{MAX_STACKS, Question, Role, Snapshot, StackId, Stacks, sorted_set};
use crate::format::TokenId;

/// The stacks that a stretch leads to by each of its readings. They are flushed, so that readings which
/// each finish an alternative are seen to meet without a further token.
fn follow(
    stacks: &mut Stacks<'_>,
    from: &[StackId],
    stretch: &[(TokenId, Role)],
) -> [Vec<StackId>; 2] {
    let (token, role) = stretch[0];
    let second = (role == Role::First).then(|| stretch[1..].iter().map(|each| each.0));
    (stacks.follow_readings(from, token, second)).map(|mut set| {
        set.iter_mut()
            .for_each(|stack| *stack = stacks.flushed(*stack));
        sorted_set(set)
    })
}

/// The stacks of two readings, until one has none left. The parser does not move meanwhile.
pub(super) struct Race {
    /// Of the `Stacks` that the sets belong to.
    numbering: Numbering,
    sets: [Vec<StackId>; 2],
    /// The index in the backlog of the first token that it has not had.
    pub(super) next: usize,
}

impl Race {
    /// Between the readings of `stretch`, from these stacks. `None` if neither fits.
    pub(super) fn new(
        mut stacks: Stacks<'_>,
        from: &[StackId],
        stretch: &[(TokenId, Role)],
        next: usize,
    ) -> Option<Self> {
        let sets = follow(&mut stacks, from, stretch);
        let mut race = Self {
            numbering: stacks.numbering,
            sets: Default::default(),
            next,
        };
        (race.replace(sets) != Progress::Rejected).then_some(race)
    }

    /// `Some(true)` if the first reading has won, and `Some(false)` if the second has.
    pub(super) fn has_first_won(&self) -> Option<bool> {
        self.sets
            .iter()
            .any(Vec::is_empty)
            .then(|| self.sets[1].is_empty())
    }

    /// Takes the next stretch of text: a token, with any second reading.
    pub(super) fn advance(
        &mut self,
        parser: &Snapshot<'_>,
        stretch: &[(TokenId, Role)],
    ) -> Progress {
        let sets = self.with_stacks(parser, |stacks, sets| {
            sets.each_ref()
                .map(|from| sorted_set(follow(stacks, from, stretch).concat()))
        });
        let progress = self.replace(sets);
        if progress != Progress::Rejected {
            self.next += stretch.len();
        }
        progress
    }

    pub(super) fn answer(
        &mut self,
        parser: &Snapshot<'_>,
        question: Question,
        token: TokenId,
    ) -> bool {
        let mut is_met = question == Question::IsAccepted;
        let visit = &mut |state| is_met |= question.is_met_by(state);
        let after = self.with_stacks(parser, |stacks, sets| {
            stacks.successors(&sets.concat(), token, visit)
        });
        !after.is_empty() && is_met
    }

    /// The stacks of both readings, taken in turns, with ids for `stacks`, which must be new.
    pub(super) fn copy_to(&self, stacks: &mut Stacks<'_>) -> Vec<StackId> {
        debug_assert!(stacks.numbering.is_empty());
        stacks.numbering = self.numbering.clone();
        let turns = 0..self.sets[0].len().max(self.sets[1].len());
        let all = turns.flat_map(|turn| self.sets.iter().filter_map(move |set| set.get(turn)));
        all.copied().collect()
    }

    /// Lets the reading win that has the stack of the lowest rank.
    pub(super) fn force(
        &mut self,
        parser: &Snapshot<'_>,
        rank: &dyn Fn(&mut Stacks<'_>, StackId) -> usize,
    ) {
        let [first, second] = self.with_stacks(parser, |stacks, sets| {
            sets.each_ref()
                .map(|set| set.iter().map(|&stack| rank(stacks, stack)).min())
        });
        self.sets[usize::from(first <= second)].clear();
    }

    fn replace(&mut self, [first, mut second]: [Vec<StackId>; 2]) -> Progress {
        if first.is_empty() && second.is_empty() {
            return Progress::Rejected;
        }
        let is_full = first.len().max(second.len()) >= MAX_STACKS && !first.is_empty();
        second.retain(|stack| !is_full && first.binary_search(stack).is_err());
        self.sets = [first, second];
        self.has_first_won()
            .map_or(Progress::Undecided, |_| Progress::Decided)
    }

    fn with_stacks<T>(
        &mut self,
        parser: &Snapshot<'_>,
        work: impl FnOnce(&mut Stacks<'_>, &[Vec<StackId>; 2]) -> T,
    ) -> T {
        let mut stacks = Stacks::with_forks(*parser);
        mem::swap(&mut stacks.numbering, &mut self.numbering);
        let result = work(&mut stacks, &self.sets);
        self.numbering = stacks.numbering;
        result
    }
}
