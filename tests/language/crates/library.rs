//! A library of a strict user's, which `crates.rs` builds as a crate of its own.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications)]
#![deny(rust_2018_idioms, unused_lifetimes, unused_results, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::pedantic, clippy::nursery)]

use renamed::Span;

/// The value of a setting.
#[derive(Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// A number.
    Number(i64),
    /// Several values.
    List(Vec<Self>),
    /// A bare word, and where it is.
    Word(&'a str, Span),
}

renamed::grammar! {
    /// Reads lines of settings.
    #[backend(direct)]
    pub parser Settings(lines: &mut usize);

    type Error = std::num::ParseIntError;

    skip r"[ \t]+";
    token Key = r"[a-z]+";
    token Digits: u32 = r"[0-9]+" =>? str::parse;

    /// All the settings of a file.
    pub rule file -> Vec<(&'input str, Value<'input>)> { (Key "=" value newline)* }

    rule newline { "\n" => *lines += 1 }
    rule value -> Value<'input> {
        number => Value::Number,
        "[" sep_trailing<value, ","> "]" => Value::List,
        Key @ => Value::Word,
        "none" "!"? => Value::List(Vec::new()),
        error => Value::Number(0),
    }
    #[inline] rule number -> i64 {
        Digits => |n| i64::from(n),
        "-" Digits => |n| -i64::from(n),
    }
}

/// A token of a sum.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// `+`
    Plus,
    /// A digit.
    Digit(u8),
}

renamed::grammar! {
    /// Adds digits.
    #[backend(table)]
    pub parser Sum<T: From<u8> + std::ops::Add<Output = T>>;

    tokens Token { "+" = Token::Plus, Digit: u8 = Token::Digit(digit) }
    precedence left "+";

    pub rule sum -> T { sum "+" sum => |a, b| a + b, Digit => T::from }
    pub rule signs -> bool { flag<"+"> }
}

renamed::grammar! {
    #[allow(unused, never_matches, never_reduced, regex_like_literal)]
    #[expect_conflicts(reduce_reduce = 1)]
    #[doc = "Has one of each warning, all allowed."]
    pub parser Allowed;

    token Word = r"[a-z]+";
    token Hidden = r"[a-c]+";
    token Pattern = "[0-9]+";
    precedence UNUSED > left "x";

    pub rule start { first, second, Hidden }
    rule first { "x" }
    rule second { "x" }
    rule unused { Word }
}

renamed::grammar! {
    /// Passes more, and odder, values than a function of one's own should take.
    #[glr]
    pub parser Wide;

    token Name = r"[a-z]+";

    pub rule item -> usize {
        flag<"+"> flag<"-"> flag<"*"> flag<"/"> Name "." Name "." Name @
            => |a, b, c, d, _, _second, _, span| span.end + usize::from(a && b && c && d),
        "[" ("(" Name? ")")? "]" => |inner| inner.flatten().map_or(0, str::len),
        "{" (spanned<(Name ":" spanned<Name>*)> ";")+ "}" => |entries| entries.len(),
        "<" second<"!", Name> ">" => |name| name.len(),
    }
    // Here syn has no other user that turns on its parser of expressions.
    pub rule padding -> ([u8; size_of::<u16>() * 2], [u8; "ab".len() + 1]) { "#" => ([0; 4], [0; 3]) }
    rule second<A, B> -> B { A B => |_first, second| second, A A B => |(), (), second| second }
}

#[test]
fn the_parsers_run() {
    let mut lines = 0;
    let settings = Settings::file(&mut lines).parse("a = [1, -2,]\n").unwrap();
    assert_eq!(settings, [("a", Value::List(vec![Value::Number(1), Value::Number(-2)]))]);
    assert_eq!(lines, 1);
    let tokens = [Token::Digit(1), Token::Plus, Token::Digit(2)];
    assert_eq!(Sum::sum::<u32>().parse_tokens(tokens).unwrap(), 3);
    assert!(Allowed::start().parse("x").is_ok());
}
