//! Whatever a function could be given or do, a grammar can too.

use std::fmt::Display;

macro_rules! one {
    () => {
        1u8
    };
}

fn checked(number: u8) -> Result<u8, ()> {
    number.checked_mul(2).ok_or(())
}

on_both_back_ends! {
    actions {
        parser P;
        token Digit: u8 = r"[0-9]" => |s| s.parse().unwrap();
        pub rule value -> u8 {
            "a" Digit => |n| one! {} + n,
            "b" Digit => |n| 'small: { if n > 3 { break 'small 0; } n } + 1,
            "c" Digit => |#[allow(unused_variables)] n| 1,
            "d" Digit => |n @ 0..=255| n,
            #[allow(unused_variables)] "e" Digit => |n| { fn n() -> u8 { 7 } n() },
            "f" Digit => |n| {
                struct Local(u8);
                impl Local { fn new(n: u8) -> Self { Self(n) } fn get(&self) -> u8 { self.0 } }
                Local::new(n).get() + stringify!(Self).len() as u8
            },
            "g" function Digit => |f, n| f(n).unwrap(),
        }
        rule function -> &'static dyn Fn(u8) -> Result<u8, ()> {
            "*" => &checked as &dyn Fn(u8) -> Result<u8, ()>,
        }
        pub rule borrowed -> &'static mut u8 { leaked => |place| -> &'static mut u8 { place } }
        rule leaked -> &'static mut u8 { Digit => |n| Box::leak(Box::new(n)) }
    }

    #[test]
    fn any_closure_or_expression_is_an_action() {
        let texts = ["a1", "b5", "c0", "d4", "e1", "f1", "g*4"];
        assert_eq!(texts.map(|text| P::value().parse(text).unwrap()), [2, 1, 1, 4, 7, 5, 8]);
        assert_eq!(*P::borrowed().parse("3").unwrap(), 3);
    }
}

macro_rules! with_fragments {
    ($narrow:ty, $wrap:path) => {
        lr_runtime::grammar! {
            parser Fragments;
            token Digit: u32 = r"[0-9]" => |s| s.parse().unwrap();
            pub rule small -> bool { Digit => |n| n as $narrow < 3 }
            pub rule named -> Result<u32, u8> { "a" Digit => $wrap, "b" Digit => |n| $wrap(n + 1) }
        }
    };
}

with_fragments!(u8, Result < u32, u8 > ::Ok);

#[test]
fn fragments_keep_their_meaning_after_a_cast_and_before_a_call() {
    assert!(Fragments::small().parse("2").unwrap());
    assert_eq!(Fragments::named().parse("a2").unwrap(), Ok(2));
    assert_eq!(Fragments::named().parse("b2").unwrap(), Ok(3));
}

#[derive(Debug, PartialEq)]
enum Value {
    Pair(u8, usize),
}

on_both_back_ends! {
    templates {
        parser P<T: Default>;
        token Digit: u8 = r"[0-9]" => |s| s.parse().unwrap();
        token Word = r"[a-z]+";
        rule list<X> -> Vec<X> {
            () => Vec::<X>::new(),
            list<X> "," X => |mut all, x: X| { let item: X = x; all.push(item); all },
            list<X> "?" => |mut all| { all.push(X::default()); all },
        }
        rule made -> T { "!" => T::default() }
        rule pair<Key, Value> -> crate::all_of_rust::Value {
            Key Value => |key: Key, word| Value::Pair(key, word.len()),
        }
        pub rule lists -> (Vec<u8>, Vec<&'input str>, Vec<T>) { list<Digit> ";" list<Word> ";" list<made> }
        pub rule entry -> Value { pair<Digit, Word> }
    }

    #[test]
    fn a_parameter_is_a_type_in_actions() {
        let lists = P::lists::<i8>().parse(",1?;,a?;,!?").unwrap();
        assert_eq!(lists, (vec![1, 0], vec!["a", ""], vec![0, 0]));
    }

    #[test]
    fn a_type_in_scope_goes_before_a_parameter() {
        assert_eq!(P::entry::<()>().parse("1ab").unwrap(), Value::Pair(1, 2));
    }
}

struct Arena;

impl Arena {
    fn put<T>(&self, value: T) -> &T {
        Box::leak(Box::new(value))
    }
}

#[derive(Debug, PartialEq)]
enum Expr<'a, T> {
    Leaf(T),
    Not(&'a Self),
}

#[derive(Debug, PartialEq)]
enum Named<'a, 's> {
    Name(&'s str),
    Not(&'a Self),
}

on_both_back_ends! {
    implied_bounds {
        parser P<'a>(arena: &'a Arena);
        token Name = r"[a-z]+";
        pub rule expr -> Named<'a, 'input> {
            Name => Named::Name,
            "!" expr => |inner| Named::Not(arena.put(inner)),
            "(" text<error> ")" => Named::Name,
        }
        pub rule is_name -> bool { expr => |expr| matches!(expr, Named::Name(_)) }
    }

    #[test]
    fn a_type_implies_its_bounds() {
        let text = "!a".to_owned();
        assert_eq!(P::expr(&Arena).parse(&text).unwrap(), Named::Not(&Named::Name("a")));
        assert!(!P::is_name(&Arena).parse(&text).unwrap());
        assert_eq!(P::expr(&Arena).recover("(a!)").value, Some(Named::Name("a!")));
    }
}

on_both_back_ends! {
    implied_bounds_with_skips {
        parser P<'a>(arena: &'a Arena, comments: &mut Vec<&'a Named<'a, 'input>>);
        indentation { newline Newline; }
        skip r"#[a-z]+" => |text, _| comments.push(arena.put(Named::Name(text)));
        token Name = r"[a-z]+";
        pub rule line -> Named<'a, 'input> { Name Newline => Named::Name }
    }

    #[test]
    fn the_action_of_a_skip_has_the_bounds_too() {
        let mut comments = Vec::new();
        assert_eq!(P::line(&Arena, &mut comments).parse("a#b").unwrap(), Named::Name("a"));
        assert!(P::line(&Arena, &mut comments).recover("#c\na").errors.is_empty());
        assert_eq!(comments, [&Named::Name("#b"), &Named::Name("#c")]);
    }
}

on_both_back_ends! {
    implied_bounds_with_forks {
        #[glr]
        parser P<'a, T>(arena: &'a Arena);
        tokens Option<T> { "!" = None, Leaf: T = Some(value) }
        pub rule expr -> Expr<'a, T> {
            Leaf => Expr::Leaf,
            #[prefer] "!" expr => |inner| Expr::Not(arena.put(inner)),
            expr "!",
        }
    }

    #[test]
    fn also_of_a_type_parameter() {
        let tree = P::expr::<u8>(&Arena).parse_tokens([None, Some(1), None]).unwrap();
        assert_eq!(tree, Expr::Not(&Expr::Leaf(1)));
    }
}

on_both_back_ends! {
    pointer {
        parser P(shown: *const dyn Display, held: &std::rc::Rc<dyn Display>);
        pub rule start -> String { "x" => format!("{} {held}", shown.is_null()) }
    }

    #[test]
    fn a_trait_object_in_a_parameter_has_its_usual_lifetime() {
        let held: std::rc::Rc<dyn Display> = std::rc::Rc::new(2);
        assert_eq!(P::start(&1, &held).parse("x").unwrap(), "false 2");
    }
}

struct Big([u8; 32 * 1024]);

impl Big {
    fn plus(mut self, other: &Self) -> Self {
        self.0[0] += other.0[0];
        self
    }
}

/// With the stack that a thread gets by default.
fn on_a_thread(work: fn() -> Option<Big>) -> Option<u8> {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let running = thread.spawn(move || work().map(|big| big.0[0]));
    running.unwrap().join().unwrap()
}

on_both_back_ends! {
    large_values {
        parser P;
        token X: Big = "x" => |_| Big([1; 32 * 1024]);
        pub rule sum -> Big { sum "+" term => |a, b| a.plus(&b), term }
        rule term -> Big { X, "(" sum ")" }
    }

    #[test]
    fn they_fit_the_stack_of_a_thread() {
        assert_eq!(on_a_thread(|| P::sum().parse("(x+x)+x").ok()), Some(3));
        assert_eq!(on_a_thread(|| P::sum().recover("(x x)+x").value), Some(3));
        let pushed = || {
            let mut parser = P::sum().push();
            parser.feed("(x+x)").ok()?;
            parser.finish().ok()
        };
        assert_eq!(on_a_thread(pushed), Some(2));
    }
}

on_both_back_ends! {
    large_values_with_forks {
        #[glr]
        parser P;
        pub rule sum -> Big { sum "+" term => |a, b| a.plus(&b), term }
        rule term -> Big {
            one "?" "a",
            two "?" "b",
            "x" "?" "c" => Big([4; 32 * 1024]),
            "(" nothing sum ")",
        }
        rule one -> Big { "x" => Big([1; 32 * 1024]) }
        rule two -> Big { "x" => Big([2; 32 * 1024]) }
        rule nothing { () }
    }

    #[test]
    fn they_fit_the_stack_of_a_thread() {
        assert_eq!(on_a_thread(|| P::sum().parse("(x?a+(x?b))+x?c").ok()), Some(7));
        let rejected = || {
            let error = P::sum().parse("(x?a+x?b(").err().unwrap();
            assert_eq!(error.to_string(), "expected `+` or `)`, found `(`");
            None
        };
        assert_eq!(on_a_thread(rejected), None);
    }
}
