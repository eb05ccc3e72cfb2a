//! A walk through one tree of the graph's forest, in the order of the parser's steps.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::arena::Id;
use super::derivation::{Derivation, Node};
use super::preference;
use super::store::{Kind, Reduced, Store, Symbol};
use crate::base::inconsistent;
use crate::error::Ambiguity;
use crate::format::{Action, ProductionId};

/// The user's choice among the derivations of a node.
pub(crate) type Chooser<'a> =
    dyn for<'forest> FnMut(Node<'forest>) -> Option<Derivation<'forest>> + 'a;

enum Task {
    Visit(Id<Symbol>),
    /// A reduction at a fork.
    Reduce(ProductionId),
}

/// A node that nothing has settled, and two of its derivations.
pub(super) struct Unsettled<'forest>([Derivation<'forest>; 2]);

impl<'forest> Unsettled<'forest> {
    pub(super) fn node(&self) -> Node<'forest> {
        self.0[0].node()
    }

    pub(super) fn describe(&self) -> Ambiguity {
        Ambiguity::new(
            self.node().name(),
            self.0.each_ref().map(ToString::to_string),
        )
    }
}

#[derive(Default)]
pub(super) struct Walk {
    /// The next is the last.
    tasks: Vec<Task>,
}

impl Walk {
    /// Starts on the symbols of a stack, which are given from the top down.
    #[inline]
    pub(super) fn begin(&mut self, path: impl Iterator<Item = Id<Symbol>>) {
        self.tasks.clear();
        self.tasks.extend(path.map(Task::Visit));
    }

    /// Walks on to the next action that was taken at a fork, if there is one.
    pub(super) fn next<'forest>(
        &mut self,
        store: &'forest Store,
        choose: &mut Chooser<'_>,
    ) -> Result<Option<Action>, Unsettled<'forest>> {
        let tasks = &mut self.tasks;
        let reduce = |reduced: Reduced| reduced.is_fork.then_some(Task::Reduce(reduced.production));
        while let Some(task) = tasks.pop() {
            let symbol = match task {
                Task::Visit(symbol) => symbol,
                Task::Reduce(production) => return Ok(Some(Action::Reduce(production))),
            };
            let Symbol {
                kind,
                state,
                packings,
                ..
            } = store.symbols[symbol];
            match kind {
                Kind::Token { is_fork: true } => return Ok(Some(Action::Shift(state))),
                Kind::Token { .. } | Kind::Evaluated => {}
                Kind::Rule if store.is_ambiguous(symbol) => {
                    let chosen = settle(Node { store, symbol }, choose)?;
                    tasks.extend(reduce(chosen.packing().reduced));
                    tasks.extend(
                        chosen
                            .children()
                            .rev()
                            .map(|child| Task::Visit(child.symbol)),
                    );
                }
                Kind::Rule | Kind::Tail => {
                    let packing = store.packings[packings];
                    if kind == Kind::Rule {
                        tasks.extend(reduce(packing.reduced));
                    }
                    for part in [packing.rest, packing.first] {
                        if part != Id::NONE {
                            tasks.push(Task::Visit(part));
                        }
                    }
                }
            }
        }
        Ok(None)
    }
}

/// The only preferred derivation of an ambiguous node, or else the user's choice.
fn settle<'forest>(
    node: Node<'forest>,
    choose: &mut Chooser<'_>,
) -> Result<Derivation<'forest>, Unsettled<'forest>> {
    let store = node.store;
    // Looking at packings first spares a walk through all the ways to divide the other alternatives.
    let is_preferred = |packing: &Id<_>| {
        store
            .glr
            .preferred
            .contains(&store.packings[*packing].reduced.production)
    };
    let any_preferred = store
        .packings_of(node.symbol)
        .any(|packing| is_preferred(&packing));
    let all = || {
        let packings = store.packings_of(node.symbol);
        let packings = packings.filter(|packing| !any_preferred || is_preferred(packing));
        packings.flat_map(|packing| Derivation::all_with(node, packing))
    };
    let mut candidates = all();
    let first = candidates.next().unwrap_or_else(|| inconsistent());
    let Some(second) = candidates.next() else {
        return Ok(first);
    };
    if let Some(best) = preference::best(all) {
        return Ok(best);
    }
    let chosen = choose(node).filter(|chosen| chosen.node() == node);
    chosen.ok_or(Unsettled([first, second]))
}
