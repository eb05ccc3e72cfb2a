//! The constructions, against textbook answers and independent oracles.

mod faults;
mod grammars;
mod limits;
mod properties;
mod sentences;

use lr_core::testing::{Random, Shape, random_grammar, tokens};
use lr_core::{Algorithm, EntryId, Grammar, Interpreter, Run, Table};

const ENTRY: EntryId = EntryId::new(0);

fn build(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::build(grammar, algorithm).unwrap()
}

fn run(grammar: &Grammar, table: &Table, input: &str) -> Run {
    Interpreter::new(grammar, table, ENTRY).run(&tokens(grammar, input))
}

/// A grammar for each seed below `count`, with its generator. `LR_SEEDS` multiplies the count.
fn random_grammars(count: u64, shape: Shape) -> impl Iterator<Item = (Grammar, Random)> {
    let factor = std::env::var("LR_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(move |seed| {
        let mut random = Random::new(seed);
        (random_grammar(&mut random, shape), random)
    })
}
