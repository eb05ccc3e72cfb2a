//! Gives every loop a single entry.
//!
//! A loop that is entered at several nodes gets a dispatcher as its head. Going through it costs
//! a `match` at run time, so forward jumps within the loop, and inner loops that have one entry
//! anyway, stay direct.

use std::mem::take;

use super::NodeId;
use super::graph::{Dominance, Graph};

pub fn make_reducible(graph: &mut Graph, entry: NodeId) {
    let original = Dominance::new(graph, entry);
    let mut predecessors = graph.predecessors(&original.order);
    // Regions hold none of the dispatchers, and no head of a loop around them.
    let mut regions = vec![original.order.clone()];
    while let Some(region) = regions.pop() {
        for mut component in loops(graph, &predecessors, &region) {
            let inside = membership(graph, &component);
            let is_entry = |node: &&NodeId| {
                **node == entry || predecessors[node.0].iter().any(|source| !inside[source.0])
            };
            let entries: Vec<NodeId> = component.iter().filter(is_entry).copied().collect();
            if let [head] = entries[..] {
                component.retain(|&node| node != head);
                regions.push(component);
                continue;
            }
            let dispatcher = graph.add_dispatcher();
            for head in entries {
                let (direct, redirected): (Vec<_>, Vec<_>) = take(&mut predecessors[head.0])
                    .into_iter()
                    .partition(|&source| {
                        inside[source.0]
                            && (!original.retreats(source, head)
                                || original.dominates(head, source))
                    });
                for source in redirected {
                    for index in 0..graph.edges(source).len() {
                        if graph.edges(source)[index].hop == head {
                            graph.redirect(source, index, dispatcher);
                        }
                    }
                }
                predecessors[head.0] = direct;
                predecessors[head.0].push(dispatcher);
            }
            regions.push(component);
        }
    }
}

fn membership(graph: &Graph, nodes: &[NodeId]) -> Vec<bool> {
    let mut members = vec![false; graph.len()];
    for node in nodes {
        members[node.0] = true;
    }
    members
}

/// The strongly connected components of `region` that have several nodes, by Kosaraju's method.
fn loops(graph: &Graph, predecessors: &[Vec<NodeId>], region: &[NodeId]) -> Vec<Vec<NodeId>> {
    let mut unseen = membership(graph, region);
    let mut unplaced = unseen.clone();
    let mut components = Vec::new();
    for root in graph.reverse_postorder(region, &mut |node| take(&mut unseen[node.0])) {
        if !take(&mut unplaced[root.0]) {
            continue;
        }
        let mut component = vec![root];
        let mut done = 0;
        while let Some(&node) = component.get(done) {
            done += 1;
            for &source in &predecessors[node.0] {
                if take(&mut unplaced[source.0]) {
                    component.push(source);
                }
            }
        }
        if component.len() > 1 {
            components.push(component);
        }
    }
    components
}
