//! The forms in which the user's lexer hands over tokens.

use std::ops::Range;

use lr_runtime::{Error, ErrorKind};

use crate::names;

#[derive(Clone, Debug)]
enum Token {
    Comma,
    Pair(u8, String),
    Zero,
    Stray,
}

fn pair(number: u8) -> Token {
    Token::Pair(number, "x".to_owned())
}

/// Only `Debug`, as the default error of logos.
#[derive(Debug, PartialEq)]
struct Unlexable;

fn place<L>(error: &Error<std::convert::Infallible, L>) -> Range<usize> {
    error.span().range()
}

with_both_backends! {
    parser! {
        parser Pairs;
        tokens Token {
            "," = Token::Comma,
            Zero = Token::Zero | Token::Pair(0, _),
            Pair: (u8, String) = Token::Pair(number, text),
        }
        pub rule pairs -> Vec<(u8, String)> { sep1<Pair, ","> Zero? }
    }

    #[test]
    fn every_form_gives_the_same_value() {
        let tokens = || [pair(1), Token::Comma, pair(2), Token::Zero].into_iter();
        let spanned = || tokens().map(|token| (token, 0..1));
        let wanted = [(1, "x".to_owned()), (2, "x".to_owned())];
        assert_eq!(Pairs::pairs().parse_tokens(tokens()).unwrap(), wanted);
        assert_eq!(Pairs::pairs().parse_tokens(&Vec::from_iter(tokens())).unwrap(), wanted);
        assert_eq!(Pairs::pairs().parse_tokens(spanned()).unwrap(), wanted);
        assert_eq!(Pairs::pairs().parse_tokens(tokens().map(Ok::<_, ()>)).unwrap(), wanted);
        assert_eq!(Pairs::pairs().parse_tokens(spanned().map(Ok::<_, ()>)).unwrap(), wanted);
        let like_logos = spanned().map(|(token, span)| (Ok::<_, ()>(token), span));
        assert_eq!(Pairs::pairs().parse_tokens(like_logos).unwrap(), wanted);
    }

    #[test]
    fn the_first_matching_pattern_wins() {
        let error = Pairs::pairs().parse_tokens([pair(0)]).unwrap_err();
        assert_eq!(error.found().unwrap().as_str(), "Zero");
    }

    #[test]
    fn a_token_that_no_pattern_matches_is_a_syntax_error() {
        let error = Pairs::pairs().parse_tokens([pair(1), Token::Stray]).unwrap_err();
        assert_eq!((error.kind(), place(&error)), (&ErrorKind::UnexpectedToken, 1..2));
        assert_eq!(names(error.expected()), ["\",\"", "Zero", "end of input"]);
    }

    #[test]
    fn the_end_is_empty_and_after_the_last_token() {
        let error = Pairs::pairs().parse_tokens([pair(1), Token::Comma]).unwrap_err();
        assert_eq!((error.kind(), place(&error)), (&ErrorKind::UnexpectedEnd, 2..2));
        let spanned = [(pair(1), 3..5), (Token::Comma, 8..9)];
        assert_eq!(place(&Pairs::pairs().parse_tokens(spanned).unwrap_err()), 9..9);
    }

    #[test]
    fn a_lexer_error_comes_out_whole() {
        let errors = [
            (Pairs::pairs().parse_tokens([Ok(pair(1)), Err(Unlexable)]), 1..2),
            (Pairs::pairs().parse_tokens([Ok((pair(1), 3..5)), Err(Unlexable)]), 5..5),
            (Pairs::pairs().parse_tokens([(Ok(pair(1)), 3..5), (Err(Unlexable), 6..8)]), 6..8),
        ];
        for (result, range) in errors {
            let error = result.unwrap_err();
            assert_eq!(place(&error), range);
            let _: &dyn std::error::Error = &error;
            assert_eq!(error.into_kind(), ErrorKind::Lexer(Unlexable));
        }
    }
}
