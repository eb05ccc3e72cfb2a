//! Parsing the start of a text.

use core::convert::Infallible;

use super::feeder::Feeder;
use super::parser::{Parser, with_ending};
use crate::engine::{Actions, Engine, Grammar, Nothing};
use crate::error::{Error, ErrorKind};
use crate::format::TokenId;
use crate::input::{Cursor, FromText, TextCursor};
use crate::lexer::{Layers, Lexer, Text, TextInput};

/// Where a prefix ends.
#[derive(Clone, Copy)]
struct Cut {
    /// How many it has, without those that its end stands for.
    tokens: usize,
    position: usize,
}

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// Parses the longest prefix of the text that is a sentence, and gives its value and the rest.
    ///
    /// The text is cut only where a token or a failure starts, so what is skipped after the last
    /// token belongs to the prefix. The prefix is found first, and actions run for it alone.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Sum;
    ///
    ///     skip " ";
    ///     token Num: u32 = r"[0-9]{1,6}" => |s| s.parse().unwrap();
    ///
    ///     pub rule sum -> u32 { sum "+" Num => |a, b| a + b, Num }
    /// }
    ///
    /// assert_eq!(Sum::sum().parse_prefix("1 + 2 } and more").unwrap(), (3, "} and more"));
    /// assert_eq!(Sum::sum().parse_prefix("1 + 2 + x").unwrap(), (3, "+ x"));
    /// assert!(Sum::sum().parse_prefix("+ 1").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// That of [`parse`](Self::parse) for the prefix. If no prefix is a sentence, or the search for
    /// one nests [too deep](crate::ErrorKind::TooDeep), the error at which it stopped.
    pub fn parse_prefix(self, text: I) -> Result<(T, I), Error<E>>
    where
        G: FromText<Lexer: Lexer<Text = I::Text, Layers = G::Layers>>,
        I: TextInput,
    {
        let length = text.text().bytes().len();
        let cursor = || TextCursor::<I, G::Lexer>::new(text);
        let cut = with_ending(self.longest_sentence(cursor(), length), text)?;
        // The lexer sees the whole text again, since what follows a token can decide what it is.
        let value = with_ending(self.parse_up_to(cut, text, cursor()), text)?;
        Ok((value, text.part(cut.position, length)))
    }

    fn longest_sentence<C: Cursor<I>>(
        &self,
        mut cursor: C,
        length: usize,
    ) -> Result<Cut, Error<E, C::Error>> {
        let mut engine = Engine::<G, I, E, A, _>::new(self.start, self.max_depth);
        let (mut longest, mut tokens) = (None, 0);
        loop {
            let previous_end = cursor.span().end;
            let mut closing = cursor.state().layers.closing_tokens().peekable();
            let is_sentence = match G::Layers::HAS_INDENTATION && closing.peek().is_some() {
                true => engine.accepts_ending(closing),
                false => engine.accepts(TokenId::END),
            };
            let lexeme = cursor.next_token(|token| engine.accepts(token));
            // A mode that is open at the end of input is a failure that starts where it was entered.
            // Whether all of the text is a sentence is up to the tokens that the lexer gives there.
            if is_sentence && lexeme.start < length {
                let mut layers = cursor.state().layers.clone();
                layers.retract(lexeme.start);
                let position = layers.unclosed().unwrap_or(lexeme.start);
                let cut = Cut { tokens, position };
                longest = (position >= previous_end).then_some(cut).or(longest);
            }
            if lexeme.token == TokenId::END && engine.accepts(TokenId::END) {
                let position = lexeme.start;
                return Ok(Cut { tokens, position });
            } else if !engine.accepts(lexeme.token) {
                let error = engine.reject(lexeme, || cursor.complaint());
                return longest
                    .filter(|_| !matches!(error.kind(), ErrorKind::TooDeep))
                    .ok_or(error);
            }
            engine.advance_from(&mut Nothing, (lexeme, &mut cursor))?;
            tokens += 1;
        }
    }

    fn parse_up_to<C>(self, cut: Cut, text: I, mut cursor: C) -> Result<T, Error<E>>
    where
        C: Cursor<I, Error = Infallible, Lexer: Lexer<Layers = G::Layers>>,
    {
        let actions = Actions::new(self.arguments, Some(text));
        let mut feeder = Feeder::<G, I, E, A>::new(actions, self.start, self.max_depth);
        let mut tokens = 0;
        while tokens < cut.tokens {
            let lexeme = cursor.next_settled(|token| feeder.engine.accepts(token));
            feeder.take(lexeme, &mut cursor)?;
            tokens += usize::from(!C::Lexer::is_skip(lexeme.token));
        }
        let closing = cursor.state().layers.closing_tokens();
        while let Some(lexeme) = C::Lexer::HAS_SKIP_ACTIONS
            .then(|| cursor.next_settled(|token| feeder.engine.accepts(token)))
            .filter(|it| C::Lexer::is_skip(it.token) && it.end <= cut.position)
        {
            feeder.take(lexeme, &mut cursor)?;
        }
        feeder.take_ending(closing, cut.position)?;
        Ok((self.result)(&mut feeder.actions.values))
    }
}
