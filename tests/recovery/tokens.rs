//! Recovery on the tokens of the user's lexer.

use lr_runtime::{ErrorKind, Span};

use crate::check;

#[derive(Clone, Debug)]
enum Token {
    Sign(char),
    Number(u32),
    Name(String),
    Quoted(String),
}

#[derive(Debug, PartialEq)]
struct Unknown(String);

fn lex(text: &str) -> impl Iterator<Item = Result<Token, Unknown>> {
    text.split(' ')
        .map(|word| match word.chars().next().unwrap() {
            '0'..='9' => Ok(Token::Number(word.parse().unwrap())),
            'a'..='z' => Ok(Token::Name(word.to_owned())),
            '\'' => Ok(Token::Quoted(word.to_owned())),
            '#' => Err(Unknown(word.to_owned())),
            sign => Ok(Token::Sign(sign)),
        })
}

on_both_backends! {
    grammar! {
        parser Settings;

        tokens Token {
            "=" = Token::Sign('='),
            ";" = Token::Sign(';'),
            "@" = Token::Sign('@'),
            "!" = Token::Sign('!'),
            #[placeholder(Token::Number(7))]
            Number: u32 = Token::Number(number),
            Name: String = Token::Name(name),
            #[placeholder(Token::Sign('='))]
            Quoted: String = Token::Quoted(text),
        }

        pub rule settings -> String { setting* => |settings| settings.join(" ") }

        rule setting -> String {
            Name "=" Number ";" => |name, number| format!("{name}={number}"),
            "@" Name ";",
            "!" Quoted ";",
        }
    }

    #[test]
    fn valueless_tokens_and_placeholders_are_inserted() {
        check(Settings::settings().recover_tokens(lex("a 1 ; b = 2 ; c = ;")), Some("a=1 b=2 c=7"), &[
            "1..2: expected `=`, found Number; inserted `=`",
            "9..10: expected Number, found `;`; inserted Number",
        ]);
    }

    #[test]
    fn a_value_is_not_made_up_without_a_fitting_placeholder() {
        let error = "1..1: expected Name, found end of input";
        check(Settings::settings().recover_tokens(lex("@")), None, &[error]);
        let error = "1..1: expected Quoted, found end of input";
        check(Settings::settings().recover_tokens(lex("!")), None, &[error]);
    }

    #[test]
    fn each_error_of_the_lexer_comes_out_whole() {
        let recovered = Settings::settings().recover_tokens(lex("a = #x #y 1 ; b = = #z 2 ;"));
        assert_eq!(recovered.value.unwrap(), "a=1 b=2");
        let errors = recovered.errors.into_iter();
        let errors: Vec<_> = errors.map(|error| (error.span().start, error.into_kind())).collect();
        let unknown = |text: &str| ErrorKind::Lexer(Unknown(text.to_owned()));
        assert_eq!(
            errors,
            [(2, unknown("#x")), (3, unknown("#y")), (8, ErrorKind::UnexpectedToken), (9, unknown("#z"))],
        );
    }

    #[test]
    fn an_error_of_the_lexer_survives_the_skipping_of_input() {
        let text = format!("a = 1 ; {0} #x {0} b = 2 ;", ["= = 1"; 20].join(" "));
        let recovered = Settings::settings().recover_tokens(lex(&text));
        assert_eq!(recovered.value.unwrap(), "a=1 b=2");
        assert_eq!(recovered.errors.len(), 2);
        assert_eq!(recovered.errors[1].kind(), &ErrorKind::Lexer(Unknown("#x".to_owned())));
    }

    #[test]
    fn a_token_that_matches_no_pattern_is_skipped() {
        let error = "2..3: expected Number, found a token that the grammar does not have; \
                     skipped the faulty input";
        check(Settings::settings().recover_tokens(lex("a = ? 1 ;")), Some("a=1"), &[error]);
    }

    #[test]
    fn borrowed_and_spanned_tokens_are_taken() {
        let tokens: Vec<_> = lex("a = 1").map(Result::unwrap).collect();
        let error = "3..3: expected `;`, found end of input; inserted `;`";
        check(Settings::settings().recover_tokens(&tokens), Some("a=1"), &[error]);

        let spanned = tokens.into_iter().map(Ok).chain([Err(())]).zip([0..1, 4..5, 8..9, 12..15]);
        let recovered = Settings::settings().recover_tokens(spanned);
        assert_eq!(recovered.errors[0].repairs()[1].span(), Span::from(15..15));
        check(recovered, Some("a=1"), &["12..15: invalid token; skipped the faulty input, inserted `;`"]);
    }
}
