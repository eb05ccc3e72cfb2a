//! The automaton as it is emitted: with default reductions, and reshaped for speed.
//!
//! Reshaping never changes which tokens are shifted, or which actions run in what order.

mod unfold;
mod units;

use lr_core::sorted::Arrange;
use lr_core::{Action, Grammar, ProductionId, RuleId, Sets, StateId, Symbol, Table, TokenId};

#[derive(Clone)]
pub struct Automaton {
    pub states: Vec<State>,
    /// By entry.
    pub starts: Vec<StateId>,
}

#[derive(Clone)]
pub struct State {
    /// The symbol on the way in, or one for which the same is kept. `None` for a start.
    pub symbol: Option<Symbol>,
    /// Sorted by token. Errors stand here only where they override `default`.
    pub actions: Vec<(TokenId, Action)>,
    /// Reduced on any other token. A wrong token is then found later, but before it is shifted.
    pub default: Option<ProductionId>,
    /// For the direct back end: reductions that a resolver may choose in place of a token's action.
    pub forks: Vec<(TokenId, Vec<ProductionId>)>,
    pub gotos: Vec<(RuleId, StateId)>,
    /// The state of the table that this one stands for.
    pub origin: StateId,
}

impl State {
    fn new(table: &Table, state: StateId, may_default: bool) -> Self {
        let reductions = table.reductions(state);
        let commonest = reductions
            .iter()
            .rev()
            .max_by_key(|(_, tokens)| tokens.len());
        let default = commonest
            .filter(|_| may_default)
            .map(|(production, _)| *production);
        let shifts = table.shifts(state);
        let mut actions = Vec::with_capacity(shifts.len());
        for &(token, target) in shifts {
            actions.push((token, Action::Shift(target)));
        }
        for (production, tokens) in reductions {
            if Some(*production) != default {
                actions.extend(
                    tokens
                        .iter()
                        .map(|token| (token, Action::Reduce(*production))),
                );
            }
        }
        if default.is_some() {
            let errors = table.nonassoc_errors(state).iter();
            actions.extend(errors.map(|&token| (token, Action::Error)));
        }
        if table.accepts(state).is_some() {
            actions.push((TokenId::END, Action::Accept));
        }
        if actions.len() > shifts.len() {
            actions.arrange_by_key(|&(token, _)| token);
        }
        Self {
            symbol: table.accessing_symbol(state),
            actions,
            default,
            forks: Vec::new(),
            gotos: table.gotos(state).to_vec(),
            origin: state,
        }
    }

    /// The production that the state reduces whatever comes next.
    pub fn only_reduction(&self) -> Option<ProductionId> {
        self.default.filter(|_| self.actions.is_empty())
    }

    /// Lists the action on `token` even if it is the default, so that the state reads a token.
    fn spell_out(&mut self, token: TokenId) {
        if let (Err(index), Some(default)) = (self.find(token), self.default) {
            self.actions.insert(index, (token, Action::Reduce(default)));
        }
    }

    /// Where the token stands in `actions`, or would.
    pub fn find(&self, token: TokenId) -> Result<usize, usize> {
        (self.actions).binary_search_by_key(&token, |&(token, _)| token)
    }

    pub fn action(&self, token: TokenId) -> Action {
        match self.find(token) {
            Ok(index) => self.actions[index].1,
            Err(_) => self.default.map_or(Action::Error, Action::Reduce),
        }
    }

    pub fn goto(&self, rule: RuleId) -> StateId {
        let index = self.gotos.binary_search_by_key(&rule, |&(rule, _)| rule);
        self.gotos[index.expect("a reduction uncovers a state that expects its rule")].1
    }

    /// The targets of all transitions, each once.
    fn successors(&self) -> Vec<StateId> {
        let shifts = self.actions.iter().filter_map(|(_, action)| match action {
            Action::Shift(target) => Some(*target),
            _ => None,
        });
        let mut targets: Vec<_> = shifts.chain(self.gotos.iter().map(|goto| goto.1)).collect();
        targets.arrange();
        targets.dedup();
        targets
    }

    fn retarget(&mut self, new_target: &mut dyn FnMut(StateId) -> StateId) {
        for (_, action) in &mut self.actions {
            if let Action::Shift(target) = action {
                *target = new_target(*target);
            }
        }
        for (_, target) in &mut self.gotos {
            *target = new_target(*target);
        }
    }
}

impl Automaton {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let may_default = !can_grow_on_nothing(grammar, table);
        Self {
            states: (table
                .states()
                .map(|state| State::new(table, state, may_default)))
            .collect(),
            starts: grammar.entries().map(|entry| table.start(entry)).collect(),
        }
    }

    /// Makes `token` an error in `state`, whatever its default.
    pub fn forbid(&mut self, state: StateId, token: TokenId) {
        let actions = &mut self.states[state.index()].actions;
        match actions.binary_search_by_key(&token, |&(token, _)| token) {
            Ok(index) => actions[index].1 = Action::Error,
            Err(index) => actions.insert(index, (token, Action::Error)),
        }
    }

    /// Has a resolver choose among `actions` where `state` meets `token`.
    pub fn fork(&mut self, state: StateId, token: TokenId, actions: &[Action]) {
        let reductions = actions.iter().filter_map(|action| match action {
            Action::Reduce(production) => Some(*production),
            _ => None,
        });
        let state = &mut self.states[state.index()];
        state.forks.push((token, reductions.collect()));
        state.spell_out(token);
    }

    /// Has each state read a token that would else reduce an empty production without one.
    pub fn read_before_empty_reductions(&mut self, grammar: &Grammar) {
        for state in &mut self.states {
            if (state.only_reduction()).is_some_and(|only| grammar.symbols(only).is_empty()) {
                state.spell_out(TokenId::END);
            }
        }
    }

    /// Whether the direct back end has to ask a resolver anywhere.
    pub fn has_forks(&self) -> bool {
        self.states.iter().any(|state| !state.forks.is_empty())
    }

    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// By state: the states with a transition to it, in order.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for state in self.ids() {
            for target in self.state(state).successors() {
                predecessors[target.index()].push(state);
            }
        }
        predecessors
    }
}

/// Whether a cycle of gotos reads only rules that can be empty. Default reductions could run round
/// it for ever on a wrong token.
fn can_grow_on_nothing(grammar: &Grammar, table: &Table) -> bool {
    let sets = Sets::new(grammar);
    let successors: Vec<Vec<StateId>> = (table.states())
        .map(|state| {
            let empty = table
                .gotos(state)
                .iter()
                .filter(|goto| sets.nullable(goto.0));
            empty.map(|goto| goto.1).collect()
        })
        .collect();
    topological_order(&successors, &|_| true).len() < successors.len()
}

/// The states in an order in which every edge into a state that `counts` goes forward. States on
/// or after a cycle of such edges are left out.
fn topological_order(
    successors: &[Vec<StateId>],
    counts: &dyn Fn(StateId) -> bool,
) -> Vec<StateId> {
    let mut waiting = vec![0usize; successors.len()];
    for &target in successors
        .iter()
        .flatten()
        .filter(|&&target| counts(target))
    {
        waiting[target.index()] += 1;
    }
    let states = (0..successors.len()).map(StateId::new);
    let mut order: Vec<_> = states.filter(|state| waiting[state.index()] == 0).collect();
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        done += 1;
        for &target in successors[state.index()]
            .iter()
            .filter(|&&target| counts(target))
        {
            waiting[target.index()] -= 1;
            if waiting[target.index()] == 0 {
                order.push(target);
            }
        }
    }
    order
}
