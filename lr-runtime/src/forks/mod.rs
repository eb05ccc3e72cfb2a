//! Parsers whose tables have *forks*: cells with several actions.
//!
//! Between forks, such a parser is an ordinary LR parser of either back end. At a fork it waits, and
//! further tokens go to the [`backlog`]. A [`resolver`] tries them on states alone until it knows the
//! action: [`lookahead`] for at most k tokens, and GLR until one stack is left. The parser is then
//! given the tokens. So only the parser runs actions, and only for the derivation that is taken.
//!
//! A token with two [`readings`] waits in the backlog too, and no resolver sees it until one has won.
//!
//! ```text
//!              the backlog
//! parser  <-  | seen by the resolver | raced by the readings | not yet looked at |  <-  cursor
//! ```

mod backlog;
mod choice;
mod lookahead;
mod readings;
mod resolver;

pub(crate) use resolver::*;
pub use {backlog::*, lookahead::*};
