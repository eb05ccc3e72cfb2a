//! Writes the automaton as the byte strings that the runtime's `Tables` reads. rustc handles a
//! byte string as one token, and an array as one for each number.

mod packing;

use lr_core::{Action, Grammar, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::values::Reducers;
use packing::{Entry, Row};

/// An error where an action is expected, and none where a state is.
pub const ABSENT: u16 = u16::MAX;
const ACCEPT: u16 = u16::MAX - 1;

/// Shifts and reductions share one 16-bit code, and tokens have 16-bit ids.
pub const MAX_STATES_AND_PRODUCTIONS: usize = 65_000;

#[derive(Default)]
pub struct Tables {
    states: Vec<u8>,
    productions: Vec<u8>,
    cells: Vec<u8>,
}

pub fn narrow(number: usize) -> u16 {
    u16::try_from(number).expect("the size of the automaton was checked")
}

pub fn write_record(bytes: &mut Vec<u8>, base: u32, fields: &[u16]) {
    bytes.extend(base.to_le_bytes());
    for field in fields {
        bytes.extend(field.to_le_bytes());
    }
}

impl Tables {
    /// `predecessors` is empty unless the direct back end leaves states off its stack.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        reducers: &Reducers,
        predecessors: &[Vec<StateId>],
    ) -> Self {
        let state_count = automaton.states.len();
        let code = |action: Action| match action {
            Action::Shift(target) => target.index() as u16,
            Action::Reduce(production) => narrow(state_count + production.index()),
            Action::Accept => ACCEPT,
            Action::Error => ABSENT,
        };
        let mut rows = Vec::new();
        let mut gotos = vec![Row::new(); grammar.rule_count()];
        for (index, state) in automaton.states.iter().enumerate() {
            let mut row = Row::with_capacity(state.actions.len());
            for &(token, action) in &state.actions {
                row.push(Entry::new(token.index() as u16, code(action)));
            }
            rows.push(row);
            for (rule, target) in &state.gotos {
                gotos[rule.index()].push(Entry::new(narrow(index), narrow(target.index())));
            }
        }
        let goto_defaults: Vec<_> = gotos.iter_mut().map(packing::take_commonest).collect();
        rows.extend(gotos);
        // One more column than tokens, for input that is no token.
        let width = |row| match row < state_count {
            true => grammar.token_count() + 1,
            false => state_count,
        };
        let packed = packing::pack(&rows, &width);

        let mut tables = Self {
            cells: packed.cells,
            ..Self::default()
        };
        for (index, state) in automaton.states.iter().enumerate() {
            let default = code(state.default.map_or(Action::Error, Action::Reduce));
            let predecessor = match predecessors.get(index).map(Vec::as_slice) {
                Some([only]) => narrow(only.index()),
                _ => ABSENT,
            };
            write_record(
                &mut tables.states,
                packed.bases[index],
                &[default, predecessor],
            );
        }
        for production in grammar.productions() {
            let rule = grammar.rule_of(production).index();
            let fields = [
                goto_defaults[rule].unwrap_or(ABSENT),
                narrow(grammar.symbols(production).len()),
                reducers.of(production).map_or(0, |id| narrow(id.0)),
                narrow(rule),
            ];
            write_record(
                &mut tables.productions,
                packed.bases[state_count + rule],
                &fields,
            );
        }
        tables
    }

    /// Items that define `__LR_TABLES`. The data is in statics, so that it exists once; the tables
    /// are a constant, so that their lengths are known wherever they are used.
    pub fn emit(&self, vocabulary: &TokenStream) -> TokenStream {
        let data = |name: TokenStream, bytes: &[u8]| {
            let (length, bytes) = (bytes.len(), Literal::byte_string(bytes));
            quote!(static #name: [__lr::u8; #length] = *#bytes;)
        };
        let states = data(quote!(__LR_STATES), &self.states);
        let productions = data(quote!(__LR_PRODUCTIONS), &self.productions);
        let cells = data(quote!(__LR_CELLS), &self.cells);
        quote! {
            #states #productions #cells
            const __LR_TABLES: &__lr::Tables = &__lr::Tables {
                states: __LR_STATES.as_chunks().0,
                productions: __LR_PRODUCTIONS.as_chunks().0,
                cells: __LR_CELLS.as_chunks().0,
                vocabulary: &#vocabulary,
            };
        }
    }
}
