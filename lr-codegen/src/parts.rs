//! Chooses a back end, and makes all that depends on the automaton.

use lr_core::sorted::Arrange;
use lr_core::{StateId, Table};
use lr_syntax::Diagnostic;
use lr_syntax::model::Backend;

use crate::automaton::Automaton;
use crate::direct::Direct;
use crate::forks::Forks;
use crate::tables::{MAX_CELLS, MAX_STATES_AND_PRODUCTIONS, Tables, TooManyCells};
use crate::values::{Cell, Layout, Reducers};
use crate::{recovery, vocabulary};

/// Larger automata run on tables by default: their code would take too long to compile.
const MAX_DIRECT_STATES_BY_DEFAULT: usize = 100;

/// rustc needs minutes, and a deep stack, for the code of a larger automaton.
const MAX_DIRECT_STATES: usize = 2000;

/// How many states unfolding may make.
const UNFOLDING_BUDGET: usize = 128;

/// All of a parser that depends on its automaton.
pub struct Parts {
    pub reducers: Reducers,
    pub tables: Tables,
    pub direct: Option<Direct>,
    pub forks: Forks,
    /// An expression for the tables, and items of `Grammar`.
    pub vocabulary: String,
    pub recovery: String,
    /// By entry.
    pub starts: Vec<StateId>,
}

impl Parts {
    /// `lexer_size` is 0 for the user's lexer.
    pub fn new(layout: &Layout, table: &Table, lexer_size: usize) -> Result<Self, Diagnostic> {
        let grammar = &layout.model.grammar;
        let backend = choose(layout, table)?;
        let too_large = |TooManyCells| {
            let message =
                format!("this parser is too large: its tables have over {MAX_CELLS} cells");
            Diagnostic::error(layout.model.header.name.span(), message)
        };
        let reducers = Reducers::new(layout);
        let mut automaton = Automaton::new(grammar, table);
        let forks = Forks::new(layout, table, &mut automaton, &reducers).map_err(too_large)?;
        let direct = (backend == Backend::Direct).then(|| automaton.clone());
        forks.forbid(&mut automaton);
        automaton.skip_unit_reductions(grammar, &reducers);
        if !forks.names_states() {
            automaton.drop_unreachable();
        }
        let direct = direct.map(|mut unfolded| {
            unfolded.skip_unit_reductions(grammar, &reducers);
            unfolded.drop_unreachable();
            unfolded.unfold(UNFOLDING_BUDGET);
            Direct::new(layout, &unfolded, &automaton, table, lexer_size)
        });
        Ok(Self {
            tables: Tables::new(grammar, &automaton, &reducers).map_err(too_large)?,
            vocabulary: vocabulary::expression(
                layout.model,
                &layout.classes,
                Some((table, &automaton)),
            ),
            recovery: recovery::grammar_items(layout, table, &automaton),
            reducers,
            direct,
            forks,
            starts: automaton.starts,
        })
    }

    /// The cells for which the value stacks have a slot beside the stack. The direct back end leaves
    /// its result there, so that it need not allocate.
    pub fn result_slots(&self, layout: &Layout) -> Vec<Cell> {
        let model = layout.model;
        if self.direct.is_none() || model.header.options.capacity.is_some() {
            return Vec::new();
        }
        let entries = model.grammar.entries();
        let mut cells: Vec<_> = entries.filter_map(|entry| layout.result(entry)).collect();
        cells.arrange();
        cells.dedup();
        cells
    }
}

fn choose(layout: &Layout, table: &Table) -> Result<Backend, Diagnostic> {
    let (header, grammar) = (&layout.model.header, &layout.model.grammar);
    let (states, productions) = (table.state_count(), grammar.production_count());
    if (states + productions).max(grammar.token_count()) > MAX_STATES_AND_PRODUCTIONS {
        let message = format!(
            "this parser is too large: it has {states} states, {productions} productions and {} \
             tokens\nthe limit is {MAX_STATES_AND_PRODUCTIONS} for states and productions \
             together, and as many tokens",
            grammar.token_count(),
        );
        return Err(Diagnostic::error(header.name.span(), message));
    }
    match header.options.backend {
        Some(chosen) if chosen.value == Backend::Direct && states > MAX_DIRECT_STATES => {
            let message = format!(
                "this parser has {states} states, and the direct back end takes at most \
                 {MAX_DIRECT_STATES}"
            );
            Err(Diagnostic::error(chosen.location, message).with_help("remove this attribute"))
        }
        Some(chosen) => Ok(chosen.value),
        None if states <= MAX_DIRECT_STATES_BY_DEFAULT => Ok(Backend::Direct),
        None => Ok(Backend::Table),
    }
}

#[cfg(test)]
mod tests {
    use super::{Layout, Parts};

    fn list(numbers: impl Iterator<Item = usize>, write: fn(usize) -> String) -> String {
        numbers.map(write).collect::<Vec<_>>().join(",")
    }

    fn refusal(grammar: &str) -> String {
        let analysis = lr_syntax::analyze(grammar.parse().unwrap());
        let (model, table) = (analysis.model.unwrap(), analysis.table.unwrap());
        let parts = Parts::new(&Layout::new(&model, None), &table, 0);
        parts.err().expect("a refusal").message
    }

    /// Each of 4,500 states has two reductions, and so a row of its own, 8,000 tokens wide.
    #[test]
    fn tables_with_too_many_cells_are_refused() {
        let name = |number| format!("T{number}");
        let tokens = list(0..8000, |number| format!("T{number} = {number}"));
        let (even, odd) = (
            list((0..8000).step_by(2), name),
            list((1..8000).step_by(2), name),
        );
        let first = list(0..4500, name);
        let grammar = format!(
            "parser Wide; tokens u16 {{ {tokens} }} pub rule pair {{ left even, right odd }}
            rule even {{ {even} }} rule odd {{ {odd} }}
            rule left {{ {first} }} rule right {{ {first} }}"
        );
        assert!(refusal(&grammar).contains("over 16000000 cells"));
    }

    #[test]
    fn the_direct_back_end_refuses_a_large_automaton() {
        let symbols = "A ".repeat(2000);
        let grammar = format!(
            "#[backend(direct)] parser Long; tokens u16 {{ A = 0 }} pub rule row {{ {symbols} }}"
        );
        assert!(refusal(&grammar).contains("takes at most 2000"));
    }
}
