//! The parser that is fed its input bit by bit.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::convert::Infallible;
use core::{fmt, iter};

#[cfg(feature = "alloc")]
use super::chunks::{Chunks, Streaming};
use super::feeder::Feeder;
use super::parser::Parser;
use crate::engine::{Actions, Grammar};
use crate::error::{Error, Expected};
use crate::format::TokenId;
#[cfg(feature = "alloc")]
use crate::input::Supplied;
use crate::input::{Cursor, FromText, FromTokens, Incremental, TextCursor, TokenCursor, TokenItem};
use crate::lexer::{Layers, Lexeme, Lexer, Text, TextInput};

type TextOf<G> = <<G as FromText>::Lexer as Lexer>::Text;

/// A parser that is fed its input bit by bit, from [`Parser::push`]. Its type parameters are
/// those of [`Parser`].
///
/// A token is tested before any action runs for it, so a rejected token leaves the parser as it
/// was. After an action's error, an ambiguity or a full stack it cannot go on, and answers with
/// [`Halted`](crate::ErrorKind::Halted).
///
/// With `#[lookahead]` or `#[glr]`, the actions from a conflict on wait until later tokens have
/// resolved it. Such a parser is not `Sync`.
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
    feeder: Feeder<G, I, E, A>,
    result: fn(&mut G::Values) -> T,
    /// From the first chunk on.
    #[cfg(feature = "alloc")]
    chunks: Option<Box<Chunks<G, I, E, A>>>,
    #[cfg(feature = "alloc")]
    max_token_length: usize,
}

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// A parser that is fed its input bit by bit.
    pub fn push(self) -> Push<G, I, T, E, A> {
        Push {
            feeder: Feeder::new(
                Actions::new(self.arguments, None),
                self.start,
                self.max_depth,
            ),
            result: self.result,
            #[cfg(feature = "alloc")]
            chunks: None,
            #[cfg(feature = "alloc")]
            max_token_length: self.max_token_length,
        }
    }
}

impl<G: Grammar<I, E, A>, I, T, E, A> Push<G, I, T, E, A> {
    /// Feeds each token of a piece of text. A token cannot continue in the next piece; lexer modes
    /// and indentation do. Spans count from the start of the first piece. After [`feed_chunk`](Self::feed_chunk) the
    /// piece goes on with the unfinished token, so `feed("")` ends that.
    ///
    /// The text needs to outlive the parser only if the grammar's values borrow from it.
    ///
    /// # Errors
    ///
    /// At the first token that is rejected. The tokens before it stay fed; the text from the
    /// error's start on counts as never given, in later spans too.
    pub fn feed<'text>(&mut self, text: &'text TextOf<G>) -> Result<(), Error<E>>
    where
        G: FromText<Lexer: Lexer<Layers = G::Layers>> + Incremental<&'text TextOf<G>, I>,
        I: TextInput<Text = TextOf<G>>,
    {
        #[cfg(feature = "alloc")]
        if let Some(chunks) = &mut self.chunks {
            return chunks.feed(&mut self.feeder, text.bytes(), Supplied::Boundary);
        }
        let (feeder, start) = (&self.feeder, self.feeder.position);
        let cursor = TextCursor::<_, G::Lexer, G>::on_piece(text, start, feeder.layers.clone());
        let outcome = self.feeder.take_all(cursor);
        let given = &text.bytes()[..self.feeder.position - start];
        self.feeder.layers.follow(given);
        outcome
    }

    /// As [`feed`](Self::feed), but a token may go on in the next chunk, and so may a character. The
    /// chunk is a string or bytes. The grammar's values must not borrow the text.
    ///
    /// A token is fed as soon as no further text can change it. Until then it is kept, up to
    /// [`max_token_length`](Parser::max_token_length). [`finish`](Self::finish) ends the last one.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///
    ///     skip " ";
    ///     token Word: String = r"\w+" => str::to_owned;
    ///
    ///     pub rule words -> Vec<String> { Word* }
    /// }
    ///
    /// let mut parser = Words::words().push();
    /// for packet in [&b"un caf\xC3"[..], b"\xA9 no", b"ir"] {
    ///     parser.feed_chunk(packet).unwrap();
    /// }
    /// assert_eq!(parser.finish().unwrap(), ["un", "café", "noir"]);
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`feed`](Self::feed); or [`InvalidUtf8`](crate::ErrorKind::InvalidUtf8) or
    /// [`TokenTooLong`](crate::ErrorKind::TokenTooLong). After each of these too, the text from the
    /// error's start on counts as never given. [`Error::stream_location`] has the line and column.
    #[cfg(feature = "alloc")]
    pub fn feed_chunk(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<E>>
    where
        G: Streaming + FromText<Lexer: Lexer<Text = I::Text, Layers = G::Layers>>,
        I: TextInput,
    {
        let chunks = self.chunks.get_or_insert_with(|| {
            Box::new(Chunks::new::<G::Lexer>(
                self.feeder.position,
                self.max_token_length,
            ))
        });
        chunks.feed(&mut self.feeder, chunk.as_ref(), Supplied::Pause)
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
        self.feeder.engine.catch_up();
        let mut cursor = TokenCursor::<G, E, A, _>::new(iter::once(token), self.feeder.position);
        let lexeme = Lexeme::new(cursor.next_outlined(), cursor.span());
        self.feeder.take(lexeme, &mut cursor)?;
        self.feeder.position = lexeme.end;
        Ok(())
    }

    /// Runs the actions that no further token can change. Without this, an alternative's action waits
    /// for the token after it. What the parser accepts stays the same.
    ///
    /// ```
    /// use std::cell::RefCell;
    ///
    /// lr_runtime::grammar! {
    ///     parser Session(replies: &RefCell<Vec<&'static str>>);
    ///
    ///     pub rule session { command* }
    ///     rule command { "PING" "\n" => replies.borrow_mut().push("PONG") }
    /// }
    ///
    /// let replies = RefCell::new(Vec::new());
    /// let mut parser = Session::session(&replies).push();
    /// parser.feed("PING\n").unwrap();
    /// assert!(replies.borrow().is_empty());
    /// parser.flush().unwrap();
    /// assert_eq!(*replies.borrow(), ["PONG"]);
    /// ```
    ///
    /// # Errors
    ///
    /// If one of those actions fails.
    pub fn flush(&mut self) -> Result<(), Error<E>> {
        #[cfg(feature = "alloc")]
        if let Some(chunks) = &mut self.chunks {
            chunks.feed(&mut self.feeder, &[], Supplied::Flush)?;
            return self.feeder.flush().map_err(|error| chunks.locate(error));
        }
        self.feeder.flush()
    }

    /// Exactly the tokens that the parser would take now. After a chunk that ends within a token,
    /// these are the ones that could stand in that token's place.
    pub fn expected(&self) -> Expected {
        let tokens = G::TABLES.vocabulary.tokens();
        let is_complete = self.feeder.is_complete();
        let tokens = self.feeder.engine.ask_shared(|recognizer| {
            let is_taken = |&token: &TokenId| match token {
                TokenId::END => is_complete,
                _ => !self.feeder.halted && recognizer.accepts(token),
            };
            tokens.filter(is_taken).collect()
        });
        Expected::new(tokens, G::TABLES.vocabulary)
    }

    /// Whether the input could end here, after any token that the last chunk has left unfinished.
    pub fn is_complete(&self) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(answer) =
            (self.chunks.as_ref()).and_then(|chunks| chunks.is_complete(&self.feeder))
        {
            return answer;
        }
        self.feeder.is_complete()
    }

    /// Ends the input, and gives the value.
    ///
    /// # Errors
    ///
    /// If the input is not [complete](Self::is_complete), or one of the last actions fails.
    pub fn finish(mut self) -> Result<T, Error<E>> {
        #[cfg(feature = "alloc")]
        if let Some(chunks) = &mut self.chunks {
            chunks.feed(&mut self.feeder, &[], Supplied::Boundary)?;
            self.feeder.finish().map_err(|error| chunks.locate(error))?;
            return Ok((self.result)(&mut self.feeder.actions.values));
        }
        self.feeder.finish()?;
        Ok((self.result)(&mut self.feeder.actions.values))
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
