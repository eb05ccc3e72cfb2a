//! Every form of action, and what each symbol passes.

use std::collections::BTreeMap;
use std::num::ParseIntError;

use lr_runtime::ErrorKind;

#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Number(u8),
    Pair(u8, u8),
    Boxed(Box<Value>),
}

on_both_back_ends! {
    forms {
        parser P;
        skip " ";
        token N: u8 = r"[0-9]" => |s| s.parse().unwrap();
        token Word = r"[A-Z]+";
        token Quoted = r"'[a-z]*'" => |s| &s[1..s.len() - 1];
        token Owned: String = r"_+" => String::from;
        token Newline: () = "\n";

        pub rule value -> Value {
            "null" => Value::Null,
            "called" => || Value::Number(9),
            N => Value::Number,
            N ":" N => Value::Pair,
            "box" boxed => Value::Boxed,
            "less" N N => |a, b| Value::Number(u8::from(a < b) | u8::from(b > a) << 1),
            "swap" pair => move |(a, b): (u8, u8)| -> Value { Value::Pair(b, a) },
            "first" N => |mut n| {
                if n == 0 {
                    return Value::Null;
                }
                n -= 1;
                Value::Number(n)
            },
        }
        rule boxed -> Box<Value> { value => Box::new }
        pub rule pair -> (u8, u8) { "(" N "," N ")" }
        pub rule map -> BTreeMap<u8, u8> {
            pair+ => |pairs| pairs.into_iter().collect::<BTreeMap<u8, u8>>(),
            "one" array => <BTreeMap<u8, u8> as From<[(u8, u8); 1]>>::from,
        }
        rule array -> [(u8, u8); 1] { pair => |pair| [pair] }
        pub rule texts -> (&'input str, &'input str, String) { Word Newline Quoted dropped Owned "\n" }
        rule dropped -> () { N Word }
    }

    #[test]
    fn callables_and_constants() {
        let value = |text| P::value().parse(text).unwrap();
        assert_eq!(value("null"), Value::Null);
        assert_eq!(value("called"), Value::Number(9));
        assert_eq!(value("box 1:2"), Value::Boxed(Box::new(Value::Pair(1, 2))));
    }

    #[test]
    fn closures_of_any_shape() {
        let value = |text| P::value().parse(text).unwrap();
        assert_eq!(value("less 1 2"), Value::Number(3));
        assert_eq!(value("swap (1, 2)"), Value::Pair(2, 1));
        assert_eq!(value("first 0"), Value::Null);
        assert_eq!(value("first 5"), Value::Number(4));
    }

    #[test]
    fn commas_in_generic_arguments_do_not_end_an_action() {
        assert_eq!(P::map().parse("(1, 2) (3, 4)").unwrap(), BTreeMap::from([(1, 2), (3, 4)]));
        assert_eq!(P::map().parse("one (5, 6)").unwrap(), BTreeMap::from([(5, 6)]));
    }

    #[test]
    fn only_valued_symbols_pass_something() {
        assert_eq!(P::texts().parse("A\n'b' 1 C __\n").unwrap(), ("A", "b", "__".to_owned()));
    }
}

#[derive(Debug, PartialEq)]
enum Problem {
    Number(ParseIntError),
    Zero,
}

impl From<ParseIntError> for Problem {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

fn nonzero(number: u8) -> Result<u8, Problem> {
    if number == 0 {
        Err(Problem::Zero)
    } else {
        Ok(number)
    }
}

on_both_back_ends! {
    fallible {
        parser P;
        type Error = Problem;
        token N: u8 = r"[0-9]+" =>? |s| Ok(s.parse()?);
        pub rule quotient -> u8 {
            N "/" divisor => |a, b| a / b,
            "never" =>? Err(Problem::Zero),
        }
        rule divisor -> u8 { N =>? nonzero }
    }

    #[test]
    fn errors_come_out_whole_and_located() {
        assert_eq!(P::quotient().parse("8/2").unwrap(), 4);
        let zero = P::quotient().parse("8/00").unwrap_err();
        assert!(matches!(zero.kind(), ErrorKind::Action(Problem::Zero)));
        assert_eq!((zero.span().start, zero.span().end), (2, 4));
        let large = P::quotient().parse("300/1").unwrap_err();
        assert!(matches!(large.kind(), ErrorKind::Action(Problem::Number(_))));
        let never = P::quotient().parse("never").unwrap_err();
        assert!(matches!(never.kind(), ErrorKind::Action(Problem::Zero)));
    }
}

on_both_back_ends! {
    unit_chain {
        parser P(log: &mut Vec<&'static str>);
        pub rule start -> String { a }
        rule a -> String { b => |n| { log.push("a"); n.to_string() } }
        rule b -> u8 { "n" => { log.push("b"); 7 } }
    }

    #[test]
    fn a_unit_reduction_between_types_runs_its_action_once() {
        let mut log = Vec::new();
        assert_eq!(P::start(&mut log).parse("n").unwrap(), "7");
        assert_eq!(log, ["b", "a"]);
    }
}

#[derive(Clone)]
enum Token<'a> {
    Word(&'a str),
    Range { low: u8, high: u8 },
    Byte(u8),
}

on_both_back_ends! {
    patterns {
        parser P<'a>;
        tokens Token<'a> {
            "let" = Token::Word("let" | "var"),
            Name: &'a str = Token::Word(name),
            Range: (u8, u8) = Token::Range { low, high: top },
            Digit: u8 = Token::Byte(digit @ 0..=9),
            Other = Token::Byte(_),
        }
        pub rule start -> (&'a str, (u8, u8), u8) { "let" Name Range Digit Other }
    }

    #[test]
    fn the_first_matching_pattern_gives_its_bindings() {
        let range = Token::Range { low: 1, high: 2 };
        let tokens = [Token::Word("var"), Token::Word("x"), range, Token::Byte(9), Token::Byte(10)];
        assert_eq!(P::start().parse_tokens(&tokens).unwrap(), ("x", (1, 2), 9));
    }
}

#[test]
fn rare_forms_of_actions_and_types_are_taken() {
    fn never() -> ! {
        unreachable!()
    }
    lr_runtime::grammar! {
        parser Rare;

        token Digit: u32 = r"[0-9]" => (|digit| digit.parse().unwrap());

        pub rule digits -> u32 { each<Digit> => Iterator::sum }
        rule each<Item> -> Box<dyn Iterator<Item = Item>> { Item+ => |all| Box::new(all.into_iter()) }
        pub rule stop -> fn() -> ! { "!" => never }
    }
    assert_eq!(Rare::digits().parse("123").unwrap(), 6);
    assert!(Rare::stop().parse("!").is_ok());
}
