//! Automata, tables and conflict explanations behind the lr parser generator.
//!
//! This crate is internal to `grammar!` and the `lr` command, which pin its exact version. Any
//! release may change it: depend on `lr-runtime` instead.
//!
//! It knows no Rust syntax. It is written to be quick without optimisation, which is how Cargo
//! builds the dependencies of a macro.
//!
//! | word | meaning |
//! | --- | --- |
//! | token | a terminal symbol |
//! | rule | a nonterminal symbol |
//! | production | one alternative of a rule |
//! | entry | a rule that a parse may start from |
//! | level | a place in the partial order of precedence |
//! | item | a production with a dot that marks how much of it has been read |
//! | kernel | the items of a state that have read something, or its start item |
//! | core | a state of the LR(0) automaton; the states that share its kernel are its isocores |
//! | shift, goto | a transition on a token, and on a rule |
//! | conflict | a state and a token with more than one action after precedence |

mod algorithm;
mod automaton;
mod bits;
pub mod explain;
mod grammar;
mod ids;
mod interner;
mod interpreter;
mod limits;
mod precedence;
mod random;
mod relation;
mod sentences;
mod sets;
pub mod sorted;
mod table;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;
mod token_set;

pub use algorithm::{Algorithm, UnknownAlgorithm};
pub use automaton::{Item, ItemSource};
pub use grammar::{Associativity, Grammar, GrammarBuilder, GrammarError};
pub use ids::{CoreId, EntryId, LevelId, ProductionId, RuleId, StateId, Symbol, TokenId};
pub use interner::{Interner, KeyElement};
pub use interpreter::{Interpreter, Run};
pub use limits::{MAX_CONSTRUCTION_BYTES, MAX_CONSTRUCTION_STEPS, MAX_STATES, TooLarge};
pub use precedence::Verdict;
pub use random::Random;
pub use sentences::{MAX_DERIVATION_STEPS, Sentence, Sentences};
pub use sets::Sets;
pub use table::{
    Action, Conflict, ConflictCounts, Decision, DecisionTree, EndlessReduction, MAX_LOOKAHEAD,
    Resolution, StateItem, Table,
};
pub use token_set::TokenSet;
