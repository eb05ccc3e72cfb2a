//! IELR(1): which contexts of an LALR(1) state may stay merged. [`split`] parts the others.
//!
//! Two contexts may share a state if on each token one has no action, or both take the same action
//! and the merged state has exactly the unresolved actions of one of them, which include those of
//! the other. So a nonassociative error is an action of its own, and merging neither makes a
//! conflict nor hides one.

use super::local_follows::LocalFollows;
use super::lookaheads::{LookaheadSlot, RawConflict};
use super::split::{self, Condition, Fact, Inadequacy, SplitProblem, Word};
use super::{Cores, Lookaheads, State};
use crate::bits::{self, BitMatrix};
use crate::ids::ItemId;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::precedence::Outcome;
use crate::{Grammar, StateId};

/// The IELR(1) automaton, or `None` if the LALR(1) automaton is that already.
pub(crate) fn split(
    grammar: &Grammar,
    cores: &Cores,
    states: &[State],
    lookaheads: &Lookaheads,
    budget: &mut ConstructionBudget,
) -> Result<Option<Vec<State>>, TooLarge> {
    let mut problem = OneToken {
        grammar,
        cores,
        states,
        lookaheads,
        left_recursion: left_recursion(cores),
        locals: vec![None; states.len()],
        raw_conflicts: Vec::new(),
    };
    let mut inadequacies = Vec::new();
    for state in (0..states.len()).map(StateId::new) {
        for raw in lookaheads.raw_conflicts(cores, states, state) {
            budget.store(8 + raw.items.len())?;
            if raw.items.len() == 1 && can_merge(grammar, &raw, &[false], &[true]) {
                continue;
            }
            let facts = raw.items.iter().map(|&item| Fact {
                item,
                word: Word(raw.token.0),
            });
            let conditions = facts.map(|fact| problem.condition(state, fact, budget));
            inadequacies.push(Inadequacy {
                state,
                contributions: conditions.collect::<Result<_, _>>()?,
            });
            problem.raw_conflicts.push(raw);
        }
    }
    split::split(cores, states, &mut problem, inadequacies, budget)
}

/// By rule: the tokens that follow it wherever it stands, because it is left-recursive.
///
/// These settle the inadequacies of operators on the spot. Tracing each of those back through
/// every use of an expression would be most of the work on a large grammar.
fn left_recursion(cores: &Cores) -> BitMatrix {
    let items = &cores.items;
    let mut tokens = BitMatrix::new(items.leading.len(), items.token_count);
    for (rule, leading) in items.leading.iter().enumerate() {
        for (item, _) in leading.iter().filter(|(_, inner)| inner.index() == rule) {
            tokens.union_from(rule, &items.rest_first, item.index() + 1);
        }
    }
    tokens
}

/// The problem in which a word is a token, and the contributions are the reductions of a conflict.
struct OneToken<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    states: &'a [State],
    lookaheads: &'a Lookaheads,
    left_recursion: BitMatrix,
    /// By state, once needed.
    locals: Vec<Option<LocalFollows>>,
    /// By inadequacy.
    raw_conflicts: Vec<RawConflict>,
}

impl SplitProblem for OneToken<'_> {
    fn condition(
        &mut self,
        id: StateId,
        fact: Fact,
        budget: &mut ConstructionBudget,
    ) -> Result<Condition, TooLarge> {
        let (cores, state, token) = (self.cores, &self.states[id.index()], fact.word.0 as usize);
        let is_possible =
            |item| bits::contains(self.lookaheads.of(cores, self.states, id, item), token);
        let is_certain = |item: ItemId| match cores.items.rule[item.index()] {
            Some(rule) => self.left_recursion.contains(rule.index(), token),
            None => true,
        };
        if !is_possible(fact.item) {
            return Ok(Condition::NEVER);
        } else if is_certain(fact.item) {
            return Ok(Condition::Always);
        }
        let LookaheadSlot::Goto(goto) = LookaheadSlot::of(cores, state, fact.item) else {
            return Ok(Condition::AnyOf(vec![fact]));
        };
        let local = match &mut self.locals[id.index()] {
            Some(local) => local,
            vacant => vacant.insert(LocalFollows::new(cores, state, budget)?),
        };
        let kernel = &cores.of(state).kernel;
        let inherited = bits::ones(local.inherited.row(goto)).map(|position| kernel[position]);
        let facts: Vec<Fact> = inherited
            .filter(|&item| is_possible(item))
            .map(|item| Fact { item, ..fact })
            .collect();
        if local.always.contains(goto, token) || facts.iter().any(|fact| is_certain(fact.item)) {
            return Ok(Condition::Always);
        }
        Ok(Condition::AnyOf(facts))
    }

    fn can_merge(&self, inadequacy: usize, left: &[bool], right: &[bool]) -> bool {
        can_merge(self.grammar, &self.raw_conflicts[inadequacy], left, right)
    }
}

fn can_merge(grammar: &Grammar, raw: &RawConflict, left: &[bool], right: &[bool]) -> bool {
    let outcome = |is_made: &dyn Fn(usize) -> bool| {
        let made = (0..left.len()).filter(|&index| is_made(index));
        let reductions: Vec<_> = made.map(|index| raw.reductions[index]).collect();
        Outcome::new(grammar, raw, &reductions, &mut |_, _| {})
    };
    let merged = outcome(&|index| left[index] || right[index]);
    let (left, right) = (
        outcome(&|index| left[index]),
        outcome(&|index| right[index]),
    );
    merged == left && merged.covers(&right) || merged == right && merged.covers(&left)
}
