//! Writes the automaton as the byte strings that the runtime's `Tables` reads. rustc handles a
//! byte string as one token, and an array as one for each number.

mod link;
mod packing;

use lr_core::{Action, Grammar};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::values::Reducers;
use link::{Link, write_links};
use packing::{Entry, Row};

/// An error where an action is expected, and none where a state is.
pub const ABSENT: u16 = u16::MAX;
pub const ACCEPT: u16 = u16::MAX - 1;

/// Shifts and reductions share one 16-bit code, and tokens have 16-bit ids.
pub const MAX_STATES_AND_PRODUCTIONS: usize = 65_000;

/// The base of a row has 24 bits.
pub const MAX_CELLS: usize = 16_000_000;

#[derive(Default)]
pub struct Tables {
    state_count: usize,
    links: Vec<u8>,
    defaults: Vec<u8>,
    cells: Vec<u8>,
}

/// The tables would have more than [`MAX_CELLS`].
pub struct TooManyCells;

pub fn narrow(number: usize) -> u16 {
    u16::try_from(number).expect("the size of the automaton was checked")
}

impl Tables {
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        reducers: &Reducers,
    ) -> Result<Self, TooManyCells> {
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
        if packed.cells.len() > MAX_CELLS {
            return Err(TooManyCells);
        }

        let (mut links, mut own, mut defaults) = (Vec::new(), Vec::new(), Vec::new());
        for (index, state) in automaton.states.iter().enumerate() {
            links.push(Link::new(narrow(index), 0, packed.bases[index]));
            let only_reduces = state.only_reduction().is_some();
            own.push(Entry::new(only_reduces.into(), narrow(index)));
            let default = code(state.default.map_or(Action::Error, Action::Reduce));
            defaults.push(Entry::new(0, default));
        }
        for production in grammar.productions() {
            let rule = grammar.rule_of(production).index();
            let length = grammar.symbols(production).len();
            let base = packed.bases[state_count + rule];
            let reduce = code(Action::Reduce(production));
            links.push(Link::new(reduce, length, base));
            own.push(Entry::new(narrow(length), reduce));
            let reducer = reducers.of(production).map_or(0, |id| narrow(id.0));
            defaults.push(Entry::new(reducer, goto_defaults[rule].unwrap_or(ABSENT)));
        }
        Ok(Self {
            state_count,
            links: write_links(&own, &links),
            defaults: write_links(&defaults, &links),
            cells: write_links(&packed.cells, &links),
        })
    }

    /// Items that define `__LR_TABLES`. The data is in statics, so that it exists once; the tables
    /// are a constant, so that their lengths are known wherever they are used.
    pub fn emit(&self, forks: &TokenStream, vocabulary: &TokenStream) -> TokenStream {
        let data = |name: TokenStream, bytes: &[u8]| {
            let (length, bytes) = (bytes.len(), Literal::byte_string(bytes));
            quote!(static #name: [__lr::u8; #length] = *#bytes;)
        };
        let state_count = self.state_count;
        let links = data(quote!(__LR_LINKS), &self.links);
        let defaults = data(quote!(__LR_DEFAULTS), &self.defaults);
        let cells = data(quote!(__LR_CELLS), &self.cells);
        quote! {
            #links #defaults #cells
            const __LR_TABLES: &__lr::Tables = &__lr::Tables {
                state_count: #state_count,
                links: __LR_LINKS.as_chunks().0,
                defaults: __LR_DEFAULTS.as_chunks().0,
                cells: __LR_CELLS.as_chunks().0,
                forks: #forks,
                vocabulary: &#vocabulary,
            };
        }
    }
}
