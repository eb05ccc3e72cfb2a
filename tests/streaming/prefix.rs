//! `parse_prefix`.

use lr_runtime::{ErrorKind, grammar};

grammar! {
    parser Sum(log: &mut Vec<u8>);

    skip " ";
    #[push(comment)] skip "(*";
    token Digit: u8 = r"[0-9]" => |digit| { log.push(digit.parse().unwrap()); digit.parse().unwrap() };

    #[must_close]
    mode comment { #[pop] skip "*)"; skip r"(?s)."; }

    pub rule sum -> u8 { sum "+" term => |a, b| a + b, term }
    rule term -> u8 { Digit, "[" sum "]" }
}

#[test]
fn actions_run_for_the_prefix_alone() {
    for (text, rest, digits) in [
        ("1+2 ", "", &[1, 2][..]),
        ("1 + [2 + 3 ?", "+ [2 + 3 ?", &[1]),
        ("1 (* *) 2", "2", &[1]),
        ("1 + 2 (* 3", "(* 3", &[1, 2]),
    ] {
        let mut log = Vec::new();
        assert_eq!(
            Sum::sum(&mut log).parse_prefix(text),
            Ok((digits.iter().sum(), rest))
        );
        assert_eq!(log, digits);
    }
}

#[test]
fn without_a_sentence_the_error_is_that_of_parse() {
    for text in ["", "[1 + 2", "[1 (*", "[1 ?"] {
        let mut log = Vec::new();
        let error = Sum::sum(&mut log).parse_prefix(text).unwrap_err();
        assert_eq!(log, []);
        assert_eq!(Err(error), Sum::sum(&mut log).parse(text));
    }
}

#[test]
fn a_search_that_is_too_deep_does_not_settle_for_less() {
    let error = Sum::sum(&mut Vec::new())
        .max_depth(5)
        .parse_prefix("1+[[[[[[1]]]]]]")
        .unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep);
}

#[test]
fn an_ambiguity_after_the_prefix_is_no_error() {
    grammar! {
        #[glr]
        parser Groups;
        pub rule groups -> usize { ("(" e ";" ")" @)+ => |groups| groups.len() }
        rule e { e e, "x" }
    }
    assert_eq!(
        Groups::groups().parse_prefix("(xx;)(xxx;"),
        Ok((1, "(xxx;"))
    );
    assert!(matches!(
        Groups::groups().parse_prefix("(xxx;)(").unwrap_err().kind(),
        ErrorKind::Ambiguous(_)
    ));
}
