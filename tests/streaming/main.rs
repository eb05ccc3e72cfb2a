//! Input that comes in chunks or from a reader, `flush` and `parse_prefix`. Random grammars are in
//! `tests/random`.

/// Expands its items for each back end, in a module where `parser!` is `grammar!` with that back end.
macro_rules! with_both_backends {
    ($($items:tt)*) => {
        with_backend!($ direct $($items)*);
        with_backend!($ table $($items)*);
    };
}

macro_rules! with_backend {
    ($dollar:tt $backend:ident $($items:tt)*) => {
        mod $backend {
            use super::*;

            macro_rules! parser {
                ($dollar($dollar grammar:tt)*) => {
                    lr_runtime::grammar! { #[backend($backend)] $dollar($dollar grammar)* }
                };
            }

            $($items)*
        }
    };
}

/// Checks that chunks and readers give what `parse` does, wherever the text is cut in three, and
/// with a byte at a time.
macro_rules! assert_cuts_agree {
    ($parser:expr, $text:expr) => {{
        let text = $text;
        let (wanted, bytes): (_, &[u8]) = ($parser.parse(text), text.as_ref());
        let pairs = (0..=bytes.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
        let thirds =
            pairs.map(|(start, end)| vec![&bytes[..start], &bytes[start..end], &bytes[end..]]);
        for chunks in thirds.chain([bytes.chunks(1).collect()]) {
            let mut push = $parser.push();
            let fed = chunks.iter().try_for_each(|chunk| push.feed_chunk(chunk));
            if fed.is_ok() {
                assert_eq!(push.is_complete(), wanted.is_ok(), "{chunks:?}");
            }
            let read = $parser.parse_reader(crate::Packets::new(&chunks));
            for result in [fed.and_then(|()| push.finish()), read] {
                assert_eq!(result, wanted, "{chunks:?}");
                if let Err(error) = result {
                    assert_eq!(
                        error.stream_location(),
                        Some(error.location(text)),
                        "{chunks:?}"
                    );
                }
            }
        }
        wanted
    }};
}

mod faults;
mod latency;
mod lexing;
mod prefix;

use std::collections::VecDeque;
use std::io;

/// Gives one chunk for each read, and is interrupted before each.
struct Packets<'a> {
    chunks: VecDeque<&'a [u8]>,
    is_interrupted: bool,
    has_ended: bool,
}

impl<'a> Packets<'a> {
    fn new(chunks: &[&'a [u8]]) -> Self {
        Self {
            chunks: chunks
                .iter()
                .copied()
                .filter(|chunk| !chunk.is_empty())
                .collect(),
            is_interrupted: false,
            has_ended: false,
        }
    }
}

impl io::Read for Packets<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!self.has_ended, "read after the end");
        self.is_interrupted ^= true;
        if self.is_interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let Some(chunk) = self.chunks.front_mut() else {
            self.has_ended = true;
            return Ok(0);
        };
        let length = chunk.read(buffer)?;
        if chunk.is_empty() {
            self.chunks.pop_front();
        }
        Ok(length)
    }
}
