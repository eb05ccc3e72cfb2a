//! GLR as a detour of the LR parser, as in Elkhound: the graph exists from a fork until one stack
//! is left. Then a tree is chosen for each new symbol on that stack, and its actions run.

use alloc::collections::VecDeque;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::arena::{Full, Id};
use super::exported::Glr;
use super::stack::{Graph, Vertex};
use super::store::{Entry, Kind};
use super::{Derivation, Node};
use crate::__private::inconsistent;
use crate::fork::{Detour, Fork, Gap, Held, Progress, Recognizer, Stacks};
use crate::grammar::Grammar;
use crate::ids::{ProductionId, StateId, TokenId};
use crate::stack::Slot;
use crate::vocabulary::Bits;
use crate::{Ambiguity, Error, ErrorKind};

/// The user's choice among the derivations of a node.
pub(super) type Chooser<'a> =
    dyn for<'forest> FnMut(Node<'forest>) -> Option<Derivation<'forest>> + 'a;

enum Step {
    Visit(Id<Entry>),
    Reduce(ProductionId),
}

pub(super) struct Evaluator<'a, I> {
    graph: Graph,
    choose: &'a mut Chooser<'a>,
    /// The tokens since the fork.
    held: VecDeque<Held<I>>,
    steps: Vec<Step>,
    /// The edges of the one stack that is left, from the top down.
    path: Vec<Id<Entry>>,
}

impl<'a, I> Evaluator<'a, I> {
    pub(super) fn new(glr: &'static Glr, choose: &'a mut Chooser<'a>) -> Self {
        Self {
            graph: Graph::new(glr),
            choose,
            held: VecDeque::new(),
            steps: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Brings the LR parser to the only stack of `top`.
    fn rejoin<G: Grammar<I, E, A>, E, A, L>(
        &mut self,
        stacks: &mut Stacks<'_, G, I, E, A>,
        top: Id<Vertex>,
    ) -> Result<(), Error<E, L>> {
        let mut vertex = &self.graph.vertices[top];
        let sunk = loop {
            if let Some(sunk) = vertex.sunk {
                break sunk;
            }
            self.path.push(vertex.edges);
            vertex = &self.graph.vertices[self.graph.store.entries[vertex.edges].below];
        };
        let mut height = stacks.depth;
        (stacks.state, stacks.depth) = (vertex.state, height - sunk as usize);
        while let Some(edge) = self.path.pop() {
            self.run_actions(stacks, edge, &mut height)?;
            let Entry {
                state, span, below, ..
            } = self.graph.store.entries[edge];
            self.note(stacks.depth, self.graph.vertices[below].gap);
            stacks.push_state(span)?;
            stacks.state = state;
        }
        Ok(())
    }

    /// Shifts and reduces values for one tree under `root`. `height` counts the symbols on the stack.
    fn run_actions<G: Grammar<I, E, A>, E, A, L>(
        &mut self,
        stacks: &mut Stacks<'_, G, I, E, A>,
        root: Id<Entry>,
        height: &mut usize,
    ) -> Result<(), Error<E, L>> {
        let store = &self.graph.store;
        self.steps.push(Step::Visit(root));
        while let Some(step) = self.steps.pop() {
            let entry = match step {
                Step::Visit(entry) => entry,
                Step::Reduce(production) => {
                    let production = G::TABLES.production(production);
                    *height = *height + 1 - production.length;
                    stacks.reduce_values(production)?;
                    continue;
                }
            };
            let Entry {
                kind,
                packings,
                span,
                ..
            } = store.entries[entry];
            match kind {
                Kind::Evaluated => {}
                Kind::Token if *height >= stacks.states.limit() => {
                    return Err(Stacks::<G, I, E, A>::error(ErrorKind::TooDeep, span));
                }
                Kind::Token => {
                    *height += 1;
                    stacks.shift_value(self.held.pop_front().unwrap_or_else(|| inconsistent()))?;
                }
                Kind::Rule if store.is_ambiguous(entry) => {
                    let ambiguous = |ambiguity| {
                        Stacks::<G, I, E, A>::error(ErrorKind::Ambiguous(ambiguity), span)
                    };
                    let chosen = settle(Node { store, entry }, self.choose).map_err(ambiguous)?;
                    self.steps.push(Step::Reduce(chosen.packing().production));
                    self.steps.extend(
                        chosen
                            .children()
                            .rev()
                            .map(|child| Step::Visit(child.entry)),
                    );
                }
                Kind::Rule | Kind::Tail => {
                    let packing = store.packings[packings];
                    if kind == Kind::Rule {
                        self.steps.push(Step::Reduce(packing.production));
                    }
                    for part in [packing.rest, packing.first] {
                        if part != Id::NONE {
                            self.steps.push(Step::Visit(part));
                        }
                    }
                }
            }
        }
        Ok(())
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
            .contains(&store.packings[*packing].production)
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
    let chosen = choose(node).filter(|chosen| chosen.node().entry == node.entry);
    chosen.ok_or_else(|| Ambiguity::new(node.name(), [first.to_string(), second.to_string()]))
}

impl<I> Recognizer for Evaluator<'_, I> {
    fn begin(&mut self, state: StateId, previous_end: usize) {
        self.graph.begin(state, previous_end);
    }

    fn accepts(&mut self, below: &[Slot], token: TokenId, start: usize) -> bool {
        self.graph.accepts(below, token, start)
    }

    fn has_met(&self, states: Bits) -> bool {
        self.graph.has_met(states)
    }
}

impl<I> Detour<I> for Evaluator<'_, I> {
    fn forks(&self) -> &'static [Fork] {
        self.graph.store.glr.forks
    }

    #[inline(always)]
    fn note(&mut self, depth: usize, gap: Gap) {
        match self.graph.gaps.get_mut(depth) {
            Some(place) => *place = gap,
            None => extend(&mut self.graph.gaps, gap),
        }
    }

    fn advance<G: Grammar<I, E, A>, E, A, L>(
        &mut self,
        stacks: &mut Stacks<'_, G, I, E, A>,
        token: Held<I>,
    ) -> Result<Progress, Error<E, L>> {
        let too_large = |Full| Stacks::<G, I, E, A>::error(ErrorKind::ForestTooLarge, token.span);
        self.graph.shift(token.span).map_err(too_large)?;
        if let Some(accepted) = self.graph.accepted {
            return self.rejoin(stacks, accepted).map(|()| Progress::Accepted);
        }
        self.held.push_back(token);
        if let [top] = *self.graph.tops
            && self.graph.is_linear(top)
        {
            return self.rejoin(stacks, top).map(|()| Progress::Rejoined);
        }
        Ok(Progress::Undecided)
    }
}

/// The stack grows a slot at a time, so `gap` belongs just past the end.
#[cold]
fn extend(gaps: &mut Vec<Gap>, gap: Gap) {
    gaps.push(gap);
}
