//! The graph of jumps, its depth-first order and its dominators.

use super::NodeId;

/// A jump that is meant for `target` and goes to `hop`: the target itself, or a dispatcher.
#[derive(Clone, Copy)]
pub struct Edge {
    pub target: NodeId,
    pub hop: NodeId,
}

/// The caller's nodes, then the dispatchers.
pub struct Graph {
    edges: Vec<Vec<Edge>>,
    /// The targets that dispatchers lead to. A target's index is its value of the selector.
    dispatched: Vec<NodeId>,
}

impl Graph {
    pub fn new(successors: &[Vec<NodeId>]) -> Self {
        let direct = |&target: &NodeId| Edge {
            target,
            hop: target,
        };
        let edges = successors
            .iter()
            .map(|all| all.iter().map(direct).collect());
        Self {
            edges: edges.collect(),
            dispatched: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.edges.len()
    }

    pub fn edges(&self, node: NodeId) -> &[Edge] {
        &self.edges[node.0]
    }

    pub fn add_copy(&mut self, node: NodeId) -> NodeId {
        self.edges.push(self.edges[node.0].clone());
        NodeId(self.edges.len() - 1)
    }

    /// `replacements` is by node. For a graph that has no dispatchers yet.
    pub fn replace_targets(&mut self, source: NodeId, replacements: &[NodeId]) {
        for edge in &mut self.edges[source.0] {
            edge.target = *replacements.get(edge.target.0).unwrap_or(&edge.target);
            edge.hop = edge.target;
        }
    }

    pub fn add_dispatcher(&mut self) -> NodeId {
        self.edges.push(Vec::new());
        NodeId(self.edges.len() - 1)
    }

    /// Sends the edge with this index out of `source` through `dispatcher`.
    pub fn redirect(&mut self, source: NodeId, index: usize, dispatcher: NodeId) {
        let edge = self.edges[source.0][index];
        self.edges[source.0][index].hop = dispatcher;
        let onward = &mut self.edges[dispatcher.0];
        if !onward.iter().any(|known| known.target == edge.target) {
            onward.push(edge);
            if !self.dispatched.contains(&edge.target) {
                self.dispatched.push(edge.target);
            }
        }
    }

    pub fn selector(&self, target: NodeId) -> usize {
        let index = self.dispatched.iter().position(|&known| known == target);
        index.expect("the target was redirected")
    }

    /// The nodes that can be reached from `roots` through nodes for which `enter` is true, in
    /// reverse postorder. `enter` must be true at most once for a node.
    pub fn reverse_postorder(
        &self,
        roots: &[NodeId],
        enter: &mut dyn FnMut(NodeId) -> bool,
    ) -> Vec<NodeId> {
        let mut order = Vec::new();
        let mut path = Vec::new();
        for &root in roots {
            if enter(root) {
                path.push((root, 0));
            }
            while let Some((node, index)) = path.pop() {
                let Some(edge) = self.edges[node.0].get(index) else {
                    order.push(node);
                    continue;
                };
                path.push((node, index + 1));
                if enter(edge.hop) {
                    path.push((edge.hop, 0));
                }
            }
        }
        order.reverse();
        order
    }

    /// For each node, those among `sources` that have an edge to it.
    pub fn predecessors(&self, sources: &[NodeId]) -> Vec<Vec<NodeId>> {
        let mut predecessors = vec![Vec::new(); self.len()];
        for &source in sources {
            for edge in self.edges(source) {
                if predecessors[edge.hop.0].last() != Some(&source) {
                    predecessors[edge.hop.0].push(source);
                }
            }
        }
        predecessors
    }
}

/// Dominators, by Cooper, Harvey and Kennedy's iteration.
pub struct Dominance {
    /// The reachable nodes in reverse postorder.
    pub order: Vec<NodeId>,
    /// By node: its index in `order`.
    ranks: Vec<usize>,
    /// By rank: the rank of the immediate dominator.
    parents: Vec<usize>,
}

impl Dominance {
    pub fn new(graph: &Graph, entry: NodeId) -> Self {
        const UNKNOWN: usize = usize::MAX;
        let mut unseen = vec![true; graph.len()];
        let order =
            graph.reverse_postorder(&[entry], &mut |node| std::mem::take(&mut unseen[node.0]));
        let mut ranks = vec![UNKNOWN; graph.len()];
        for (rank, node) in order.iter().enumerate() {
            ranks[node.0] = rank;
        }
        let predecessors = graph.predecessors(&order);
        let mut parents = vec![UNKNOWN; order.len()];
        parents[0] = 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for rank in 1..order.len() {
                let mut common = UNKNOWN;
                for predecessor in &predecessors[order[rank].0] {
                    let mut other = ranks[predecessor.0];
                    if parents[other] == UNKNOWN {
                        continue;
                    }
                    if common == UNKNOWN {
                        common = other;
                    }
                    while common != other {
                        if common > other {
                            common = parents[common];
                        } else {
                            other = parents[other];
                        }
                    }
                }
                changed |= std::mem::replace(&mut parents[rank], common) != common;
            }
        }
        Self {
            order,
            ranks,
            parents,
        }
    }

    pub fn parent(&self, node: NodeId) -> NodeId {
        self.order[self.parents[self.ranks[node.0]]]
    }

    /// Whether an edge goes back in the depth-first order.
    pub fn retreats(&self, source: NodeId, target: NodeId) -> bool {
        self.ranks[target.0] <= self.ranks[source.0]
    }

    pub fn dominates(&self, dominator: NodeId, node: NodeId) -> bool {
        let mut rank = self.ranks[node.0];
        while rank > self.ranks[dominator.0] {
            rank = self.parents[rank];
        }
        rank == self.ranks[dominator.0]
    }
}
