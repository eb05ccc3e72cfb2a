//! Faults in expected tokens and recovery that users of other generators have met.

use lr_runtime::{Error, ErrorKind};

fn expected(error: &Error) -> Vec<&'static str> {
    error.expected().map(|name| name.as_str()).collect()
}

macro_rules! merged_lookaheads_are_not_expected {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            use super::*;

            on_both_backends! {
                grammar! {
                    #[algorithm($algorithm)]
                    parser Merged;

                    pub rule s { v "!", "[" v "]" }
                    rule v { "n" }
                }

                #[test]
                fn only_possible_tokens_are_expected() {
                    for (text, wanted) in [("n", "\"!\""), ("n]", "\"!\""), ("[n!", "\"]\"")] {
                        assert_eq!(expected(&Merged::s().parse(text).unwrap_err()), [wanted]);
                        assert_eq!(expected(&Merged::s().recover(text).errors[0]), [wanted]);
                    }
                }
            }
        }
    )*};
}

merged_lookaheads_are_not_expected!(lr0 slr lalr ielr canonical);

on_both_backends! {
    grammar! {
        parser Looping;

        skip " ";
        precedence nonassoc "<";

        pub rule s { i "!", "[" i "]" }
        rule i { "n", error }

        pub rule comparison { comparison "<" comparison, "n" }
    }

    #[test]
    fn recovery_does_not_loop() {
        let recovered = Looping::s().recover("n ]");
        assert_eq!(recovered.value, Some(()));
        let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
        assert_eq!(
            error.to_string(),
            "expected `!`, found `]`; skipped the faulty input, inserted `!`",
        );
    }

    #[test]
    fn error_is_never_expected_and_parse_stays_strict() {
        let error = Looping::s().parse("[ ]").unwrap_err();
        assert_eq!(expected(&error), ["\"n\""]);
    }

    #[test]
    fn a_nonassociative_operator_is_not_expected_twice() {
        let error = Looping::comparison().parse("n < n < n").unwrap_err();
        assert_eq!((error.kind(), error.span().start), (&ErrorKind::UnexpectedToken, 6));
        assert_eq!(expected(&error), ["end of input"]);
        assert_eq!(Looping::comparison().recover("n < n < n").errors[0].repairs().len(), 2);
    }
}
