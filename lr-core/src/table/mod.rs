//! ACTION and GOTO tables.

mod build;
mod conflict;
mod endless;
mod lookahead;

pub use conflict::{Conflict, ConflictCounts, Resolution};
pub use endless::EndlessReduction;
pub use lookahead::{Decision, DecisionTree, MAX_LOOKAHEAD};

use crate::automaton::{Cores, Lookaheads, State};
use crate::ids::ItemId;
use crate::sorted::Arrange;
use crate::{
    CoreId, EntryId, Grammar, Item, ProductionId, RuleId, StateId, Symbol, TokenId, TokenSet,
};

/// What a parser does in one state on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Takes the token and pushes this state.
    Shift(StateId),
    /// Pops the symbols of this production and follows the goto on its rule.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

/// An LR parse table: one action for each state and token, and no default reductions.
///
/// ```
/// use lr_core::{Algorithm, GrammarBuilder, Table};
///
/// let mut builder = GrammarBuilder::new();
/// let (plus, number, sum) = (builder.token("+"), builder.token("number"), builder.rule("sum"));
/// builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
/// builder.production(sum, &[number.into()]);
/// builder.entry(sum);
///
/// let table = Table::build(&builder.build()?, Algorithm::Ielr)?;
/// assert_eq!(table.state_count(), 5);
/// assert_eq!(table.conflicts()[0].token, plus);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    cores: Cores,
    states: Vec<State>,
    lookaheads: Lookaheads,
    /// By state.
    rows: Vec<ReductionRow>,
    conflicts: Vec<Conflict>,
    resolutions: Vec<Resolution>,
    decisions: Vec<Decision>,
}

/// The actions of a state that are no transitions.
#[derive(Clone, Debug)]
struct ReductionRow {
    reductions: Vec<(ProductionId, TokenSet)>,
    nonassoc_errors: Vec<TokenId>,
}

/// An item of the closure of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateItem {
    /// The production and its dot.
    pub item: Item,
    /// Whether it belongs to the kernel.
    pub is_kernel: bool,
    /// The tokens that the algorithm lets follow the production, before precedence.
    pub lookaheads: TokenSet,
}

impl Table {
    /// The number of states. Accepting is an action, so Bison has one more.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// Where a parse of `entry` begins.
    pub fn start(&self, entry: EntryId) -> StateId {
        StateId(entry.0)
    }

    /// What `state` does on `token`.
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        if token == TokenId::END && self.accepts(state).is_some() {
            return Action::Accept;
        }
        if let Some(target) = self.states[state.index()].shift(token) {
            return Action::Shift(target);
        }
        let reduction = self
            .reductions(state)
            .iter()
            .find(|(_, tokens)| tokens.contains(token));
        reduction.map_or(Action::Error, |&(production, _)| Action::Reduce(production))
    }

    /// The state to push on `state` after a reduction to `rule`.
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        self.states[state.index()].goto(rule)
    }

    /// The shifts of `state`, in order of token.
    pub fn shifts(&self, state: StateId) -> &[(TokenId, StateId)] {
        &self.states[state.index()].shifts
    }

    /// The gotos of `state`, in order of rule.
    pub fn gotos(&self, state: StateId) -> &[(RuleId, StateId)] {
        &self.states[state.index()].gotos
    }

    /// The reductions of `state` in order, each with its tokens. The sets are disjoint and not empty.
    pub fn reductions(&self, state: StateId) -> &[(ProductionId, TokenSet)] {
        &self.rows[state.index()].reductions
    }

    /// The entry that `state` accepts at the end of input.
    pub fn accepts(&self, state: StateId) -> Option<EntryId> {
        self.cores.of(&self.states[state.index()]).accepts
    }

    /// The tokens that a nonassociative level forbids in `state`, in order. A default reduction
    /// must not take them.
    pub fn nonassoc_errors(&self, state: StateId) -> &[TokenId] {
        &self.rows[state.index()].nonassoc_errors
    }

    /// The symbol of every transition into `state`. Start states have none.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.cores.of(&self.states[state.index()]).kernel[0].index();
        let items = &self.cores.items;
        if items.described[item].dot == 0 {
            None
        } else {
            items.next[item - 1]
        }
    }

    /// The LR(0) state that `state` is a copy of. All tables of one grammar number these alike.
    pub fn core(&self, state: StateId) -> CoreId {
        self.states[state.index()].core
    }

    /// The kernel of `state`, sorted.
    pub fn kernel(&self, state: StateId) -> Vec<Item> {
        let kernel = &self.cores.of(&self.states[state.index()]).kernel;
        kernel
            .iter()
            .map(|item| self.cores.items.described[item.index()])
            .collect()
    }

    /// The closure of `state`: its kernel, then the other items in order of production.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> Vec<StateItem> {
        let items = &self.cores.items;
        debug_assert_eq!(
            grammar.rule_count(),
            items.initial.len(),
            "not the table's grammar"
        );
        let kernel = &self.cores.of(&self.states[state.index()]).kernel;
        let added = self
            .gotos(state)
            .iter()
            .flat_map(|(rule, _)| &items.initial[rule.index()]);
        let mut added: Vec<_> = added.collect();
        added.arrange();
        let describe = |(position, &item): (usize, &ItemId)| StateItem {
            item: items.described[item.index()],
            is_kernel: position < kernel.len(),
            lookaheads: TokenSet::from_words(self.lookaheads.of(
                &self.cores,
                &self.states,
                state,
                item,
            )),
        };
        kernel
            .iter()
            .chain(added)
            .enumerate()
            .map(describe)
            .collect()
    }
}
