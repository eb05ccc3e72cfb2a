//! Trying a token on states alone: no action runs, and the parser's stack is only read.

use crate::error::{Expectation, TokenSet};
use crate::ids::{StateId, TokenId};
use crate::source::Source;
use crate::stack::{Slot, Slots, States};
use crate::tables::{Action, Tables};
use crate::verdicts::{BLOCK, Checkpoint, Findings, Question, Verdicts};

/// Which states a stack holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// One below each symbol.
    Full,
    /// Only those that the state above does not imply, as the direct back end keeps them.
    Compact,
}

impl Layout {
    /// The state below this one, if the stack leaves it out.
    #[inline(always)]
    pub(crate) fn implied(self, tables: &Tables, state: StateId) -> Option<StateId> {
        match self {
            Self::Full => None,
            Self::Compact => tables.only_predecessor(state),
        }
    }
}

/// A parser between a shift and the next token.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot<'a> {
    pub(crate) tables: &'static Tables,
    pub(crate) layout: Layout,
    pub(crate) below: &'a [Slot],
    pub(crate) state: StateId,
}

#[cfg(feature = "alloc")]
impl Snapshot<'_> {
    /// The state on top of the lowest `depth` symbols. For [`Layout::Full`].
    pub(crate) fn state_at(&self, depth: usize) -> StateId {
        self.below.get(depth).map_or(self.state, |slot| slot.state)
    }
}

/// Runs reductions over a [`Snapshot`], and keeps what they push apart from it.
pub(crate) struct Simulation<'a, Inline> {
    snapshot: Snapshot<'a>,
    pushed: States<Inline>,
    /// Of earlier simulations on the same stack.
    verdicts: Option<&'a Verdicts>,
    pub(crate) findings: Findings,
}

impl<'a, Inline: Slots> Simulation<'a, Inline> {
    /// `limit` is the parser's own: a simulation that passes it stands for a parse that would.
    pub(crate) fn new(snapshot: Snapshot<'a>, limit: usize) -> Self {
        Self {
            snapshot,
            pushed: States::new(limit),
            verdicts: None,
            findings: Findings::default(),
        }
    }

    /// A simulation that stops at known verdicts, and has findings to add to them.
    pub(crate) fn with_verdicts(
        snapshot: Snapshot<'a>,
        limit: usize,
        verdicts: &'a Verdicts,
    ) -> Self {
        let mut simulation = Self::new(snapshot, limit);
        // A parser with `#[capacity]` must not allocate.
        simulation.verdicts = simulation.pushed.can_grow().then_some(verdicts);
        simulation
    }

    /// Asks a simulation with verdicts, and adds its findings to them.
    #[inline(always)]
    pub(crate) fn remembering<Answer>(
        snapshot: Snapshot<'_>,
        limit: usize,
        verdicts: &mut Verdicts,
        ask: impl FnOnce(&mut Simulation<'_, Inline>) -> Answer,
    ) -> Answer {
        let mut simulation = Simulation::with_verdicts(snapshot, limit, verdicts);
        let answer = ask(&mut simulation);
        let findings = simulation.findings;
        verdicts.learn(findings);
        answer
    }

    /// All tokens that the parser [accepts](Self::accepts).
    pub(crate) fn expected(&mut self) -> TokenSet {
        let tokens = self.snapshot.tables.vocabulary.tokens();
        tokens.filter(|&token| self.accepts(token)).collect()
    }

    /// The [expected](Self::expected) tokens, and the rules that could start with them.
    pub(crate) fn expectation(&mut self) -> Expectation {
        let vocabulary = self.snapshot.tables.vocabulary;
        Expectation::new(self.expected(), vocabulary, &mut |token, states| {
            self.answer(Question::Passes(states), token, |state| {
                states.has_state(state)
            })
        })
    }

    /// Whether the parser would go on to shift the token, or to accept at the end of input.
    pub(crate) fn accepts(&mut self, token: TokenId) -> bool {
        self.answer(Question::IsAccepted, token, |_| false)
    }

    /// The answer is yes at once in a state that `suffices`.
    pub(crate) fn answer(
        &mut self,
        question: Question,
        token: TokenId,
        suffices: impl Fn(StateId) -> bool,
    ) -> bool {
        let verdict = self.walk(question, token, suffices);
        self.findings.conclude(verdict);
        verdict
    }

    #[inline(always)]
    fn walk(
        &mut self,
        question: Question,
        token: TokenId,
        suffices: impl Fn(StateId) -> bool,
    ) -> bool {
        let Snapshot {
            tables,
            layout,
            mut below,
            mut state,
        } = self.snapshot;
        let implied = |state| layout.implied(tables, state);
        let mut pushed = 0;
        let mut next_checkpoint = (below.len() / BLOCK).saturating_sub(1) * BLOCK;
        while !suffices(state) {
            #[cfg(all(test, feature = "macros", feature = "alloc"))]
            tests::count_step();
            let production = match tables.action(state, token) {
                Action::Shift(_) | Action::Accept => return question == Question::IsAccepted,
                Action::Error => return false,
                Action::Reduce(production) => tables.production(production),
            };
            for _ in 0..production.length {
                state = if let Some(predecessor) = implied(state) {
                    predecessor
                } else if pushed > 0 {
                    pushed -= 1;
                    self.pushed.view()[pushed].state
                } else {
                    let slot = below.split_off_last();
                    slot.expect("a state below each symbol").state
                };
            }
            let target = tables.goto(state, production);
            // `below` has only just become this short, so nothing is pushed on it.
            if below.len() < next_checkpoint
                && let Some(verdicts) = self.verdicts
            {
                let checkpoint = Checkpoint {
                    depth: below.len(),
                    uncovered: state,
                    target,
                    token,
                    question,
                };
                if let Some(verdict) = verdicts.get(checkpoint) {
                    return verdict;
                }
                self.findings.pass(checkpoint);
                next_checkpoint = below.len() / BLOCK * BLOCK;
            }
            if implied(target).is_none() {
                if self.pushed.put(pushed, state).is_none() {
                    // Let the real parser find its stack full, and say so.
                    return question == Question::IsAccepted;
                }
                pushed += 1;
            }
            state = target;
        }
        true
    }
}

/// Settles the soft token that `source` has just read, by what the parser can accept.
#[inline(always)]
pub fn settle<Inline: Slots, I>(
    source: &mut impl Source<I>,
    tables: &'static Tables,
    layout: Layout,
    below: &[Slot],
    state: StateId,
    limit: usize,
    verdicts: &mut Verdicts,
) -> TokenId {
    let snapshot = Snapshot {
        tables,
        layout,
        below,
        state,
    };
    source.settle(&mut |token| {
        Simulation::<Inline>::remembering(snapshot, limit, verdicts, |trial| trial.accepts(token))
    })
}

#[cfg(all(test, feature = "macros", feature = "alloc"))]
mod tests;
