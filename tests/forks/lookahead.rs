//! LR(k) parsers.

use lr_runtime::{ErrorKind, grammar};

use crate::{on_a_small_stack, rejection};

#[test]
fn contexts_that_disagree_on_two_tokens_are_kept_apart() {
    grammar! {
        #[lookahead(2)]
        parser Twins;
        pub rule s -> char { "p" a "x" "y", "p" b "x" "z", "q" a "x" "z", "q" b "x" "y" }
        rule a -> char { "n" => 'a' }
        rule b -> char { "n" => 'b' }
    }
    let values = ["pnxy", "pnxz", "qnxy", "qnxz"].map(|text| Twins::s().parse(text).unwrap());
    assert_eq!(values, ['a', 'b', 'b', 'a']);
}

#[test]
fn a_lookahead_of_another_context_does_not_mislead_the_error() {
    grammar! {
        #[lookahead(2)]
        parser Merged;
        pub rule s { "p" a "x" "y", "p" b "x" "z", "q" a "x" "w", "q" b "v" }
        rule a { "n" }
        rule b { "n" }
    }
    let error = |text| rejection(&Merged::s().parse(text).unwrap_err());
    assert_eq!(error("qnxz"), (3..4, r#""w""#.to_owned()));
    assert_eq!(error("pnx"), (3..3, r#""y" "z""#.to_owned()));
    assert_eq!(error("qnn"), (2..3, r#""v" "x""#.to_owned()));
}

#[test]
fn four_tokens_of_the_users_lexer() {
    grammar! {
        #[lookahead(4)]
        parser Far;
        tokens char { Digit: char = digit @ '0'..='9', "n" = 'n', "y" = 'y', "z" = 'z' }
        pub rule s -> (u8, char, char, char) { a Digit Digit Digit "y", b Digit Digit Digit "z" }
        rule a -> u8 { "n" => 1 }
        rule b -> u8 { "n" => 2 }
    }
    assert_eq!(
        Far::s().parse_tokens("n123z".chars()).unwrap(),
        (2, '1', '2', '3')
    );
    let failing = "n12".chars().map(Ok).chain([Err("lexer")]);
    assert_eq!(
        Far::s().parse_tokens(failing).unwrap_err().kind(),
        &ErrorKind::Lexer("lexer")
    );
}

#[test]
fn soft_tokens_spans_and_expected_conflicts_work_beside_it() {
    grammar! {
        #[lookahead(2)]
        #[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]
        parser All;
        skip " ";
        #[soft]
        token "by";
        token Name = r"[a-z]+";
        pub rule s -> String {
            a "," "by" => |span| format!("a {span:?}"),
            b "," "!" Name => |span, name| format!("b {span:?} {name}"),
            "?" s => |s| format!("({s})"),
            "?" s ":" s => |s, t| format!("({s} : {t})"),
        }
        rule a -> lr_runtime::Span { "#" @ }
        rule b -> lr_runtime::Span { "#" @ }
    }
    assert_eq!(
        All::s().parse("? ? # , by : # , ! by").unwrap(),
        "((a 4..5 : b 13..14 by))"
    );
}

#[test]
fn a_decision_at_every_token_needs_no_deep_stack() {
    grammar! {
        #[lookahead(2)]
        parser Rules;
        skip " ";
        pub rule rules -> Vec<usize> { definition+ }
        rule definition -> usize { "n" ":" symbols }
        rule symbols -> usize { "n" symbols => |count| count + 1, () => 0 }
    }
    on_a_small_stack(|| {
        let text = format!("n: {} n: n:", "n ".repeat(50_000));
        assert_eq!(Rules::rules().parse(&text).unwrap(), [50_000, 0, 0]);
        assert_eq!(
            Rules::rules()
                .max_depth(100)
                .parse(&text)
                .unwrap_err()
                .kind(),
            &ErrorKind::TooDeep
        );
    });
}
