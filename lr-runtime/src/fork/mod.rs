//! Parsers whose tables have *forks*: cells with several actions.
//!
//! Between forks, such a parser is an ordinary LR parser of either back end. At a fork it asks a
//! [`Detour`] for the action. The detour reads ahead on states alone until it knows: [`lookahead`]
//! for at most k tokens, and GLR until one stack is left. The parser is then given those tokens
//! again by [`replay`]. So only the parser runs actions, and only on the way that is taken.

mod driver;
pub(crate) mod lookahead;
mod replay;
mod table;

pub(crate) use driver::run;
pub use driver::run_compactly;
pub use replay::Forking;
pub(crate) use replay::{Held, Replay};
pub(crate) use table::Place;
pub use table::{Fork, ForkTable};

use crate::error::Expectation;
use crate::halt::rejection_kind;
use crate::ids::TokenId;
use crate::source::Source;
use crate::stack::Slot;
use crate::tables::Action;
use crate::vocabulary::Bits;
use crate::{Ambiguity, Error, Span};

/// The place between two tokens.
#[derive(Clone, Copy, Default)]
pub(crate) struct Gap {
    pub(crate) previous_end: usize,
    pub(crate) next_start: usize,
}

/// The parser, as it comes to a fork.
#[derive(Clone, Copy)]
pub(crate) struct Arrival<'a> {
    pub(crate) below: &'a [Slot],
    pub(crate) place: Place,
    /// How many symbols are on its stack.
    pub(crate) height: usize,
    pub(crate) previous_end: usize,
    pub(crate) token: TokenId,
    pub(crate) span: Span,
    /// How many tokens the detour has had already, from this one on.
    pub(crate) known: usize,
}

/// Where a token has brought a detour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// It needs more tokens.
    Undecided,
    Decided,
    /// No choice of actions takes the token.
    Rejected,
}

/// Why a detour has no action for input that may be right.
pub(crate) enum Refusal {
    Ambiguous(Ambiguity, Span),
    ForestTooLarge(Span),
}

/// Tries tokens on states alone. Its methods are given the slots of the LR stack.
pub(crate) trait Recognizer {
    fn table(&self) -> &'static ForkTable;

    /// Starts afresh, from the top of the LR stack.
    fn begin(&mut self, place: Place);

    /// Whether some choice of actions takes the tokens held so far, and then this one.
    fn accepts(&mut self, below: &[Slot], token: TokenId, start: usize) -> bool;

    /// Whether the token that was tried last met any of these states.
    fn has_met(&self, states: Bits) -> bool;
}

/// A way past a fork.
pub(crate) trait Detour: Recognizer {
    /// Hears where the symbol that will lie on `height` others begins.
    #[inline(always)]
    fn note(&mut self, _height: usize, _gap: Gap) {}

    fn arrive(&mut self, arrival: &Arrival<'_>) -> Progress;

    /// Takes a further token.
    fn advance(&mut self, below: &[Slot], token: TokenId, span: Span) -> Progress;

    /// What to do at the fork, once that is decided.
    fn action(&mut self) -> Result<Action, Refusal>;
}

/// Reads a token, and settles it if it is soft.
#[inline(always)]
pub(crate) fn next_token<I, S: Source<I>>(
    source: &mut S,
    recognizer: &mut impl Recognizer,
    below: &[Slot],
) -> TokenId {
    let token = source.next_outlined();
    let start = source.span().start;
    if S::is_soft(token) {
        source.settle(&mut |token| recognizer.accepts(below, token, start))
    } else {
        token
    }
}

/// The error for the current token.
#[inline(always)]
pub(crate) fn reject<I, E, S: Source<I>>(
    token: TokenId,
    source: &mut S,
    recognizer: &mut impl Recognizer,
    below: &[Slot],
) -> Error<E, S::Error> {
    let (span, tables) = (source.span(), recognizer.table().tables);
    let expectation = expectation(recognizer, below, span.start);
    let kind = rejection_kind(tables, token, source);
    Error::new(kind, span, tables.vocabulary).with_tokens(token, expectation)
}

#[cold]
fn expectation(recognizer: &mut dyn Recognizer, below: &[Slot], start: usize) -> Expectation {
    let vocabulary = recognizer.table().tables.vocabulary;
    let tokens = vocabulary
        .tokens()
        .filter(|&token| recognizer.accepts(below, token, start))
        .collect();
    Expectation::new(tokens, vocabulary, &mut |token, states| {
        recognizer.accepts(below, token, start) && recognizer.has_met(states)
    })
}
