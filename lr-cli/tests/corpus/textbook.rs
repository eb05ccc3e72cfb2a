//! Small grammars from compiler courses.

use lr_core::testing::{all_inputs, count_parses, sample_inputs, tokens};
use lr_core::{Algorithm, EntryId, Grammar, Interpreter, Random, Table};

use crate::cases;

const ENTRY: EntryId = EntryId::new(0);

fn class(grammar: &Grammar) -> &'static str {
    let classes = Algorithm::ALL
        .into_iter()
        .zip(["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"]);
    for (algorithm, class) in classes {
        if Table::build(grammar, algorithm)
            .unwrap()
            .conflicts()
            .is_empty()
        {
            return class;
        }
    }
    let inputs = [
        all_inputs(grammar, 3),
        sample_inputs(grammar, ENTRY, 100, 14, &mut Random::new(0)),
    ]
    .concat();
    if inputs
        .iter()
        .any(|input| count_parses(grammar, ENTRY, input) > 1)
    {
        "ambiguous"
    } else {
        "unknown"
    }
}

#[test]
#[ignore = "needs ../shared"]
fn classes_states_and_conflicts_are_as_listed() {
    for case in cases("textbook") {
        let (lalr, canonical) = (
            case.table(Algorithm::Lalr),
            case.table(Algorithm::Canonical),
        );
        let counts = lalr.conflict_counts();
        let found = [
            lalr.state_count(),
            canonical.state_count(),
            counts.shift_reduce + counts.reduce_reduce,
        ];
        let listed = ["lalr_states", "canonical_states", "unresolved_lalr"]
            .map(|column| case.number(column));
        assert_eq!(found.map(Some), listed, "{}", case.name);
        assert_eq!(
            Some(class(&case.grammar.without_precedence())),
            case.text("class"),
            "{}",
            case.name
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn reductions_are_as_listed() {
    for case in cases("textbook") {
        let Some(input) = case.text("input") else {
            continue;
        };
        let is_name = |word: &str| {
            case.grammar
                .tokens()
                .any(|token| case.grammar.token_name(token) == word)
        };
        let names: Vec<_> = input
            .split(' ')
            .map(|word| {
                if is_name(word) {
                    word.into()
                } else {
                    format!("'{word}'")
                }
            })
            .collect();
        let input = tokens(&case.grammar, &names.join(" "));
        for table in Algorithm::ALL.map(|algorithm| case.table(algorithm)) {
            let run = Interpreter::new(&case.grammar, &table, ENTRY).run(&input);
            let numbers: Vec<_> = run
                .reductions
                .iter()
                .map(|production| (production.index() + 1).to_string())
                .collect();
            if table.conflicts().is_empty() {
                assert_eq!(
                    (run.error, Some(&*numbers.join(" "))),
                    (None, case.text("reductions")),
                    "{}",
                    case.name
                );
            }
        }
        assert_eq!(case.table(Algorithm::Ielr).conflicts(), [], "{}", case.name);
    }
}
