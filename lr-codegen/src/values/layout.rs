//! Which symbols keep a value, and which a span.
//!
//! A span is kept only for a symbol at the edge of a stretch that someone asks about, so a grammar
//! that uses no spans pays nothing for them.

use std::fmt;

use lr_core::sorted::Arrange;
use lr_core::{EntryId, Grammar, ProductionId, Sets, Symbol, TokenId};
use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Fallibility, Model, Position, Stretch, TypeId, Value};
use proc_macro2::TokenStream;
use quote::quote;

use crate::recovery::stand_ins::StandIns;
use crate::vocabulary::{TokenClass, classes};

/// One thing that is kept for a symbol. Each kind has a stack of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    Value(TypeId),
    Span,
    /// The end of the token before the symbol, where an empty stretch in front of it sits.
    PreviousEnd,
}

/// The name of the cell's stack.
impl Cell {
    pub fn element_type(self, model: &Model) -> TokenStream {
        match self {
            Self::Value(id) => model.types[id.0].clone(),
            Self::Span => quote!(__lr::Span),
            Self::PreviousEnd => quote!(__lr::usize),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(id) => write!(formatter, "stack{}", id.0),
            Self::Span => formatter.write_str("spans"),
            Self::PreviousEnd => formatter.write_str("previous_ends"),
        }
    }
}

/// The symbols of a production that determine the span of a stretch.
pub enum Edges {
    /// The empty span after the last token that was shifted.
    AtEnd,
    /// The empty span after the token before the production.
    AtStart,
    /// The empty span at the end of another stretch.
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

struct SymbolSet {
    tokens: Vec<bool>,
    rules: Vec<bool>,
}

impl SymbolSet {
    fn new(grammar: &Grammar) -> Self {
        Self {
            tokens: vec![false; grammar.token_count()],
            rules: vec![false; grammar.rule_count()],
        }
    }

    fn contains(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => self.tokens[token.index()],
            Symbol::Rule(rule) => self.rules[rule.index()],
        }
    }

    /// Gives the symbol's productions, if it is a rule that is new to the set.
    fn insert<'a>(&mut self, symbol: Symbol, grammar: &'a Grammar) -> &'a [ProductionId] {
        match symbol {
            Symbol::Token(token) => self.tokens[token.index()] = true,
            Symbol::Rule(rule) if !self.rules[rule.index()] => {
                self.rules[rule.index()] = true;
                return grammar.productions_of(rule);
            }
            Symbol::Rule(_) => {}
        }
        &[]
    }
}

pub struct Layout<'a> {
    pub model: &'a Model,
    /// By rule: whether its span can be that of nothing.
    nullable: Vec<bool>,
    spans: SymbolSet,
    previous_ends: SymbolSet,
    /// Whether the end of the last shifted token is kept.
    pub keeps_end: bool,
    /// Whether the whole text is kept.
    pub keeps_text: bool,
    pub can_fail: bool,
    /// By token: whether a repair can make up what is kept for it.
    pub classes: Vec<TokenClass>,
    pub stand_ins: StandIns,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model, lexer: Option<&Lexer>) -> Self {
        let grammar = &model.grammar;
        let (mut wanted, mut texts) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let value = &model.productions[production.index()].value;
            find_stretches(model, value, &mut |user, stretch| {
                wanted.push((production, stretch));
                if let Value::Text(_) = user {
                    texts.push((production, stretch));
                }
            });
        }
        let classes = classes(model, lexer, &tokens_within(grammar, &texts));
        let stand_ins = lexer.map(|lexer| StandIns::new(model, lexer, &classes, &texts));
        let mut layout = Self {
            model,
            nullable: Vec::new(),
            spans: SymbolSet::new(grammar),
            previous_ends: SymbolSet::new(grammar),
            keeps_end: false,
            keeps_text: !texts.is_empty(),
            can_fail: (model.actions.iter()).any(|each| each.fallibility == Fallibility::Fallible),
            classes,
            stand_ins: stand_ins.unwrap_or_default(),
        };
        if !wanted.is_empty() {
            let sets = Sets::new(grammar);
            layout.nullable = grammar.rules().map(|rule| sets.nullable(rule)).collect();
            layout.add_spanless_rules();
        }
        while let Some((production, stretch)) = wanted.pop() {
            let positions = match layout.edges(production, stretch) {
                Edges::AtEnd => {
                    layout.keeps_end = true;
                    continue;
                }
                Edges::AtStart => {
                    layout.keeps_end = true;
                    let first = grammar.symbols(production)[0];
                    let productions = layout.previous_ends.insert(first, grammar);
                    wanted.extend(productions.iter().map(|&each| (each, NOTHING_IN_FRONT)));
                    continue;
                }
                Edges::After(other) => {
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
                let symbol = grammar.symbols(production)[position.0];
                layout.keeps_end |= matches!(symbol, Symbol::Token(it) if layout.is_spanless(it));
                let productions = layout.spans.insert(symbol, grammar);
                wanted.extend(productions.iter().map(|&each| (each, whole(grammar, each))));
            }
        }
        layout
    }

    /// Whether the token counts as nothing for spans. Those of `indentation` do, so that a block ends with
    /// its last word and not on the line after it.
    pub fn is_spanless(&self, token: TokenId) -> bool {
        (self.model.indentation()).is_some_and(|indentation| indentation.has(token))
    }

    fn is_solid(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => !self.is_spanless(token),
            Symbol::Rule(rule) => !self.nullable[rule.index()],
        }
    }

    /// Marks the rules as nullable that can consist of spanless tokens alone.
    fn add_spanless_rules(&mut self) {
        let grammar = &self.model.grammar;
        if self.model.indentation().is_none() {
            return;
        }
        let mut users = vec![Vec::new(); grammar.rule_count()];
        for production in grammar.productions() {
            for &symbol in grammar.symbols(production) {
                if let Symbol::Rule(rule) = symbol {
                    users[rule.index()].push(production);
                }
            }
        }
        let mut pending: Vec<_> = grammar.productions().collect();
        while let Some(production) = pending.pop() {
            let rule = grammar.rule_of(production).index();
            let mut symbols = grammar.symbols(production).iter();
            if !self.nullable[rule] && !symbols.any(|&symbol| self.is_solid(symbol)) {
                self.nullable[rule] = true;
                pending.append(&mut users[rule]);
            }
        }
    }

    pub fn edges(&self, production: ProductionId, stretch: Stretch) -> Edges {
        let grammar = &self.model.grammar;
        let symbols = grammar.symbols(production);
        let (start, end) = (stretch.start.0, stretch.end.0);
        if start == symbols.len() {
            return Edges::AtEnd;
        } else if end == 0 {
            return Edges::AtStart;
        } else if start == end {
            return Edges::After(Stretch {
                start: Position(0),
                ..stretch
            });
        }
        let is_solid = |&index: &usize| self.is_solid(symbols[index]);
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
        let value_type = match symbol {
            Symbol::Token(token) => self.model.tokens[token.index()].value_type,
            Symbol::Rule(rule) => self.model.rules[rule.index()].value_type,
        };
        let mut cells = Vec::new();
        if let Some(value_type) = value_type {
            cells.push(Cell::Value(value_type));
        }
        if self.spans.contains(symbol) {
            cells.push(Cell::Span);
        }
        if self.previous_ends.contains(symbol) {
            cells.push(Cell::PreviousEnd);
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

/// By token: whether it can stand within one of these stretches.
fn tokens_within(grammar: &Grammar, texts: &[(ProductionId, Stretch)]) -> Vec<bool> {
    let mut within = SymbolSet::new(grammar);
    let mut pending = texts.to_vec();
    while let Some((production, stretch)) = pending.pop() {
        for &symbol in stretch.symbols(grammar, production) {
            let productions = within.insert(symbol, grammar);
            pending.extend(productions.iter().map(|&each| (each, whole(grammar, each))));
        }
    }
    within.tokens
}

/// Shows each stretch whose span is needed, with the part of `value` that needs it.
fn find_stretches(model: &Model, value: &Value, found: &mut dyn FnMut(&Value, Stretch)) {
    let parts: &[Value] = match value {
        Value::Symbol(_) | Value::Bool(_) | Value::None => &[],
        Value::Span(stretch) | Value::Text(stretch) => return found(value, *stretch),
        Value::Call(action, arguments, stretch) => {
            if model.actions[action.0].fallibility == Fallibility::Fallible {
                found(value, *stretch);
            }
            arguments
        }
        Value::Tuple(parts) | Value::Keep(_, parts) | Value::List(parts) => parts,
        Value::Some(inner) => std::slice::from_ref(inner),
        Value::Append(list, element) => {
            find_stretches(model, list, found);
            std::slice::from_ref(element)
        }
    };
    for part in parts {
        find_stretches(model, part, found);
    }
}

/// The empty stretch before a production's first symbol.
const NOTHING_IN_FRONT: Stretch = Stretch {
    start: Position(0),
    end: Position(0),
};

/// All symbols of a production.
pub fn whole(grammar: &Grammar, production: ProductionId) -> Stretch {
    Stretch {
        start: Position(0),
        end: Position(grammar.symbols(production).len()),
    }
}
