//! The LR parser.
//!
//! [`step`] is the only place that interprets the tables, apart from the two specialisations for
//! speed: [`table_loop`] and the generated direct back end. What it works on varies:
//!
//! | parameter | is one of |
//! | --- | --- |
//! | the stack | the parser's own ([`stack`]), or a [`trial`] on top of it |
//! | the [`choice`] at a fork | none; or [`forks`], resolved by lookahead or by [`glr`] |
//! | the [`sink`] | the grammar's actions, or nothing |
//!
//! [`resumable`] puts these together into a parser that is fed a token at a time.

pub mod choice;
#[cfg(feature = "alloc")]
pub mod forks;
#[cfg(feature = "alloc")]
pub mod glr;
pub mod grammar;
pub mod recognizer;
pub mod resumable;
pub mod sink;
pub mod snapshot;
pub mod stack;
#[cfg(feature = "alloc")]
pub mod stacks;
pub mod states;
pub mod step;
pub mod stop;
pub mod table_loop;
pub mod trial;
pub mod values;
pub mod verdicts;
