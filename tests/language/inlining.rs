//! `#[inline]` rules behave as if they were written out.

use lr_runtime::ErrorKind;

on_both_back_ends! {
    combinations {
        parser P;
        pub rule start -> (bool, bool) { maybe "m" maybe }
        #[inline] pub rule maybe -> bool { "k" => true, () => false }
    }

    #[test]
    fn every_combination_parses() {
        for (text, value) in [("m", (false, false)), ("km", (true, false)), ("mk", (false, true)), ("kmk", (true, true))] {
            assert_eq!(P::start().parse(text).unwrap(), value);
        }
    }

    #[test]
    fn an_inline_rule_can_be_an_entry_point() {
        assert!(P::maybe().parse("k").unwrap());
        assert!(!P::maybe().parse("").unwrap());
    }
}

on_both_back_ends! {
    fallible {
        parser P;
        type Error = std::num::ParseIntError;
        token Digits = r"[0-9]+";
        pub rule alone -> u8 { number }
        pub rule between -> (u8, u8) { "(" number "," number ")" }
        #[inline] rule number -> u8 { Digits =>? str::parse }
    }

    #[test]
    fn the_error_of_an_inlined_action_comes_out_with_its_own_span() {
        assert_eq!(P::alone().parse("255").unwrap(), 255);
        assert!(matches!(P::alone().parse("256").unwrap_err().kind(), ErrorKind::Action(_)));
        let span = P::between().parse("(1,256)").unwrap_err().span();
        assert_eq!((span.start, span.end), (3, 6));
    }
}

on_both_back_ends! {
    order {
        parser P(log: &mut String);
        pub rule start { silent valued silent valued silent => |_, _| log.push('!') }
        pub rule dropped { "-" valued flag<silent> "," silent? }
        pub rule constant -> u8 { "=" silent => { log.push('!'); 1 } }
        #[inline] rule silent { "s" => log.push('s'), "t" "t" => log.push('t') }
        #[inline] rule valued -> u8 { "v" => { log.push('v'); 0 } }
    }

    #[test]
    fn inlined_actions_run_once_from_left_to_right() {
        let mut log = String::new();
        P::start(&mut log).parse("svttvs").unwrap();
        assert_eq!(log, "svtvs!");
    }

    #[test]
    fn inlined_actions_run_even_if_their_values_are_dropped() {
        let mut log = String::new();
        P::constant(&mut log).parse("=s").unwrap();
        P::dropped(&mut log).parse("-vs,tt").unwrap();
        assert_eq!(log, "s!vst");
    }
}

on_both_back_ends! {
    operators {
        parser P;
        token N: i32 = r"[0-9]" => |s| s.parse().unwrap();
        precedence NEGATE > left "*" > left "+" "-";
        pub rule expr -> i32 {
            expr operator expr => |a, apply, b| apply(a, b),
            minus expr => |a| -a,
            N,
        }
        #[inline] rule operator -> fn(i32, i32) -> i32 {
            "+" => i32::wrapping_add,
            "-" => i32::wrapping_sub,
            "*" => i32::wrapping_mul,
        }
        #[inline] rule minus { #[prec(NEGATE)] "-" }
    }

    #[test]
    fn inlined_operators_keep_their_precedence() {
        assert_eq!(P::expr().parse("1+2*3-4-5").unwrap(), -2);
        assert_eq!(P::expr().parse("-1+2").unwrap(), 1);
    }
}

macro_rules! with_and_without_inlining {
    ($name:ident $(#[$inline:meta])?) => {
        on_both_back_ends! {
            $name {
                parser P;
                pub rule sum { "n" operator "n", sign "n" "," pair<"(", ")"> }
                $(#[$inline])? #[display("an operator")] rule operator { "+", "-", "*" "*"? }
                $(#[$inline])? #[display("a sign")] rule sign { "+", "-" }
                $(#[$inline])? #[display("brackets")] rule pair<Open, Close> { Open Close, "." }
            }

            #[test]
            fn a_rule_keeps_its_display_name() {
                let message = |text| P::sum().parse(text).unwrap_err().to_string();
                assert_eq!(message("nn"), "expected an operator, found `n`");
                assert_eq!(message(","), "expected `n` or a sign, found `,`");
                assert_eq!(message("+n,n"), "expected brackets, found `n`");
                assert_eq!(message("n*,"), "expected `n` or `*`, found `,`");
            }
        }
    };
}

with_and_without_inlining!(labelled);
with_and_without_inlining!(labelled_inline #[inline]);
