//! The subset construction.
//!
//! A DFA state is a list of the NFA's `Step` and `Match` nodes, grouped by pattern. A group is
//! sorted, unless its pattern has a lazy repetition. Then it is in order of preference and ends at
//! its `Match`, which gives the match that Perl or the regex crate would find.

use lr_core::Interner;
use lr_core::sorted::Arrange;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Dfa, DfaState};
use super::limits::{LexerBudget, LexerLimit, LexerTooLarge, MAX_STATES};
use super::nfa::{Nfa, NfaNode, NodeIndex};
use crate::model::{Matcher, ModeId, PatternId, TextInput};

pub struct Subsets<'a> {
    input: &'a TextInput,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// By `UnitSetId`.
    classes: &'a [Vec<ClassId>],
}

pub struct SubsetDfa {
    pub dfa: Dfa,
    /// By pattern: one that wins a tie against it.
    pub beaten_by: Vec<Option<PatternId>>,
}

impl<'a> Subsets<'a> {
    pub fn new(
        input: &'a TextInput,
        nfa: &'a Nfa,
        alphabet: &'a Alphabet,
        classes: &'a [Vec<ClassId>],
    ) -> Self {
        Self {
            input,
            nfa,
            alphabet,
            classes,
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
        let mut starts = Vec::new();
        for mode in (0..self.input.modes.len()).map(ModeId) {
            let members = (0..patterns.len())
                .filter(|&index| patterns[index].mode == mode && include(PatternId(index)));
            let seeds: Vec<_> = members.map(|index| self.nfa.starts[index]).collect();
            starts.push(states.reach(&seeds, budget)?);
        }

        let width = self.alphabet.class_count();
        let mut beaten_by = vec![None; patterns.len()];
        let mut transitions = Vec::new();
        let mut matches = Vec::new();
        let mut seeds = vec![Vec::new(); width];
        let mut live = Vec::new();
        while matches.len() < states.lists.len() {
            let mut matched = Vec::new();
            for &node in states.lists.key(matches.len()) {
                let NfaNode::Step(set, next) = self.nfa.nodes[node as usize] else {
                    matched.push(self.nfa.owners[node as usize]);
                    continue;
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
            transitions,
            matches,
        };
        Ok(SubsetDfa { dfa, beaten_by })
    }

    /// Breaks a tie, and keeps the patterns that a soft token can fall back to.
    fn rank(
        &self,
        mut matched: Vec<PatternId>,
        beaten_by: &mut [Option<PatternId>],
    ) -> Vec<PatternId> {
        let patterns = &self.input.patterns;
        matched.arrange_by_key(|pattern| match patterns[pattern.0].matcher {
            Matcher::Literal(_) => (false, patterns[pattern.0].ignore_case),
            Matcher::Regex(_) => (true, false),
        });
        let is_firm = |pattern: &PatternId| !patterns[pattern.0].soft;
        if let Some(last) = matched.iter().position(is_firm) {
            for loser in matched.split_off(last + 1) {
                beaten_by[loser.0].get_or_insert(matched[last]);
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
                NfaNode::Match => {
                    self.list.push(node);
                    if lazy {
                        self.pending.clear();
                    }
                }
                NfaNode::Fail => {}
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
