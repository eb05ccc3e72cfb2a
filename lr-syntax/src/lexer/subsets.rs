//! The subset construction.
//!
//! A DFA state is a list of the NFA's `Step` and `Match` nodes, grouped by pattern. A group is
//! sorted, unless its pattern has a lazy repetition. Then it is in order of preference and ends at
//! its `Match`, which gives the match that Perl or the regex crate would find.

use lr_core::Interner;
use lr_core::sorted::Arrange;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Candidate, Dfa, DfaState};
use super::limits::{LexerBudget, LexerLimit, LexerTooLarge, MAX_STATES};
use super::nfa::{Nfa, NfaNode, NodeIndex};
use crate::model::{ModeId, PatternId, TextInput};

pub struct Subsets<'a> {
    input: &'a TextInput,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// By `UnitSetId`.
    classes: &'a [Vec<ClassId>],
    /// By pattern.
    ranks: Vec<Rank>,
}

/// On a tie the first of these wins, and then the earlier pattern.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// Such as `-(?=[0-9])`, which could never match beside `"-"` otherwise.
    LiteralInContext,
    Literal,
    LiteralInAnyCase,
    Regex,
}

pub struct SubsetDfa {
    pub dfa: Dfa,
    /// By pattern: one that wins a tie against it.
    pub beaten_by: Vec<Option<PatternId>>,
    /// By pattern: whether it can be taken anywhere.
    pub wins: Vec<bool>,
}

impl<'a> Subsets<'a> {
    pub fn new(
        input: &'a TextInput,
        nfa: &'a Nfa,
        alphabet: &'a Alphabet,
        classes: &'a [Vec<ClassId>],
        ranks: Vec<Rank>,
    ) -> Self {
        Self {
            input,
            nfa,
            alphabet,
            classes,
            ranks,
        }
    }

    /// The DFA of the patterns for which `include` is true.
    pub fn construct(
        &self,
        include: &dyn Fn(PatternId) -> bool,
        budget: &mut LexerBudget,
    ) -> Result<SubsetDfa, LexerTooLarge> {
        let mut states = DfaStates::new(self.nfa);
        self.explore(&mut states, include, budget)
            .map_err(|limit| LexerTooLarge {
                limit,
                culprit: states.most_varied_pattern(),
            })
    }

    fn explore(
        &self,
        states: &mut DfaStates,
        include: &dyn Fn(PatternId) -> bool,
        budget: &mut LexerBudget,
    ) -> Result<SubsetDfa, LexerLimit> {
        let patterns = &self.input.patterns;
        let (mut starts, mut line_starts) = (Vec::new(), Vec::new());
        for mode in (0..self.input.modes.len()).map(ModeId) {
            let members = (0..patterns.len())
                .filter(|&index| patterns[index].mode == mode && include(PatternId(index)));
            let seeds: Vec<_> = members.map(|index| self.nfa.starts[index]).collect();
            starts.push(states.reach(&seeds, budget)?);
            states.is_at_line_start = true;
            line_starts.push(states.reach(&seeds, budget)?);
            states.is_at_line_start = false;
        }

        let width = self.alphabet.class_count();
        let mut beaten_by = vec![None; patterns.len()];
        let mut transitions = Vec::new();
        let mut matches: Vec<Vec<Candidate>> = Vec::new();
        let mut seeds = vec![Vec::new(); width];
        let mut live = Vec::new();
        let mut context_starts = Vec::new();
        let mut wins = Vec::new();
        loop {
            // The states of contexts come last, since their matches win nothing.
            if matches.len() == states.lists.len() && wins.is_empty() {
                wins.resize(patterns.len(), false);
                (matches.iter().flatten()).for_each(|found| wins[found.pattern.0] = true);
                for &start in &self.nfa.context_starts {
                    context_starts.push(states.reach(&[start], budget)?);
                }
            }
            if matches.len() == states.lists.len() {
                break;
            }
            let mut matched = Vec::new();
            for &node in states.lists.key(matches.len()) {
                let (set, next) = match self.nfa.nodes[node as usize] {
                    NfaNode::Step(set, next) => (set, next),
                    NfaNode::Match(condition) => {
                        let pattern = self.nfa.owners[node as usize];
                        matched.push(Candidate { pattern, condition });
                        continue;
                    }
                    _ => unreachable!("a closure keeps no other nodes"),
                };
                budget.spend(self.classes[set.0].len())?;
                for class in &self.classes[set.0] {
                    if seeds[class.0].is_empty() {
                        live.push(class.0);
                    }
                    seeds[class.0].push(next);
                }
            }
            matches.push(self.rank(matched, &mut beaten_by));

            // A cell weighs several steps: it is kept, minimised and emitted.
            budget.spend(width * 4)?;
            let row = transitions.len();
            transitions.resize(row + width, DfaState::DEAD);
            let mut previous: Option<usize> = None;
            for &class in &live {
                transitions[row + class] = match previous {
                    Some(other) if seeds[other] == seeds[class] => transitions[row + other],
                    _ => states.reach(&seeds[class], budget)?,
                };
                previous = Some(class);
            }
            for class in live.drain(..) {
                seeds[class].clear();
            }
        }
        let alphabet = self.alphabet.clone();
        let dfa = Dfa {
            alphabet,
            starts,
            line_starts,
            context_starts,
            transitions,
            matches,
        };
        Ok(SubsetDfa {
            dfa,
            beaten_by,
            wins,
        })
    }

    /// Breaks a tie, and keeps the patterns that the best ones can give way to.
    fn rank(
        &self,
        mut matched: Vec<Candidate>,
        beaten_by: &mut [Option<PatternId>],
    ) -> Vec<Candidate> {
        let pattern = |found: &Candidate| &self.input.patterns[found.pattern.0];
        matched.arrange_by_key(|found| self.ranks[found.pattern.0]);
        matched.dedup_by(|later, earlier| {
            later == earlier || (later.pattern == earlier.pattern && earlier.condition.is_none())
        });
        let is_sure = |found: &_| !pattern(found).may_give_way() && found.condition.is_none();
        if let Some(last) = matched.iter().position(is_sure) {
            for loser in matched.split_off(last + 1) {
                beaten_by[loser.pattern.0].get_or_insert(matched[last].pattern);
            }
        }
        matched
    }
}

/// The states found so far.
struct DfaStates<'a> {
    nfa: &'a Nfa,
    /// By state.
    lists: Interner<u32>,
    /// By node: the last closure that visited it.
    visits: Vec<usize>,
    closures: usize,
    /// Whether a closure passes `^`.
    is_at_line_start: bool,
    list: Vec<NodeIndex>,
    pending: Vec<NodeIndex>,
}

impl<'a> DfaStates<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut lists = Interner::new();
        lists.intern(&[]);
        Self {
            nfa,
            lists,
            visits: vec![0; nfa.nodes.len()],
            closures: 0,
            is_at_line_start: false,
            list: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// The state that is the closure of `seeds`.
    fn reach(
        &mut self,
        seeds: &[NodeIndex],
        budget: &mut LexerBudget,
    ) -> Result<DfaState, LexerLimit> {
        self.closures += 1;
        self.list.clear();
        let owners = &self.nfa.owners[..];
        let mut steps = 0;
        for group in seeds.chunk_by(|&a, &b| owners[a as usize].0 == owners[b as usize].0) {
            steps += self.close(group);
        }
        // A node weighs several steps: it is visited, sorted and hashed.
        budget.spend(steps * 4)?;
        let (state, _) = self.lists.intern(&self.list);
        if state > MAX_STATES {
            return Err(LexerLimit::States);
        }
        Ok(DfaState(state))
    }

    /// Adds the closure of one pattern's seeds to the list, and gives the number of nodes seen.
    fn close(&mut self, seeds: &[NodeIndex]) -> usize {
        let lazy = self.nfa.lazy[self.nfa.owners[seeds[0] as usize].0];
        let first = self.list.len();
        let mut steps = 0;
        self.pending.extend(seeds.iter().rev());
        while let Some(node) = self.pending.pop() {
            steps += 1;
            if std::mem::replace(&mut self.visits[node as usize], self.closures) == self.closures {
                continue;
            }
            match self.nfa.nodes[node as usize] {
                NfaNode::Step(..) => self.list.push(node),
                NfaNode::Fork(preferred, other) => {
                    self.pending.push(other);
                    self.pending.push(preferred);
                }
                NfaNode::LineStart(next) if self.is_at_line_start => self.pending.push(next),
                NfaNode::Match(_) => {
                    self.list.push(node);
                    if lazy {
                        self.pending.clear();
                    }
                }
                NfaNode::LineStart(_) | NfaNode::Fail => {}
            }
        }
        if !lazy {
            self.list[first..].sort_unstable();
        }
        steps
    }

    /// The pattern whose nodes occur in the most combinations among the newest states.
    fn most_varied_pattern(&self) -> Option<PatternId> {
        const STATES_TO_COMPARE: usize = 200;
        let owners = &self.nfa.owners;
        let mut groups = Interner::new();
        let mut varieties = vec![0_usize; self.nfa.starts.len()];
        for state in (0..self.lists.len()).rev().take(STATES_TO_COMPARE) {
            let list = self.lists.key(state);
            for group in list.chunk_by(|&a, &b| owners[a as usize] == owners[b as usize]) {
                let (_, is_new) = groups.intern(group);
                if is_new {
                    varieties[owners[group[0] as usize].0] += 1;
                }
            }
        }
        (0..varieties.len())
            .max_by_key(|&index| varieties[index])
            .map(PatternId)
    }
}
