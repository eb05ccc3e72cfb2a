//! What generated code implements.
//!
//! The user's types appear only as parameters of these traits, never as associated types, so that
//! private types compile under a public parser. `I` is a token's payload (its text, or the user's
//! token), `E` the actions' error and `A` the tuple of the parser's parameters.

use crate::exits::Exits;
use crate::ids::{ReducerId, StateId, TokenId};
use crate::lexer::{Lexer, Text};
#[cfg(feature = "alloc")]
use crate::simulation::Layout;
use crate::source::Source;
use crate::stack::{Slots, States};
use crate::tables::Tables;
use crate::transcript::Transcript;
use crate::{Error, Span, driver};

/// An action's error, and the input that the action was run for.
pub struct Failure<E>(pub E, pub Span);

/// A parser's automaton and actions. `forward_grammar!` lists every item that generated code may define.
pub trait Grammar<I, E, A>: Sized {
    /// One stack for each type of value.
    type Values;

    /// The part of the state stack that needs no allocation.
    type Slots: Slots;

    /// What the built-in lexer carries from token to token, or `()`.
    type LexerState: Clone;

    /// The automaton.
    const TABLES: &'static Tables;

    /// The ways out of each state, for `recover`.
    const EXITS: &'static Exits = &Exits {
        records: &[],
        tokens: &[],
    };

    /// The default of `max_depth`.
    const MAX_DEPTH: usize = 1_000_000;

    /// Whether the stacks must stay within [`Self::Slots`].
    const FIXED: bool = false;

    /// Empty stacks.
    fn values() -> Self::Values;

    /// Where the whole text is kept, if the grammar uses `text<…>`.
    #[inline(always)]
    fn transcript(_values: &mut Self::Values) -> Option<&mut Transcript<I>> {
        None
    }

    /// Empty stacks, for parsing a whole text or else tokens.
    #[inline(always)]
    fn values_for(text: Option<I>) -> Self::Values {
        let mut values = Self::values();
        if let (Some(text), Some(transcript)) = (text, Self::transcript(&mut values)) {
            transcript.text = text;
        }
        values
    }

    /// Pushes a token's value and span, where the grammar wants them.
    fn shift(
        values: &mut Self::Values,
        arguments: &mut A,
        token: TokenId,
        span: Span,
        payload: impl FnOnce() -> I,
    ) -> Result<(), Failure<E>>;

    /// Replaces a production's values by its result.
    fn reduce(
        values: &mut Self::Values,
        arguments: &mut A,
        reducer: ReducerId,
    ) -> Result<(), Failure<E>>;

    /// Drops what is kept for the symbol that leads to `state`. Only for grammars that use `error`.
    fn discard(_values: &mut Self::Values, _state: StateId) {}

    /// Parses all of `source` and leaves the result on its stack. The direct back end overrides
    /// this.
    #[inline(always)]
    fn run<S: Source<I>>(
        values: &mut Self::Values,
        arguments: &mut A,
        states: &mut States<Self::Slots>,
        start: StateId,
        source: S,
    ) -> Result<(), Error<E, S::Error>> {
        driver::run::<Self, I, E, A, S>(values, arguments, states, start, source)
    }

    /// What [`Self::run`] calls in a parser with forks. The direct back end overrides this.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn run_forking<S: crate::fork::Forking<I>>(
        values: &mut Self::Values,
        arguments: &mut A,
        states: &mut States<Self::Slots>,
        start: StateId,
        source: S,
    ) -> Result<(), Error<E, S::Error>> {
        crate::fork::run::<Self, I, E, A, S>(Layout::Full, values, arguments, states, start, source)
    }
}

/// A parser with the built-in lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` parses tokens, not text",
    note = "its grammar has a `tokens` declaration: call `parse_tokens`, `recover_tokens`, \
            `forest_tokens` or `feed_token`"
)]
pub trait FromText {
    /// The generated lexer.
    type Lexer: Lexer;
}

/// A parser on the user's lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` parses text, not tokens",
    note = "its grammar has no `tokens` declaration: call `parse`, `recover`, `forest` or `feed`"
)]
pub trait FromTokens<I, E, A> {
    /// The token of the first pattern that matches.
    fn classify(token: &I) -> TokenId;

    /// The token's `#[placeholder]`, if it has one.
    fn placeholder(_token: TokenId) -> Option<I> {
        None
    }
}

/// A parser that deals with each token before it sees the next.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[glr]` or `#[lookahead]`, so it cannot `push` or `recover`",
    note = "these methods act on each token as it comes, and this parser must wait for later ones",
    note = "call `parse` or `parse_tokens`"
)]
pub trait Stepwise {}

/// A parser that can take its text in pieces.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be fed text in pieces",
    note = "`feed` is for grammars with the built-in lexer; with a `tokens` declaration, call \
            `feed_token`",
    note = "`text<…>` borrows from one whole text; `spanned<…>` works on pieces"
)]
pub trait Incremental: FromText {}

/// `&str` or `&[u8]`, as a parser's input.
#[diagnostic::on_unimplemented(message = "this parser takes `{Self}` tokens, not text")]
pub trait TextInput: Copy {
    /// `str` or `[u8]`.
    type Text: ?Sized + Text;

    /// The text, for the lexer.
    fn text(&self) -> &Self::Text;

    /// A token's text, borrowed for as long as the whole is.
    fn part(self, start: usize, end: usize) -> Self;

    /// A text that is not part of the input.
    fn from_static(text: &'static Self::Text) -> Self;
}

impl<T: ?Sized + Text> TextInput for &T {
    type Text = T;

    #[inline(always)]
    fn text(&self) -> &T {
        self
    }

    #[inline(always)]
    fn part(self, start: usize, end: usize) -> Self {
        self.slice(start, end)
    }

    fn from_static(text: &'static T) -> Self {
        text
    }
}
