//! The layout for a graph whose nesting would overflow rustc's stack: one loop around one `match`.

use super::graph::{Dominance, Graph};
use super::{Jumps, NodeId, SELECTOR};
use crate::code::emit;

/// The most nodes that stand inside one another in an arm.
const MAX_CHAIN: usize = 16;

struct FlatJumps {
    /// By node: whether it stands in place of the one jump to it.
    is_inlined: Vec<bool>,
    /// By node: its code, from when it is finished until it is placed.
    code: Vec<String>,
}

impl Jumps for FlatJumps {
    fn to(&mut self, target: NodeId) -> String {
        match self.is_inlined[target.0] {
            true => std::mem::take(&mut self.code[target.0]),
            false => format!("{{ {SELECTOR} = {}u32; continue 'flat }}", target.0),
        }
    }
}

/// As [`super::structure`].
pub fn structure(
    successors: &[Vec<NodeId>],
    entry: NodeId,
    body: &mut dyn FnMut(NodeId, &mut dyn Jumps) -> String,
) -> String {
    let dominance = Dominance::new(&Graph::new(successors), entry);
    let mut jumps = vec![0_usize; successors.len()];
    for node in &dominance.order {
        for target in &successors[node.0] {
            jumps[target.0] += 1;
        }
    }
    let mut depths = vec![0; successors.len()];
    for &node in &dominance.order[1..] {
        if jumps[node.0] == 1 {
            depths[node.0] = (depths[dominance.parent(node).0] + 1) % MAX_CHAIN;
        }
    }
    let mut layout = FlatJumps {
        is_inlined: depths.iter().map(|&depth| depth > 0).collect(),
        code: vec![String::new(); successors.len()],
    };
    let mut arms = String::new();
    for &node in dominance.order.iter().rev() {
        let code = format!("{{{}}}", body(node, &mut layout));
        if layout.is_inlined[node.0] {
            layout.code[node.0] = code;
        } else if node == entry {
            emit!(arms, "_ => {code}");
        } else {
            emit!(arms, "{} => {code},\n", node.0);
        }
    }
    format!(
        "{{ let mut {SELECTOR} = {}u32; 'flat: loop {{ match {SELECTOR} {{ {arms} }} }} }}",
        entry.0
    )
}
