//! What `lr fix` does to seeded random grammars loses none of their short sentences.

use lr_cli::stacks::{GraphStack, MAX_SEARCH_STEPS, StepBudget};
use lr_core::testing::{Shape, random_grammar, recognize};
use lr_core::{EntryId, Grammar, Interpreter, TokenId};

use crate::random::{expressions, seeds, text};
use crate::{Subject, lr_fix};

const ENTRY: EntryId = EntryId::new(0);

/// Each grammar's sentences are enumerated up to the length at which there are this many prefixes.
const MAX_PREFIXES: usize = 1500;
const MAX_LENGTH: usize = 12;

/// By Earley's algorithm, which knows nothing of tables or precedence.
fn sentences(grammar: &Grammar) -> Vec<Vec<TokenId>> {
    let (mut sentences, mut inputs) = (Vec::new(), vec![Vec::new()]);
    for length in 0..=MAX_LENGTH {
        inputs.retain(|input| match recognize(grammar, ENTRY, input).error() {
            Some(position) => position == length,
            None => {
                sentences.push(input.clone());
                true
            }
        });
        if inputs.len() * grammar.token_count() > MAX_PREFIXES {
            break;
        }
        let longer = |input: &Vec<_>| {
            Vec::from_iter(
                grammar
                    .tokens()
                    .skip(1)
                    .map(|at| [&input[..], &[at]].concat()),
            )
        };
        inputs = inputs.iter().flat_map(longer).collect();
    }
    sentences
}

/// Whether some choice at each conflict leads to acceptance.
fn can_accept(subject: &Subject, names: &[&str]) -> bool {
    let (grammar, table) = (&subject.model.grammar, &subject.table);
    let token = |name| {
        grammar
            .tokens()
            .find(|&at| grammar.token_name(at) == name)
            .unwrap()
    };
    let tokens: Vec<_> = names.iter().map(|&name| token(name)).collect();
    if table.conflicts().is_empty() {
        return Interpreter::new(grammar, table, ENTRY)
            .run(&tokens)
            .error
            .is_none();
    }
    let stacks = GraphStack::new(grammar, table, &[table.start(ENTRY)]);
    let accepts = stacks.finish(
        &[&tokens[..], &[TokenId::END]].concat(),
        &mut StepBudget(MAX_SEARCH_STEPS),
    );
    accepts.ok().expect("the input is short")
}

/// Tells whether `lr fix` changed the grammar, which must have no `nonassoc`.
fn check(body: String) -> bool {
    let before = Subject::new(body);
    let grammar = &before.model.grammar;
    if before.table.conflicts().is_empty() {
        return false;
    }
    let after = Subject::in_file(lr_fix(&before.text).1);
    if after.text == before.text {
        return false;
    }
    for sentence in sentences(grammar) {
        let names: Vec<_> = sentence.iter().map(|&at| grammar.token_name(at)).collect();
        // The grammar's own precedence may rule a sentence out.
        let was_allowed = || before.table.resolutions().is_empty() || can_accept(&before, &names);
        assert!(
            can_accept(&after, &names) || !was_allowed(),
            "{names:?} is lost from\n{}\nby\n{}",
            before.text,
            after.text
        );
    }
    true
}

#[test]
fn of_any_shape() {
    let changed = seeds(200).map(|mut random| {
        let shape = Shape {
            tokens: 3,
            ..Shape::default()
        };
        let grammar = random_grammar(&mut random, shape);
        check(text(&grammar, &mut random).replace("nonassoc", "left"))
    });
    let changed = changed.filter(|&it| it).count();
    assert!(changed > 20, "only {changed} grammars were fixed");
}

#[test]
fn of_expressions() {
    let changed = seeds(50).map(|mut random| check(expressions(&mut random)));
    let changed = changed.filter(|&it| it).count();
    assert!(changed > 10, "only {changed} grammars were fixed");
}
