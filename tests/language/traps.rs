//! What the warnings about traps propose gives the parser that was meant.

#[deny(deprecated)]
mod mended {
    lr_runtime::grammar! {
        parser Rows;
        skip r"[ \t\r]+";
        token Number = r"[0-9]+";
        pub rule rows -> Vec<Vec<&'input str>> { (Number+ "\n")* }
    }

    #[test]
    fn a_narrow_skip_leaves_line_breaks() {
        assert_eq!(Rows::rows().parse("1 \r\n2\n").unwrap(), [["1"], ["2"]]);
    }

    lr_runtime::grammar! {
        parser Test;
        skip " ";
        precedence left "+" > left "is";
        pub rule expr -> String {
            #[prec("is")] expr "is" "not"? expr => |a, b| format!("({a} is {b})"),
            expr "+" expr => |a, b| format!("({a}+{b})"),
            "n" => "n".to_owned(),
        }
    }

    #[test]
    fn an_explicit_level_holds_for_every_form() {
        for text in ["n is n+n", "n is not n+n"] {
            assert_eq!(Test::expr().parse(text).unwrap(), "(n is (n+n))");
        }
    }
}
