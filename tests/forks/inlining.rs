//! `#[prefer]` means the same on an alternative of an `#[inline]` rule.

macro_rules! with_and_without_inlining {
    ($name:ident $(#[$inline:meta])?) => {
        mod $name {
            lr_runtime::grammar! {
                #[glr]
                parser Choice;

                pub rule alone -> u8 { inner ";" }
                pub rule beside_another -> u8 { inner ";", c ";" => 3 }
                pub rule within_a_preferred -> u8 { #[prefer] inner ";", c ";" => 3 }
                pub rule against_a_preferred -> u8 { inner ";", #[prefer] c ";" => 3 }
                pub rule twice -> (u8, u8) { inner inner ";" }
                pub rule listed -> Vec<u8> { inner+ ";" }
                pub rule divided -> (u8, u8) { length length ";" }

                $(#[$inline])? rule inner -> u8 { a => 1, #[prefer] b => 2 }
                $(#[$inline])? rule length -> u8 { #[prefer] a => 1, a a => 2 }
                rule a { "n" }
                rule b { "n" }
                rule c { "n" }
            }

            #[test]
            fn it_decides_within_its_rule() {
                assert_eq!(Choice::alone().parse("n;"), Ok(2));
                assert_eq!(Choice::within_a_preferred().parse("n;"), Ok(2));
                assert_eq!(Choice::twice().parse("nn;"), Ok((2, 2)));
                assert_eq!(Choice::listed().parse("nnn;"), Ok(vec![2; 3]));
            }

            #[test]
            fn it_decides_nothing_outside() {
                assert!(Choice::beside_another().parse("n;").is_err());
                assert_eq!(Choice::against_a_preferred().parse("n;"), Ok(3));
                assert!(Choice::divided().parse("nnn;").is_err());
            }
        }
    };
}

with_and_without_inlining!(as_rules);
with_and_without_inlining!(inlined #[inline]);
