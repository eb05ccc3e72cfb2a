//! Turns a graph of jumps into Rust, which has no `goto`.
//!
//! This is Ramsey's "Beyond Relooper" (2022): a node that is jumped back to heads a `loop`; a node
//! that several jumps reach follows a labelled block inside its dominator; any other node stands
//! in place of the one jump to it. Loops with several entries first get a dispatcher.

mod dispatch;
mod flat;
mod graph;
mod loops;
mod split;
#[cfg(test)]
mod tests;

use crate::code::emit;
use graph::{Dominance, Edge, Graph};
pub use split::{Allowance, split};

/// The variable that tells a dispatcher where to go on.
const SELECTOR: &str = "__lr_selector";

/// rustc recurses on nested blocks, and overflows its stack at about twice this many.
const MAX_NESTING: usize = 300;

/// A node's own block, a branch and its arm.
const NESTING_OF_A_NODE: usize = 3;

/// An index into the list of successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// Writes the jumps out of one node.
pub trait Jumps {
    /// A diverging expression that goes on at `target`.
    fn to(&mut self, target: NodeId) -> String;
}

struct NestedJumps<'a> {
    nesting: &'a mut Nesting,
    source: NodeId,
}

impl Jumps for NestedJumps<'_> {
    fn to(&mut self, target: NodeId) -> String {
        let edges = self.nesting.graph.edges(self.source);
        let edge = edges.iter().find(|edge| edge.target == target);
        let hop = edge.expect("every jump is listed as a successor").hop;
        let jump = self.nesting.jump(self.source, hop);
        if hop == target {
            return jump;
        }
        let selector = self.nesting.graph.selector(target);
        format!("{{ {SELECTOR} = {selector}u32; {jump} }}")
    }
}

/// A diverging block that runs the graph from `entry`.
///
/// `successors` has one element for each jump that `body` writes, so repeats count. `body` gives
/// a node's statements, which must diverge. It is called once for each reachable node, in no
/// particular order. Variables that several nodes share are declared and
/// initialised by the caller.
pub fn structure(
    successors: &[Vec<NodeId>],
    entry: NodeId,
    body: &mut dyn FnMut(NodeId, &mut dyn Jumps) -> String,
) -> String {
    let mut graph = Graph::new(successors);
    dispatch::make_reducible(&mut graph, entry);
    let has_dispatchers = graph.len() > successors.len();
    let mut nesting = Nesting::new(graph, entry);
    if nesting.nesting() > MAX_NESTING {
        return flat::structure(successors, entry, body);
    }

    // Last to first, so that the code of all that a node dominates is ready, without recursion.
    for rank in (0..nesting.dominance.order.len()).rev() {
        let source = nesting.dominance.order[rank];
        let statements = if source.0 < successors.len() {
            let nesting = &mut nesting;
            body(source, &mut NestedJumps { nesting, source })
        } else {
            nesting.dispatcher(source)
        };
        nesting.finish(source, &statements);
    }
    let code = nesting.take_code(entry);
    if has_dispatchers {
        format!("{{ let mut {SELECTOR}; {code} }}")
    } else {
        code
    }
}

/// What is known of a node's place in the nesting.
#[derive(Clone, Default)]
struct Placement {
    forward_jumps: usize,
    heads_loop: bool,
    /// The nodes with several forward jumps that this one immediately dominates, in order.
    merges: Vec<NodeId>,
    /// The node's code, from when it is finished until it is placed.
    code: Option<String>,
}

struct Nesting {
    graph: Graph,
    dominance: Dominance,
    places: Vec<Placement>,
}

impl Nesting {
    fn new(graph: Graph, entry: NodeId) -> Self {
        let dominance = Dominance::new(&graph, entry);
        let mut places = vec![Placement::default(); graph.len()];
        for &node in &dominance.order {
            if places[node.0].forward_jumps > 1 {
                places[dominance.parent(node).0].merges.push(node);
            }
            for edge in graph.edges(node) {
                if dominance.retreats(node, edge.hop) {
                    places[edge.hop.0].heads_loop = true;
                } else {
                    places[edge.hop.0].forward_jumps += 1;
                }
            }
        }
        Self {
            graph,
            dominance,
            places,
        }
    }

    /// About how many blocks stand inside one another.
    fn nesting(&self) -> usize {
        let mut depths = vec![0; self.places.len()];
        let mut deepest = 0;
        for &node in &self.dominance.order {
            let (outside, merges) = (depths[node.0], &self.places[node.0].merges);
            let inside = outside + merges.len() + NESTING_OF_A_NODE;
            deepest = deepest.max(inside);
            for edge in self.graph.edges(node) {
                let is_forward = !self.dominance.retreats(node, edge.hop);
                if is_forward && self.places[edge.hop.0].forward_jumps == 1 {
                    depths[edge.hop.0] = inside;
                }
            }
            for (index, merge) in merges.iter().enumerate() {
                depths[merge.0] = outside + merges.len() - index;
            }
        }
        deepest
    }

    fn jump(&mut self, source: NodeId, target: NodeId) -> String {
        if self.dominance.retreats(source, target) {
            format!("continue 'l{}", target.0)
        } else if self.places[target.0].forward_jumps > 1 {
            format!("break 'b{}", target.0)
        } else {
            self.take_code(target)
        }
    }

    fn take_code(&mut self, node: NodeId) -> String {
        let code = self.places[node.0].code.take();
        code.expect("no jump is written more often than it is listed")
    }

    fn dispatcher(&mut self, node: NodeId) -> String {
        let edges = self.graph.edges(node).to_vec();
        let mut code = format!("match {SELECTOR} {{");
        for (index, &Edge { target, hop }) in edges.iter().enumerate() {
            let jump = self.jump(node, hop);
            if index + 1 < edges.len() {
                emit!(code, "{} => {jump},", self.graph.selector(target))
            } else {
                emit!(code, "_ => {jump} }}")
            };
        }
        code
    }

    fn finish(&mut self, node: NodeId, statements: &str) {
        let merges = std::mem::take(&mut self.places[node.0].merges);
        let mut code = String::new();
        if self.places[node.0].heads_loop {
            emit!(code, "'l{}: loop ", node.0);
        }
        code.push('{');
        for merge in merges.iter().rev() {
            emit!(code, "'b{}: {{", merge.0);
        }
        code.push_str(statements);
        for merge in merges {
            code.push_str("}\n");
            code.push_str(&self.take_code(merge));
        }
        code.push('}');
        self.places[node.0].code = Some(code);
    }
}
