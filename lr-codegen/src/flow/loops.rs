//! Finds the loops of a graph, and where they are entered.

use std::mem::take;

use super::NodeId;
use super::graph::Graph;

/// A strongly connected component of several nodes.
pub struct Loop {
    pub nodes: Vec<NodeId>,
}

fn membership(graph: &Graph, nodes: &[NodeId]) -> Vec<bool> {
    let mut members = vec![false; graph.len()];
    for node in nodes {
        members[node.0] = true;
    }
    members
}

impl Loop {
    /// The outermost loops among the nodes of `region`, by Kosaraju's method.
    pub fn all_in(graph: &Graph, predecessors: &[Vec<NodeId>], region: &[NodeId]) -> Vec<Self> {
        let mut unseen = membership(graph, region);
        let mut unplaced = unseen.clone();
        let mut loops = Vec::new();
        for root in graph.reverse_postorder(region, &mut |node| take(&mut unseen[node.0])) {
            if !take(&mut unplaced[root.0]) {
                continue;
            }
            let mut nodes = vec![root];
            let mut done = 0;
            while let Some(&node) = nodes.get(done) {
                done += 1;
                for &source in &predecessors[node.0] {
                    if take(&mut unplaced[source.0]) {
                        nodes.push(source);
                    }
                }
            }
            if nodes.len() > 1 {
                loops.push(Self { nodes });
            }
        }
        loops
    }

    /// By node of the graph.
    pub fn membership(&self, graph: &Graph) -> Vec<bool> {
        membership(graph, &self.nodes)
    }

    /// The nodes that are jumped to from outside, or at which the whole graph starts.
    pub fn entries(
        &self,
        graph: &Graph,
        predecessors: &[Vec<NodeId>],
        start: NodeId,
    ) -> Vec<NodeId> {
        let inside = self.membership(graph);
        let is_entry = |node: &NodeId| {
            *node == start || predecessors[node.0].iter().any(|source| !inside[source.0])
        };
        self.nodes.iter().copied().filter(is_entry).collect()
    }
}
