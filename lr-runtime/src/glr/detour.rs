//! GLR as a detour of the LR parser, as in Elkhound: the graph exists from a fork until one stack
//! is left. The trees of that stack's symbols then tell the parser what to do at each fork. They
//! are walked only as far as it has come, so the user's choices can depend on earlier actions.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::arena::Id;
use super::exported::Glr;
use super::stack::{Graph, Vertex};
use super::store::{Entry, Kind, Step};
use super::{Derivation, Node};
use crate::__private::inconsistent;
use crate::fork::{Arrival, Detour, ForkTable, Gap, Place, Progress, Recognizer, Refusal};
use crate::ids::{ProductionId, TokenId};
use crate::stack::Slot;
use crate::tables::Action;
use crate::vocabulary::Bits;
use crate::{Ambiguity, Span};

/// The user's choice among the derivations of a node.
pub(super) type Chooser<'a> =
    dyn for<'forest> FnMut(Node<'forest>) -> Option<Derivation<'forest>> + 'a;

/// What is left of the walk.
enum Task {
    Visit(Id<Entry>),
    /// A reduction at a fork.
    Reduce(ProductionId),
}

pub(super) struct Explorer<'a> {
    graph: Graph,
    choose: &'a mut Chooser<'a>,
    /// The next is the last.
    tasks: Vec<Task>,
    /// The token that the forest had no room for.
    overflow: Option<Span>,
}

impl<'a> Explorer<'a> {
    #[inline]
    pub(super) fn new(glr: &'static Glr, choose: &'a mut Chooser<'a>) -> Self {
        Self {
            graph: Graph::new(glr),
            choose,
            tasks: Vec::new(),
            overflow: None,
        }
    }

    /// Plans the walk through the symbols of the only stack of `top`.
    fn plan(&mut self, top: Id<Vertex>) {
        self.tasks.clear();
        let mut vertex = &self.graph.vertices[top];
        while !vertex.is_old {
            self.tasks.push(Task::Visit(vertex.edges));
            vertex = &self.graph.vertices[self.graph.store.entries[vertex.edges].below];
        }
    }
}

impl Recognizer for Explorer<'_> {
    fn table(&self) -> &'static ForkTable {
        self.graph.table()
    }

    fn begin(&mut self, place: Place) {
        self.graph.begin(place);
    }

    fn accepts(&mut self, below: &[Slot], token: TokenId, start: usize) -> bool {
        self.graph.accepts(below, token, start)
    }

    fn has_met(&self, states: Bits) -> bool {
        self.graph.has_met(states)
    }
}

impl Detour for Explorer<'_> {
    #[inline(always)]
    fn note(&mut self, height: usize, gap: Gap) {
        self.graph.gaps.set(height, gap);
    }

    fn arrive(&mut self, arrival: &Arrival<'_>) -> Progress {
        if arrival.known > 0 {
            return Progress::Decided;
        }
        (self.graph).restart(arrival.place, arrival.height, arrival.previous_end);
        self.advance(arrival.below, arrival.token, arrival.span)
    }

    fn advance(&mut self, below: &[Slot], token: TokenId, span: Span) -> Progress {
        if !self.graph.accepts(below, token, span.start) {
            return Progress::Rejected;
        }
        if self.graph.shift(span).is_err() {
            self.overflow = Some(span);
            return Progress::Decided;
        }
        if let Some(accepted) = self.graph.accepted {
            self.plan(accepted);
        } else if let [top] = *self.graph.tops
            && self.graph.is_linear(top)
        {
            self.plan(top);
        } else {
            return Progress::Undecided;
        }
        Progress::Decided
    }

    /// Walks on to the next step that was taken at a fork.
    fn action(&mut self) -> Result<Action, Refusal> {
        if let Some(span) = self.overflow {
            return Err(Refusal::ForestTooLarge(span));
        }
        let (store, tasks) = (&self.graph.store, &mut self.tasks);
        let reduce = |step: Step| step.is_fork.then_some(Task::Reduce(step.production));
        while let Some(task) = tasks.pop() {
            let entry = match task {
                Task::Visit(entry) => entry,
                Task::Reduce(production) => return Ok(Action::Reduce(production)),
            };
            let Entry {
                kind,
                state,
                packings,
                span,
                ..
            } = store.entries[entry];
            match kind {
                Kind::Token { is_fork: true } => return Ok(Action::Shift(state)),
                Kind::Token { .. } | Kind::Evaluated => {}
                Kind::Rule if store.is_ambiguous(entry) => {
                    let chosen = settle(Node { store, entry }, self.choose)
                        .map_err(|ambiguity| Refusal::Ambiguous(ambiguity, span))?;
                    tasks.extend(reduce(chosen.packing().step));
                    tasks.extend(
                        chosen
                            .children()
                            .rev()
                            .map(|child| Task::Visit(child.entry)),
                    );
                }
                Kind::Rule | Kind::Tail => {
                    let packing = store.packings[packings];
                    if kind == Kind::Rule {
                        tasks.extend(reduce(packing.step));
                    }
                    for part in [packing.rest, packing.first] {
                        if part != Id::NONE {
                            tasks.push(Task::Visit(part));
                        }
                    }
                }
            }
        }
        // Accepting is the only step that leaves no trace in the forest.
        Ok(Action::Accept)
    }
}

/// The only preferred derivation of an ambiguous node, or else the user's choice.
fn settle<'forest>(
    node: Node<'forest>,
    choose: &mut Chooser<'_>,
) -> Result<Derivation<'forest>, Ambiguity> {
    let store = node.store;
    // Looking at packings first spares a walk through all the ways to divide the other alternatives.
    let is_preferred = |packing: &Id<_>| {
        store
            .glr
            .preferred
            .contains(&store.packings[*packing].step.production)
    };
    let any_preferred = store
        .packings_of(node.entry)
        .any(|packing| is_preferred(&packing));
    let candidates = store
        .packings_of(node.entry)
        .filter(|packing| !any_preferred || is_preferred(packing));
    let mut candidates = candidates.flat_map(|packing| Derivation::all_with(node, packing));
    let first = candidates.next().unwrap_or_else(|| inconsistent());
    let Some(second) = candidates.next() else {
        return Ok(first);
    };
    let chosen = choose(node).filter(|chosen| chosen.node() == node);
    chosen.ok_or_else(|| Ambiguity::new(node.name(), [first.to_string(), second.to_string()]))
}
