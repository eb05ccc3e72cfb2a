//! Seeded random grammars.

use lr_core::testing::{
    Shape, all_inputs, compare_with_canonical, count_parses, describe, recognize, sample_inputs,
};
use lr_core::{Algorithm, Interpreter, TokenSet};

use crate::{ENTRY, build, random_grammars};

#[test]
fn tables_without_conflicts_accept_what_earley_accepts() {
    let mut checked = [0; Algorithm::ALL.len()];
    for (grammar, mut random) in random_grammars(
        1500,
        Shape {
            entries: 2,
            ..Shape::default()
        },
    ) {
        let tables = Algorithm::ALL.map(|algorithm| build(&grammar, algorithm));
        let is_clean = tables.each_ref().map(|table| table.conflicts().is_empty());
        assert!(
            is_clean.is_sorted() && is_clean[3] == is_clean[4],
            "{}",
            describe(&grammar)
        );
        for entry in grammar.entries().filter(|_| is_clean[4]) {
            let mut inputs = all_inputs(&grammar, 3);
            inputs.extend(sample_inputs(&grammar, entry, 8, 12, &mut random));
            for input in inputs {
                let expected = recognize(&grammar, entry, &input).error();
                for (index, table) in tables
                    .iter()
                    .enumerate()
                    .filter(|&(index, _)| is_clean[index])
                {
                    let run = Interpreter::new(&grammar, table, entry).run(&input);
                    assert_eq!(
                        run.error,
                        expected,
                        "{} on {input:?}\n{}",
                        Algorithm::ALL[index],
                        describe(&grammar)
                    );
                    checked[index] += usize::from(expected.is_none());
                }
            }
        }
    }
    assert!(
        checked.iter().all(|&accepted| accepted > 1000),
        "{checked:?}"
    );
}

#[test]
fn ielr_behaves_as_canonical() {
    let (mut split, mut lalr_differs) = (0, 0);
    let small = Shape {
        precedence: true,
        entries: 2,
        ..Shape::default()
    };
    let shapes = [
        (4000, small),
        (
            1000,
            Shape {
                rules: 7,
                tokens: 6,
                ..small
            },
        ),
        (
            1000,
            Shape {
                precedence: false,
                ..small
            },
        ),
    ];
    for (grammar, _) in shapes
        .into_iter()
        .flat_map(|(count, shape)| random_grammars(count, shape))
    {
        let [lalr, ielr, canonical] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Canonical]
            .map(|algorithm| build(&grammar, algorithm));
        if let Err(difference) = compare_with_canonical(&grammar, &ielr, &canonical) {
            panic!("{difference}\n{}", describe(&grammar));
        }
        assert!(
            ielr.state_count() <= canonical.state_count(),
            "{}",
            describe(&grammar)
        );
        split += usize::from(ielr.state_count() > lalr.state_count());
        lalr_differs += usize::from(compare_with_canonical(&grammar, &lalr, &canonical).is_err());
    }
    assert!(
        split > 200 && lalr_differs > 200,
        "only {split} splits for {lalr_differs} differences"
    );
}

#[test]
fn lalr_lookaheads_are_those_of_merged_canonical_states() {
    for (grammar, _) in random_grammars(500, Shape::default()) {
        let (lalr, canonical) = (
            build(&grammar, Algorithm::Lalr),
            build(&grammar, Algorithm::Canonical),
        );
        for state in lalr.states() {
            let items = lalr.items(&grammar, state);
            let mut merged = vec![TokenSet::new(); items.len()];
            for isocore in canonical
                .states()
                .filter(|&other| canonical.core(other) == lalr.core(state))
            {
                for (merged, item) in merged.iter_mut().zip(canonical.items(&grammar, isocore)) {
                    merged.union_with(&item.lookaheads);
                }
            }
            assert!(
                items.iter().map(|item| &item.lookaheads).eq(&merged),
                "{}",
                describe(&grammar)
            );
        }
    }
}

#[test]
fn every_endless_run_is_foreseen() {
    let mut endless = 0;
    for (grammar, _) in random_grammars(
        1000,
        Shape {
            precedence: true,
            ..Shape::default()
        },
    ) {
        let table = build(&grammar, Algorithm::Ielr);
        let loops = |input: &Vec<_>| {
            Interpreter::new(&grammar, &table, ENTRY)
                .run(input)
                .is_endless
        };
        if all_inputs(&grammar, 3).iter().any(loops) {
            assert!(
                table.endless_reduction(&grammar).is_some(),
                "{}",
                describe(&grammar)
            );
            endless += 1;
        }
    }
    assert!(endless > 10, "{endless}");
}

#[test]
fn a_grammar_has_hidden_left_recursion_if_its_automaton_does() {
    let mut hidden = 0;
    for (grammar, _) in random_grammars(500, Shape::default()) {
        let is_hidden = build(&grammar, Algorithm::Lr0).has_hidden_left_recursion();
        let found = grammar.hidden_left_recursion();
        assert_eq!(found.is_some(), is_hidden, "{}", describe(&grammar));
        hidden += usize::from(is_hidden);
    }
    assert!(hidden > 10, "{hidden}");
}

#[test]
fn the_two_oracles_agree() {
    for (grammar, _) in
        random_grammars(100, Shape::default()).filter(|(grammar, _)| grammar.cycles().is_empty())
    {
        for input in all_inputs(&grammar, 3) {
            let is_accepted = recognize(&grammar, ENTRY, &input).error().is_none();
            assert_eq!(
                count_parses(&grammar, ENTRY, &input) > 0,
                is_accepted,
                "{}",
                describe(&grammar)
            );
        }
    }
}
