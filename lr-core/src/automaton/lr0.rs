//! The LR(0) automaton: closure and goto.

use super::{ItemSource, Items, State};
use crate::bits::{self, BitMatrix};
use crate::ids::ItemId;
use crate::interner::Interner;
use crate::limits::{ConstructionBudget, TooLarge};
use crate::relation::Relation;
use crate::{CoreId, EntryId, Grammar, ProductionId, RuleId, StateId, Symbol, TokenId};

/// What all the states with one kernel have in common.
#[derive(Clone, Debug)]
pub(crate) struct Core {
    /// Sorted.
    pub(crate) kernel: Vec<ItemId>,
    /// The complete items of the closure, in order of production.
    pub(crate) reductions: Vec<(ProductionId, ItemId)>,
    pub(crate) accepts: Option<EntryId>,
}

/// The cores of a grammar.
#[derive(Clone, Debug)]
pub(crate) struct Cores {
    pub(crate) items: Items,
    cores: Vec<Core>,
    /// By core: the tokens that it shifts, before precedence removes any. Accepting counts as a
    /// shift.
    pub(crate) shiftable: BitMatrix,
    /// By core: DeRemer and Pennello's `Read` set of any goto into it.
    pub(crate) read: BitMatrix,
}

impl Cores {
    /// The cores, and the automaton in which state `n` is core `n`.
    pub(crate) fn new(
        grammar: &Grammar,
        budget: &mut ConstructionBudget,
    ) -> Result<(Self, Vec<State>), TooLarge> {
        let items = Items::new(grammar, budget)?;
        let mut explorer = KernelExplorer::new(&items);
        let (mut cores, mut states) = (Vec::new(), Vec::new());
        while states.len() < explorer.kernels.len() {
            let stored = explorer.stored;
            let (core, state) = explorer.expand(CoreId::new(states.len()));
            budget.work(std::mem::take(&mut explorer.visited))?;
            budget
                .store(explorer.stored - stored + state.transition_count() + 2 * items.width())?;
            ConstructionBudget::allow_states(explorer.kernels.len())?;
            cores.push(core);
            states.push(state);
        }
        let shiftable = shiftable(&items, &cores, &states);
        let mut read = shiftable.clone();
        reads(&items, &states).close(&mut read);
        Ok((
            Self {
                items,
                cores,
                shiftable,
                read,
            },
            states,
        ))
    }

    #[inline(always)]
    pub(crate) fn of(&self, state: &State) -> &Core {
        let cores: &[Core] = &self.cores;
        &cores[state.core.index()]
    }
}

fn shiftable(items: &Items, cores: &[Core], states: &[State]) -> BitMatrix {
    let mut matrix = BitMatrix::new(cores.len(), items.token_count);
    for (index, (core, state)) in cores.iter().zip(states).enumerate() {
        let (row, shifts) = (matrix.row_mut(index), &state.shifts[..]);
        let mut shift = 0;
        while shift < shifts.len() {
            bits::insert(row, shifts[shift].0.index());
            shift += 1;
        }
        if core.accepts.is_some() {
            bits::insert(row, TokenId::END.index());
        }
    }
    matrix
}

/// The `reads` relation. It depends only on the target of a goto, so it relates states.
pub(crate) fn reads(items: &Items, states: &[State]) -> Relation {
    let mut edges = Vec::new();
    for (source, state) in (0..).zip(states) {
        let empty = state
            .gotos
            .iter()
            .filter(|(rule, _)| items.nullable[rule.index()]);
        edges.extend(empty.map(|(_, target)| (source, target.0)));
    }
    Relation::new(states.len(), &edges)
}

/// The kernels found so far, and scratch space for expanding one.
struct KernelExplorer<'a> {
    items: &'a Items,
    kernels: Interner,
    /// By item: the state whose kernel is that item alone. Most transitions lead to such a state.
    singletons: Vec<Option<StateId>>,
    /// By rule: the last core whose closure took it in.
    closed_in: Vec<Option<CoreId>>,
    /// By symbol, tokens first: the kernel of the successor.
    successors: Vec<Vec<u64>>,
    /// The symbols that have a successor.
    symbols: Vec<u64>,
    visited: usize,
    stored: usize,
}

impl<'a> KernelExplorer<'a> {
    fn new(items: &'a Items) -> Self {
        let symbols = items.token_count + items.initial.len();
        let mut kernels = Interner::new();
        for entry in &items.entries {
            kernels.intern(&[entry.0.into()]);
        }
        Self {
            items,
            kernels,
            singletons: vec![None; items.next.len()],
            closed_in: vec![None; items.initial.len()],
            successors: vec![Vec::new(); symbols],
            symbols: vec![0; bits::words_for(symbols)],
            visited: 0,
            stored: 0,
        }
    }

    fn expand(&mut self, id: CoreId) -> (Core, State) {
        let kernel = self
            .kernels
            .key(id.index())
            .iter()
            .map(|&item| ItemId(item as u32))
            .collect();
        let core = self.close(id, kernel);
        let mut state = State {
            core: id,
            shifts: Vec::new(),
            gotos: Vec::new(),
        };
        let (successors, singletons) = (&mut self.successors[..], &mut self.singletons[..]);
        for symbol in bits::ones(&self.symbols) {
            let kernel = &mut successors[symbol];
            let target = if let [item] = **kernel
                && let Some(target) = singletons[item as usize]
            {
                target
            } else {
                kernel.sort_unstable();
                let (number, is_new) = self.kernels.intern(kernel);
                self.stored += if is_new { 2 * kernel.len() } else { 0 };
                if let [item] = **kernel {
                    singletons[item as usize] = Some(StateId::new(number));
                }
                StateId::new(number)
            };
            kernel.clear();
            if symbol < self.items.token_count {
                state.shifts.push((TokenId::new(symbol), target));
            } else {
                state
                    .gotos
                    .push((RuleId::new(symbol - self.items.token_count), target));
            }
        }
        self.symbols.fill(0);
        self.visited += self.symbols.len();
        (core, state)
    }

    /// Sorts the items of the closure into reductions and the kernels of successors.
    fn close(&mut self, id: CoreId, kernel: Vec<ItemId>) -> Core {
        let (items, next) = (self.items, &self.items.next[..]);
        let (successors, symbols) = (&mut self.successors[..], &mut self.symbols[..]);
        let (mut reductions, mut accepts) = (Vec::new(), None);
        let mut pending = vec![&kernel[..]];
        while let Some(group) = pending.pop() {
            self.visited += group.len();
            let mut index = 0;
            while index < group.len() {
                let item = group[index];
                index += 1;
                let symbol = match next[item.index()] {
                    Some(Symbol::Token(token)) => token.index(),
                    Some(Symbol::Rule(rule)) => {
                        if self.closed_in[rule.index()].replace(id) != Some(id) {
                            pending.push(&items.initial[rule.index()]);
                        }
                        items.token_count + rule.index()
                    }
                    None => {
                        match items.described[item.index()].source {
                            ItemSource::Entry(entry) => accepts = Some(entry),
                            ItemSource::Production(production) => {
                                reductions.push((production, item))
                            }
                        }
                        continue;
                    }
                };
                bits::insert(symbols, symbol);
                successors[symbol].push(item.0 as u64 + 1);
            }
        }
        reductions.sort_unstable();
        Core {
            kernel,
            reductions,
            accepts,
        }
    }
}
