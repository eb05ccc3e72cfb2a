//! Copies the ways into a loop, so that it is left with one entry and needs no dispatcher.
//!
//! A dispatcher costs more than its `match`: behind it, the compiler no longer knows which
//! variables are full. Copying everything could take exponential room, so only light parts are.

use std::mem::replace;

use super::NodeId;
use super::graph::{Dominance, Graph};
use super::loops::Loop;

/// Weights are in the caller's measure of code.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub for_one_loop: usize,
    pub in_all: usize,
}

/// A graph whose first nodes are the caller's, and the others copies of them.
pub struct Split {
    /// By node: the caller's node that it does the work of.
    pub originals: Vec<NodeId>,
    /// By node, in the order of the original's.
    pub successors: Vec<Vec<NodeId>>,
}

pub fn split(
    successors: &[Vec<NodeId>],
    entry: NodeId,
    weights: &[usize],
    mut allowance: Allowance,
) -> Split {
    let mut graph = Graph::new(successors);
    let mut originals: Vec<_> = (0..successors.len()).map(NodeId).collect();
    let mut reachable = Dominance::new(&graph, entry).order;
    let mut predecessors = graph.predecessors(&reachable);
    let mut regions = vec![reachable.clone()];
    while let Some(region) = regions.pop() {
        for mut each in Loop::all_in(&graph, &predecessors, &region) {
            let plan = Planner {
                graph: &graph,
                inside: each.membership(&graph),
                entries: each.entries(&graph, &predecessors, entry),
                weight: &|node| weights[originals[node.0].0],
            }
            .best(allowance.for_one_loop.min(allowance.in_all));
            if !plan.copied.is_empty() {
                allowance.in_all -= plan.weight;
                let copies = copy(&mut graph, &reachable, &each, &plan.copied);
                for node in plan.copied {
                    originals.push(originals[node.0]);
                }
                reachable.extend(&copies);
                predecessors = graph.predecessors(&reachable);
                regions.push(copies);
            }
            each.nodes.retain(|node| !plan.heads.contains(node));
            regions.push(each.nodes);
        }
    }
    let targets = |node| graph.edges(NodeId(node)).iter().map(|edge| edge.target);
    Split {
        successors: (0..graph.len()).map(|it| targets(it).collect()).collect(),
        originals,
    }
}

/// Copies `nodes` out of their loop, and sends the jumps from outside it to the copies.
fn copy(graph: &mut Graph, reachable: &[NodeId], from: &Loop, nodes: &[NodeId]) -> Vec<NodeId> {
    let inside = from.membership(graph);
    let mut replacements: Vec<_> = (0..graph.len()).map(NodeId).collect();
    let mut copies = Vec::new();
    for &node in nodes {
        replacements[node.0] = graph.add_copy(node);
        copies.push(replacements[node.0]);
    }
    let outside = reachable.iter().filter(|node| !inside[node.0]);
    for &source in outside.chain(&copies) {
        graph.replace_targets(source, &replacements);
    }
    copies
}

/// The entries that a loop keeps, and all that lies between the others and those.
struct Plan {
    heads: Vec<NodeId>,
    copied: Vec<NodeId>,
    weight: usize,
}

struct Planner<'a> {
    graph: &'a Graph,
    inside: Vec<bool>,
    entries: Vec<NodeId>,
    weight: &'a dyn Fn(NodeId) -> usize,
}

impl Planner<'_> {
    /// Gives up heads, the cheapest first, while the copies weigh at most `limit`.
    fn best(&self, limit: usize) -> Plan {
        let mut plan = Plan {
            heads: self.entries.clone(),
            copied: Vec::new(),
            weight: 0,
        };
        while plan.heads.len() > 1 {
            let options = self.fewer_heads(&plan.heads).into_iter();
            let affordable = options.filter_map(|heads| self.plan(heads, limit));
            match affordable.min_by_key(|option| option.weight) {
                Some(cheapest) => plan = cheapest,
                None => break,
            }
        }
        plan
    }

    /// All heads but one, or with those that jump straight to one node replaced by that.
    fn fewer_heads(&self, heads: &[NodeId]) -> Vec<Vec<NodeId>> {
        let mut options = Vec::new();
        for &head in heads {
            options.push(heads.iter().copied().filter(|&it| it != head).collect());
            let junction = self.first_branch(head);
            let others = heads.iter().copied();
            let mut merged: Vec<_> = others
                .filter(|&it| self.first_branch(it) != junction)
                .collect();
            merged.push(junction);
            if merged.len() < heads.len() {
                options.push(merged);
            }
        }
        options
    }

    /// A loop with a way out has a node with several jumps; the bound is for one without.
    fn first_branch(&self, mut node: NodeId) -> NodeId {
        for _ in 0..self.inside.len() {
            match self.graph.edges(node) {
                [only] => node = only.target,
                _ => break,
            }
        }
        node
    }

    fn plan(&self, heads: Vec<NodeId>, limit: usize) -> Option<Plan> {
        let mut open = self.inside.clone();
        for head in &heads {
            open[head.0] = false;
        }
        let (mut copied, mut weight) = (Vec::new(), 0);
        let mut waiting = self.entries.clone();
        while let Some(node) = waiting.pop() {
            if replace(&mut open[node.0], false) {
                weight += (self.weight)(node);
                if weight > limit {
                    return None;
                }
                copied.push(node);
                waiting.extend(self.graph.edges(node).iter().map(|edge| edge.target));
            }
        }
        Some(Plan {
            heads,
            copied,
            weight,
        })
    }
}
