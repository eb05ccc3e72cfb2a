//! Sets, precedence and the shapes of rules.

use std::cmp::Ordering;

use lr_core::testing::{grammar, tokens};
use lr_core::{
    Algorithm, Associativity, GrammarBuilder, ProductionId, RuleId, Sets, TokenId, TokenSet,
};

use crate::{build, run};

#[test]
fn first_and_follow_of_the_dragon_book() {
    let grammar = grammar("E: T X; X: + T X | ; T: F Y; Y: * F Y | ; F: ( E ) | id");
    let sets = Sets::new(&grammar);
    let expected = [
        (false, "( id", ")"),
        (true, "+", ")"),
        (false, "( id", "+ )"),
        (true, "*", "+ )"),
        (false, "( id", "+ * )"),
    ];
    for (rule, (nullable, first, follow)) in grammar.rules().zip(expected) {
        let follow: TokenSet = tokens(&grammar, follow)
            .into_iter()
            .chain([TokenId::END])
            .collect();
        assert_eq!(sets.nullable(rule), nullable);
        assert_eq!(
            sets.first(rule),
            &tokens(&grammar, first).into_iter().collect()
        );
        assert_eq!(sets.follow(rule), &follow);
    }
}

#[test]
fn useless_rules_are_named_and_left_out() {
    let useless = grammar("S: a | a Loop; Loop: b Loop; Island: a");
    assert_eq!(useless.unproductive_rules(), [RuleId::new(1)]);
    assert_eq!(useless.unreachable_rules(), [RuleId::new(2)]);
    assert_eq!(
        run(&useless, &build(&useless, Algorithm::Ielr), "a b").error,
        Some(1)
    );
}

#[test]
fn grammars_without_sentences_build() {
    let barren = grammar("S: S a");
    for algorithm in Algorithm::ALL {
        assert_eq!(
            build(&GrammarBuilder::new().build().unwrap(), algorithm).state_count(),
            0
        );
        assert_eq!(run(&barren, &build(&barren, algorithm), "a").error, Some(0));
    }
}

#[test]
fn a_cycle_is_given_as_its_productions() {
    let cycles = grammar("S: x | N A N; A: y | S; N: | n").cycles();
    assert_eq!(cycles, [[1, 3].map(ProductionId::new)]);
    assert!(grammar("S: x | N S y | S S; N:").cycles().is_empty());
}

#[test]
fn precedence_is_a_partial_order() {
    let mut builder = GrammarBuilder::new();
    let [top, middle, bottom, apart] = [(); 4].map(|()| builder.level(Associativity::Left));
    builder.binds_tighter(middle, bottom);
    builder.binds_tighter(top, middle);
    let grammar = builder.clone().build().unwrap();
    assert_eq!(grammar.compare_levels(top, bottom), Some(Ordering::Greater));
    assert_eq!(grammar.compare_levels(bottom, middle), Some(Ordering::Less));
    assert_eq!(grammar.compare_levels(top, apart), None);

    builder.binds_tighter(bottom, top);
    assert_eq!(builder.build().unwrap_err().cycle(), [top, middle, bottom]);
}

#[test]
fn states_behind_a_lost_shift_are_dropped() {
    let grammar = grammar("left b; S: A b | a b c d; A: a %prec b");
    let states = |grammar| build(grammar, Algorithm::Lalr).state_count();
    assert_eq!(states(&grammar), states(&grammar.without_precedence()) - 3);
}
