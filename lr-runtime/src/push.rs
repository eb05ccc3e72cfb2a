//! The parser that is fed its input bit by bit.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::{fmt, iter};

use crate::grammar::{FromText, FromTokens, Grammar, Incremental};
use crate::halt::rejection_kind;
use crate::ids::TokenId;
use crate::lexer::Lexer;
use crate::machine::Machine;
use crate::source::{Progress, Source, TextSource, TokenSource};
use crate::span::spans;
use crate::{Error, ErrorKind, Expected, Parser, Span, TokenItem};

type TextOf<G> = <<G as FromText>::Lexer as Lexer>::Text;

/// A parser that is fed its input bit by bit, from [`Parser::push`]. Its type parameters are
/// those of [`Parser`].
///
/// A token is tested before any action runs for it, so a rejected token leaves the parser as it
/// was. After an action's error or a full stack it cannot go on, and answers with
/// [`Halted`](ErrorKind::Halted).
///
/// ```
/// lr_runtime::grammar! {
///     parser Sum;
///
///     skip r"\s+";
///     token Num: u32 = r"[0-9]{1,6}" => |s| s.parse().unwrap();
///
///     pub rule sum -> u32 { sum "+" Num => |a, b| a + b, Num }
/// }
///
/// let mut parser = Sum::sum().push();
/// parser.feed("1 +").unwrap();
/// assert!(!parser.is_complete());
/// assert_eq!(parser.expected().next().unwrap().as_str(), "Num");
///
/// assert!(parser.feed("+").is_err());
/// parser.feed("2").unwrap();
/// assert_eq!(parser.finish().unwrap(), 3);
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Push<G: Grammar<I, E, A>, I, T, E = Infallible, A = ()> {
    machine: Machine<G::Values, G::Slots, A>,
    result: fn(&mut G::Values) -> T,
    /// `None` before the first text, which alone may have a byte-order mark.
    lexer: Option<G::LexerState>,
    /// Where the lexer has entered a mode that must be closed before the input ends.
    unclosed: Option<usize>,
    progress: Progress,
    /// Set while actions run, so that it stays set if one fails or panics.
    halted: bool,
    error: PhantomData<fn() -> E>,
}

impl<G: Grammar<I, E, A>, I, T, E, A> Push<G, I, T, E, A> {
    pub(crate) fn new(parser: Parser<G, I, T, E, A>) -> Self {
        Self {
            machine: Machine::new::<G, I, E>(
                None,
                parser.arguments,
                parser.start,
                parser.max_depth,
            ),
            result: parser.result,
            lexer: None,
            unclosed: None,
            progress: Progress::default(),
            halted: false,
            error: PhantomData,
        }
    }

    /// Feeds each token of a piece of text. A token cannot continue in the next piece; lexer modes
    /// do. Spans count from the start of the first piece.
    ///
    /// The text needs to outlive the parser only if the grammar's values borrow from it.
    ///
    /// # Errors
    ///
    /// At the first token that is rejected. The tokens before it stay fed; the text from the
    /// error's start on counts as never given, in later spans too.
    pub fn feed<'text>(&mut self, text: &'text TextOf<G>) -> Result<(), Error<E>>
    where
        G: Incremental<Lexer: Lexer<State = <G as Grammar<I, E, A>>::LexerState>>,
        G: Grammar<&'text TextOf<G>, E, A, Values = <G as Grammar<I, E, A>>::Values>,
    {
        let offset = self.progress.0;
        self.check_running(spans::at(offset))?;
        self.machine.catch_up();
        let mut source = match self.lexer.take().filter(|_| offset > 0) {
            Some(mut state) => {
                G::Lexer::resume(&mut state);
                TextSource::<_, G::Lexer>::resume(text, 0, state)
            }
            None => TextSource::new(text),
        };
        if let Some(modes) = G::Lexer::modes(&mut source.state) {
            modes.begin_piece(offset);
        }
        let outcome = loop {
            let mut token = source.next_outlined();
            if G::Lexer::is_soft(token) {
                token = source.settle(&mut |token| self.machine.accepts(token));
            }
            // The end of the piece is an empty token after its last byte.
            let span = Span::from(offset + source.span().start..offset + source.span().end);
            self.progress = Progress(span.start);
            if token == TokenId::END {
                break Ok(());
            }
            if let Err(error) = self.take_token::<G, &'text TextOf<G>, _>(token, span, &mut source)
            {
                break Err(error);
            }
        };
        let rest = source.span().start;
        if let Some(modes) = G::Lexer::modes(&mut source.state) {
            modes.retract(rest);
            self.unclosed = modes.unclosed();
        }
        self.lexer = Some(source.state);
        outcome
    }

    /// Feeds one token of your own lexer, in any form of [`TokenItem`].
    ///
    /// # Errors
    ///
    /// If the token cannot stand here or is a lexer's error; it is then dropped.
    pub fn feed_token<Item: TokenItem<I>>(
        &mut self,
        token: Item,
    ) -> Result<(), Error<E, Item::Error>>
    where
        G: FromTokens<I, E, A>,
    {
        self.machine.catch_up();
        let mut source = TokenSource::<G, E, A, _>::new(iter::once(token), self.progress);
        let token = source.next();
        let span = source.span();
        self.take_token::<G, I, _>(token, span, &mut source)?;
        self.progress = Progress(span.end);
        Ok(())
    }

    /// Exactly the tokens that the parser would take now.
    pub fn expected(&self) -> Expected {
        let tokens = G::TABLES.vocabulary.tokens();
        let tokens = self.machine.peek(|simulation| {
            let possible = tokens.filter(|&token| self.may_take(token));
            possible
                .filter(|&token| simulation.accepts(token))
                .collect()
        });
        Expected::new(tokens, G::TABLES.vocabulary)
    }

    /// Whether the input could end here.
    pub fn is_complete(&self) -> bool {
        self.may_take(TokenId::END) && self.machine.peek(|trial| trial.accepts(TokenId::END))
    }

    /// Ends the input, and gives the value.
    ///
    /// # Errors
    ///
    /// If the input is not [complete](Self::is_complete), or one of the last actions fails.
    pub fn finish(mut self) -> Result<T, Error<E>> {
        let span = spans::at(self.progress.0);
        self.check_running(span)?;
        if let Some(opening) = self.unclosed {
            let (token, span) = (G::TABLES.vocabulary.no_token(), (opening..span.end).into());
            return Err(self.machine.reject(ErrorKind::Unterminated, token, span));
        }
        if !self.is_complete() {
            return Err(self
                .machine
                .reject(ErrorKind::UnexpectedEnd, TokenId::END, span));
        }
        self.machine.advance::<G, I, E, _>(TokenId::END, span, || {
            unreachable!("the end of input is never shifted")
        })?;
        Ok((self.result)(&mut self.machine.values))
    }

    /// Whether it is up to the grammar alone if the token can come next.
    fn may_take(&self, token: TokenId) -> bool {
        !self.halted && (token != TokenId::END || self.unclosed.is_none())
    }

    fn check_running<L>(&self, span: Span) -> Result<(), Error<E, L>> {
        if self.halted {
            return Err(Error::new(ErrorKind::Halted, span, G::TABLES.vocabulary));
        }
        Ok(())
    }

    /// `Same` is `G` again, as a grammar of payloads with another lifetime.
    fn take_token<Same, J, S: Source<J>>(
        &mut self,
        token: TokenId,
        span: Span,
        source: &mut S,
    ) -> Result<(), Error<E, S::Error>>
    where
        Same: Grammar<J, E, A, Values = G::Values>,
    {
        self.check_running(span)?;
        if !self.machine.accepts(token) {
            let kind = rejection_kind(G::TABLES, token, source);
            return Err(self.machine.reject(kind, token, span));
        }
        self.halted = true;
        self.machine
            .advance::<Same, J, E, _>(token, span, || source.take())?;
        self.halted = false;
        Ok(())
    }
}

impl<G: Grammar<I, E, A>, I, T, E, A> fmt::Debug for Push<G, I, T, E, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Push")
            .field("expected", &self.expected())
            .finish_non_exhaustive()
    }
}
