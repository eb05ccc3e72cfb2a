//! The constructions, against textbook answers and independent oracles.

mod faults;
mod grammars;
mod limits;
mod lookahead;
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

/// A generator for each seed below `count`. `LR_SEEDS` multiplies the count.
fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let factor = std::env::var("LR_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(Random::new)
}

fn random_grammars(count: u64, shape: Shape) -> impl Iterator<Item = (Grammar, Random)> {
    seeds(count).map(move |mut random| (random_grammar(&mut random, shape), random))
}
