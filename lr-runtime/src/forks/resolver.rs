//! What finds the action at a fork.

use alloc::vec::Vec;

use crate::base::Span;
use crate::engine::{Extents, Question, Snapshot, StackId, Stacks};
use crate::error::{Ambiguity, Expectation};
use crate::format::{Action, TokenId};
use crate::lexer::Lexeme;

/// Where a token has brought the search for an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// It needs more tokens.
    Undecided,
    /// The action is known.
    Decided,
    /// No choice of actions takes the token, and the search is as it was before it.
    Rejected,
}

/// Why there is no action.
pub enum Impasse {
    /// A token that was read ahead is wrong.
    Rejected(Lexeme, Expectation),
    /// Nothing chose among the derivations of this stretch.
    Ambiguous(Ambiguity, Span),
    /// The forest had no room for this token.
    ForestTooLarge(Span),
}

/// Tries tokens on states alone. `parser` is the same in all calls from one [`Self::arrive`] until the
/// action is decided, and the tokens that it is given in that time are said to be *seen*.
pub trait Resolver: Extents {
    /// Whether the tokens that it has seen are kept, to be given to the parser afterwards.
    const REPLAYS: bool = true;

    /// The parser is at a fork, with `height` symbols on its stack. `seen` tokens, from this one on,
    /// were seen at an earlier fork.
    fn arrive(
        &mut self,
        parser: &Snapshot<'_>,
        height: usize,
        lexeme: Lexeme,
        seen: usize,
    ) -> Progress;

    /// Takes a further token.
    fn advance(&mut self, parser: &Snapshot<'_>, lexeme: Lexeme) -> Progress;

    /// What to do at the fork, once that is decided. `any_derivation` if an ambiguity is no error.
    fn action(&mut self, any_derivation: bool) -> Result<Action, Impasse>;

    /// Forgets all tokens, in order to answer for a parser that holds none.
    fn restart(&mut self, parser: &Snapshot<'_>);

    /// For the token that would follow those that were seen.
    fn answer(&mut self, parser: &Snapshot<'_>, question: Question, token: TokenId) -> bool;

    /// Some stacks that the seen tokens lead to: all, or else `stacks.width` of them, in a fixed order.
    fn stacks(&mut self, stacks: &mut Stacks<'_>) -> Vec<StackId>;

    /// Decides for the actions that lead to the stack with this index among [`Self::stacks`].
    fn commit(&mut self, parser: &Snapshot<'_>, index: usize);
}
