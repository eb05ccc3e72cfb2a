//! Going on after syntax errors.
//!
//! At an error, the first of these that applies decides how the parse goes on:
//!
//! 1. an `error` alternative, as in yacc ([`alternative`]);
//! 2. the cheapest insertions and removals ([`search`]), and of those the ones after which the
//!    parse gets furthest ([`ranking`]);
//! 3. skipping input until it fits the shortest way to finish the parse ([`fallback`]).
//!
//! Where repairs only breed errors ([`cascade`]), one larger change is sought that spares them all
//! ([`foresight`]), and failing that the third takes over.
//!
//! All these work on states alone. Only [`session`] runs actions, on the input as repaired.

mod alternative;
mod cascade;
mod completion;
mod fallback;
mod foresight;
mod input;
mod numbering;
mod ranking;
mod reader;
mod search;
mod session;
mod stacks;
mod trial;

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::grammar::{FromText, FromTokens, Grammar, Stepwise, TextInput};
use crate::lexer::Lexer;
use crate::machine::Machine;
use crate::{Error, Parser, TokenItem};
use input::{BufferedTokens, Input, RelexedText};
use session::Session;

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
        G: Stepwise + FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let input = RelexedText::<I, G::Lexer>::new(text, G::TABLES.vocabulary);
        let mut recovered = self.run_recovering(Some(text), input);
        crate::error::note_ending(&mut recovered.errors, text);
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
        G: Stepwise + FromTokens<I, E, A>,
    {
        let input = BufferedTokens::<G, I, E, A, _>::new(tokens.into_iter());
        self.run_recovering(None, input)
    }

    fn run_recovering<In: Input<I>>(
        self,
        text: Option<I>,
        input: In,
    ) -> Recovered<T, E, In::Error> {
        let machine = Machine::new::<G, I, E>(text, self.arguments, self.start, self.max_depth);
        Session::<G, I, E, A, In>::new(machine, input).run(self.result)
    }
}
