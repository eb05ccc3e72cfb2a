//! In which contexts a string of tokens can come next.

use crate::automaton::LookaheadSlot;
use crate::automaton::split::{Condition, Fact, Inadequacy, SplitProblem, Word};
use crate::ids::ItemId;
use crate::interner::Interner;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::sorted::{SortedMap, SortedSet};
use crate::{Action, RuleId, StateId, Symbol, Table, TokenId, bits};

/// How much of a word some symbols can match. Below the word's length, bit `n` says that they
/// derive exactly its first `n` tokens. The bit at the length says that they can begin with it all.
type Lengths = u8;

struct WordInfo {
    first: TokenId,
    /// The word without its first `n` tokens, for each `n` below its length.
    suffixes: Vec<Word>,
    /// By item: what the symbols after the dot can match.
    matches: Vec<Lengths>,
}

/// The problem in which a word is a string of tokens, and the contributions are actions.
pub(super) struct ManyTokens<'a> {
    table: &'a Table,
    spellings: Interner,
    /// By word.
    words: Vec<WordInfo>,
    /// When a word can follow the goto on a rule.
    follows: SortedMap<(StateId, RuleId, Word), Condition>,
}

impl<'a> ManyTokens<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        Self {
            table,
            spellings: Interner::new(),
            words: Vec::new(),
            follows: SortedMap::new(),
        }
    }

    /// When each of `actions` can go on with `tokens` in `state`.
    pub(super) fn inadequacy(
        &mut self,
        state: StateId,
        tokens: &[TokenId],
        actions: &[Action],
        budget: &mut ConstructionBudget,
    ) -> Result<Inadequacy, TooLarge> {
        let word = self.word(tokens, budget)?;
        let (items, core) = (
            &self.table.cores.items,
            self.table.cores.of(&self.table.states[state.index()]),
        );
        let mut contributions = Vec::new();
        for &action in actions {
            let mut starts: Vec<ItemId> = Vec::new();
            match action {
                Action::Reduce(production) => {
                    starts.extend(
                        core.reductions
                            .iter()
                            .find(|(known, _)| *known == production)
                            .map(|(_, item)| item),
                    );
                }
                Action::Shift(target) => {
                    let advanced = &self
                        .table
                        .cores
                        .of(&self.table.states[target.index()])
                        .kernel;
                    starts.extend(advanced.iter().map(|item| ItemId(item.0 - 1)));
                }
                Action::Accept | Action::Error => {
                    starts.extend(
                        core.kernel
                            .iter()
                            .filter(|item| items.rule[item.index()].is_none()),
                    );
                }
            }
            let mut condition = Condition::NEVER;
            for item in starts {
                let Some(rests) = self.rests(item, word) else {
                    condition = Condition::Always;
                    break;
                };
                for word in rests {
                    condition.include(self.condition(state, Fact { item, word }, budget)?);
                }
            }
            contributions.push(condition);
        }
        Ok(Inadequacy {
            state,
            contributions,
        })
    }

    /// What can remain of `word` after the symbols that `item` has left. `None` if nothing need.
    fn rests(&self, item: ItemId, word: Word) -> Option<Vec<Word>> {
        let WordInfo {
            suffixes, matches, ..
        } = &self.words[word.0 as usize];
        let is_matched = |length: &usize| matches[item.index()] >> length & 1 != 0;
        let rests = (0..suffixes.len())
            .filter(is_matched)
            .map(|length| suffixes[length]);
        (!is_matched(&suffixes.len())).then(|| rests.collect())
    }

    fn word(
        &mut self,
        tokens: &[TokenId],
        budget: &mut ConstructionBudget,
    ) -> Result<Word, TooLarge> {
        let tail = if tokens.len() > 1 {
            Some(self.word(&tokens[1..], budget)?)
        } else {
            None
        };
        let spelling: Vec<u64> = tokens.iter().map(|token| token.0.into()).collect();
        let (number, is_new) = self.spellings.intern(&spelling);
        let word = Word(number as u32);
        if is_new {
            let mut suffixes = vec![word];
            suffixes.extend(
                tail.iter()
                    .flat_map(|tail| &self.words[tail.0 as usize].suffixes),
            );
            let matches = self.matches(tokens[0], &suffixes, budget)?;
            self.words.push(WordInfo {
                first: tokens[0],
                suffixes,
                matches,
            });
        }
        Ok(word)
    }

    /// A fixed point over the items, given the matches of the shorter suffixes.
    fn matches(
        &self,
        first: TokenId,
        suffixes: &[Word],
        budget: &mut ConstructionBudget,
    ) -> Result<Vec<Lengths>, TooLarge> {
        let items = &self.table.cores.items;
        let whole: Lengths = 1 << suffixes.len();
        budget.store(items.next.len() / 8)?;
        let mut matches = vec![0; items.next.len()];
        let mut by_rule = vec![0; items.initial.len()];
        loop {
            budget.work(matches.len())?;
            let known = by_rule.clone();
            for item in (0..matches.len()).rev() {
                let head = match items.next[item] {
                    None => 0,
                    Some(Symbol::Token(token)) => Lengths::from(token == first) << 1,
                    Some(Symbol::Rule(rule)) => by_rule[rule.index()],
                };
                matches[item] = head & whole | Lengths::from(items.next[item].is_none());
                for length in bits::ones(&[(head & !whole).into()]) {
                    let tails = if length == 0 {
                        &matches
                    } else {
                        &self.words[suffixes[length].0 as usize].matches
                    };
                    matches[item] |= tails[item + 1] << length;
                }
                if let (0, Some(rule)) = (items.described[item].dot, items.rule[item]) {
                    by_rule[rule.index()] |= matches[item];
                }
            }
            if by_rule == known {
                return Ok(matches);
            }
        }
    }

    /// Climbs from `fact`, whose item is not in the kernel, through the items that wait for its rule.
    fn climb(
        &self,
        id: StateId,
        fact: Fact,
        budget: &mut ConstructionBudget,
    ) -> Result<Condition, TooLarge> {
        let (cores, state) = (&self.table.cores, &self.table.states[id.index()]);
        let items = &cores.items;
        let leading = state
            .gotos
            .iter()
            .flat_map(|(rule, _)| &items.leading[rule.index()]);
        let waiting: Vec<ItemId> = leading
            .map(|&(item, _)| item)
            .chain(cores.of(state).kernel.iter().copied())
            .collect();
        let (mut pending, mut seen) = (vec![fact], SortedSet::new());
        let mut condition = Condition::NEVER;
        while let Some(fact) = pending.pop() {
            if let Some(known) = self.without_climbing(id, fact) {
                condition.include(known);
            } else if let Some(rule) =
                items.rule[fact.item.index()].filter(|&rule| seen.insert((rule, fact.word)))
            {
                budget.work(waiting.len())?;
                for &item in waiting
                    .iter()
                    .filter(|item| items.next[item.index()] == Some(Symbol::Rule(rule)))
                {
                    let Some(rests) = self.rests(ItemId(item.0 + 1), fact.word) else {
                        return Ok(Condition::Always);
                    };
                    pending.extend(rests.into_iter().map(|word| Fact { item, word }));
                }
            }
        }
        Ok(condition)
    }

    /// The condition of `fact`, if its first token rules it out or its item is in the kernel.
    fn without_climbing(&self, id: StateId, fact: Fact) -> Option<Condition> {
        let Table {
            cores,
            states,
            lookaheads,
            ..
        } = self.table;
        let first = self.words[fact.word.0 as usize].first;
        if !bits::contains(lookaheads.of(cores, states, id, fact.item), first.index()) {
            return Some(Condition::NEVER);
        }
        match LookaheadSlot::of(cores, &states[id.index()], fact.item) {
            LookaheadSlot::Kernel(_) if cores.items.rule[fact.item.index()].is_none() => {
                Some(Condition::Always)
            }
            LookaheadSlot::Kernel(_) => Some(Condition::AnyOf(vec![fact])),
            LookaheadSlot::Goto(_) => None,
        }
    }
}

impl SplitProblem for ManyTokens<'_> {
    fn condition(
        &mut self,
        state: StateId,
        fact: Fact,
        budget: &mut ConstructionBudget,
    ) -> Result<Condition, TooLarge> {
        if let Some(condition) = self.without_climbing(state, fact) {
            return Ok(condition);
        }
        let rule = self.table.cores.items.rule[fact.item.index()].expect("entries are in kernels");
        if let Some(condition) = self.follows.get(&(state, rule, fact.word)) {
            return Ok(condition.clone());
        }
        let condition = self.climb(state, fact, budget)?;
        budget.store(16)?;
        self.follows
            .insert((state, rule, fact.word), condition.clone());
        Ok(condition)
    }

    fn can_merge(&self, _: usize, left: &[bool], right: &[bool]) -> bool {
        !left.contains(&true) || !right.contains(&true)
    }
}
