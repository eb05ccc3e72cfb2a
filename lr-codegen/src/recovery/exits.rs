//! Lists the ways out of each state: for each kernel item, the fewest insertable tokens that finish
//! it. With them `recover` can finish a parse from any stack. The runtime's `Exits` reads the list.

use lr_core::sorted::{Arrange, SortedMap};
use lr_core::{Grammar, Item, ItemSource, ProductionId, Symbol, Table, TokenId};
use proc_macro2::Literal;

use super::shortest::ShortestTexts;
use crate::automaton::Automaton;
use crate::tables::{ABSENT, narrow};
use crate::values::Layout;

#[cfg_attr(test, derive(Debug, PartialEq))]
pub struct Exit {
    pub tokens: Vec<TokenId>,
    /// The rule's first production, whose goto is that of all. `None` for acceptance.
    pub production: Option<ProductionId>,
    pub popped: usize,
}

fn exit(grammar: &Grammar, shortest: &ShortestTexts, Item { source, dot }: Item) -> Option<Exit> {
    let (tokens, production) = match source {
        ItemSource::Entry(entry) => {
            let symbols = [Symbol::Rule(grammar.entry_rule(entry))];
            (shortest.of(&symbols[dot..])?, None)
        }
        ItemSource::Production(production) => {
            let (rule, symbols) = (grammar.rule_of(production), grammar.symbols(production));
            // Left recursion leads back to the same stack.
            if dot == 1 && symbols[0] == Symbol::Rule(rule) {
                return None;
            }
            let first = grammar.productions_of(rule)[0];
            (shortest.of(&symbols[dot..])?, Some(first))
        }
    };
    Some(Exit {
        tokens,
        production,
        popped: dot,
    })
}

/// The exits of a state: of those that lead to the same stack, only the shortest.
pub fn exits_of(grammar: &Grammar, shortest: &ShortestTexts, kernel: Vec<Item>) -> Vec<Exit> {
    let items = kernel.into_iter();
    let mut exits: Vec<_> = (items.filter_map(|item| exit(grammar, shortest, item))).collect();
    exits.arrange_by_key(|exit| (exit.production, exit.popped, exit.tokens.len()));
    exits.dedup_by_key(|exit| (exit.production, exit.popped));
    exits
}

/// An expression of the runtime's type `Exits`.
pub fn expression(layout: &Layout, table: &Table, automaton: &Automaton) -> String {
    let grammar = &layout.model.grammar;
    let shortest = ShortestTexts::new(grammar, &layout.classes);
    let (mut records, mut tokens) = (Vec::new(), Vec::new());
    let mut offsets = SortedMap::new();
    for (index, state) in automaton.states.iter().enumerate() {
        for exit in exits_of(grammar, &shortest, table.kernel(state.origin)) {
            let production = exit.production.map_or(ABSENT, |id| narrow(id.index()));
            let length = narrow(exit.tokens.len());
            let offset = *offsets.entry(exit.tokens).or_insert_with_key(|text| {
                let offset = tokens.len() / 2;
                tokens.extend(
                    text.iter()
                        .flat_map(|token| narrow(token.index()).to_le_bytes()),
                );
                offset as u32
            });
            let fields = [length, narrow(index), production, narrow(exit.popped)];
            records.extend(offset.to_le_bytes());
            for field in fields {
                records.extend(field.to_le_bytes());
            }
        }
    }
    let (records, tokens) = (
        Literal::byte_string(&records),
        Literal::byte_string(&tokens),
    );
    format!("__lr::Exits {{ records: {records}.as_chunks().0, tokens: {tokens}.as_chunks().0 }}")
}
