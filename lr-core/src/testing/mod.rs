//! Random grammars, and oracles that share nothing with the LR constructions.

mod chart;
mod earley;
mod inputs;
mod naive_lr;
mod notation;
mod pairing;
mod random_grammar;
mod replay;

pub use chart::count_parses;
pub use earley::{Recognition, recognize};
pub use inputs::{all_inputs, mutate, sample_inputs};
pub use naive_lr::is_lr;
pub use notation::{describe, grammar, tokens};
pub use pairing::compare_with_canonical;
pub use random_grammar::{Shape, random_grammar};
pub use replay::replay;

pub use crate::Random;
