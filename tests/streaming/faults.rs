//! What only a stream can get wrong, and locations far into one.

use std::io::{self, Read};

use lr_runtime::{Error, ErrorKind, Location};

use crate::Packets;

fn place<E>(error: &Error<E>) -> (std::ops::Range<usize>, String) {
    (
        error.span().range(),
        error.stream_location().unwrap().to_string(),
    )
}

with_both_backends! {
    parser! {
        parser Words;
        type Error = &'static str;

        skip r"[ \r\n]+";
        #[push(comment)] skip "(";
        token Word: usize = r"\p{L}+" => str::len;

        #[must_close]
        mode comment { #[pop] skip ")"; skip r"(?s)."; }

        pub rule length -> usize { length item => |a, b| a + b, () => 0 }
        rule item -> usize { Word, "[" length "]" =>? |length| if length < 9 { Ok(length) } else { Err("long") } }
    }

    /// The results of chunks and of a reader, which must agree, for pieces of several sizes.
    fn stream(limit: usize, text: &[u8]) -> Result<usize, Error<&'static str>> {
        let results = [1, 7, 5_000, usize::MAX].map(|size| {
            let chunks: Vec<_> = text.chunks(size).collect();
            let mut push = Words::length().max_token_length(limit).push();
            let fed = chunks.iter().try_for_each(|chunk| push.feed_chunk(chunk));
            let read = Words::length().max_token_length(limit).parse_reader(Packets::new(&chunks));
            [fed.and_then(|()| push.finish()), read]
        });
        let first = &results[0][0];
        for result in results.as_flattened() {
            assert_eq!(result, first);
            assert_eq!(result.as_ref().map_err(place), first.as_ref().map_err(place));
        }
        first.clone()
    }

    #[test]
    fn invalid_utf8_is_located() {
        for (text, span, location) in [
            (&b"ab\n\xC3\xA9\xFFc"[..], 5..6, "2:2"),
            (b"a \xE2\x82a", 2..4, "1:3"),
            (b"a\xF0\x9F\x92", 1..4, "1:2"),
        ] {
            let error = stream(100, text).unwrap_err();
            assert_eq!((error.kind(), place(&error)), (&ErrorKind::InvalidUtf8, (span, location.into())));
        }
        assert_eq!(stream(100, b"] \xFF").unwrap_err().kind(), &ErrorKind::UnexpectedToken);
    }

    #[test]
    fn the_limit_on_tokens_does_not_depend_on_the_chunks() {
        assert_eq!(stream(6, "abcdef éééa".as_bytes()).unwrap_err().span().range(), 7..14);
        assert_eq!(stream(4, "abcd😀".as_bytes()).unwrap_err().kind(), &ErrorKind::InvalidText);
        assert_eq!(stream(6, "abcdef ééé".as_bytes()), Ok(12));
        assert_eq!(stream(6, format!("a{}b", " \n".repeat(50)).as_bytes()), Ok(2));
        let error = stream(6, b"a\n abcdefghij").unwrap_err();
        assert_eq!(error.to_string(), "this token does not end within the limit of 6 bytes");
        assert_eq!(place(&error).1, "2:2");
    }

    #[test]
    fn an_endless_token_is_an_error() {
        let error = Words::length().max_token_length(100_000).parse_reader(io::repeat(b'a')).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::TokenTooLong(100_000));
    }

    #[test]
    fn the_text_from_an_error_on_counts_as_never_given() {
        let mut parser = Words::length().max_token_length(5).push();
        parser.feed_chunk("a b").unwrap();
        assert_eq!(parser.feed_chunk(b"c\xFFxx").unwrap_err().span().range(), 4..5);
        assert_eq!(parser.feed_chunk("d ] x").unwrap_err().span().range(), 6..7);
        assert_eq!(parser.feed_chunk("toolong").unwrap_err().span().start, 6);
        parser.feed_chunk("e").unwrap();
        assert_eq!(parser.finish(), Ok(5));
    }

    #[test]
    fn a_failed_read_is_located() {
        struct Broken;
        impl Read for Broken {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(io::Error::new(io::ErrorKind::ConnectionReset, "the peer left"))
            }
        }
        let error = Words::length().parse_reader(b"a\nbc".chain(Broken)).unwrap_err();
        assert_eq!(error.to_string(), "cannot read the input: the peer left");
        assert_eq!(place(&error), (4..4, "2:3".into()));
        let ErrorKind::Read(cause) = error.kind() else { panic!("{error:?}") };
        assert_eq!(cause.io_error().kind(), io::ErrorKind::ConnectionReset);
    }

    #[test]
    fn locations_are_right_after_text_is_dropped() {
        let (lines, line) = ("é\r\nab\rc\n".repeat(9_000), "é ".repeat(40_000));
        for text in [
            format!("{lines}{line}?"),
            format!("\u{FEFF}{line}?"),
            format!("{lines} [abcde\n fghij] a"),
            format!("{lines}a ({lines}"),
        ] {
            let error = stream(100, text.as_bytes()).unwrap_err();
            assert_eq!(error, Words::length().parse(&text).unwrap_err());
            assert_eq!(error.stream_location(), Some(Location::of(&text, error.span().start)));
        }
        let far = format!("[{lines}{lines}]");
        assert_eq!(Words::length().parse_reader(far.as_bytes()).unwrap_err().stream_location(), None);
    }
}
