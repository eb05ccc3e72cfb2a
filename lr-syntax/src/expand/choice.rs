//! Combines the choices of a sequence of nodes.

use std::rc::Rc;

use lr_core::{RuleId, Symbol, TokenId};

use super::node::{NodeId, NodeShape};
use super::value::{UNIT, moved, shifted};
use super::{Expander, OriginId};
use crate::limits::{MAX_EXPANDED_SIZE, MAX_EXPANSION_DEPTH, MAX_VARIANTS};
use crate::model::{ChoiceId, Part, Position, Stretch, Value};
use crate::resolve::PrecedenceNameId;
use crate::{Diagnostic, Location};

/// Where a production's precedence comes from: the rightmost mark counts.
#[derive(Clone, Copy)]
pub enum Mark {
    Token(TokenId),
    Explicit(PrecedenceNameId),
}

/// Symbols that can stand in a node's place, and the node's value in terms of them.
#[derive(Clone)]
pub struct NodeChoice {
    pub symbols: Vec<Symbol>,
    pub value: Value,
    pub mark: Option<Mark>,
    /// Itself and the choices that it is made of, parents first, if the expander keeps them.
    pub parts: Vec<Part>,
    /// Set by the outermost alternative.
    pub origin: OriginId,
    /// Bounds on how large `value` is, and how deep.
    size: usize,
    depth: usize,
}

impl NodeChoice {
    pub fn empty(value: Value) -> Self {
        Self {
            symbols: Vec::new(),
            value,
            mark: None,
            parts: Vec::new(),
            origin: OriginId(0),
            size: 1,
            depth: 0,
        }
    }

    pub fn of_rule(rule: RuleId, valued: bool) -> Self {
        Self::of_symbol(Symbol::Rule(rule), valued)
    }

    pub fn of_token(token: TokenId, valued: bool) -> Self {
        let mut choice = Self::of_symbol(Symbol::Token(token), valued);
        choice.mark = Some(Mark::Token(token));
        choice
    }

    fn of_symbol(symbol: Symbol, valued: bool) -> Self {
        let mut choice = Self::empty(if valued {
            Value::Symbol(Position(0))
        } else {
            UNIT
        });
        choice.symbols.push(symbol);
        choice
    }
}

/// Makes a value from one part for each node, and the stretch that they cover together.
pub type Assemble<'a> = &'a dyn Fn(Vec<Value>, Stretch) -> Value;

impl Expander<'_> {
    /// One choice for each combination of the nodes' choices.
    pub(super) fn combine(
        &mut self,
        nodes: &[NodeId],
        location: Location,
        assemble: Assemble<'_>,
    ) -> Option<Vec<NodeChoice>> {
        let mut options = Vec::with_capacity(nodes.len());
        let mut count = 1_usize;
        for &node in nodes {
            if let Some(choices) = self.choices(node) {
                count = count.saturating_mul(choices.len());
                options.push(choices);
            }
        }
        if options.len() < nodes.len() {
            return None;
        }
        if count > MAX_VARIANTS {
            let message = format!(
                "this has more than {MAX_VARIANTS} forms once its optional parts are written out"
            );
            self.report.damage(Diagnostic::error(location, message).with_help(
                "each `?`, `*`, group and `#[inline]` rule multiplies them; move some into a rule of their own",
            ));
            return None;
        }
        let mut combined = Vec::with_capacity(count);
        let id = self.new_choice();
        for number in 0..count {
            let mut choice = self.join(nodes, &options, number, assemble);
            self.enclose(&mut choice, id);
            self.size += choice.size;
            if choice.depth > MAX_EXPANSION_DEPTH {
                self.refuse_depth(location);
            } else if self.size > MAX_EXPANDED_SIZE {
                let message =
                    format!("the grammar expands to more than {MAX_EXPANDED_SIZE} symbols");
                self.exhaust(Diagnostic::error(location, message));
            }
            if self.exhausted {
                return None;
            }
            combined.push(choice);
        }
        Some(combined)
    }

    pub(super) fn new_choice(&mut self) -> ChoiceId {
        self.choice_count += 1;
        ChoiceId(self.choice_count - 1)
    }

    /// Adds to `choice` a [`Part`] that spans all of its symbols.
    pub(super) fn enclose(&self, choice: &mut NodeChoice, id: ChoiceId) {
        if self.keeps_parts {
            let whole = Part {
                choice: id,
                stretch: Stretch {
                    start: Position(0),
                    end: Position(choice.symbols.len()),
                },
                depth: 0,
                preferred: false,
                label: None,
            };
            choice.parts.insert(0, whole);
        }
    }

    /// The digits of `number`, in a mixed radix, pick a choice for each node.
    fn join(
        &self,
        nodes: &[NodeId],
        options: &[Rc<[NodeChoice]>],
        mut number: usize,
        assemble: Assemble<'_>,
    ) -> NodeChoice {
        let mut joined = NodeChoice::empty(UNIT);
        let mut parts = Vec::with_capacity(nodes.len());
        for choices in options {
            let choice = &choices[number % choices.len()];
            number /= choices.len();
            joined.size += choice.size;
            if joined.size > MAX_EXPANDED_SIZE {
                return joined;
            }
            parts.push(shifted(&choice.value, joined.symbols.len()));
            let offset = joined.symbols.len();
            joined.parts.extend(choice.parts.iter().map(|part| Part {
                stretch: moved(part.stretch, offset),
                depth: part.depth + 1,
                ..*part
            }));
            joined.symbols.extend_from_slice(&choice.symbols);
            joined.mark = choice.mark.or(joined.mark);
            joined.depth = joined.depth.max(choice.depth + 1);
        }
        let whole = Stretch {
            start: Position(0),
            end: Position(joined.symbols.len()),
        };
        for (index, node) in nodes.iter().enumerate() {
            if matches!(self.nodes[node.0].shape, NodeShape::Span) {
                parts[index] = Value::Span(whole);
            }
        }
        joined.value = assemble(parts, whole);
        joined
    }
}
