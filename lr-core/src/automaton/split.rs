//! Splits states only where merged contexts would change what the parser does.
//!
//! These are phases 2 and 3 of Denny and Malloy, "The IELR(1) algorithm for generating minimal
//! LR(1) parser tables for non-LR(1) grammars with conflict resolution" (2010). Here a lookahead is
//! an opaque word, so that LR(k) can use them with strings of tokens.
//!
//! An *inadequacy* is a state and a word with several actions, its *contributions*. Whether a
//! context makes a contribution depends on *facts*: that a word can follow a kernel item. An
//! *annotation* on a state says which of its facts cause each contribution, at the end of some path.

use std::collections::VecDeque;

use super::{Cores, State, drop_unreachable, predecessors};
use crate::StateId;
use crate::ids::ItemId;
use crate::interner::Interner;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::relation::Relation;

/// What tracing a fact over one transition costs, in visits to an item.
const STEPS_PER_FACT: usize = 4;

/// A lookahead. Its meaning is up to the [`SplitProblem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word(pub(crate) u32);

/// That `word` can come after the production of `item`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fact {
    pub(crate) item: ItemId,
    pub(crate) word: Word,
}

/// The lookaheads that a state's kernel must have for a fact or a contribution to hold.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Always,
    /// When any of these facts about its kernel does.
    AnyOf(Vec<Fact>),
}

impl Condition {
    pub(crate) const NEVER: Self = Self::AnyOf(Vec::new());

    fn facts(&self) -> &[Fact] {
        match self {
            Self::Always => &[],
            Self::AnyOf(facts) => facts,
        }
    }

    pub(crate) fn include(&mut self, other: Self) {
        match (&mut *self, other) {
            (Self::AnyOf(facts), Self::AnyOf(more)) => facts.extend(more),
            _ => *self = Self::Always,
        }
    }
}

/// The parts of the algorithm that differ between LR(1) and LR(k): how lookaheads propagate, and
/// which contexts may be merged.
pub(crate) trait SplitProblem {
    /// When `fact`, whose item is in the closure of `state`, holds there.
    fn condition(
        &mut self,
        state: StateId,
        fact: Fact,
        budget: &mut ConstructionBudget,
    ) -> Result<Condition, TooLarge>;

    /// Whether contexts that make these different contributions to `inadequacy` may share a state.
    fn can_merge(&self, inadequacy: usize, left: &[bool], right: &[bool]) -> bool;
}

/// The state of an inadequacy, and when each of its contributions is made there.
#[derive(Clone)]
pub(crate) struct Inadequacy {
    pub(crate) state: StateId,
    pub(crate) contributions: Vec<Condition>,
}

/// The automaton with the fewest splits found that keep incompatible contexts apart, or `None`
/// if no state needs a split.
pub(crate) fn split(
    cores: &Cores,
    states: &[State],
    problem: &mut dyn SplitProblem,
    inadequacies: Vec<Inadequacy>,
    budget: &mut ConstructionBudget,
) -> Result<Option<Vec<State>>, TooLarge> {
    if !inadequacies
        .iter()
        .any(|inadequacy| is_open(&inadequacy.contributions))
    {
        return Ok(None);
    }
    let notes = annotate(states, problem, inadequacies, budget)?;
    let mut splitter = Splitter {
        originals: states,
        notes: &notes,
        problem,
        budget,
        copies: Vec::new(),
        isocores: vec![Vec::new(); states.len()],
        pending: VecDeque::new(),
    };
    let entries = cores.items.entries.len();
    for start in (0..entries).map(StateId::new) {
        splitter.add(start, vec![false; notes[start.index()].facts.len()])?;
    }
    while let Some(copy) = splitter.pending.pop_front() {
        splitter.propagate(copy)?;
    }
    if splitter.isocores.iter().all(|copies| copies.len() <= 1) {
        return Ok(None);
    }
    let mut split = splitter
        .copies
        .into_iter()
        .map(|copy| copy.finish(states))
        .collect();
    // A copy becomes unreachable if its predecessors gain lookaheads and move to another isocore.
    drop_unreachable(&mut split, entries);
    Ok(Some(split))
}

struct Annotation {
    inadequacy: usize,
    contributions: Vec<Condition>,
}

/// The annotations of one state.
#[derive(Default)]
struct Notes {
    annotations: Vec<Annotation>,
    /// Every fact that the annotations mention, sorted.
    facts: Vec<Fact>,
}

impl Notes {
    /// Whether `condition` is met, where `truths` tells which of `self.facts` hold.
    fn is_met(&self, condition: &Condition, truths: &[bool]) -> bool {
        let holds = |fact| {
            self.facts
                .binary_search(fact)
                .is_ok_and(|index| truths[index])
        };
        match condition {
            Condition::Always => true,
            Condition::AnyOf(facts) => facts.iter().any(holds),
        }
    }
}

/// The same fact in a predecessor state, where the item's dot is one symbol further left.
fn retreat(fact: Fact) -> Fact {
    Fact {
        item: ItemId(fact.item.0 - 1),
        word: fact.word,
    }
}

/// Whether one context makes several contributions to `inadequacy`, so that no split can part them.
pub(crate) fn is_inherent(
    sources: &Relation,
    problem: &mut dyn SplitProblem,
    inadequacy: Inadequacy,
    budget: &mut ConstructionBudget,
) -> Result<bool, TooLarge> {
    let mut trace = Annotator::new(sources, vec![inadequacy]);
    while let Some((_, annotation)) = trace.next(problem, budget)? {
        let certain = annotation
            .contributions
            .iter()
            .filter(|condition| matches!(condition, Condition::Always));
        if certain.count() > 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

fn annotate(
    states: &[State],
    problem: &mut dyn SplitProblem,
    inadequacies: Vec<Inadequacy>,
    budget: &mut ConstructionBudget,
) -> Result<Vec<Notes>, TooLarge> {
    let mut notes: Vec<Notes> = states.iter().map(|_| Notes::default()).collect();
    let sources = predecessors(states);
    let mut trace = Annotator::new(&sources, inadequacies);
    while let Some((state, annotation)) = trace.next(problem, budget)? {
        if is_open(&annotation.contributions) {
            let notes = &mut notes[state.index()];
            notes
                .facts
                .extend(annotation.contributions.iter().flat_map(Condition::facts));
            notes.annotations.push(annotation);
        }
    }
    for notes in &mut notes {
        notes.facts.sort_unstable();
        notes.facts.dedup();
    }
    Ok(notes)
}

/// Whether this state's lookaheads can still change how the conflict is resolved.
fn is_open(contributions: &[Condition]) -> bool {
    contributions
        .iter()
        .any(|condition| !condition.facts().is_empty())
}

/// Propagates annotations from each inadequate state to its predecessors, breadth first, until they
/// no longer depend on a kernel's lookaheads.
struct Annotator<'a> {
    sources: &'a Relation,
    pending: VecDeque<(StateId, Annotation)>,
    seen: Interner,
    key: Vec<u64>,
}

impl<'a> Annotator<'a> {
    fn new(sources: &'a Relation, inadequacies: Vec<Inadequacy>) -> Self {
        let mut trace = Self {
            sources,
            pending: VecDeque::new(),
            seen: Interner::new(),
            key: Vec::new(),
        };
        for (
            inadequacy,
            Inadequacy {
                state,
                contributions,
            },
        ) in inadequacies.into_iter().enumerate()
        {
            trace.add(
                state,
                Annotation {
                    inadequacy,
                    contributions,
                },
            );
        }
        trace
    }

    fn next(
        &mut self,
        problem: &mut dyn SplitProblem,
        budget: &mut ConstructionBudget,
    ) -> Result<Option<(StateId, Annotation)>, TooLarge> {
        let Some((state, annotation)) = self.pending.pop_front() else {
            return Ok(None);
        };
        let sources = if is_open(&annotation.contributions) {
            self.sources.of(state.index())
        } else {
            &[]
        };
        for source in sources.iter().map(|&source| StateId(source)) {
            let mut contributions = Vec::with_capacity(annotation.contributions.len());
            for condition in &annotation.contributions {
                let mut earlier = match condition {
                    Condition::Always => Condition::Always,
                    Condition::AnyOf(_) => Condition::NEVER,
                };
                for &fact in condition.facts() {
                    earlier.include(problem.condition(source, retreat(fact), budget)?);
                }
                contributions.push(earlier);
            }
            if self.add(
                source,
                Annotation {
                    inadequacy: annotation.inadequacy,
                    contributions,
                },
            ) {
                budget.store(8 + 4 * self.key.len())?;
            }
            budget.work(STEPS_PER_FACT * self.key.len())?;
        }
        Ok(Some((state, annotation)))
    }

    /// Queues the annotation if it is new, and tells whether it is.
    fn add(&mut self, state: StateId, mut annotation: Annotation) -> bool {
        annotation.write_key(state, &mut self.key);
        let (_, is_new) = self.seen.intern(&self.key);
        if is_new {
            self.pending.push_back((state, annotation));
        }
        is_new
    }
}

impl Annotation {
    /// Sorts the annotation's facts and encodes it in `key`, so that equal annotations get equal
    /// keys.
    fn write_key(&mut self, state: StateId, key: &mut Vec<u64>) {
        key.clear();
        key.extend_from_slice(&[state.0.into(), self.inadequacy as u64]);
        for condition in &mut self.contributions {
            let Condition::AnyOf(facts) = condition else {
                key.push(u64::MAX);
                continue;
            };
            facts.sort_unstable();
            facts.dedup();
            key.push(facts.len() as u64);
            key.extend(
                facts
                    .iter()
                    .map(|fact| u64::from(fact.item.0) << 32 | u64::from(fact.word.0)),
            );
        }
    }
}

/// A state of the new automaton.
struct StateCopy {
    original: StateId,
    /// Which facts of the original's notes hold in some context merged so far.
    truths: Vec<bool>,
    /// In the order of [`State::for_each_target`]. Empty until the first propagation.
    targets: Vec<StateId>,
    is_pending: bool,
}

impl StateCopy {
    fn finish(self, originals: &[State]) -> State {
        let mut state = originals[self.original.index()].clone();
        let (targets, mut index) = (&self.targets[..], 0);
        state.retarget(&mut |_| {
            index += 1;
            targets[index - 1]
        });
        state
    }
}

struct Splitter<'a> {
    originals: &'a [State],
    notes: &'a [Notes],
    problem: &'a mut dyn SplitProblem,
    budget: &'a mut ConstructionBudget,
    copies: Vec<StateCopy>,
    /// By original state.
    isocores: Vec<Vec<StateId>>,
    /// The copies whose truths have not reached their successors.
    pending: VecDeque<StateId>,
}

impl Splitter<'_> {
    fn add(&mut self, original: StateId, truths: Vec<bool>) -> Result<StateId, TooLarge> {
        let id = StateId::new(self.copies.len());
        ConstructionBudget::allow_states(id.index() + 1)?;
        self.budget
            .store(2 * self.originals[original.index()].transition_count() + truths.len() / 8)?;
        self.copies.push(StateCopy {
            original,
            truths,
            targets: Vec::new(),
            is_pending: true,
        });
        self.isocores[original.index()].push(id);
        self.pending.push_back(id);
        Ok(id)
    }

    /// Points each transition of `id` at an isocore that is compatible with the lookaheads it
    /// carries.
    fn propagate(&mut self, id: StateId) -> Result<(), TooLarge> {
        let copy = &mut self.copies[id.index()];
        copy.is_pending = false;
        let (source, truths) = (copy.original, copy.truths.clone());
        let previous = std::mem::take(&mut copy.targets);
        let mut targets = Vec::new();
        self.originals[source.index()].for_each_target(&mut |target| targets.push(target));
        self.budget.work(targets.len())?;
        let (notes, slots) = (self.notes, &mut targets[..]);
        let mut index = 0;
        while index < slots.len() {
            let original = slots[index];
            let facts = &notes[original.index()].facts;
            slots[index] = match *self.isocores[original.index()] {
                [only] if facts.is_empty() => only,
                _ => {
                    let mut arriving = Vec::with_capacity(facts.len());
                    for &fact in facts {
                        let condition =
                            self.problem.condition(source, retreat(fact), self.budget)?;
                        arriving.push(notes[source.index()].is_met(&condition, &truths));
                    }
                    self.place(original, arriving, previous.get(index).copied())?
                }
            };
            index += 1;
        }
        self.copies[id.index()].targets = targets;
        Ok(())
    }

    /// Merges a context into the first copy of `original` that it fits, or makes a new copy.
    fn place(
        &mut self,
        original: StateId,
        truths: Vec<bool>,
        preferred: Option<StateId>,
    ) -> Result<StateId, TooLarge> {
        let notes = &self.notes[original.index()];
        let mut tried = 0;
        let mut candidates = preferred.iter().chain(&self.isocores[original.index()]);
        let fitting = candidates.find(|id| {
            tried += 1;
            self.are_compatible(notes, &self.copies[id.index()].truths, &truths)
        });
        self.budget
            .work(tried * (notes.annotations.len() + truths.len()))?;
        let Some(&id) = fitting else {
            return self.add(original, truths);
        };
        let copy = &mut self.copies[id.index()];
        for (known, arriving) in copy.truths.iter_mut().zip(truths) {
            if arriving
                && !std::mem::replace(known, true)
                && !std::mem::replace(&mut copy.is_pending, true)
            {
                self.pending.push_back(id);
            }
        }
        Ok(id)
    }

    fn are_compatible(&self, notes: &Notes, left: &[bool], right: &[bool]) -> bool {
        let agree = |annotation: &Annotation| {
            let made = |truths| -> Vec<bool> {
                let conditions = annotation.contributions.iter();
                conditions
                    .map(|condition| notes.is_met(condition, truths))
                    .collect()
            };
            let (left, right) = (made(left), made(right));
            left == right || self.problem.can_merge(annotation.inadequacy, &left, &right)
        };
        left == right || notes.annotations.iter().all(agree)
    }
}
