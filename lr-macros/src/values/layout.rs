//! Which symbols keep a value, and which a span.
//!
//! A span is kept only for a symbol at the edge of a stretch that someone asks about, so a grammar
//! that uses no spans pays nothing for them.

use std::fmt;

use lr_core::sorted::Arrange;
use lr_core::{EntryId, Grammar, ProductionId, Sets, Symbol};
use lr_syntax::model::{Fallibility, Model, Position, Stretch, TypeId, Value};

/// One thing that is kept for a symbol. Each kind has a stack of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    Value(TypeId),
    Span,
}

/// The name of the cell's stack.
impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(id) => write!(formatter, "stack{}", id.0),
            Self::Span => formatter.write_str("spans"),
        }
    }
}

/// The symbols of a production that determine the span of a stretch.
pub enum Edges {
    /// The empty span after the last token that was shifted.
    AtEnd,
    /// The empty span at the start or the end of another stretch.
    Before(Stretch),
    After(Stretch),
    /// Any of the symbols may be empty.
    Joined(Vec<Position>),
    /// The first and the last symbol that cannot be empty, and all beyond them.
    Around {
        heads: Vec<Position>,
        first: Position,
        last: Position,
        tails: Vec<Position>,
    },
}

pub struct Layout<'a> {
    pub model: &'a Model,
    /// By rule.
    nullable: Vec<bool>,
    token_spans: Vec<bool>,
    rule_spans: Vec<bool>,
    /// Whether the end of the last shifted token is kept.
    pub keeps_end: bool,
    /// Whether the whole text is kept.
    pub keeps_text: bool,
    pub can_fail: bool,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let mut layout = Self {
            model,
            nullable: Vec::new(),
            token_spans: vec![false; grammar.token_count()],
            rule_spans: vec![false; grammar.rule_count()],
            keeps_end: false,
            keeps_text: false,
            can_fail: (model.actions.iter()).any(|each| each.fallibility == Fallibility::Fallible),
        };
        let mut wanted = Vec::new();
        for production in grammar.productions() {
            let value = &model.productions[production.index()].value;
            layout.find_stretches(value, &mut |stretch| wanted.push((production, stretch)));
        }
        if !wanted.is_empty() {
            let sets = Sets::new(grammar);
            layout.nullable = grammar.rules().map(|rule| sets.nullable(rule)).collect();
        }
        while let Some((production, stretch)) = wanted.pop() {
            let positions = match layout.edges(production, stretch) {
                Edges::AtEnd => {
                    layout.keeps_end = true;
                    continue;
                }
                Edges::Before(other) | Edges::After(other) => {
                    wanted.push((production, other));
                    continue;
                }
                Edges::Joined(positions) => positions,
                Edges::Around {
                    heads,
                    first,
                    last,
                    tails,
                } => [heads, vec![first, last], tails].concat(),
            };
            for position in positions {
                match grammar.symbols(production)[position.0] {
                    Symbol::Token(token) => layout.token_spans[token.index()] = true,
                    Symbol::Rule(rule) if !layout.rule_spans[rule.index()] => {
                        layout.rule_spans[rule.index()] = true;
                        let productions = grammar.productions_of(rule).iter();
                        wanted.extend(productions.map(|&each| (each, whole(grammar, each))));
                    }
                    Symbol::Rule(_) => {}
                }
            }
        }
        layout
    }

    fn find_stretches(&mut self, value: &Value, found: &mut dyn FnMut(Stretch)) {
        let parts: &[Value] = match value {
            Value::Symbol(_) | Value::Bool(_) | Value::None => &[],
            Value::Span(stretch) | Value::Text(stretch) => {
                self.keeps_text |= matches!(value, Value::Text(_));
                found(*stretch);
                &[]
            }
            Value::Call(action, arguments, stretch) => {
                if self.model.actions[action.0].fallibility == Fallibility::Fallible {
                    found(*stretch);
                }
                arguments
            }
            Value::Tuple(parts) | Value::Keep(_, parts) | Value::List(parts) => parts,
            Value::Some(inner) => std::slice::from_ref(inner),
            Value::Append(list, element) => {
                self.find_stretches(list, found);
                std::slice::from_ref(element)
            }
        };
        for part in parts {
            self.find_stretches(part, found);
        }
    }

    pub fn edges(&self, production: ProductionId, stretch: Stretch) -> Edges {
        let grammar = &self.model.grammar;
        let symbols = grammar.symbols(production);
        let (start, end) = (stretch.start.0, stretch.end.0);
        if start == symbols.len() {
            return Edges::AtEnd;
        } else if end == 0 {
            return Edges::Before(whole(grammar, production));
        } else if start == end {
            return Edges::After(Stretch {
                start: Position(0),
                ..stretch
            });
        }
        let is_solid = |&index: &usize| match symbols[index] {
            Symbol::Token(_) => true,
            Symbol::Rule(rule) => !self.nullable[rule.index()],
        };
        let positions = |range: std::ops::Range<usize>| range.map(Position).collect();
        match ((start..end).find(is_solid), (start..end).rfind(is_solid)) {
            (Some(first), Some(last)) => Edges::Around {
                heads: positions(start..first),
                first: Position(first),
                last: Position(last),
                tails: positions(last + 1..end),
            },
            _ => Edges::Joined(positions(start..end)),
        }
    }

    /// What is kept for a symbol.
    pub fn cells(&self, symbol: Symbol) -> Vec<Cell> {
        let (value_type, has_span) = match symbol {
            Symbol::Token(token) => (
                self.model.tokens[token.index()].value_type,
                self.token_spans[token.index()],
            ),
            Symbol::Rule(rule) => (
                self.model.rules[rule.index()].value_type,
                self.rule_spans[rule.index()],
            ),
        };
        let mut cells = Vec::new();
        if let Some(value_type) = value_type {
            cells.push(Cell::Value(value_type));
        }
        if has_span {
            cells.push(Cell::Span);
        }
        cells
    }

    /// The cells of a production's symbols, left to right.
    pub fn inputs(&self, production: ProductionId) -> Vec<(Position, Cell)> {
        let mut inputs = Vec::new();
        for (index, &symbol) in self.model.grammar.symbols(production).iter().enumerate() {
            for cell in self.cells(symbol) {
                inputs.push((Position(index), cell));
            }
        }
        inputs
    }

    /// The cells of a production's rule.
    pub fn outputs(&self, production: ProductionId) -> Vec<Cell> {
        self.cells(Symbol::Rule(self.model.grammar.rule_of(production)))
    }

    /// The cell of an entry point's value, if it has one.
    pub fn result(&self, entry: EntryId) -> Option<Cell> {
        let rule = self.model.grammar.entry_rule(entry);
        self.model.rules[rule.index()].value_type.map(Cell::Value)
    }

    /// Every stack, once.
    pub fn stacks(&self) -> Vec<Cell> {
        let grammar = &self.model.grammar;
        let tokens = grammar.tokens().map(Symbol::Token);
        let symbols = tokens.chain(grammar.rules().map(Symbol::Rule));
        let mut stacks: Vec<_> = symbols.flat_map(|symbol| self.cells(symbol)).collect();
        stacks.arrange();
        stacks.dedup();
        stacks
    }
}

/// All symbols of a production.
pub fn whole(grammar: &Grammar, production: ProductionId) -> Stretch {
    Stretch {
        start: Position(0),
        end: Position(grammar.symbols(production).len()),
    }
}
