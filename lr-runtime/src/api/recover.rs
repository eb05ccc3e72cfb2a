//! Parsing that goes on after errors.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::parser::Parser;
use crate::engine::{Actions, Grammar};
use crate::error::Error;
use crate::input::{Cursor, FromText, FromTokens, TextCursor, TokenCursor, TokenItem};
use crate::lexer::{Lexer, Text, TextInput};
use crate::recover::Session;

/// What [`Parser::recover`] made of an input.
#[derive(Clone, Debug)]
#[must_use = "the input may have had errors"]
#[non_exhaustive]
pub struct Recovered<T, E = Infallible, L = Infallible> {
    /// The value of the input as repaired. `None` if the parse could not go on from the last error.
    pub value: Option<T>,
    /// In the order found; empty if the input was valid. After 100, one of the kind
    /// [`TooManyErrors`](crate::ErrorKind::TooManyErrors) ends the parse.
    pub errors: Vec<Error<E, L>>,
}

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// Parses a whole text and goes on after syntax errors, to find them all and still give a value.
    ///
    /// An `error` alternative is used where one applies. Otherwise the parser inserts and removes
    /// as few tokens as it can, and each error lists its [`repairs`](Error::repairs). Actions run
    /// once, on the repaired input. An action's error ends the parse.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser List;
    ///
    ///     skip r"\s+";
    ///     token Name = r"[a-z]+";
    ///
    ///     pub rule list -> Vec<&'input str> { "[" sep<Name, ","> "]" }
    /// }
    ///
    /// let recovered = List::list().recover("[ada grace, edsger, barbara");
    /// assert_eq!(recovered.value.unwrap(), ["ada", "grace", "edsger", "barbara"]);
    /// assert_eq!(
    ///     recovered.errors[0].to_string(),
    ///     "expected `,` or `]`, found Name; inserted `,`",
    /// );
    /// assert_eq!(recovered.errors.len(), 2);
    /// ```
    pub fn recover(self, text: I) -> Recovered<T, E>
    where
        G: FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let mut recovered = self.run_recovering(Some(text), TextCursor::<I, G::Lexer>::new(text));
        (recovered.errors.iter_mut()).for_each(|error| error.note_ending(text.text().bytes()));
        recovered
    }

    /// As [`recover`](Self::recover), from the tokens of your own lexer. The lexer's errors are
    /// reported and skipped, and a run of them counts as one. A token with a value is inserted only
    /// if the grammar gives it a `#[placeholder]`.
    pub fn recover_tokens<Item: TokenItem<I>>(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Recovered<T, E, Item::Error>
    where
        G: FromTokens<I, E, A>,
    {
        self.run_recovering(
            None,
            TokenCursor::<G, E, A, _>::new(tokens.into_iter().fuse(), 0),
        )
    }

    fn run_recovering<C: Cursor<I>>(self, text: Option<I>, cursor: C) -> Recovered<T, E, C::Error> {
        let actions = Actions::<G, I, E, A>::new(self.arguments, text);
        let session = Session::new(actions, self.start, self.max_depth, cursor);
        let (value, errors) = session.run(self.result);
        Recovered { value, errors }
    }
}
