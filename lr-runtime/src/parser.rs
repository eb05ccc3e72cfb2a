//! The handle that an entry point returns.

use core::convert::Infallible;
use core::fmt;

use crate::grammar::{FromText, FromTokens, Grammar, Stepwise, TextInput};
use crate::ids::StateId;
use crate::lexer::Lexer;
use crate::source::{Progress, Source, TextSource, TokenSource};
use crate::stack::States;
use crate::{Error, Push, TokenItem};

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
    pub(crate) arguments: A,
    pub(crate) start: StateId,
    pub(crate) max_depth: usize,
    /// Pops the result from the stack of its type.
    pub(crate) result: fn(&mut G::Values) -> T,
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
        let mut result = self.run(Some(text), TextSource::<I, G::Lexer>::new(text));
        crate::error::note_ending(result.as_mut().err(), text);
        result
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
        let source = TokenSource::<G, E, A, _>::new(tokens.into_iter(), Progress::default());
        self.run(None, source)
    }

    /// A parser that is fed its input bit by bit.
    pub fn push(self) -> Push<G, I, T, E, A>
    where
        G: Stepwise,
    {
        Push::new(self)
    }

    #[inline(always)]
    fn run<S: Source<I>>(self, text: Option<I>, source: S) -> Result<T, Error<E, S::Error>> {
        self.run_by(
            text,
            #[inline(always)]
            |values, arguments, states, start| G::run(values, arguments, states, start, source),
        )
    }

    /// Sets up the stacks, lets `drive` parse, and takes the result.
    #[inline(always)]
    pub(crate) fn run_by<L>(
        mut self,
        text: Option<I>,
        drive: impl FnOnce(
            &mut G::Values,
            &mut A,
            &mut States<G::Slots>,
            StateId,
        ) -> Result<(), Error<E, L>>,
    ) -> Result<T, Error<E, L>> {
        let mut values = G::values_for(text);
        let mut states = States::new(self.max_depth);
        drive(&mut values, &mut self.arguments, &mut states, self.start)?;
        Ok((self.result)(&mut values))
    }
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
