//! Runs a table along all the choices that its conflicts leave, on many inputs at once.
//!
//! Stacks share their lower entries and have numbers, and so have sets of stacks. A set is all that
//! a prefix leaves behind, so the sets and the steps between them are a DFA, built as it is used.

use crate::explain::search::pack;
use crate::interner::Interner;
use crate::sorted::Arrange;
use crate::{Action, EntryId, Grammar, ProductionId, RuleId, StateId, Symbol, Table, TokenId};

/// Past either limit a set is [partial](SetTransition::is_partial).
const MAX_STACKS_IN_SET: usize = 48;
pub(super) const MAX_HEIGHT: usize = 64;

/// If the reductions before one token make so many stacks higher, they are taken never to end.
const MAX_GROWN_STACKS: usize = 32;

/// How often a yacc grammar may shift the end of input before it accepts.
const MAX_SHIFTED_ENDS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StackSetId(pub(super) usize);

impl StackSetId {
    pub(super) const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) struct Top {
    pub(super) state: StateId,
    /// The stack without this entry. The bottom entry points to itself.
    pub(super) below: StackId,
    pub(super) height: usize,
    /// A hash of the stack's symbols, as the changed grammar has them.
    pub(super) symbols: u64,
}

/// The result of feeding one token to every stack of a set.
#[derive(Clone, Copy)]
pub(super) struct SetTransition {
    pub(super) set: StackSetId,
    pub(super) accepts: bool,
    /// Whether some stacks were left out.
    pub(super) is_partial: bool,
    /// Whether a stack ended because a nonassociative level forbids the token.
    pub(super) meets_nonassoc: bool,
}

pub(super) struct StackSets<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    /// By production: its rule in the changed grammar, or `None` if that has it inlined.
    rules: Vec<Option<RuleId>>,
    tops: Vec<Top>,
    stack_numbers: Interner,
    sets: Interner,
    steps: Vec<SetTransition>,
    step_numbers: Interner,
    /// By state, then by token. A state's row is empty until it is needed.
    actions: Vec<Vec<Vec<Action>>>,
    /// Whether empty productions in conflict have made a set infinite, so that much is missing.
    pub(super) is_endless: bool,
    /// The work done so far.
    pub(super) effort: usize,
}

impl<'a> StackSets<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, rules: Vec<Option<RuleId>>) -> Self {
        let mut sets = Interner::new();
        sets.intern(&[]);
        Self {
            grammar,
            table,
            rules,
            tops: Vec::new(),
            stack_numbers: Interner::new(),
            sets,
            steps: Vec::new(),
            step_numbers: Interner::new(),
            actions: vec![Vec::new(); table.state_count()],
            is_endless: false,
            effort: 0,
        }
    }

    #[inline(always)]
    pub(super) fn top(&self, stack: StackId) -> Top {
        self.tops.as_slice()[stack.0]
    }

    pub(super) fn start(&mut self, entry: EntryId) -> StackId {
        let state = self.table.start(entry);
        let (number, is_new) = self.stack_numbers.intern(&[pack(u32::MAX, state.0)]);
        if is_new {
            self.tops.push(Top {
                state,
                below: StackId(number),
                height: 1,
                symbols: entry.index() as u64,
            });
        }
        StackId(number)
    }

    pub(super) fn push(&mut self, below: StackId, symbol: Symbol, state: StateId) -> StackId {
        let code = match symbol {
            Symbol::Token(token) => pack(1, token.0),
            Symbol::Rule(rule) => pack(2, rule.0),
        };
        let symbols =
            (self.top(below).symbols.rotate_left(23) ^ code).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.push_hashed(below, symbols, state)
    }

    fn push_hashed(&mut self, below: StackId, symbols: u64, state: StateId) -> StackId {
        self.effort += 1;
        let (number, is_new) = self
            .stack_numbers
            .intern(&[pack(below.0 as u32, state.0), symbols]);
        if is_new {
            let height = self.top(below).height + 1;
            self.tops.push(Top {
                state,
                below,
                height,
                symbols,
            });
        }
        StackId(number)
    }

    fn reduce(&mut self, stack: StackId, production: ProductionId) -> StackId {
        let base = self.pop(stack, self.grammar.symbols(production).len());
        let target = self
            .table
            .goto(self.top(base).state, self.grammar.rule_of(production));
        let target = target.expect("a reduction has its goto");
        match self.rules.as_slice()[production.index()] {
            Some(rule) => self.push(base, rule.into(), target),
            None => self.push_hashed(base, self.top(stack).symbols, target),
        }
    }

    /// The least height under a phrase that a stack of `set` is in the middle of.
    pub(super) fn base(&self, set: StackSetId) -> usize {
        let base = |stack| {
            let Top { state, height, .. } = self.top(stack);
            height - (self.table.kernel(state).iter().map(|item| item.dot).max()).unwrap_or(0)
        };
        self.members(set).into_iter().map(base).min().unwrap_or(0)
    }

    pub(super) fn pop(&self, mut stack: StackId, mut count: usize) -> StackId {
        while count > 0 {
            stack = self.top(stack).below;
            count -= 1;
        }
        stack
    }

    pub(super) fn set_of(&mut self, mut stacks: Vec<StackId>) -> StackSetId {
        if stacks.len() > 1 {
            stacks.arrange();
            stacks.dedup();
        }
        let key: Vec<u64> = stacks.iter().map(|stack| stack.0 as u64).collect();
        StackSetId(self.sets.intern(&key).0)
    }

    pub(super) fn members(&self, set: StackSetId) -> Vec<StackId> {
        let key = self.sets.key(set.0);
        key.iter().map(|&stack| StackId(stack as usize)).collect()
    }

    /// Whether some stack of `set` has an action on `token`.
    pub(super) fn may_take(&mut self, set: StackSetId, token: TokenId) -> bool {
        (0..self.sets.key(set.0).len()).any(|index| {
            let state = self
                .top(StackId(self.sets.key(set.0)[index] as usize))
                .state;
            self.action(state, token, 0).is_some()
        })
    }

    fn action(&mut self, state: StateId, token: TokenId, index: usize) -> Option<Action> {
        let row = &mut self.actions.as_mut_slice()[state.index()];
        if row.is_empty() {
            self.effort += self.grammar.token_count() / 4;
            row.extend(
                self.grammar
                    .tokens()
                    .map(|at| self.table.actions(state, at)),
            );
        }
        let actions = row.as_slice()[token.index()].as_slice();
        (index < actions.len()).then(|| actions[index])
    }

    pub(super) fn step(&mut self, set: StackSetId, token: TokenId) -> SetTransition {
        self.effort += 1;
        let (number, is_new) = self.step_numbers.intern(&[pack(set.0 as u32, token.0)]);
        if is_new {
            let step = self.work_out(set, token);
            self.steps.push(step);
        }
        self.steps[number]
    }

    /// The step to the end of input.
    pub(super) fn finish(&mut self, set: StackSetId) -> SetTransition {
        let mut step = self.step(set, TokenId::END);
        for _ in 0..MAX_SHIFTED_ENDS {
            if !step.accepts && step.set != StackSetId::EMPTY {
                step = self.step(step.set, TokenId::END);
            }
        }
        step
    }

    fn work_out(&mut self, set: StackSetId, token: TokenId) -> SetTransition {
        let (mut reduced, mut shifted) = (self.members(set), Vec::new());
        let (mut accepts, mut is_partial, mut meets_nonassoc) = (false, false, false);
        let highest = reduced.iter().map(|&at| self.top(at).height).max();
        let (mut next, mut grown) = (0, 0);
        while next < reduced.len() {
            let (stack, mut index) = (reduced[next], 0);
            let Top { state, height, .. } = self.top(stack);
            next += 1;
            grown += usize::from(Some(height) > highest);
            self.is_endless |= grown > MAX_GROWN_STACKS;
            if shifted.len() >= MAX_STACKS_IN_SET
                || next > 4 * MAX_STACKS_IN_SET
                || height > MAX_HEIGHT
            {
                is_partial = true;
                continue;
            }
            while let Some(action) = self.action(state, token, index) {
                index += 1;
                match action {
                    Action::Shift(target) => shifted.push(self.push(stack, token.into(), target)),
                    Action::Reduce(production) => {
                        let stack = self.reduce(stack, production);
                        if !reduced.contains(&stack) {
                            reduced.push(stack);
                        }
                    }
                    Action::Accept => accepts = true,
                    Action::Error => {}
                }
            }
            meets_nonassoc |= index == 0 && self.table.nonassoc_errors(state).contains(&token);
        }
        SetTransition {
            set: self.set_of(shifted),
            accepts,
            is_partial,
            meets_nonassoc,
        }
    }
}
