//! The handle that an entry point returns.

use core::convert::Infallible;
use core::fmt;

use crate::engine::{Actions, Choice, Grammar, States};
use crate::error::Error;
use crate::format::StateId;
use crate::input::{Cursor, FromText, FromTokens, TextCursor, TokenCursor, TokenItem};
use crate::lexer::{Lexer, Text, TextInput};

/// The default of [`Parser::max_token_length`].
#[cfg(feature = "alloc")]
const MAX_TOKEN_LENGTH: usize = 16 << 20;

/// A parser for one entry point, ready for input. `Name::rule(parameters…)` makes one, at no cost.
///
/// | parameter | is |
/// | --- | --- |
/// | `G` | the name in the grammar's header |
/// | `I` | `&'input str`, `&'input [u8]` with `#[bytes]`, or the type after `tokens` |
/// | `T` | the rule's type |
/// | `E` | the grammar's `type Error` |
/// | `A` | the tuple of the header's parameters, then a `PhantomData` for each generic parameter that `I`, `E` and those do not mention |
///
/// ```
/// use lr_runtime::{Parser, grammar};
///
/// grammar! {
///     parser Nesting;
///
///     pub rule depth -> u32 {
///         "(" depth ")" => |inner| inner + 1,
///         () => 0,
///     }
/// }
///
/// fn shallow<'input>() -> Parser<Nesting, &'input str, u32> {
///     Nesting::depth().max_depth(8)
/// }
///
/// assert_eq!(shallow().parse("(())").unwrap(), 2);
/// assert!(shallow().parse("(((((((((((())))))))))))").is_err());
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<G: Grammar<I, E, A>, I, T, E = Infallible, A = ()> {
    pub(super) arguments: A,
    pub(super) start: StateId,
    pub(super) max_depth: usize,
    #[cfg(feature = "alloc")]
    pub(super) max_token_length: usize,
    /// Pops the result from the stack of its type.
    pub(super) result: fn(&mut G::Values) -> T,
}

/// Makes the handle of an entry point.
#[inline(always)]
pub fn new_parser<G: Grammar<I, E, A>, I, T, E, A>(
    arguments: A,
    start: StateId,
    result: fn(&mut G::Values) -> T,
) -> Parser<G, I, T, E, A> {
    Parser {
        arguments,
        start,
        max_depth: G::MAX_DEPTH,
        #[cfg(feature = "alloc")]
        max_token_length: MAX_TOKEN_LENGTH,
        result,
    }
}

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// Sets how deep the parser's stack may grow. The default is 1,000,000, or the parser's
    /// `#[capacity]`, which this cannot raise.
    ///
    /// Input that needs at most this many entries of a textbook LR stack always parses. Deeper
    /// input may fail with [`TooDeep`](crate::ErrorKind::TooDeep); the back ends differ in where.
    /// The parser itself never recurses, but dropping a deep tree of yours does: a limit of a few
    /// thousand makes that safe.
    pub fn max_depth(mut self, entries: usize) -> Self {
        self.max_depth = if G::FIXED {
            entries.min(G::MAX_DEPTH)
        } else {
            entries
        };
        self
    }

    /// Sets how many bytes a token may have in a stream, that is with `parse_reader` or
    /// [`feed_chunk`](crate::Push::feed_chunk). The default is 16 MiB.
    ///
    /// A stream is kept in memory from the start of the current token, until the lexer knows where
    /// that ends. If it reads more than this first, the error is
    /// [`TokenTooLong`](crate::ErrorKind::TokenTooLong). A skip such as a comment counts as a token;
    /// plain white space does not.
    #[cfg(feature = "alloc")]
    pub fn max_token_length(mut self, bytes: usize) -> Self {
        self.max_token_length = bytes;
        self
    }

    /// Parses a whole text.
    ///
    /// Actions may run for input before an error, and the lexer may read one token ahead.
    ///
    /// # Errors
    ///
    /// The first error of the lexer, the grammar or an action. If an action fails and the next
    /// token is wrong too, the token is reported.
    #[inline]
    pub fn parse(self, text: I) -> Result<T, Error<E>>
    where
        G: FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let cursor = TextCursor::<I, G::Lexer>::new(text);
        with_ending(self.run(Some(text), cursor, G::choice()), text)
    }

    /// Parses the tokens of your own lexer, in any form of [`TokenItem`].
    ///
    /// ```
    /// enum Token { Minus, Number(i64) }
    ///
    /// lr_runtime::grammar! {
    ///     parser Signed;
    ///
    ///     tokens Token {
    ///         "-" = Token::Minus,
    ///         Number: i64 = Token::Number(n),
    ///     }
    ///
    ///     pub rule number -> i64 { "-" Number => |n| -n, Number }
    /// }
    ///
    /// let tokens = [Token::Minus, Token::Number(7)];
    /// assert_eq!(Signed::number().parse_tokens(tokens).unwrap(), -7);
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse), or the first error among the tokens.
    #[inline]
    pub fn parse_tokens<Item: TokenItem<I>>(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Result<T, Error<E, Item::Error>>
    where
        G: FromTokens<I, E, A>,
    {
        self.run(
            None,
            TokenCursor::<G, E, A, _>::new(tokens.into_iter(), 0),
            G::choice(),
        )
    }

    /// Sets up the stacks, lets the back end parse, and takes the result.
    #[inline(always)]
    pub(super) fn run<C: Cursor<I>>(
        self,
        text: Option<I>,
        cursor: C,
        mut choice: impl Choice<C::Item>,
    ) -> Result<T, Error<E, C::Error>> {
        let Actions {
            mut values,
            mut arguments,
            ..
        } = Actions::<G, I, E, A>::new(self.arguments, text);
        let mut states = States::new(self.max_depth);
        G::run(
            &mut values,
            &mut arguments,
            &mut states,
            self.start,
            cursor,
            &mut choice,
        )?;
        Ok((self.result)(&mut values))
    }
}

/// Lets the error of a parse remember how its text ends.
#[inline(always)]
pub(super) fn with_ending<T, E>(
    mut result: Result<T, Error<E>>,
    text: impl TextInput,
) -> Result<T, Error<E>> {
    if let Err(error) = &mut result {
        error.note_ending(text.text().bytes());
    }
    result
}

impl<G: Grammar<I, E, A>, I, T, E, A: Clone> Clone for Parser<G, I, T, E, A> {
    fn clone(&self) -> Self {
        Self {
            arguments: self.arguments.clone(),
            ..*self
        }
    }
}

impl<G: Grammar<I, E, A>, I, T, E, A> fmt::Debug for Parser<G, I, T, E, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Parser")
            .field("max_depth", &self.max_depth)
            .finish_non_exhaustive()
    }
}
