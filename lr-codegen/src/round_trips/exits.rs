//! The ways out of each state.

use lr_core::{ProductionId, TokenId};
use lr_runtime::__private as runtime;

use super::{byte_strings, samples};
use crate::automaton::Automaton;
use crate::recovery::exits::{Exit, exits_of, expression};
use crate::recovery::shortest::ShortestTexts;
use crate::tables::narrow;

#[test]
fn every_exit_reads_back() {
    let (mut acceptances, mut most_popped, mut most_tokens) = (0, 0, 0);
    samples::for_each(&mut |layout, table| {
        let grammar = &layout.model.grammar;
        let automaton = Automaton::new(grammar, table);
        let [records, tokens] = byte_strings(expression(layout, table, &automaton));
        let exits = &*Box::leak(Box::new(runtime::Exits {
            records: records.as_chunks().0,
            tokens: tokens.as_chunks().0,
        }));
        let shortest = ShortestTexts::new(grammar, &layout.classes);
        for (index, state) in automaton.states.iter().enumerate() {
            let read = exits.of(runtime::StateId(narrow(index))).map(|exit| Exit {
                tokens: exit.tokens().map(|it| TokenId::new(it.index())).collect(),
                production: exit.production.map(|it| ProductionId::new(it.0.into())),
                popped: exit.popped,
            });
            let read: Vec<_> = read.collect();
            assert_eq!(
                read,
                exits_of(grammar, &shortest, table.kernel(state.origin))
            );
            for exit in read {
                acceptances += usize::from(exit.production.is_none());
                most_popped = most_popped.max(exit.popped);
                most_tokens = most_tokens.max(exit.tokens.len());
            }
        }
    });
    assert!(acceptances > 0 && most_popped > 255 && most_tokens > 255);
}
