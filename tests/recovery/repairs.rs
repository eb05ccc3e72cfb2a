//! Automatic repair of text.

use lr_runtime::{ErrorKind, Repair, Span};

use crate::check;

on_both_backends! {
    grammar! {
        parser Blocks(log: &mut Vec<String>);

        type Error = String;

        skip r"\s+";
        #[display("a name")]
        token Name = r"[a-z]+";
        #[display("a number")]
        token Number: u8 = r"[0-9]+" =>? |text| text.parse().map_err(|_| format!("{text} is too large"));

        precedence left "+";

        pub rule block -> String { statement* => |statements| statements.join(" ") }

        #[display("a statement")]
        rule statement -> String {
            Name "=" expression ";" => |name, value| {
                log.push(format!("{name}={value}"));
                format!("{name}={value};")
            },
            "wait" Number @ ";" => |seconds, span| format!("wait({seconds} at {span:?})"),
            "{" block "}" => |block| format!("{{{block}}}"),
        }

        #[display("an expression")]
        rule expression -> String {
            expression "+" expression => |left, right| format!("{left}+{right}"),
            "(" expression ")" => |inner| format!("({inner})"),
            "[" sep<expression, ","> "]" => |items| format!("[{}]", items.join(",")),
            Name => str::to_owned,
            Number => |number| number.to_string(),
        }
    }

    #[track_caller]
    fn repairs(text: &str, value: &str, errors: &[&str]) {
        check(Blocks::block(&mut Vec::new()).recover(text), Some(value), errors);
    }

    #[test]
    fn valid_input_has_no_errors() {
        repairs("a = 1; { b = [a, 2]; }", "a=1; {b=[a,2];}", &[]);
    }

    #[test]
    fn one_token_is_inserted_or_removed() {
        repairs("a = 1 b = 2;", "a=1; b=2;", &["6..7: expected `;` or `+`, found a name; inserted `;`"]);
        repairs("a = (1 + 2;", "a=(1+2);", &["10..11: expected `)` or `+`, found `;`; inserted `)`"]);
        repairs("a = = 1;", "a=1;", &["4..5: expected an expression, found `=`; removed `=`"]);
    }

    #[test]
    fn a_token_is_replaced() {
        let error = "6..7: expected `)` or `+`, found `]`; inserted `)`, removed `]`";
        repairs("a = (1];", "a=(1);", &[error]);
    }

    #[test]
    fn of_equal_repairs_the_least_intrusive_is_taken() {
        repairs("a = [1 2];", "a=[1,2];", &["7..8: expected `,`, `]` or `+`, found a number; inserted `,`"]);
        repairs("a = 1 + + 2;", "a=1+2;", &["8..9: expected an expression, found `+`; removed `+`"]);
    }

    #[test]
    fn of_equal_repairs_the_one_that_gets_furthest_is_taken() {
        // Inserting `[` and inserting a name both work for 300 tokens. Only the end shows which is right.
        let sum = "+1".repeat(150);
        for (end, repair) in [("]", "inserted `[`"), ("", "inserted a name")] {
            let recovered = Blocks::block(&mut Vec::new()).recover(&format!("a = [1, ]{sum}{end};"));
            assert_eq!(recovered.errors[0].repairs()[0].to_string(), repair);
            assert_eq!(recovered.errors.len(), 1);
        }
    }

    #[test]
    fn an_inserted_token_has_a_shortest_text_and_an_empty_span() {
        let recovered = Blocks::block(&mut Vec::new()).recover("wait  ;");
        let [Repair::Inserted { token, span }] = recovered.errors[0].repairs() else {
            panic!("{recovered:?}");
        };
        assert_eq!((token.as_str(), *span), ("Number", Span::from(4..4)));
        assert_eq!(recovered.value.unwrap(), "wait(1 at 0..7)");
    }

    #[test]
    fn unlexable_text_is_one_error() {
        let error = "4..10: expected an expression, found unrecognized text; skipped the faulty input";
        repairs("a = #é $? 1;", "a=1;", &[error]);
        let error = "6..7: expected `;` or `+`, found unrecognized text; skipped the faulty input, inserted `;`";
        repairs("a = 1 # b = 2;", "a=1; b=2;", &[error]);
    }

    #[test]
    fn unlexable_text_inside_a_repair_is_reported_too() {
        repairs("a = = # = 1;", "a=1;", &[
            "4..5: expected an expression, found `=`; removed `=`",
            "6..7: expected an expression, found unrecognized text; skipped the faulty input, removed `=`",
        ]);
    }

    #[test]
    fn actions_run_once_and_on_the_repaired_input() {
        let mut log = Vec::new();
        let recovered = Blocks::block(&mut log).recover("a = 1 2; b = (3; c = 4; d 5;");
        assert_eq!(recovered.errors.len(), 3);
        assert_eq!(log, ["a=1+2", "b=(3)", "c=4", "d=5"]);
    }

    #[test]
    fn an_input_that_ends_deep_inside_is_finished() {
        let (open, close) = ("{".repeat(30), "}".repeat(30));
        let error = "38..38: expected an expression, found end of input; \
                     inserted a name, `)`, `]`, `;`, `}`, `}` and 28 more";
        repairs(&format!("{open}a = [(1+"), &format!("{open}a=[(1+a)];{close}"), &[error]);
    }

    #[test]
    fn past_the_budget_input_is_skipped() {
        let text = format!("a = 1; {{ b = ((2 {} c = 3; }} d = 4;", "= , ".repeat(40));
        let error = "17..18: expected `)` or `+`, found `=`; \
                     skipped the faulty input, inserted `)`, `)` and `;`";
        repairs(&text, "a=1; {b=((2)); c=3;} d=4;", &[error]);
    }

    #[test]
    fn an_action_error_ends_the_parse_and_comes_out_whole() {
        let mut recovered = Blocks::block(&mut Vec::new()).recover("a = = 1; b = 999; c = ;");
        assert_eq!((recovered.value, recovered.errors.len()), (None, 2));
        let error = recovered.errors.pop().unwrap();
        assert_eq!(error.span(), Span::from(13..16));
        assert_eq!(error.into_kind(), ErrorKind::Action("999 is too large".to_owned()));
    }

    #[test]
    fn a_full_stack_ends_the_parse() {
        let recovered = Blocks::block(&mut Vec::new()).max_depth(8).recover("a = = 1; {{{{{{{{{{{{");
        let kinds: Vec<_> = recovered.errors.into_iter().map(|error| error.into_kind()).collect();
        assert_eq!(kinds, [ErrorKind::UnexpectedToken, ErrorKind::TooDeep]);
    }

    #[test]
    fn a_hundred_errors_are_gone_on_from() {
        let recovered = Blocks::block(&mut Vec::new()).recover(&"a = = 1;".repeat(100));
        assert_eq!((recovered.value.is_some(), recovered.errors.len()), (true, 100));
        let recovered = Blocks::block(&mut Vec::new()).recover(&"a = = 1;".repeat(500));
        assert_eq!((recovered.value, recovered.errors.len()), (None, 101));
        assert_eq!(recovered.errors[100].kind(), &ErrorKind::TooManyErrors);
    }

    #[test]
    fn a_mistake_on_every_line_is_repaired_on_every_line() {
        for (line, count) in [("a = 1\n", 50), ("a + 1;\n", 10), ("a = ((1 + 2\n", 10)] {
            let text = line.repeat(count);
            let recovered = Blocks::block(&mut Vec::new()).recover(&text);
            assert_eq!(recovered.errors.len(), count, "{line}");
            assert_eq!(recovered.value.unwrap().matches("a=").count(), count, "{line}");
        }
    }

    #[test]
    fn a_repair_on_an_earlier_line_is_shown_there() {
        let text = "a = 1\n\nb = 2;";
        let recovered = Blocks::block(&mut Vec::new()).recover(text);
        let rendered = recovered.errors[0].render("f", text).to_string();
        assert_eq!(
            rendered.split_once('\n').unwrap().1,
            " --> f:3:1\n  |\n1 | a = 1\n  |      - inserted `;`\n...\n3 | b = 2;\n  | ^",
        );
    }

    #[test]
    fn an_early_end_is_shown_with_the_last_text() {
        let quoted = |text| {
            let error = Blocks::block(&mut Vec::new()).parse(text).unwrap_err();
            let rendered = error.render("f", text).to_string();
            rendered.split_once("  |\n").unwrap().1.to_owned()
        };
        assert_eq!(quoted("a =\r\n"), "1 | a =\n  |    - nothing follows this\n2 |\n  | ^");
        assert_eq!(quoted("a ="), "1 | a =\n  |    ^");
    }

    #[test]
    fn a_rendered_error_has_its_repair_at_the_caret() {
        let text = "a = (1;";
        let recovered = Blocks::block(&mut Vec::new()).recover(text);
        assert_eq!(
            recovered.errors[0].render("f", text).to_string(),
            "error: expected `)` or `+`, found `;`\n --> f:1:7\n  |\n1 | a = (1;\n  |       ^ inserted `)`",
        );
    }
}
