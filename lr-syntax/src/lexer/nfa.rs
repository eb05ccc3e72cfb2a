//! Thompson's construction.

use super::dfa::{Condition, ContextId};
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
    /// Can be passed only at the start of a line.
    LineStart(NodeIndex),
    Match(Option<Condition>),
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
    /// By `ContextId`. A context's nodes stand among those of its pattern.
    pub context_starts: Vec<NodeIndex>,
    pieces: usize,
}

impl Nfa {
    pub fn new(expressions: &[Expression]) -> Result<Self, LexerTooLarge> {
        let mut nfa = Self::default();
        for (index, expression) in expressions.iter().enumerate() {
            let end = nfa.add(NfaNode::Match(None));
            let start = nfa.before(expression, end).map_err(|limit| LexerTooLarge {
                limit,
                culprit: Some(PatternId(index)),
            })?;
            nfa.starts.push(start);
            nfa.owners.resize(nfa.nodes.len(), PatternId(index));
            nfa.lazy.push(expression.is_lazy());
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
            Expression::LineStart => Ok(self.add(NfaNode::LineStart(next))),
            // Only the match can follow these three, so each takes its place.
            Expression::LineEnd => Ok(self.add(NfaNode::Match(Some(Condition::LineEnd)))),
            Expression::InputEnd => Ok(self.add(NfaNode::Match(Some(Condition::InputEnd)))),
            Expression::Context { body, negated } => {
                let end = self.add(NfaNode::Match(None));
                let (start, id) = (
                    self.before(body, end)?,
                    ContextId(self.context_starts.len()),
                );
                self.context_starts.push(start);
                Ok(self.add(NfaNode::Match(Some(match negated {
                    true => Condition::NotBefore(id),
                    false => Condition::Before(id),
                }))))
            }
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
