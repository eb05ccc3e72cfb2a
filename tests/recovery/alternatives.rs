//! The `error` symbol.

use crate::check;

on_both_backends! {
    grammar! {
        parser Script;

        skip r"\s+";
        token Name = r"[a-z]+";
        token Number: u32 = r"[0-9]{1,4}" => |text| text.parse().unwrap();

        precedence left "+";

        pub rule script -> String { statements }
        pub rule headed -> String { "script" Name ":" statements => |name, body| format!("{name}: {body}") }

        rule statements -> String { statement* => |statements| statements.join(" ") }

        rule statement -> String {
            Name "=" expression ";" => |name, value| format!("{name}={value};"),
            "{" statements "}" => |body| format!("{{{body}}}"),
            text<error> ";" @ => |text, span| format!("<{text}|{span:?}>"),
        }

        rule expression -> String {
            expression "+" expression => |left, right| format!("{left}+{right}"),
            "(" expression ")" => |inner| format!("({inner})"),
            "(" error ")" => "(?)".to_owned(),
            Number => |number| number.to_string(),
        }
    }

    #[test]
    fn an_alternative_goes_before_a_repair_and_spans_what_it_replaces() {
        let error = "15..16: expected Number or `(`, found `=`; skipped the faulty input";
        let recovered = Script::script().recover("a = 1; b = 2 + = 3 ; c = 4;");
        assert_eq!(recovered.errors[0].repairs()[0].span().range(), 7..18);
        check(recovered, Some("a=1; <b = 2 + = 3|7..20> c=4;"), &[error]);
    }

    #[test]
    fn the_innermost_alternative_applies() {
        let error = "15..16: expected `)` or `+`, found Number; skipped the faulty input";
        check(Script::script().recover("{ a = 1 + ((2) 3) + 4; }"), Some("{a=1+(?)+4;}"), &[error]);
    }

    #[test]
    fn a_finished_construct_is_not_opened_again() {
        let error = "8..9: expected `;` or `+`, found Number; skipped the faulty input";
        check(Script::script().recover("a = (1) 2; b = 3;"), Some("<a = (1) 2|0..10> b=3;"), &[error]);
    }

    #[test]
    fn each_error_node_has_its_error() {
        check(Script::script().recover("+; ; a = 1;"), Some("<+|0..2> <|2..4> a=1;"), &[
            "0..1: expected Name, `{` or end of input, found `+`; skipped the faulty input",
            "3..4: expected Name, `{` or end of input, found `;`",
        ]);
    }

    #[test]
    fn unlexable_text_in_what_is_skipped_is_no_further_error() {
        let error = "2..3: expected `=`, found Number; skipped the faulty input";
        check(Script::script().recover("a 1 # 2;"), Some("<a 1 # 2|0..8>"), &[error]);
    }

    #[test]
    fn at_the_end_of_input_a_repair_finishes_the_alternative() {
        let error = "7..7: expected `;` or `+`, found end of input; \
                     skipped the faulty input, inserted `;` and `}`";
        check(Script::script().recover("{ a = 1"), Some("{<a = 1|2..7>}"), &[error]);
    }

    #[test]
    fn where_no_alternative_applies_a_repair_does() {
        let error = "9..10: expected `:`, found Name; inserted `:`";
        check(Script::headed().recover("script s a = 1;"), Some("s: a=1;"), &[error]);
    }
}
