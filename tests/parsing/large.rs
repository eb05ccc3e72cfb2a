//! Grammars with many tokens and many productions.

/// Declares the tokens `A`, `B` and those given, and a parser of `A B`.
macro_rules! with_unused_tokens {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        enum Token { A, $($name,)* B }

        const ALL: &[Token] = &[Token::A, $(Token::$name,)* Token::B];

        with_both_backends! {
            parser! {
                #[allow(unused)]
                parser Sparse;
                tokens Token { A = Token::A, $($name = Token::$name,)* B = Token::B }
                pub rule pair { A B }
            }

            #[test]
            fn unused_tokens_are_never_accepted() {
                assert_eq!(ALL.len(), 302);
                let parse = |tokens: &[Token]| Sparse::pair().parse_tokens(tokens);
                for &token in ALL {
                    assert!(parse(&[token]).is_err());
                    assert_eq!(parse(&[token, Token::B]).is_ok(), token == Token::A);
                    assert_eq!(parse(&[Token::A, token]).is_ok(), token == Token::B);
                    let error = parse(&[Token::A, Token::B, token]).unwrap_err();
                    assert_eq!(crate::names(error.expected()), ["end of input"]);
                }
            }
        }
    };
}

mod many_tokens {
    with_unused_tokens! {
        C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17 C18 C19 C20 C21 C22 C23 C24
        C25 C26 C27 C28 C29 C30 C31 C32 C33 C34 C35 C36 C37 C38 C39 C40 C41 C42 C43 C44 C45 C46 C47
        C48 C49 C50 C51 C52 C53 C54 C55 C56 C57 C58 C59 C60 C61 C62 C63 C64 C65 C66 C67 C68 C69 C70
        C71 C72 C73 C74 C75 C76 C77 C78 C79 C80 C81 C82 C83 C84 C85 C86 C87 C88 C89 C90 C91 C92 C93
        C94 C95 C96 C97 C98 C99 D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17 D18
        D19 D20 D21 D22 D23 D24 D25 D26 D27 D28 D29 D30 D31 D32 D33 D34 D35 D36 D37 D38 D39 D40 D41
        D42 D43 D44 D45 D46 D47 D48 D49 D50 D51 D52 D53 D54 D55 D56 D57 D58 D59 D60 D61 D62 D63 D64
        D65 D66 D67 D68 D69 D70 D71 D72 D73 D74 D75 D76 D77 D78 D79 D80 D81 D82 D83 D84 D85 D86 D87
        D88 D89 D90 D91 D92 D93 D94 D95 D96 D97 D98 D99 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12
        E13 E14 E15 E16 E17 E18 E19 E20 E21 E22 E23 E24 E25 E26 E27 E28 E29 E30 E31 E32 E33 E34 E35
        E36 E37 E38 E39 E40 E41 E42 E43 E44 E45 E46 E47 E48 E49 E50 E51 E52 E53 E54 E55 E56 E57 E58
        E59 E60 E61 E62 E63 E64 E65 E66 E67 E68 E69 E70 E71 E72 E73 E74 E75 E76 E77 E78 E79 E80 E81
        E82 E83 E84 E85 E86 E87 E88 E89 E90 E91 E92 E93 E94 E95 E96 E97 E98 E99
    }
}

/// A parser with an alternative, and an action of its own, for each three of the given digits.
macro_rules! with_triples {
    ([$($first:tt)*] $all:tt) => { with_triples!(@second $($first $all $all)*); };
    (@second $($first:tt [$($second:tt)*] $all:tt)*) => {
        with_triples!(@third $($($first $second $all)*)*);
    };
    (@third $($first:tt $second:tt [$($third:tt)*])*) => {
        with_both_backends! {
            parser! {
                // The parameter's type implies a bound, which the table of actions needs too.
                parser Triples(_log: &mut Vec<&'input str>);
                pub rule triple -> Bulky {
                    $($($first $second $third => bulky(concat!($first, $second, $third)),)*)*
                }
            }

            #[test]
            fn a_thousand_productions_need_no_large_frame() {
                let parse_all = || {
                    for text in (0..1000).map(|number| format!("{number:03}")) {
                        let triple = Triples::triple(&mut Vec::new()).parse(&text);
                        assert_eq!(triple.unwrap()[0], text);
                    }
                    let recovered = Triples::triple(&mut Vec::new()).recover("123");
                    assert_eq!(recovered.value.unwrap()[0], "123");
                };
                let thread = std::thread::Builder::new().stack_size(256 << 10);
                thread.spawn(parse_all).unwrap().join().unwrap();
            }
        }
    };
}

mod many_productions {
    /// A frame with a slot of this size for each action would not fit the thread's stack.
    type Bulky = [&'static str; 32];

    fn bulky(text: &'static str) -> Bulky {
        [text; 32]
    }

    with_triples!(["0" "1" "2" "3" "4" "5" "6" "7" "8" "9"] ["0" "1" "2" "3" "4" "5" "6" "7" "8" "9"]);
}

/// Nested as they follow each other, these states would overflow rustc's stack.
mod long_chains {
    use crate::names;

    macro_rules! with_eight_times {
        (@ $($symbol:tt)*) => {
            with_both_backends! {
                parser! {
                    parser Long;
                    token Name = r"[a-z]{1,255}";
                    pub rule names -> Vec<usize> { Name+ => |all| all.into_iter().map(str::len).collect() }
                    pub rule row { $($symbol)* }
                    pub rule rows { row row }
                }

                #[test]
                fn a_counted_repetition_and_a_long_alternative_compile() {
                    assert_eq!(Long::names().parse(&"a".repeat(600)).unwrap(), [255, 255, 90]);
                    assert!(Long::row().parse(&"0123456789".repeat(40)).is_err());
                    let row: String = "0123456789".repeat(4).chars().flat_map(|digit| [digit; 8]).collect();
                    assert!(Long::row().parse(&row).is_ok());
                    // The state under a row decides what follows, so all 320 symbols must be popped.
                    assert!(Long::rows().parse(&row.repeat(2)).is_ok());
                    let error = Long::row().parse(&row[..319]).unwrap_err();
                    assert_eq!(names(error.expected()), ["\"9\""]);
                }
            }
        };
        ($($symbol:tt)*) => { with_eight_times!(@ $($symbol $symbol $symbol $symbol $symbol $symbol $symbol $symbol)*); };
    }

    with_eight_times!(
        "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "0" "1" "2" "3" "4" "5" "6" "7" "8" "9"
        "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "0" "1" "2" "3" "4" "5" "6" "7" "8" "9"
    );
}
