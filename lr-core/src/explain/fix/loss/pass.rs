//! One best-first search over prefixes, which the old table and the new read side by side.
//!
//! A prefix's turn comes by the length of its shortest sentence, plus a penalty for what is unlikely
//! to show anything new. Without that, a real language spends the budget on variations of one operand.

use super::Comparison;
use super::stacks::{MAX_HEIGHT, SetTransition, StackId, StackSetId};
use crate::explain::search::{Cost, Queue, pack};
use crate::interner::Interner;
use crate::{EntryId, StateId, Symbol, TokenId, TokenSet};

/// The search ends at sentences this much longer than the first that it tries.
const MAX_EXTRA_TOKENS: Cost = 16;

/// One step in this many goes to finding stacks that lead to a conflict.
const APPROACH_SHARE: usize = 4;

/// The penalty for each token that lengthens a phrase inside those that the conflict affects.
const DETOUR_PENALTY: Cost = 4;

/// The penalty for each earlier stack that came to a conflict by the same transition.
const REPETITION_PENALTY: Cost = 2;

#[derive(Clone, Copy)]
pub(super) enum PassScope<'p> {
    Conflicts {
        /// By state: the tokens on which it has lost a choice.
        targets: &'p [Vec<TokenId>],
        /// By state: the fewest tokens to such a state.
        distances: &'p [Option<Cost>],
    },
    Everything,
}

/// The start of an input. A rule in it stands for its shortest text.
#[derive(Clone, Copy)]
struct Prefix {
    entry: EntryId,
    /// The prefix that it extends, and the symbol that it adds.
    previous: Option<(usize, Symbol)>,
    length: Cost,
    /// The length of its shortest sentence; only roughly, on the way to a conflict.
    estimate: Cost,
    penalty: Cost,
    /// The height of the old stack under the outermost phrase that has gone on since the conflict.
    floor: usize,
    position: PassState,
}

#[derive(Clone, Copy)]
enum PassState {
    /// On the way to a conflict, in this state of the old table. The stack is that of `previous`.
    Approaching(StackId, StateId),
    /// The stacks of the old table and of the new.
    Parsing([StackSetId; 2]),
}

pub(super) struct Pass<'p, 'a> {
    comparison: &'p mut Comparison<'a>,
    alphabet: &'p TokenSet,
    scope: PassScope<'p>,
    prefixes: Vec<Prefix>,
    /// The prefixes that are on the way to a conflict, and those that are being parsed.
    approaching: Queue,
    parsing: Queue,
    /// How many stacks have come to a conflict.
    arrivals: Cost,
    /// By the number of a transition: how many stacks have been extended after it.
    visits: Vec<Cost>,
    transitions: Interner,
    /// The length of the first sentence that was tried.
    shortest_tried: Option<Cost>,
}

impl<'p, 'a> Pass<'p, 'a> {
    pub(super) fn new(
        comparison: &'p mut Comparison<'a>,
        alphabet: &'p TokenSet,
        scope: PassScope<'p>,
    ) -> Self {
        Self {
            comparison,
            alphabet,
            scope,
            prefixes: Vec::new(),
            approaching: Queue::default(),
            parsing: Queue::default(),
            arrivals: 0,
            visits: Vec::new(),
            transitions: Interner::new(),
            shortest_tried: None,
        }
    }

    /// Tells whether any stack came to a conflict.
    pub(super) fn run(mut self, budget: usize) -> bool {
        let effort = |pass: &Self| {
            pass.comparison.old.effort + pass.comparison.new.effort + pass.prefixes.len()
        };
        let start = effort(&self);
        for entry in self.comparison.old.grammar.entries() {
            let stack = self.comparison.old.start(entry);
            let position = match self.scope {
                PassScope::Everything => PassState::Parsing(self.starts(entry)),
                _ => PassState::Approaching(stack, self.comparison.old.top(stack).state),
            };
            self.offer(Prefix {
                entry,
                previous: None,
                length: 0,
                estimate: 0,
                penalty: 0,
                floor: MAX_HEIGHT,
                position,
            });
        }
        let (mut seen, mut spent_approaching) = (Interner::new(), 0);
        loop {
            // Infinitely many prefixes may lead to a conflict, so finding them gets only a share of
            // the steps.
            let before = effort(&self);
            let spent = before - start;
            let [first, second] = match spent_approaching * APPROACH_SHARE <= spent {
                true => [&mut self.approaching, &mut self.parsing],
                false => [&mut self.parsing, &mut self.approaching],
            };
            let Some((_, index)) = first
                .pop()
                .or_else(|| second.pop())
                .filter(|_| spent <= budget)
            else {
                return self.arrivals > 0;
            };
            match self.prefixes[index].position {
                _ if !self.is_worth_trying(self.prefixes[index].estimate) => {}
                PassState::Approaching(below, state) => {
                    self.approach(index, below, state);
                    spent_approaching += effort(&self) - before;
                }
                PassState::Parsing(sets) => {
                    if seen.intern(&[pack(sets[0].0 as u32, sets[1].0 as u32)]).1 {
                        self.extend(index, sets);
                    }
                }
            }
        }
    }

    fn is_worth_trying(&self, length: Cost) -> bool {
        (self.comparison.lost.as_ref()).is_none_or(|lost| (length as usize) < lost.len())
            && (self.shortest_tried)
                .is_none_or(|first| length <= first.saturating_add(MAX_EXTRA_TOKENS))
    }

    fn starts(&mut self, entry: EntryId) -> [StackSetId; 2] {
        let (old, new) = (
            self.comparison.old.start(entry),
            self.comparison.new.start(entry),
        );
        [
            self.comparison.old.set_of(vec![old]),
            self.comparison.new.set_of(vec![new]),
        ]
    }

    /// Queues a prefix. One that the new table rejects is a lost sentence once it is completed, so
    /// it is ranked only by the tokens that it still needs.
    fn offer(&mut self, prefix: Prefix) {
        if !self.is_worth_trying(prefix.estimate) {
            return;
        }
        let (queue, length) = match prefix.position {
            PassState::Approaching(..) => (&mut self.approaching, prefix.estimate),
            PassState::Parsing([_, StackSetId::EMPTY]) => {
                (&mut self.parsing, prefix.estimate - prefix.length)
            }
            PassState::Parsing(_) => (&mut self.parsing, prefix.estimate),
        };
        queue.push(length.saturating_add(prefix.penalty), self.prefixes.len());
        self.prefixes.push(prefix);
    }

    /// `rest` more tokens make it a sentence.
    fn after(&self, index: usize, symbol: Symbol, position: PassState, rest: Cost) -> Prefix {
        let shorter = self.prefixes[index];
        let length = (shorter.length).saturating_add(self.comparison.shortest.length(symbol));
        Prefix {
            previous: Some((index, symbol)),
            length,
            estimate: length.saturating_add(rest),
            position,
            ..shorter
        }
    }

    /// Starts to parse if the state has lost a choice, and goes on towards others that have.
    fn approach(&mut self, index: usize, below: StackId, state: StateId) {
        let PassScope::Conflicts { targets, distances } = self.scope else {
            return;
        };
        let Comparison {
            old,
            completions,
            shortest,
            ..
        } = &mut *self.comparison;
        let previous = self.prefixes[index].previous;
        let stack = previous.map_or(below, |(_, symbol)| old.push(below, symbol, state));
        if old.top(stack).height >= MAX_HEIGHT {
            return;
        }
        let (table, shortest, completion) = (old.table, *shortest, completions.of(old, stack));
        let (transition, _) = self
            .transitions
            .intern(&[pack(old.top(below).state.0, state.0)]);
        self.visits.resize(self.visits.len().max(transition + 1), 0);
        let visits = self.visits[transition];
        self.visits[transition] += 1;
        let penalty = &mut self.prefixes[index].penalty;
        *penalty = penalty.saturating_add(visits * REPETITION_PENALTY);
        if !targets[state.index()].is_empty() {
            self.start_parsing(index, &targets[state.index()]);
        }
        let shifts = (table.shifts(state).iter()).filter(|at| self.alphabet.contains(at.0));
        let shifts = shifts.map(|&(token, target)| (Symbol::from(token), target));
        let gotos = table
            .gotos(state)
            .iter()
            .map(|&(rule, target)| (rule.into(), target));
        let transitions: Vec<_> = shifts.chain(gotos).collect();
        for (symbol, target) in transitions {
            if let Some(distance) =
                distances[target.index()].filter(|_| shortest.can_write(&[symbol]))
            {
                let rest = completion.saturating_sub(shortest.length(symbol));
                let position = PassState::Approaching(stack, target);
                self.offer(self.after(index, symbol, position, rest.saturating_add(distance)));
            }
        }
    }

    /// Feeds both tables the text of the prefix, and then each of `tokens`.
    fn start_parsing(&mut self, index: usize, tokens: &[TokenId]) {
        let mut sets = self.starts(self.prefixes[index].entry);
        for token in self.text(index) {
            let is_typed = Some(token) != self.comparison.old.grammar.error_token();
            match self.step(sets, token).filter(|_| is_typed) {
                Some(next) => sets = next,
                None => return,
            }
        }
        // The first stacks to reach a conflict are the simplest, so later ones get a growing
        // penalty.
        self.arrivals += 1;
        let start = Prefix {
            penalty: self.prefixes[index]
                .penalty
                .saturating_add(self.arrivals.ilog2()),
            ..self.prefixes[index]
        };
        let index = self.prefixes.len();
        self.prefixes.push(start);
        for &token in tokens {
            match token {
                TokenId::END => self.try_ending(index, sets),
                _ => self.try_token(index, sets, token),
            }
        }
    }

    fn extend(&mut self, index: usize, sets: [StackSetId; 2]) {
        self.shortest_tried
            .get_or_insert(self.prefixes[index].estimate);
        self.try_ending(index, sets);
        for token in self.alphabet.iter() {
            if self.comparison.old.may_take(sets[0], token) {
                self.try_token(index, sets, token);
            }
        }
    }

    fn try_token(&mut self, index: usize, sets: [StackSetId; 2], token: TokenId) {
        let Some(mut next) = self.step(sets, token) else {
            return;
        };
        let is_focused = !matches!(self.scope, PassScope::Everything);
        if is_focused {
            next[0] = self.unshared(next);
        }
        if next[0] == StackSetId::EMPTY {
            return;
        }
        let rest = (self.comparison.completions).of_set(&mut self.comparison.old, next[0]);
        let mut prefix = self.after(index, token.into(), PassState::Parsing(next), rest);
        let growth = prefix
            .estimate
            .saturating_sub(self.prefixes[index].estimate);
        let base = self.comparison.old.base(next[0]);
        prefix.floor = prefix.floor.min(base);
        if next[1] == StackSetId::EMPTY && sets[1] != StackSetId::EMPTY {
            prefix.penalty = 0;
        } else if growth > 0
            && (next[1] == StackSetId::EMPTY || (is_focused && base > prefix.floor))
        {
            prefix.penalty = prefix
                .penalty
                .saturating_add(growth.saturating_mul(DETOUR_PENALTY));
        }
        self.offer(prefix);
    }

    fn try_ending(&mut self, index: usize, [old, new]: [StackSetId; 2]) {
        if self.comparison.old.finish(old).accepts {
            let step = self.comparison.new.finish(new);
            if !step.accepts && is_refusal(step) {
                let text = self.text(index);
                if self
                    .comparison
                    .lost
                    .as_ref()
                    .is_none_or(|lost| text.len() < lost.len())
                {
                    self.comparison.lost = Some(text);
                }
            }
        }
    }

    /// `None` if no loss can be shown beyond `token`.
    fn step(&mut self, [old, new]: [StackSetId; 2], token: TokenId) -> Option<[StackSetId; 2]> {
        let old = self.comparison.old.step(old, token).set;
        if old == StackSetId::EMPTY {
            return None;
        }
        let new = self.comparison.new.step(new, token);
        (is_refusal(new) || (new.set != StackSetId::EMPTY && !new.is_partial))
            .then_some([old, new.set])
    }

    /// The old stacks that the new table does not have too.
    fn unshared(&mut self, [old, new]: [StackSetId; 2]) -> StackSetId {
        let (mut stacks, others) = (
            self.comparison.old.members(old),
            self.comparison.new.members(new),
        );
        stacks.retain(|&stack| {
            let symbols = self.comparison.old.top(stack).symbols;
            others
                .iter()
                .all(|&at| self.comparison.new.top(at).symbols != symbols)
        });
        self.comparison.old.set_of(stacks)
    }

    fn text(&mut self, mut index: usize) -> Vec<TokenId> {
        let (mut pending, mut tokens) = (Vec::new(), Vec::new());
        while let Some((previous, symbol)) = self.prefixes[index].previous {
            pending.push(symbol);
            index = previous;
        }
        let Comparison { old, shortest, .. } = &mut *self.comparison;
        while let Some(symbol) = pending.pop() {
            old.effort += 1;
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Rule(rule) => {
                    let production = shortest.production(rule).expect("the rule can be written");
                    pending.extend(old.grammar.symbols(production).iter().rev());
                }
            }
        }
        tokens
    }
}

/// Whether the stacks that `step` has ended are certain to be all, and ended by no wish of the user's.
fn is_refusal(step: SetTransition) -> bool {
    !step.is_partial && !step.meets_nonassoc
}
