//! What generated code implements, and the sink that runs its actions.
//!
//! The user's types appear only as parameters of the runtime's traits, never as associated types, so
//! that private types compile under a public parser. `I` is a token's payload (its text, or the user's
//! token), `E` the actions' error and `A` the tuple of the parser's parameters.

use core::marker::PhantomData;

use super::choice::Choice;
use super::sink::{ActionResult, Sink};
use super::states::{Slots, States};
use crate::base::Span;
use crate::error::Error;
use crate::format::{Exits, Production, ReducerId, StateId, Tables, TokenId};
use crate::input::{Cursor, Payload, Transcript};
use crate::lexer::{Layers, Lexeme};

/// A parser's automaton and actions. `forward_grammar!` lists every item that generated code may define.
pub trait Grammar<I, E, A>: Sized {
    /// One stack for each type of value.
    type Values;

    /// The part of the state stack that needs no allocation.
    type Slots: Slots;

    /// Those of the built-in lexer, or `()`.
    type Layers: Layers;

    /// What resolves its forks, holding a `P` for each token that has to wait.
    type Choice<P>: Choice<P>;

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

    /// A choice that holds no token.
    fn choice<P>() -> Self::Choice<P>;

    /// Where the whole text is kept, if the grammar uses `text<…>`.
    #[inline(always)]
    fn transcript(_values: &mut Self::Values) -> Option<&mut Transcript<I>> {
        None
    }

    /// Pushes a token's value and span, where the grammar wants them.
    fn shift(
        values: &mut Self::Values,
        arguments: &mut A,
        token: TokenId,
        span: Span,
        payload: &mut impl Payload<I>,
    ) -> ActionResult<E>;

    /// Runs the action of a skip, which the lexer has given as `token`.
    #[inline(always)]
    fn skip(_arguments: &mut A, _token: TokenId, _span: Span, _payload: &mut impl Payload<I>) {}

    /// Replaces a production's values by its result.
    fn reduce(values: &mut Self::Values, arguments: &mut A, reducer: ReducerId) -> ActionResult<E>;

    /// Drops what is kept for the symbol that leads to `state`. Only for grammars that use `error`.
    fn discard(_values: &mut Self::Values, _state: StateId) {}

    /// Parses all of the input with the grammar's back end, and leaves the result on its stack.
    fn run<C: Cursor<I>, F: Choice<C::Item>>(
        values: &mut Self::Values,
        arguments: &mut A,
        states: &mut States<Self::Slots>,
        start: StateId,
        cursor: C,
        choice: &mut F,
    ) -> Result<(), Error<E, C::Error>>;
}

/// The sink that runs a grammar's actions, with all that they work on.
pub(crate) struct Actions<G: Grammar<I, E, A>, I, E, A> {
    pub(crate) values: G::Values,
    pub(crate) arguments: A,
    error: PhantomData<fn() -> E>,
}

impl<G: Grammar<I, E, A>, I, E, A> Actions<G, I, E, A> {
    /// `text` is the whole input, if that is a text and all there.
    #[inline(always)]
    pub(crate) fn new(arguments: A, text: Option<I>) -> Self {
        let mut values = G::values();
        if let (Some(text), Some(transcript)) = (text, G::transcript(&mut values)) {
            transcript.text = text;
        }
        Self {
            values,
            arguments,
            error: PhantomData,
        }
    }
}

impl<G: Grammar<I, E, A>, I, E, A, P: Payload<I>> Sink<P, E> for Actions<G, I, E, A> {
    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme, payload: &mut P, _: usize) -> ActionResult<E> {
        G::shift(
            &mut self.values,
            &mut self.arguments,
            lexeme.token,
            lexeme.span(),
            payload,
        )
    }

    #[inline(always)]
    fn skip(&mut self, lexeme: Lexeme, payload: &mut P) {
        G::skip(&mut self.arguments, lexeme.token, lexeme.span(), payload);
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, _: &P, _: usize) -> ActionResult<E> {
        match production.reducer {
            ReducerId::NOTHING => Ok(()),
            reducer => G::reduce(&mut self.values, &mut self.arguments, reducer),
        }
    }
}
