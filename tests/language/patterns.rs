//! A pattern in `tokens` means what it means in Rust.
#![allow(
    non_upper_case_globals,
    non_camel_case_types,
    reason = "such names are the point"
)]

const tk_plus: u32 = 1;
const _minus: u32 = 2;
const 乘: u32 = 3;
const low: u32 = 10;
const high: u32 = 19;
const decimal: u32 = 10;

#[derive(Debug, PartialEq)]
enum Token {
    Sign(u32),
    Number(u32, u32),
    Word { kind: u32, text: String },
    semicolon,
    逗号,
}

use Token::{semicolon, 逗号};

on_both_back_ends! {
    constants {
        parser P;
        tokens Token {
            "+" = Token::Sign(tk_plus),
            "-" = Token::Sign(_minus),
            "*" = Token::Sign(乘),
            Teen: u32 = Token::Sign(code @ low..=high),
            ";" = semicolon,
            "," = 逗号,
            Decimal: u32 = Token::Number(decimal, value),
            Other: (u32, u32) = Token::Number(radix, value),
            Keyword: String = Token::Word { text, kind: tk_plus | _minus },
        }
        pub rule one -> String {
            "+" => "plus".to_owned(),
            "-" => "minus".to_owned(),
            "*" => "times".to_owned(),
            ";" => "semicolon".to_owned(),
            "," => "comma".to_owned(),
            Teen => |code| format!("teen {code}"),
            Decimal => |value| format!("decimal {value}"),
            Other => |(radix, value)| format!("{value} in {radix}"),
            Keyword,
        }
    }

    #[test]
    fn a_constant_matches_only_its_value_whatever_its_name() {
        let word = |kind| Token::Word { kind, text: "if".to_owned() };
        for (token, wanted) in [
            (Token::Sign(1), Some("plus")),
            (Token::Sign(2), Some("minus")),
            (Token::Sign(3), Some("times")),
            (Token::Sign(4), None),
            (Token::Sign(12), Some("teen 12")),
            (Token::Sign(20), None),
            (semicolon, Some("semicolon")),
            (逗号, Some("comma")),
            (Token::Number(10, 7), Some("decimal 7")),
            (Token::Number(16, 7), Some("7 in 16")),
            (word(2), Some("if")),
            (word(3), None),
        ] {
            let context = format!("{token:?}");
            assert_eq!(P::one().parse_tokens([token]).ok().as_deref(), wanted, "{context}");
        }
    }
}

type Both = (String, u32);

on_both_back_ends! {
    bindings {
        parser P;
        tokens Token {
            ";" = Token::semicolon,
            Word: Both = Token::Word { text, kind },
            Ignored = Token::Number(ref mut _radix, mut _value),
            Rest: Token = other,
        }
        pub rule all -> (Both, Token) { Word ";" Ignored Rest }
    }

    #[test]
    fn a_binding_matches_everything() {
        let word = Token::Word { kind: 5, text: "x".to_owned() };
        let tokens = [word, semicolon, Token::Number(1, 2), Token::Sign(9)];
        assert_eq!(P::all().parse_tokens(tokens).unwrap(), (("x".to_owned(), 5), Token::Sign(9)));
    }
}

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Packed {
    kind: u8,
    value: u64,
}

enum Awkward<'a> {
    Packed(Packed),
    Borrowed(&'a mut (u8, u32)),
    Several([u8; 3], String),
    Sign(u32),
}

on_both_back_ends! {
    values_that_cannot_be_borrowed {
        parser P<'a>;
        tokens Awkward<'a> {
            Wide: u64 = Awkward::Packed(Packed { kind: 1, value }),
            Whole: (u8, u64) = Awkward::Packed(Packed { kind: r#type @ (2 | 3), value }),
            Slot: &'a mut u32 = Awkward::Borrowed((1, slot)),
            Tail: ([u8; 2], String) = Awkward::Several([0, tail @ ..], text),
            Plus: u32 = Awkward::Sign(tk_plus),
        }
        pub rule one -> u64 {
            Wide,
            Whole => |(kind, value)| u64::from(kind) * value,
            Slot => |slot| u64::from(std::mem::take(slot)),
            Tail => |(tail, text)| u64::from(tail[1]) + text.len() as u64,
            Plus => u64::from,
        }
    }

    #[test]
    fn a_binding_takes_whatever_a_match_could() {
        let packed = |kind| Awkward::Packed(Packed { kind, value: 7 });
        let (mut taken, mut refused) = ((1, 9), (2, 9));
        for (token, wanted) in [
            (packed(1), Some(7)),
            (packed(3), Some(21)),
            (packed(4), None),
            (Awkward::Borrowed(&mut taken), Some(9)),
            (Awkward::Borrowed(&mut refused), None),
            (Awkward::Several([0, 1, 2], "abc".to_owned()), Some(5)),
            (Awkward::Several([1, 1, 2], "abc".to_owned()), None),
            (Awkward::Sign(1), Some(1)),
            (Awkward::Sign(2), None),
        ] {
            assert_eq!(P::one().parse_tokens([token]).ok(), wanted);
        }
        assert_eq!((taken.1, refused.1), (0, 9));
    }
}

#[deny(warnings)]
mod without_warnings {
    lr_runtime::grammar! {
        parser P;
        tokens char { Letter: char = letter @ ('a'..='z' | 'A'..='Z'), Any = _ }
        pub rule start -> char { Letter Any }
    }

    #[test]
    fn parentheses_after_a_binding_are_needed() {
        assert_eq!(P::start().parse_tokens(['Q', '?']).unwrap(), 'Q');
    }
}
