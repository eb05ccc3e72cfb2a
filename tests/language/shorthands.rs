//! `?`, `*`, `+`, groups and the built-in templates.

on_both_back_ends! {
    values {
        parser P;
        skip " ";
        token N: u8 = r"[0-9]" => |s| s.parse().unwrap();
        token Word = r"[A-Z]+";

        pub rule optional -> (Option<u8>, Option<(u8, &'input str)>) { N? (":" N Word)? "!"? }
        pub rule lists -> (Vec<u8>, Vec<&'input str>) { N* "-"* Word+ "!"+ }
        pub rule nested -> Vec<Vec<Option<u8>>> { ("[" (N? ";")* "]")* }
        pub rule choice -> Vec<u8> { (N | "(" doubled ")" | ("+" | "-") N)+ }
        pub rule aliased -> &'input str { (Word | lower) }
        pub rule separated -> Vec<u8> { sep<N, ","> }
        pub rule separated_once -> Vec<u8> { sep1<N, ("," | ";")> }
        pub rule trailing -> Vec<u8> { sep_trailing<N, Word> }
        pub rule valueless -> u8 { sep<"x", ","> N }
        pub rule flags -> (bool, bool) { flag<"mut"> flag<N+> }
        pub rule texts -> (&'input str, &'input str) { text<sep1<N, ".">> "=" text<Word?> }

        rule doubled -> u8 { N => |n| 2 * n }
        rule lower -> &'input str { "a" => "lower" }
    }

    #[test]
    fn optional_parts() {
        assert_eq!(P::optional().parse("").unwrap(), (None, None));
        assert_eq!(P::optional().parse("1 !").unwrap(), (Some(1), None));
        assert_eq!(P::optional().parse(": 2 A").unwrap(), (None, Some((2, "A"))));
        assert_eq!(P::optional().parse("1 : 2 A !").unwrap(), (Some(1), Some((2, "A"))));
    }

    #[test]
    fn repetitions() {
        assert_eq!(P::lists().parse("A !").unwrap(), (vec![], vec!["A"]));
        assert_eq!(P::lists().parse("1 2 3 - - A B ! !").unwrap(), (vec![1, 2, 3], vec!["A", "B"]));
        assert!(P::lists().parse("1 !").is_err());
        assert_eq!(P::nested().parse("[1;;] []").unwrap(), [vec![Some(1), None], vec![]]);
    }

    #[test]
    fn groups() {
        assert_eq!(P::choice().parse("1 (2) + 3 - 4").unwrap(), [1, 4, 3, 4]);
        assert_eq!(P::aliased().parse("A").unwrap(), "A");
        assert_eq!(P::aliased().parse("a").unwrap(), "lower");
    }

    #[test]
    fn separators() {
        assert_eq!(P::separated().parse("").unwrap(), [0_u8; 0]);
        assert_eq!(P::separated().parse("1, 2").unwrap(), [1, 2]);
        assert!(P::separated().parse("1, 2,").is_err());
        assert_eq!(P::separated_once().parse("1, 2; 3").unwrap(), [1, 2, 3]);
        assert!(P::separated_once().parse("").is_err());
        assert_eq!(P::valueless().parse("x, x 7").unwrap(), 7);
    }

    #[test]
    fn a_trailing_separator_needs_an_item() {
        assert_eq!(P::trailing().parse("").unwrap(), [0_u8; 0]);
        assert_eq!(P::trailing().parse("1 AND 2").unwrap(), [1, 2]);
        assert_eq!(P::trailing().parse("1 AND 2 AND").unwrap(), [1, 2]);
        assert!(P::trailing().parse("AND").is_err());
    }

    #[test]
    fn flags_and_texts() {
        assert_eq!(P::flags().parse("mut").unwrap(), (true, false));
        assert_eq!(P::flags().parse("1 2").unwrap(), (false, true));
        assert_eq!(P::texts().parse(" 1 . 2.3 = A ").unwrap(), ("1 . 2.3", "A"));
        assert_eq!(P::texts().parse("1 = ").unwrap(), ("1", ""));
    }

    #[test]
    fn a_long_list_takes_constant_stack() {
        let text = vec!["1"; 10_000].join(",");
        assert_eq!(P::separated().max_depth(8).parse(&text).unwrap().len(), 10_000);
    }
}

on_both_back_ends! {
    shared_prefix {
        parser P;
        skip " ";
        pub rule item -> (&'static str, bool, bool) {
            flag<"pub"> "fn" => |public| ("fn", public, false),
            "pub"? "#"* "mod" => ("mod", false, false),
            flag<"pub"> flag<"const"> "struct" => |public, constant| ("struct", public, constant),
        }
    }

    #[test]
    fn optional_parts_add_no_conflict() {
        assert_eq!(P::item().parse("pub fn").unwrap(), ("fn", true, false));
        assert_eq!(P::item().parse("pub # # mod").unwrap().0, "mod");
        assert_eq!(P::item().parse("const struct").unwrap(), ("struct", false, true));
        assert_eq!(P::item().parse("pub struct").unwrap(), ("struct", true, false));
    }
}
