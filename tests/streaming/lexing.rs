//! Each feature of the lexer, with the text cut everywhere.

use std::cell::Cell;
use std::io::{self, Read};

use lr_runtime::{ErrorKind, Span};

fn raw_string(opening: &str, rest: &str) -> Option<usize> {
    let closing = format!("\"{}", opening.trim_matches(['r', '"']));
    Some(rest.find(&closing)? + closing.len())
}

thread_local!(static SCANNED: Cell<usize> = const { Cell::new(0) });

fn counted_scan(_: &str, rest: &str) -> Option<usize> {
    SCANNED.set(SCANNED.get() + rest.len());
    Some(rest.find('>')? + 1)
}

with_both_backends! {
    parser! {
        parser Items;

        skip r"[ \r\n]+";
        #[scan(|_, rest| Some(rest.find('\n').unwrap_or(rest.len())))] skip "--";
        #[push(comment)] skip "(*";
        #[soft] token "by" ">>";
        token Word: String = r"\p{L}+" => str::to_owned;
        token Number: String = r"[0-9]+(\.[0-9]+)?" => str::to_owned;
        #[scan(raw_string)] token Raw: String = r##"r#*""## => str::to_owned;

        #[must_close]
        mode comment {
            #[push(comment)] skip "(*";
            #[pop] skip "*)";
            skip r"(?s).";
        }

        pub rule items -> Vec<(String, Span)> { spanned<item>* }
        rule item -> String {
            Word, Number, Raw,
            ".." => "..".to_owned(),
            "-" "by" => "by!".to_owned(),
            "-" ">>" => ">>!".to_owned(),
            "<" item ">",
        }
    }

    #[test]
    fn valid_texts() {
        for text in [
            "", "été 日本 12.5", "1..2 3.", "\u{FEFF}a b", "by -by bye", "<<a>> ->>", "a -- b\r\nc --",
            r##"r#"a"b"# r"é""##, "a (* (* é *) *) b",
        ] {
            assert_eq!(assert_cuts_agree!(Items::items(), text).is_ok(), text != "1..2 3.", "{text}");
        }
    }

    #[test]
    fn wrong_texts() {
        for (text, kind) in [
            ("é\r\nà\rb ?", ErrorKind::InvalidText),
            ("\u{FEFF}a\n\u{FEFF}", ErrorKind::InvalidText),
            ("a\n r#\"b\"", ErrorKind::Unterminated),
            ("a\n (* (* *) b", ErrorKind::Unterminated),
            ("<a\n b", ErrorKind::UnexpectedToken),
            ("<a\n", ErrorKind::UnexpectedEnd),
        ] {
            assert_eq!(assert_cuts_agree!(Items::items(), text).unwrap_err().kind(), &kind);
        }
    }

    parser! {
        #[bytes]
        parser Packet;

        #[scan(|length, _| Some(length[0].into()))]
        token Field: Vec<u8> = r"[\x00-\x7F]" => |field| field[1..].to_vec();
        token Tag: () = r"\xEF\xBB\xBE";

        pub rule fields -> Vec<Vec<u8>> { Tag? Field* }
    }

    #[test]
    fn bytes_and_counted_fields() {
        for start in [&b""[..], b"\xEF\xBB\xBF", b"\xEF\xBB\xBE"] {
            let text = [start, b"\x01\xFF\x00\x02hi"].concat();
            assert_eq!(assert_cuts_agree!(Packet::fields(), &text[..]).unwrap(), [&b"\xFF"[..], b"", b"hi"]);
        }
        assert!(assert_cuts_agree!(Packet::fields(), &b"\x03ab"[..]).is_err());
    }

    parser! {
        parser Runs;
        token Long: () = r"a*b";
        #[scan(counted_scan)] token Tag: () = "<";
        pub rule count -> usize { count ("a" | Long | Tag) => |count| count + 1, () => 0 }
    }

    #[test]
    fn a_long_token_in_small_chunks_is_not_read_again_for_each() {
        // At a read for each chunk, these would take 10^10 steps.
        let run = "a".repeat(150_000);
        SCANNED.set(0);
        for (text, count) in [(format!("{run}b"), 1), (run.clone(), run.len()), (format!("<{run}>"), 1)] {
            let mut parser = Runs::count().push();
            text.as_bytes().chunks(1).for_each(|chunk| parser.feed_chunk(chunk).unwrap());
            assert_eq!(parser.finish(), Ok(count));
        }
        let mut parser = Runs::count().push();
        run.as_bytes().chunks(1).for_each(|chunk| parser.feed_chunk(chunk).and_then(|()| parser.flush()).unwrap());
        assert!(SCANNED.get() < 20 * run.len(), "{}", SCANNED.get());
    }

    #[test]
    fn a_reader_is_not_read_past_a_long_scanned_token() {
        struct Silent;
        impl Read for Silent {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(io::ErrorKind::WouldBlock.into())
            }
        }
        let text = format!("<{}>?", "a".repeat(200_000));
        let reader = crate::Packets::new(&text.as_bytes().chunks(600).collect::<Vec<_>>());
        let error = Runs::count().parse_reader(reader.take(text.len() as u64).chain(Silent));
        assert_eq!(error.unwrap_err().kind(), &ErrorKind::InvalidText);
    }

    #[test]
    fn pieces_and_chunks_mix() {
        let mut parser = Items::items().push();
        parser.feed("a").unwrap();
        parser.feed_chunk("b").unwrap();
        parser.feed("c").unwrap();
        parser.feed_chunk("d").unwrap();
        parser.feed("").unwrap();
        parser.feed_chunk("e").unwrap();
        let items = parser.finish().unwrap().into_iter();
        let items: Vec<_> = items.map(|(word, span)| format!("{word}{span:?}")).collect();
        assert_eq!(items, ["a0..1", "bc1..3", "d3..4", "e4..5"]);
    }
}
