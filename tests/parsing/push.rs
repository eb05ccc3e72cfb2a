//! What only a push parser does. `tests/random` compares its results with the interpreter's.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lr_runtime::{ErrorKind, Span};

use crate::names;

with_both_backends! {
    parser! {
        parser Quotient;
        type Error = &'static str;
        skip r"\s+";
        token Number: u32 = r"[0-9]{1,6}" => |s| s.parse().unwrap();
        pub rule quotient -> u32 {
            quotient "/" Number =>? |a, b| a.checked_div(b).ok_or("division by zero"),
            quotient "%" Number => |a, b| a % b,
            Number,
        }
    }

    parser! {
        parser Template;
        skip " ";
        #[push(string)] token Open: () = "<";
        mode string {
            token Letters: String = r"[a-z ]+" => str::to_owned;
            #[pop] token Close: () = ">";
        }
        pub rule template -> Vec<(String, Span)> { "say" Open spanned<Letters>* Close }
    }

    #[test]
    fn a_rejected_token_leaves_the_parser_as_it_was() {
        let mut parser = Quotient::quotient().push();
        parser.feed("100 /").unwrap();
        for wrong in ["/", "?"] {
            assert_eq!(parser.feed(wrong).unwrap_err().span().range(), 5..6);
            assert_eq!((names(parser.expected()), parser.is_complete()), (vec!["Number"], false));
        }
        parser.feed("5").unwrap();
        assert_eq!(names(parser.expected()), ["\"/\"", "\"%\"", "end of input"]);
        assert_eq!(parser.finish().unwrap(), 20);
    }

    #[test]
    fn modes_carry_over_but_not_from_a_rejected_token() {
        let mut parser = Template::template().push();
        parser.feed("<").unwrap_err();
        for piece in ["say <a b", " c", ">"] {
            parser.feed(&String::from(piece)).unwrap();
        }
        let wanted = [("a b".to_owned(), Span::from(5..8)), (" c".to_owned(), Span::from(8..10))];
        assert_eq!(parser.finish().unwrap(), wanted);
    }

    #[test]
    fn a_failed_action_halts_the_parser() {
        let mut parser = Quotient::quotient().push();
        let error = parser.feed("1 / 0 /").unwrap_err();
        assert_eq!(*error.kind(), ErrorKind::Action("division by zero"));
        assert_eq!(*parser.feed("/").unwrap_err().kind(), ErrorKind::Halted);
        assert_eq!((parser.expected().count(), parser.is_complete()), (0, false));
        assert_eq!(*parser.finish().unwrap_err().kind(), ErrorKind::Halted);
    }

    #[test]
    fn a_panicking_action_halts_the_parser() {
        let mut parser = Quotient::quotient().push();
        catch_unwind(AssertUnwindSafe(|| parser.feed("1 % 0 /"))).unwrap_err();
        assert_eq!(*parser.feed("1").unwrap_err().kind(), ErrorKind::Halted);
    }
}
