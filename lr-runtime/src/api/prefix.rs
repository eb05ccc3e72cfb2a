//! Parsing the start of a text.

use super::parser::{Parser, with_ending};
use crate::engine::{Engine, Grammar, Nothing};
use crate::error::{Error, ErrorKind};
use crate::format::TokenId;
use crate::input::{Cursor, FromText, TextCursor};
use crate::lexer::{Lexer, ModeStack, Text, TextInput};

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
        G: FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let cursor = TextCursor::<I, G::Lexer>::new(text);
        let (end, length) = (
            with_ending(self.longest_sentence(cursor), text)?,
            text.text().bytes().len(),
        );
        Ok((self.parse(text.part(0, end))?, text.part(end, length)))
    }

    fn longest_sentence<C: Cursor<I>>(&self, mut cursor: C) -> Result<usize, Error<E, C::Error>> {
        let mut engine = Engine::<G, I, E, A, _>::new(self.start, self.max_depth);
        let mut longest = None;
        loop {
            let (previous_end, is_sentence) = (cursor.span().end, engine.accepts(TokenId::END));
            let lexeme = cursor.next_settled(|token| engine.accepts(token));
            // A mode that is open at the end of input is a failure that starts where it was entered.
            if is_sentence {
                let mut modes = cursor.state().modes.clone();
                modes.retract(lexeme.start);
                let end = modes.unclosed().unwrap_or(lexeme.start);
                longest = Some(end).filter(|&end| end >= previous_end).or(longest);
            }
            if lexeme.token == TokenId::END && is_sentence {
                return Ok(lexeme.start);
            } else if !engine.accepts(lexeme.token) {
                let error = engine.reject(lexeme, || cursor.complaint());
                return longest
                    .filter(|_| !matches!(error.kind(), ErrorKind::TooDeep))
                    .ok_or(error);
            }
            engine.advance_from(&mut Nothing, (lexeme, &mut cursor))?;
        }
    }
}
