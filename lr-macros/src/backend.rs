//! Chooses a back end, and makes all that depends on the automaton.

use lr_core::{StateId, Table};
use lr_syntax::Diagnostic;
use lr_syntax::model::Backend;

use crate::automaton::Automaton;
use crate::direct::Direct;
use crate::forks::Forks;
use crate::tables::{MAX_STATES_AND_PRODUCTIONS, Tables};
use crate::values::{Layout, Reducers};
use crate::{recovery, vocabulary};

/// Larger automata run on tables by default: their code would take too long to compile.
const MAX_DIRECT_STATES_BY_DEFAULT: usize = 100;

/// rustc needs minutes, and a deep stack, for the code of a larger automaton.
const MAX_DIRECT_STATES: usize = 2000;

/// How many states unfolding may make.
const UNFOLDING_BUDGET: usize = 128;

pub struct Machine {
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

impl Machine {
    /// `lexer_size` is 0 for the user's lexer.
    pub fn new(layout: &Layout, table: &Table, lexer_size: usize) -> Result<Self, Diagnostic> {
        let grammar = &layout.model.grammar;
        let backend = choose(layout, table)?;
        let reducers = Reducers::new(layout);
        let mut automaton = Automaton::new(grammar, table);
        let mut forks = Forks::new(layout.model, table, backend, &mut automaton, &reducers);
        automaton.skip_unit_reductions(grammar, &reducers);
        if forks.is_empty() || backend == Backend::Direct {
            automaton.drop_unreachable();
        }
        let direct = (backend == Backend::Direct).then(|| {
            automaton.unfold(UNFOLDING_BUDGET);
            Direct::new(layout, &automaton, table, lexer_size)
        });
        forks.trace(&automaton);
        let predecessors = direct
            .as_ref()
            .map_or(&[][..], |direct| &direct.predecessors);
        Ok(Self {
            tables: Tables::new(grammar, &automaton, &reducers, predecessors),
            vocabulary: vocabulary::expression(layout.model, Some(&automaton)),
            recovery: recovery::grammar_items(layout, table, &automaton),
            reducers,
            direct,
            forks,
            starts: automaton.starts,
        })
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
