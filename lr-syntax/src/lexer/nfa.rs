//! Thompson's construction.

use super::expression::{Expression, UnitSetId};
use super::limits::{LexerLimit, LexerTooLarge, MAX_PIECES};
use crate::model::PatternId;

/// An index into [`Nfa::nodes`]. A bare integer, so that sets of nodes can be interned.
pub type NodeIndex = u32;

#[derive(Clone, Copy)]
pub enum NfaNode {
    Step(UnitSetId, NodeIndex),
    /// Both ways, the preferred one first.
    Fork(NodeIndex, NodeIndex),
    Match,
    Fail,
}

#[derive(Default)]
pub struct Nfa {
    /// The nodes of a pattern stand together.
    pub nodes: Vec<NfaNode>,
    /// By node.
    pub owners: Vec<PatternId>,
    /// By pattern.
    pub starts: Vec<NodeIndex>,
    /// By pattern: whether it has a lazy repetition, so that the order of forks matters.
    pub lazy: Vec<bool>,
    pieces: usize,
}

impl Nfa {
    pub fn new(expressions: &[Expression]) -> Result<Self, LexerTooLarge> {
        let mut nfa = Self::default();
        for (index, expression) in expressions.iter().enumerate() {
            let end = nfa.add(NfaNode::Match);
            let start = nfa.before(expression, end).map_err(|limit| LexerTooLarge {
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

    fn add(&mut self, node: NfaNode) -> NodeIndex {
        self.nodes.push(node);
        self.nodes.len() as NodeIndex - 1
    }

    /// The node that matches `expression` and goes on at `next`. The regex parser bounds the depth.
    fn before(
        &mut self,
        expression: &Expression,
        next: NodeIndex,
    ) -> Result<NodeIndex, LexerLimit> {
        self.pieces += 1;
        if self.pieces > MAX_PIECES {
            return Err(LexerLimit::Pieces);
        }
        match expression {
            Expression::Unit(set) => Ok(self.add(NfaNode::Step(*set, next))),
            Expression::Sequence(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.before(part, next)),
            Expression::Choice(parts) => {
                let none = self.add(NfaNode::Fail);
                parts.iter().try_rfold(none, |others, part| {
                    let first = self.before(part, next)?;
                    Ok(self.add(NfaNode::Fork(first, others)))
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
                        NfaNode::Fork(more, next)
                    } else {
                        NfaNode::Fork(next, more)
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
                    let again = self.add(NfaNode::Fail);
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
