//! The LR parser.
//!
//! [`step()`] is the only place that interprets the tables, apart from the two specialisations for
//! speed: [`table_loop`] and the generated direct back end. What it works on varies:
//!
//! | parameter | is one of |
//! | --- | --- |
//! | the stack | the parser's own ([`stack`]), or a [`trial`] on top of it |
//! | the [`choice`] at a fork | none; or, from the layers `forks` and `glr`, lookahead or GLR |
//! | the [`sink`] | the grammar's actions, or nothing |
//!
//! [`resumable`] puts these together into a parser that is fed a token at a time.

mod choice;
mod grammar;
mod recognizer;
mod resumable;
mod sink;
mod snapshot;
mod stack;
#[cfg(feature = "alloc")]
mod stacks;
mod states;
mod step;
mod stop;
mod table_loop;
mod trial;
mod values;
mod verdicts;

pub(crate) use resumable::*;
pub use {
    choice::*, grammar::*, sink::*, snapshot::*, states::*, stop::*, table_loop::*, values::*,
    verdicts::*,
};
#[cfg(feature = "alloc")]
pub(crate) use {recognizer::*, stack::*, stacks::*, step::*, trial::*};
