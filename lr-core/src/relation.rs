//! Relations over small integers, and DeRemer and Pennello's `Digraph` algorithm on them.

use crate::bits::BitMatrix;
use crate::sorted::Arrange;

/// A directed graph on the nodes `0..n`, as adjacency lists in one array.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Relation {
    /// The edges of each node keep the order that they have in `edges`.
    pub(crate) fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut relation = Self {
            starts: vec![0; nodes + 1],
            targets: vec![0; edges.len()],
        };
        let (starts, targets) = (&mut relation.starts[..], &mut relation.targets[..]);
        let (mut index, count) = (0, edges.len());
        while index < count {
            starts[edges[index].0 as usize] += 1;
            index += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        while index > 0 {
            index -= 1;
            let (source, target) = edges[index];
            starts[source as usize] -= 1;
            targets[starts[source as usize] as usize] = target;
        }
        relation
    }

    #[inline(always)]
    pub(crate) fn of(&self, node: usize) -> &[u32] {
        let starts: &[u32] = &self.starts;
        self.targets
            .split_at(starts[node + 1] as usize)
            .0
            .split_at(starts[node] as usize)
            .1
    }

    /// Adds to the row of each node the rows of all the nodes that it reaches.
    pub(crate) fn close(&self, sets: &mut BitMatrix) {
        self.for_each_component(&mut |members| {
            let root = members[0] as usize;
            for &member in members {
                sets.union_rows(root, member as usize);
                let targets = self.of(member as usize);
                let mut index = 0;
                while index < targets.len() {
                    sets.union_rows(root, targets[index] as usize);
                    index += 1;
                }
            }
            for &member in &members[1..] {
                sets.union_rows(member as usize, root);
            }
        });
    }

    /// Visits each strongly connected component after all those that it reaches (Tarjan).
    pub(crate) fn for_each_component(&self, visit: &mut dyn FnMut(&[u32])) {
        const UNSEEN: u32 = 0;
        const DONE: u32 = u32::MAX;
        let (starts, targets) = (&self.starts[..], &self.targets[..]);
        let nodes = starts.len() - 1;
        let low = &mut vec![UNSEEN; nodes][..];
        let mut open: Vec<u32> = Vec::new();
        // The node, its next edge, and its height on `open`.
        let mut calls: Vec<(usize, usize, u32)> = Vec::new();
        for root in 0..nodes {
            if low[root] != UNSEEN {
                continue;
            }
            open.push(root as u32);
            low[root] = 1;
            calls.push((root, starts[root] as usize, 1));
            'calls: while let Some((node, mut edge, height)) = calls.pop() {
                while edge < starts[node + 1] as usize {
                    let target = targets[edge] as usize;
                    if low[target] == UNSEEN {
                        open.push(target as u32);
                        low[target] = open.len() as u32;
                        calls.push((node, edge, height));
                        calls.push((target, starts[target] as usize, low[target]));
                        continue 'calls;
                    }
                    if low[target] < low[node] {
                        low[node] = low[target];
                    }
                    edge += 1;
                }
                if low[node] == height {
                    let members = &open[height as usize - 1..];
                    visit(members);
                    for &member in members {
                        low[member as usize] = DONE;
                    }
                    open.truncate(height as usize - 1);
                }
            }
        }
    }

    /// A shortest cycle in each component that has one, as its nodes in order from the least.
    pub(crate) fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        let mut component_of = vec![None; self.starts.len() - 1];
        let mut parent = vec![None; component_of.len()];
        self.for_each_component(&mut |members| {
            let root = members
                .iter()
                .fold(u32::MAX, |least, &node| least.min(node)) as usize;
            for &member in members {
                component_of[member as usize] = Some(root);
            }
            let mut queue = std::collections::VecDeque::from([root]);
            while let Some(node) = queue.pop_front() {
                for target in self.of(node).iter().map(|&target| target as usize) {
                    if target == root {
                        let path = std::iter::successors(Some(node), |&node| parent[node]);
                        let mut cycle: Vec<usize> = path.collect();
                        cycle.reverse();
                        return cycles.push(cycle);
                    }
                    if component_of[target] == Some(root) && parent[target].is_none() {
                        parent[target] = Some(node);
                        queue.push_back(target);
                    }
                }
            }
        });
        cycles.arrange();
        cycles
    }
}
