//! The user's names never clash with the grammar's keywords or with generated code.

on_both_back_ends! {
    keywords {
        parser Keywords;
        skip " ";
        token token = "t";
        token left: () = "l";
        token r#error = "e";
        precedence left left;
        pub rule rule -> usize { skip precedence mode r#type => |a, b, c, d| a + b + c + d }
        rule skip -> usize { token => str::len }
        rule precedence -> usize { precedence left precedence => |a, b| a + b, "p" => 1 }
        rule mode -> usize { r#error => str::len }
        pub rule r#type -> usize { sep => |n| n }
        rule sep -> usize { "," => 10 }
    }

    #[test]
    fn keywords_are_contextual() {
        assert_eq!(Keywords::rule().parse("t p l p e ,").unwrap(), 14);
        assert_eq!(Keywords::r#type().parse(",").unwrap(), 10);
    }
}

on_both_back_ends! {
    locals {
        parser P(stack: u8, state: u8, text: u8, value: u8, token: u8, span: u8, input: u8, values: u8);
        token N: u8 = r"[0-9]" => |s| s.parse::<u8>().unwrap() + text;
        pub rule new -> u8 { N "+" N => |position, value| position + value + stack + state + token }
        pub rule parse -> u8 { "p" => value + span + input + values }
    }

    #[test]
    fn parameters_and_entries_may_have_any_name() {
        assert_eq!(P::new(1, 2, 10, 100, 4, 0, 0, 0).parse("1+2").unwrap(), 30);
        assert_eq!(P::parse(0, 0, 0, 1, 0, 2, 4, 8).parse("p").unwrap(), 15);
    }
}

macro_rules! with_the_prelude_shadowed {
    ($backend:ident) => {
        #[allow(dead_code, non_camel_case_types, unused_macros, reason = "they only stand in the way")]
        mod $backend {
            pub struct Result;
            pub struct Option;
            pub struct Vec;
            pub struct Box;
            pub struct Error;
            pub struct Span;
            pub struct Parser;
            pub struct Some(pub u32);
            pub struct None;
            pub struct Ok;
            pub struct Err;
            pub struct usize;
            pub struct u8;
            pub struct u16;
            pub struct bool;
            pub struct str;
            pub trait Default {}
            pub trait Clone {}
            pub trait Sized {}
            pub trait FnMut {}
            pub mod core {}
            pub mod std {}
            pub mod alloc {}
            pub fn drop() {}
            macro_rules! unreachable { () => {}; }
            macro_rules! matches { () => {}; }
            macro_rules! vec { () => {}; }

            lr_runtime::grammar! {
                #[backend($backend)]
                pub parser Text;
                type Error = Error;
                skip " ";
                token Word = r"[a-z]+";
                token N: u32 = r"[0-9]" =>? |s| s.parse().map_err(|_| Error);
                pub rule start -> Some {
                    "let" Word? sep<N, ","> flag<"!"> spanned<text<"."+>> => |_, all, _, _| Some(all.iter().sum()),
                }
            }

            lr_runtime::grammar! {
                #[backend($backend)]
                pub parser Tokens;
                tokens Some { Zero = Some(0), N: u32 = Some(n) }
                pub rule start -> Some { Zero N+ => |all| Some(all.iter().sum()) }
            }

            #[test]
            fn generated_code_does_not_mind() {
                assert_eq!(Text::start().parse("let x 1, 2 ! ..").ok().unwrap().0, 3);
                assert_eq!(Tokens::start().parse_tokens([Some(0), Some(4), Some(5)]).unwrap().0, 9);
            }
        }
    };
}

with_the_prelude_shadowed!(direct);
with_the_prelude_shadowed!(table);

#[no_implicit_prelude]
mod without_a_prelude {
    ::lr_runtime::grammar! {
        pub parser P;
        token Word = r"[a-z]+";
        pub rule start -> ::std::vec::Vec<&'input str> { sep<Word, ","> }
    }

    #[test]
    fn generated_code_needs_none() {
        ::std::assert_eq!(P::start().parse("a,b").unwrap(), ["a", "b"]);
    }
}

/// Each of these would turn a local of the same name into a pattern that cannot match.
#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    reason = "they stand in the way"
)]
mod with_lower_case_items {
    #[derive(Debug, PartialEq)]
    enum Tag {
        div,
        span,
        token,
        value,
        text,
    }
    use Tag::*;
    const position: u8 = 1;
    const f: u8 = 2;
    static state: u8 = 4;
    struct source;
    struct start(u8);

    fn to_semicolon(_: &str, rest: &str) -> Option<usize> {
        Some(rest.find(';')? + usize::from(position))
    }

    lr_runtime::grammar! {
        parser Html;
        #[scan(to_semicolon)] skip "&";
        pub rule tag -> (Tag, u8) { "div" => (div, position), "span" @ => |_| (span, f + state) }
    }

    #[test]
    fn actions_see_them_and_generated_code_does_not() {
        assert_eq!(Html::tag().parse("&nbsp;span").unwrap(), (span, 6));
    }
}
