//! Thompson's construction.

use super::expression::{Expression, SetId};
use super::limits::{Limit, MAX_PIECES, TooLarge};
use crate::model::PatternId;

/// An index into [`Nfa::nodes`]. A bare integer, so that sets of nodes can be interned.
pub type NodeIndex = u32;

#[derive(Clone, Copy)]
pub enum Node {
    Step(SetId, NodeIndex),
    /// Both ways, the preferred one first.
    Fork(NodeIndex, NodeIndex),
    Match,
    Fail,
}

#[derive(Default)]
pub struct Nfa {
    /// The nodes of a pattern stand together.
    pub nodes: Vec<Node>,
    /// By node.
    pub owners: Vec<PatternId>,
    /// By pattern.
    pub starts: Vec<NodeIndex>,
    /// By pattern: whether it has a lazy repetition, so that the order of forks matters.
    pub lazy: Vec<bool>,
    pieces: usize,
}

impl Nfa {
    pub fn new(expressions: &[Expression]) -> Result<Self, TooLarge> {
        let mut nfa = Self::default();
        for (index, expression) in expressions.iter().enumerate() {
            let end = nfa.add(Node::Match);
            let start = nfa.before(expression, end).map_err(|limit| TooLarge {
                limit,
                culprit: Some(PatternId(index)),
            })?;
            nfa.starts.push(start);
            nfa.owners.resize(nfa.nodes.len(), PatternId(index));
            nfa.lazy.push(
                expression.any(|part| matches!(part, Expression::Repeat { greedy: false, .. })),
            );
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> NodeIndex {
        self.nodes.push(node);
        self.nodes.len() as NodeIndex - 1
    }

    /// The node that matches `expression` and goes on at `next`. The regex parser bounds the depth.
    fn before(&mut self, expression: &Expression, next: NodeIndex) -> Result<NodeIndex, Limit> {
        self.pieces += 1;
        if self.pieces > MAX_PIECES {
            return Err(Limit::Pieces);
        }
        match expression {
            Expression::Unit(set) => Ok(self.add(Node::Step(*set, next))),
            Expression::Sequence(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.before(part, next)),
            Expression::Choice(parts) => {
                let none = self.add(Node::Fail);
                parts.iter().try_rfold(none, |others, part| {
                    let first = self.before(part, next)?;
                    Ok(self.add(Node::Fork(first, others)))
                })
            }
            &Expression::Repeat {
                ref body,
                min,
                max,
                greedy,
            } => {
                let fork = |more| {
                    if greedy {
                        Node::Fork(more, next)
                    } else {
                        Node::Fork(next, more)
                    }
                };
                let mut start = next;
                let mut copies = min;
                if let Some(max) = max {
                    for _ in min..max {
                        let more = self.before(body, start)?;
                        start = self.add(fork(more));
                    }
                } else {
                    let again = self.add(Node::Fail);
                    start = self.before(body, again)?;
                    self.nodes[again as usize] = fork(start);
                    match min {
                        0 => start = self.add(fork(start)),
                        _ => copies -= 1,
                    }
                }
                (0..copies).try_fold(start, |next, _| self.before(body, next))
            }
        }
    }
}
