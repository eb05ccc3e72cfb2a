//! Going on after syntax errors.
//!
//! At an error, the first of these that applies decides how the parse goes on:
//!
//! 1. an `error` alternative, as in yacc ([`alternative`]);
//! 2. the cheapest insertions and removals ([`search`]), and of those the ones after which the
//!    parse gets furthest ([`ranking`]);
//! 3. skipping input until it fits the shortest way to finish the parse ([`fallback`]).
//!
//! Where each repair only leads to the next error ([`cascade`]), one larger change is sought that
//! spares them all ([`foresight`]), and failing that the third takes over.
//!
//! All these work on states alone, in a [`simulation`]. Only [`session`] gives tokens to the engine:
//! those of the input as repaired.

mod alternative;
mod cascade;
mod completion;
mod fallback;
mod foresight;
mod log;
mod ranking;
mod search;
mod session;
mod simulation;
mod sink;

pub(crate) use session::Session;
