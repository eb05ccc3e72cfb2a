//! Parsing from `io::Read`.

use std::io::{self, BufRead, BufReader};

use super::chunks::Streaming;
use super::parser::Parser;
use crate::engine::Grammar;
use crate::error::{Error, ReadError};
use crate::input::{BLOCK, Buffer, Fault, FromText, Stream, StreamCursor, Supplied};
use crate::lexer::{Lexer, TextInput};

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// As [`parse`](Self::parse), for all the text of a reader. The grammar's values must not borrow
    /// the text, of which little more than the current token is kept. The reader needs no buffer of
    /// its own.
    ///
    /// An action that needs no further token runs before the next read.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Total;
    ///
    ///     skip r"\s+";
    ///     token Num: u64 = r"[0-9]{1,9}" => |s| s.parse().unwrap();
    ///
    ///     pub rule total -> u64 { total Num => |a, b| a + b, () => 0 }
    /// }
    ///
    /// assert_eq!(Total::total().parse_reader(&b"1\n20\n300\n"[..]).unwrap(), 321);
    ///
    /// let error = Total::total().parse_reader(&b"1\n2 \xFF"[..]).unwrap_err();
    /// assert_eq!(error.to_string(), "the input is not valid UTF-8");
    /// assert_eq!(error.stream_location().unwrap().to_string(), "2:3");
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse); or [`Read`](crate::ErrorKind::Read) if the reader fails with
    /// anything but `Interrupted`, [`InvalidUtf8`](crate::ErrorKind::InvalidUtf8), or
    /// [`TokenTooLong`](crate::ErrorKind::TokenTooLong). [`Error::stream_location`] has the line and
    /// column.
    pub fn parse_reader(self, reader: impl io::Read) -> Result<T, Error<E>>
    where
        G: Streaming + FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let (mut reader, mut has_ended) = (BufReader::with_capacity(BLOCK, reader), false);
        let supply = &mut |buffer: &mut Buffer, room: usize| {
            // A terminal can be read again after it has ended the input.
            while !has_ended {
                match reader.fill_buf() {
                    Ok([]) => has_ended = true,
                    Ok(chunk) => {
                        let length = room.min(chunk.len());
                        buffer.append(&chunk[..length]);
                        reader.consume(length);
                        return Supplied::Text;
                    }
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => {
                        buffer.fault = Some(Fault::Read(ReadError::new(error)));
                        return Supplied::Pause;
                    }
                }
            }
            Supplied::End
        };
        let mut stream = Stream::new(Buffer::new::<I::Text>(0, self.max_token_length), true);
        let cursor = StreamCursor::<G::Lexer>::new(&mut stream, supply, Default::default());
        let result = self.run(None, cursor, G::choice());
        result.map_err(|error| stream.buffer.locate(error))
    }
}
