//! Gives every loop a single entry.
//!
//! A loop that is entered at several nodes gets a dispatcher as its head. Going through it costs
//! a `match` at run time, so forward jumps within the loop, and inner loops that have one entry
//! anyway, stay direct.

use std::mem::take;

use super::NodeId;
use super::graph::{Dominance, Graph};
use super::loops::Loop;

pub fn make_reducible(graph: &mut Graph, entry: NodeId) {
    let original = Dominance::new(graph, entry);
    let mut predecessors = graph.predecessors(&original.order);
    // Regions hold none of the dispatchers, and no head of a loop around them.
    let mut regions = vec![original.order.clone()];
    while let Some(region) = regions.pop() {
        for each in Loop::all_in(graph, &predecessors, &region) {
            let inside = each.membership(graph);
            let entries = each.entries(graph, &predecessors, entry);
            let mut component = each.nodes;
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
