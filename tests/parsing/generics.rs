//! Headers with generics and parameters, and naming the types that they give.

use std::marker::PhantomData;
use std::str::FromStr;

use bumpalo::Bump;
use lr_runtime::{Error, ErrorKind, Parser, Push};

#[derive(Debug, PartialEq)]
enum List<'arena, 'text> {
    End,
    Link(&'text str, &'arena List<'arena, 'text>),
}

with_both_backends! {
    parser! {
        parser Number<T: FromStr>;
        type Error = T::Err;
        skip " ";
        token Digits: T = r"[0-9]+" =>? str::parse;
        pub rule number -> T { Digits }
    }

    parser! {
        parser Typed<T, const LIMIT: usize, const REVERSED: bool> where T: From<u8>;
        pub rule list -> Vec<T> {
            item* => |mut items| {
                items.truncate(LIMIT);
                if REVERSED {
                    items.reverse();
                }
                items
            },
        }
        rule item -> T { "0" => T::from(0), "1" => T::from(1) }
    }

    parser! {
        parser Linked<'arena>(arena: &'arena Bump);
        skip " ";
        token Word = r"[a-z]+";
        pub rule list -> &'arena List<'arena, 'input> {
            Word list => |word, rest| arena.alloc(List::Link(word, rest)),
            () => &List::End,
        }
    }

    parser! {
        parser Collect(words: &mut Vec<&'input str>, keep: &dyn Fn(&str) -> bool, weight: u32);
        skip " ";
        token Word = r"[a-z]+";
        pub rule total -> u32 {
            total Word => |total, word| {
                words.extend(keep(word).then_some(word));
                total + weight
            },
            () => 0,
        }
        pub rule first { Word => |word| words.insert(0, word) }
    }

    #[test]
    fn a_type_parameter_gives_the_value_and_the_error() {
        assert_eq!(Number::number::<u16>().parse("300").unwrap(), 300);
        let error: Error<_> = Number::number::<u8>().parse(" 300").unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Action(_)));
        assert_eq!(error.span().range(), 1..4);
    }

    #[test]
    fn a_wrong_next_token_goes_before_a_failed_action() {
        let error = Number::number::<u8>().parse("300 1").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (&ErrorKind::UnexpectedToken, 4..5));
    }

    #[test]
    fn constants_reach_the_actions() {
        assert_eq!(Typed::list::<f32, 3, true>().parse("1101").unwrap(), [0.0, 1.0, 1.0]);
    }

    #[test]
    fn an_arena_holds_borrowed_text_without_a_declared_bound() {
        let arena = Bump::new();
        let list = Linked::list(&arena).parse("a b").unwrap();
        assert_eq!(*list, List::Link("a", &List::Link("b", &List::End)));
    }

    #[test]
    fn parameters_are_lent_or_copied_to_each_action() {
        let (mut words, least) = (Vec::new(), 2);
        let total = Collect::total(&mut words, &|word| word.len() >= least, 10).parse("a bb c dd");
        Collect::first(&mut words, &|_| true, 0).parse("z").unwrap();
        assert_eq!((total.unwrap(), words), (40, vec!["z", "bb", "dd"]));
    }

    #[test]
    fn handles_can_be_named() {
        type Arguments = (PhantomData<u8>,);
        struct Kept {
            parser: Parser<Number, &'static str, u8, std::num::ParseIntError, Arguments>,
            push: Push<Number, &'static str, u8, std::num::ParseIntError, Arguments>,
        }
        let mut kept = Kept { parser: Number::number(), push: Number::number().push() };
        kept.push.feed(&String::from("7")).unwrap();
        assert_eq!(kept.parser.clone().parse("7").unwrap(), kept.push.finish().unwrap());
    }
}
