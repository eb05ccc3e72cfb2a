//! The macro stands wherever an item may, and adds one name.

use std::fmt::Debug;
use std::str::FromStr;

use lr_runtime::grammar;

grammar! {
    parser Letters;
    pub rule start -> usize { "a"+ @ => |span| span.end }
}

grammar! {
    parser Digits;
    pub rule start -> usize { "1"+ @ => |span| span.end }
}

#[test]
fn several_in_one_scope() {
    assert_eq!(Letters::start().parse("aa").unwrap(), 2);
    assert_eq!(Digits::start().parse("111").unwrap(), 3);
}

#[test]
fn in_a_function_body_it_sees_local_items() {
    #[derive(Debug, PartialEq)]
    struct Local(u32);
    const BASE: u32 = 10;
    fn digit(text: &str) -> u32 {
        text.parse().unwrap()
    }

    grammar! {
        #[backend(direct)]
        parser Direct(offset: u32);
        token D: u32 = r"[0-9]" => digit;
        pub rule start -> Local { D D => |a, b| Local(a * BASE + b + offset) }
    }
    grammar! {
        #[backend(table)]
        parser Table(offset: u32);
        token D: u32 = r"[0-9]" => digit;
        pub rule start -> Local { D D => |a, b| Local(a * BASE + b + offset) }
    }

    let offset = 100;
    assert_eq!(Direct::start(offset).parse("42").unwrap(), Local(142));
    assert_eq!(Table::start(offset).parse("42").unwrap(), Local(142));
}

#[test]
fn in_a_generic_function() {
    fn accepts<T: AsRef<str>>(text: T) -> bool {
        grammar! {
            parser Nested;
            pub rule start { "(" start* ")" }
        }
        Nested::start().parse(text.as_ref()).is_ok()
    }
    assert!(accepts("(()())") && !accepts(String::from("(()")));
}

fn beside_the_module() -> u8 {
    3
}

on_both_back_ends! {
    relative_paths {
        parser P;
        pub rule start -> self::Own { "x" => self::Own(super::super::beside_the_module() + own()) }
    }

    struct Own(u8);

    fn own() -> u8 {
        beside_the_module()
    }

    #[test]
    fn self_and_super_mean_what_they_do_around_the_macro() {
        assert_eq!(P::start().parse("x").unwrap().0, 6);
    }
}

on_both_back_ends! {
    private_types {
        pub parser P;
        tokens Token { N: Inner = Token(inner) }
        pub rule start -> u8 { wrapped => |Wrapped(Inner(n))| n }
        rule wrapped -> Wrapped { N => Wrapped }
    }

    struct Token(Inner);
    struct Inner(u8);
    struct Wrapped(Inner);

    #[test]
    fn compile_under_a_public_parser() {
        assert_eq!(P::start().parse_tokens([Token(Inner(8))]).unwrap(), 8);
    }
}

on_both_back_ends! {
    generics {
        parser P<'a, 'input, T: FromStr, const N: usize>(prefix: &'a str, seen: &mut Vec<&'input str>, make: fn(T) -> [T; N])
        where
            T::Err: Debug;
        token Item: T = r"[0-9]+" => |s| { seen.push(s); s.parse().unwrap() };
        pub rule start -> (&'a str, Vec<[T; N]>) { sep<many, ","> => |all| (prefix, all) }
        rule many -> [T; N] { Item => make }
    }

    #[test]
    fn the_header_reaches_types_and_actions() {
        let mut seen = Vec::new();
        let parsed = P::start("p", &mut seen, |n: u16| [n, n + 1]).parse("1,300").unwrap();
        assert_eq!(parsed, ("p", vec![[1, 2], [300, 301]]));
        assert_eq!(seen, ["1", "300"]);
    }
}
