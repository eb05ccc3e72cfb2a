//! ACTION and GOTO, cell by cell.

use lr_core::{Action, Grammar, ProductionId, StateId, TokenId};
use lr_runtime::__private as runtime;
use proc_macro2::TokenStream;

use super::{byte_strings, samples};
use crate::automaton::Automaton;
use crate::tables::{Tables, narrow};
use crate::values::Reducers;

struct RoundTrip<'a> {
    grammar: &'a Grammar,
    automaton: Automaton,
    reducers: Reducers,
    read: runtime::Tables,
}

fn for_each(check: &mut dyn FnMut(&RoundTrip)) {
    samples::for_each(&mut |layout, table| {
        let grammar = &layout.model.grammar;
        let (automaton, reducers) = (Automaton::new(grammar, table), Reducers::new(layout));
        let written = Tables::new(grammar, &automaton, &reducers).ok().unwrap();
        let nothing = &TokenStream::new();
        let [links, defaults, cells] = byte_strings(written.emit(nothing, nothing));
        let read = runtime::Tables {
            state_count: automaton.states.len(),
            links: links.as_chunks().0,
            defaults: defaults.as_chunks().0,
            cells: cells.as_chunks().0,
            forks: &[],
            vocabulary: &runtime::Vocabulary {
                names: &[],
                classes: &[],
                error_token: None,
                layer_changers: runtime::Bits(&[]),
                token_labels: &[],
                rule_labels: &[],
            },
        };
        check(&RoundTrip {
            grammar,
            automaton,
            reducers,
            read,
        });
    });
}

impl RoundTrip<'_> {
    /// Compares a cell of ACTION. A reduction is checked as the loops get it, from the cell's link.
    fn check_action(&self, state: StateId, token: TokenId) -> Action {
        let (row, column) = (state_id(state), runtime::TokenId(narrow(token.index())));
        let action = match self.read.action(row, column) {
            runtime::Action::Shift(target) => Action::Shift(StateId::new(target.0.into())),
            runtime::Action::Reduce(id) => Action::Reduce(ProductionId::new(id.0.into())),
            runtime::Action::Accept => Action::Accept,
            runtime::Action::Error => Action::Error,
        };
        assert_eq!(action, self.automaton.state(state).action(token));

        let link = self.read.action_link(self.read.link_to(row), column);
        let reduction = self.read.reduction(link).map(|it| (it.length, it.reducer));
        match action {
            Action::Reduce(production) => assert_eq!(reduction, Some(self.facts(production))),
            _ => assert_eq!(reduction, None),
        }
        action
    }

    /// The length and the reducer.
    fn facts(&self, production: ProductionId) -> (usize, runtime::ReducerId) {
        let reducer = (self.reducers.of(production)).map(|id| runtime::ReducerId(narrow(id.0)));
        let length = self.grammar.symbols(production).len();
        (length, reducer.unwrap_or(runtime::ReducerId::NOTHING))
    }
}

fn state_id(state: StateId) -> runtime::StateId {
    runtime::StateId(narrow(state.index()))
}

#[test]
fn every_action_reads_back() {
    let (mut most_cells, mut overriding_errors) = (0, 0);
    for_each(&mut |trip| {
        most_cells = most_cells.max(trip.read.cells.len());
        for id in trip.automaton.ids() {
            let state = trip.automaton.state(id);
            let only_reduces = trip.read.only_reduces(state_id(id));
            assert_eq!(only_reduces, state.only_reduction().is_some());
            // The last column is for input that is no token.
            for token in (0..=trip.grammar.token_count()).map(TokenId::new) {
                let is_error = trip.check_action(id, token) == Action::Error;
                overriding_errors += usize::from(is_error && state.default.is_some());
            }
        }
    });
    assert!(most_cells > 70_000 && overriding_errors > 0);
}

#[test]
fn every_production_reads_back_with_its_gotos() {
    let (mut longest, mut last_reducer) = (0, 0);
    for_each(&mut |trip| {
        for production in trip.grammar.productions() {
            let id = runtime::ProductionId(narrow(production.index()));
            let read = trip.read.production(id);
            assert_eq!((read.length, read.reducer), trip.facts(production));
            longest = longest.max(read.length);
            last_reducer = last_reducer.max(read.reducer.0);
        }
        for state in trip.automaton.ids() {
            for &(rule, target) in &trip.automaton.state(state).gotos {
                for production in trip.grammar.productions_of(rule) {
                    let id = runtime::ProductionId(narrow(production.index()));
                    let read = trip.read.production(id);
                    assert_eq!(trip.read.goto(state_id(state), read), state_id(target));
                }
            }
        }
    });
    assert!(longest > 256 && last_reducer > 256);
}
