//! Follows the actions of a conflict along the strings that can come next.
//!
//! Only the top of the stack is known. A reduction that pops more goes on from every state that
//! could lie below, so the strings found are those of all the contexts of a state together.

use super::DecisionTree;
use crate::interner::Interner;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::relation::Relation;
use crate::sorted::{Arrange, SortedSet};
use crate::{Action, Conflict, Grammar, ProductionId, StateId, Symbol, Table, TokenId};

/// What one action on one stack costs, in visits to an item.
const STEPS_PER_ACTION: usize = 20;

/// Hears of a longest string that leaves several actions, and tells whether to go on.
pub(super) type OnClash<'a> =
    dyn FnMut(&[TokenId], &[Action], &mut ConstructionBudget) -> Result<bool, TooLarge> + 'a;

/// The known top of a stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stack(usize);

/// An action of the conflict, and the stacks that it can lead to after the string so far.
type Contender = (Action, Vec<Stack>);

pub(super) struct LookaheadExplorer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    sources: &'a Relation,
    depth: usize,
    /// A key is the state on top, then the stack below it if that is known.
    stacks: Interner,
}

impl<'a> LookaheadExplorer<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        sources: &'a Relation,
        depth: usize,
    ) -> Self {
        Self {
            grammar,
            table,
            sources,
            depth,
            stacks: Interner::new(),
        }
    }

    /// The tree of lookaheads without the strings that clash, or `None` if it was given up.
    pub(super) fn explore(
        &mut self,
        conflict: &Conflict,
        budget: &mut ConstructionBudget,
        on_clash: &mut OnClash,
    ) -> Result<Option<DecisionTree>, TooLarge> {
        let token = conflict.token;
        // Recovery shifts `error` with no token in view, and a nonassociative error has no actions.
        if Some(token) == self.grammar.error_token()
            || self.table.action(conflict.state, token) == Action::Error
        {
            return Ok(None);
        }
        let start = self.push(None, conflict.state, budget)?;
        let mut contenders = Vec::new();
        for action in conflict.actions() {
            contenders.push((action, self.take(token, vec![(start, action)], budget)?));
        }
        contenders.retain(|(_, stacks)| !stacks.is_empty());
        if contenders.is_empty() {
            // Precedence refuses the token later, whichever action is taken.
            return Ok(Some(DecisionTree::Act(conflict.actions()[0])));
        }
        self.choose(&mut vec![token], &contenders, budget, on_clash)
    }

    fn choose(
        &mut self,
        word: &mut Vec<TokenId>,
        contenders: &[Contender],
        budget: &mut ConstructionBudget,
        on_clash: &mut OnClash,
    ) -> Result<Option<DecisionTree>, TooLarge> {
        budget.store(8)?;
        if let [(action, _)] = contenders {
            return Ok(Some(DecisionTree::Act(*action)));
        }
        let mut branches = Vec::new();
        if word.len() == self.depth || word.ends_with(&[TokenId::END]) {
            let actions: Vec<_> = contenders.iter().map(|(action, _)| *action).collect();
            return Ok(on_clash(word, &actions, budget)?.then_some(DecisionTree::Peek(branches)));
        }
        for token in self
            .grammar
            .tokens()
            .filter(|&token| Some(token) != self.grammar.error_token())
        {
            let mut survivors = Vec::new();
            for (action, stacks) in contenders {
                budget.work(stacks.len())?;
                let moves = stacks
                    .iter()
                    .flat_map(|&stack| self.moves(stack, token))
                    .collect();
                survivors.push((*action, self.take(token, moves, budget)?));
            }
            survivors.retain(|(_, stacks)| !stacks.is_empty());
            if !survivors.is_empty() {
                word.push(token);
                let Some(choice) = self.choose(word, &survivors, budget, on_clash)? else {
                    return Ok(None);
                };
                branches.push((token, choice));
                word.pop();
            }
        }
        Ok(Some(DecisionTree::Peek(branches)))
    }

    fn moves(&self, stack: Stack, token: TokenId) -> impl Iterator<Item = (Stack, Action)> + use<> {
        self.table
            .actions(self.top(stack), token)
            .into_iter()
            .map(move |action| (stack, action))
    }

    /// The stacks after making one of `moves` and going on until `token` is taken.
    fn take(
        &mut self,
        token: TokenId,
        mut moves: Vec<(Stack, Action)>,
        budget: &mut ConstructionBudget,
    ) -> Result<Vec<Stack>, TooLarge> {
        let (mut seen, mut taken) = (SortedSet::new(), SortedSet::new());
        while let Some((stack, action)) = moves.pop() {
            match action {
                Action::Shift(target) => {
                    taken.insert(self.push(Some(stack), target, budget)?);
                }
                Action::Accept => {
                    taken.insert(stack);
                }
                Action::Reduce(production) => {
                    let mut reduced = self.reduce(stack, production, budget)?;
                    reduced.retain(|&stack| seen.insert(stack));
                    moves.extend(
                        reduced
                            .into_iter()
                            .flat_map(|stack| self.moves(stack, token)),
                    );
                }
                Action::Error => {}
            }
        }
        Ok(taken.iter().copied().collect())
    }

    fn reduce(
        &mut self,
        mut stack: Stack,
        production: ProductionId,
        budget: &mut ConstructionBudget,
    ) -> Result<Vec<Stack>, TooLarge> {
        let mut pops = self.grammar.symbols(production).len();
        while let Some(below) = self.below(stack).filter(|_| pops > 0) {
            (stack, pops) = (below, pops - 1);
        }
        let mut bases = vec![stack];
        if pops > 0 {
            let mut states = vec![self.top(stack).0];
            for _ in 0..pops {
                states = states
                    .iter()
                    .flat_map(|&state| self.sources.of(state as usize))
                    .copied()
                    .collect();
                budget.work(states.len())?;
                states.arrange();
                states.dedup();
            }
            bases = states
                .into_iter()
                .map(|state| self.push(None, StateId(state), budget))
                .collect::<Result<_, _>>()?;
        }
        let rule = self.grammar.rule_of(production);
        let follow_goto = |base| {
            let target = self
                .table
                .goto(self.top(base), rule)
                .expect("a reduction has its goto");
            // Forgetting the rest keeps the stacks finite where empty rules could pile up for ever.
            self.push(
                Some(base).filter(|&base| !self.is_empty_since(base, target)),
                target,
                budget,
            )
        };
        bases.into_iter().map(follow_goto).collect()
    }

    /// Whether `stack` has `state` under nothing but rules that can be empty, and it is on one too.
    fn is_empty_since(&self, stack: Stack, state: StateId) -> bool {
        let nullable = &self.table.cores.items.nullable;
        let is_nullable = |&state: &StateId| matches!(self.table.accessing_symbol(state), Some(Symbol::Rule(rule)) if nullable[rule.index()]);
        let states = std::iter::successors(Some(stack), |&stack| self.below(stack))
            .map(|stack| self.top(stack));
        states.take_while(is_nullable).any(|known| known == state)
    }

    fn push(
        &mut self,
        below: Option<Stack>,
        state: StateId,
        budget: &mut ConstructionBudget,
    ) -> Result<Stack, TooLarge> {
        let (number, is_new) = match below {
            Some(Stack(below)) => self.stacks.intern(&[state.0.into(), below as u64]),
            None => self.stacks.intern(&[state.0.into()]),
        };
        budget.work(STEPS_PER_ACTION)?;
        budget.store(if is_new { 8 } else { 0 })?;
        Ok(Stack(number))
    }

    fn top(&self, stack: Stack) -> StateId {
        StateId(self.stacks.key(stack.0)[0] as u32)
    }

    fn below(&self, stack: Stack) -> Option<Stack> {
        self.stacks
            .key(stack.0)
            .get(1)
            .map(|&below| Stack(below as usize))
    }
}
