//! Shortcuts in the emitted automaton that must not change the language or the values.

use std::cell::Cell;

use crate::names;

with_both_backends! {
    parser! {
        parser Comparison;
        precedence nonassoc "<";
        pub rule comparison { comparison "<" comparison, "n" }
    }

    #[test]
    fn a_default_reduction_does_not_beat_nonassoc() {
        assert!(Comparison::comparison().parse("n<n").is_ok());
        let error = Comparison::comparison().parse("n<n<n").unwrap_err();
        assert_eq!((error.span().range(), names(error.expected())), (3..4, vec!["end of input"]));
    }

    parser! {
        parser Units(calls: &Cell<u32>);
        pub rule outer -> String { a }
        rule a -> String {
            b => |number| {
                calls.set(calls.get() + 1);
                number.to_string()
            },
        }
        rule b -> u8 { c }
        rule c -> u8 { "n" => 7 }
    }

    #[test]
    fn a_skipped_unit_reduction_loses_no_value() {
        let calls = Cell::new(0);
        assert_eq!(Units::outer(&calls).parse("n").unwrap(), "7");
        assert_eq!(calls.get(), 1);
    }

    parser! {
        parser Merged;
        pub rule start -> u8 { left "end" }
        rule left -> u8 { "p" a, "p" b "k", "q" b, "q" a "k" }
        rule a -> u8 { "n" => 1 }
        rule b -> u8 { "n" => 2 }
    }

    #[test]
    fn an_lr1_grammar_that_is_not_lalr_is_taken() {
        let values = ["pnend", "pnkend", "qnend", "qnkend"].map(|text| Merged::start().parse(text));
        assert_eq!(values.map(Result::unwrap), [1, 2, 2, 1]);
    }
}
