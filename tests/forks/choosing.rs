//! From the parses of a GLR parser to one value.

use std::rc::Rc;
use std::sync::LazyLock;

use lr_runtime::glr::Forest;
use lr_runtime::{ErrorKind, grammar};

use crate::rejection;

grammar! {
    #[glr]
    parser Minus(calls: &mut usize);
    type Error = &'static str;
    skip " ";
    token Digit: i32 = r"[0-9]" => |s| s.parse().unwrap();

    pub rule list -> Vec<i32> { sep<expr, ";"> }

    #[display("an expression")]
    rule expr -> i32 {
        expr "-" expr =>? |a, b| { *calls += 1; if a < b { Err("negative") } else { Ok(a - b) } },
        Digit,
    }
}

#[test]
fn ambiguity_that_remains_is_an_error_with_both_readings() {
    let mut calls = 0;
    let error = Minus::list(&mut calls)
        .parse("2 - 1; 8 - 4 - 2; 3")
        .unwrap_err();
    let ErrorKind::Ambiguous(ambiguity) = error.kind() else {
        panic!("{error}")
    };
    let mut readings = ambiguity.readings();
    readings.sort_unstable();
    assert_eq!(
        readings,
        [
            r#"expr[7..12] "-"[13..14] expr[15..16]"#,
            r#"expr[7..8] "-"[9..10] expr[11..16]"#
        ]
    );
    assert_eq!(
        (ambiguity.rule(), error.span().range(), calls),
        ("expr", 7..16, 1)
    );
    assert!(
        readings
            .iter()
            .all(|reading| error.to_string().contains(reading))
    );
}

#[test]
fn actions_run_once_each_for_the_chosen_tree() {
    for (leftwards, expected) in [(true, [1, 4]), (false, [5, 4])] {
        let mut calls = 0;
        let values = Minus::list(&mut calls).parse_with("8-4-2-1; 5-1", |node| {
            let mut ways: Vec<_> = node.derivations().collect();
            ways.sort_by_key(|way| way.children().next().unwrap().span().end);
            if leftwards {
                ways.pop()
            } else {
                ways.into_iter().next()
            }
        });
        assert_eq!((values.unwrap(), calls), (expected.to_vec(), 4));
    }
}

#[test]
fn a_derivation_of_another_node_chooses_nothing() {
    let result = Minus::list(&mut 0).parse_with("8-4-2", |node| {
        node.derivations()
            .flat_map(|way| way.children().collect::<Vec<_>>())
            .find_map(|child| child.derivations().next())
    });
    assert!(matches!(
        result.unwrap_err().kind(),
        ErrorKind::Ambiguous(_)
    ));
}

#[test]
fn errors_come_out_whole_on_and_off_a_detour() {
    let parse = |text| {
        Minus::list(&mut 0)
            .parse_with(text, |node| node.derivations().next())
            .unwrap_err()
    };
    assert_eq!(parse("1-2").kind(), &ErrorKind::Action("negative"));
    assert_eq!(parse("1-9-2;").kind(), &ErrorKind::Action("negative"));
    assert_eq!(
        rejection(&parse("1-2 3")),
        (4..5, r#""-" ";" end of input"#.to_owned())
    );
    assert_eq!(parse("3-2-?").kind(), &ErrorKind::InvalidText);
    for text in ["3-;", "3-2-;"] {
        assert_eq!(parse(text).to_string(), "expected an expression, found `;`");
    }
}

#[test]
fn a_preferred_alternative_wins() {
    grammar! {
        #[glr]
        parser Dangling;
        skip " ";
        pub rule s -> String {
            #[prefer] "if" s => |s| format!("(if {s})"),
            "if" s "else" s => |s, t| format!("(if {s} else {t})"),
            "x" => "x".to_owned(),
        }
    }
    assert_eq!(
        Dangling::s().parse("if if x else x").unwrap(),
        "(if (if x else x))"
    );
    assert_eq!(
        Dangling::s().parse("if if x else x else x").unwrap(),
        "(if (if x else x) else x)"
    );
    assert_eq!(Dangling::s().forest("if if x else x").unwrap().count(), 2);
}

#[test]
fn soft_tokens_are_taken_where_any_parse_can() {
    grammar! {
        #[glr]
        parser Soft;
        skip " ";
        #[soft]
        token "by";
        token Name = r"[a-z]+";
        pub rule s -> &'input str { a Name "by" => |_| "keyword", b Name Name "!" => |_, _| "never", b "!" Name }
        rule a { "#" }
        rule b { "#" }
    }
    assert_eq!(Soft::s().parse("# by by").unwrap(), "keyword");
    assert_eq!(Soft::s().parse("# ! by").unwrap(), "by");
    assert_eq!(Soft::s().forest("# by by").unwrap().count(), 1);
}

#[test]
fn held_tokens_and_values_are_dropped_once() {
    enum Token {
        Item(Rc<()>),
        Plus,
    }
    grammar! {
        #[glr]
        parser Items;
        tokens Token { Item: Rc<()> = Token::Item(item), "+" = Token::Plus }
        pub rule e -> Vec<Rc<()>> { e "+" e => |mut a, b| { a.extend(b); a }, Item => |item| vec![item] }
    }
    let counter = Rc::new(());
    let tokens = |length| {
        (0..length).map(|at| {
            if at % 2 == 0 {
                Token::Item(counter.clone())
            } else {
                Token::Plus
            }
        })
    };
    assert!(Items::e().parse_tokens(tokens(7)).is_err());
    assert!(Items::e().parse_tokens(tokens(8)).is_err());
    let failing = tokens(6).map(Ok).chain([Err("lexer")]);
    assert_eq!(
        Items::e().parse_tokens(failing).unwrap_err().kind(),
        &ErrorKind::Lexer("lexer")
    );
    let items = Items::e().parse_tokens_with(tokens(7), |node| node.derivations().next());
    assert_eq!(Rc::strong_count(&counter), 1 + 4);
    assert_eq!(items.unwrap().len(), 4);
    assert_eq!(Rc::strong_count(&counter), 1);
}

#[test]
fn an_ambiguity_has_its_span_however_deep_it_lies() {
    grammar! {
        #[glr]
        #[bytes]
        parser Deep;
        skip " ";
        pub rule e { e "-" e, "(" e ")", signs "n" }
        rule signs { (), signs "+" }
    }
    for depth in [0, 30, 31, 32, 100] {
        let text = "(".repeat(depth) + " + n - n - n" + &")".repeat(depth);
        let error = Deep::e().parse(text.as_bytes()).unwrap_err();
        assert_eq!(error.span().range(), depth + 1..depth + 12);
    }
}

#[test]
fn a_derivation_of_another_forest_chooses_nothing() {
    static OTHER: LazyLock<Forest> = LazyLock::new(|| Minus::list(&mut 0).forest("8-4-2").unwrap());
    let result =
        Minus::list(&mut 0).parse_with("8-4-2", |_| OTHER.ambiguities()[0].derivations().next());
    assert!(matches!(
        result.unwrap_err().kind(),
        ErrorKind::Ambiguous(_)
    ));
}

#[test]
fn two_preferred_derivations_are_still_ambiguous() {
    grammar! {
        #[glr]
        parser Twice;
        pub rule e { #[prefer] e e, "x", "x" "x" }
    }
    assert!(Twice::e().parse("xx").is_ok());
    let error = Twice::e().parse("xxx").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Ambiguous(_)));
}
