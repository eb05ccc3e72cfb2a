//! A GLR parser remembers short detours. That must never show.

use lr_runtime::{ErrorKind, grammar};

use crate::rejection;

grammar! {
    #[glr]
    parser Twins;
    skip " ";
    #[soft]
    token "y";
    token Letter = r"[w-y]";

    pub rule all -> String { s* => |all| all.concat() }

    rule s -> &'static str {
        "p" a "," "y",
        "p" b "," "z",
        "q" a "," "z",
        "q" b "," "y",
        "r" a "," Letter => |a, _| a,
        "r" b "," "z",
        "<" sum ">" => "sum",
    }

    rule a -> &'static str { "n" => "a" }
    rule b -> &'static str { "n" => "b" }
    rule sum { sum "+" sum, "n" }
}

#[test]
fn the_same_tokens_on_another_stack_go_another_way() {
    let text = "pn,z qn,z pn,y qn,y rn,y rn,z rn,w ".repeat(3);
    assert_eq!(Twins::all().parse(&text).unwrap(), "baababa".repeat(3));
}

#[test]
fn an_error_after_a_familiar_start_is_exact() {
    let error = Twins::all().parse("pn,z pn,z pn,n").unwrap_err();
    assert_eq!(rejection(&error), (13..14, r#""y" "z""#.to_owned()));
}

#[test]
fn the_user_is_asked_every_time_and_sees_the_right_spans() {
    let mut asked = Vec::new();
    let error = Twins::all().parse_with("<n+n+n><n+n+n><n+n+n>", |node| {
        asked.push(node.span().range());
        node.derivations().next().filter(|_| asked.len() < 3)
    });
    assert_eq!(asked, [1..6, 8..13, 15..20]);
    assert!(matches!(error.unwrap_err().kind(), ErrorKind::Ambiguous(_)));
}

#[test]
fn more_detours_than_can_be_remembered() {
    grammar! {
        #[glr]
        parser Late;
        pub rule all -> Vec<bool> { s* }
        rule s -> bool { a bit+ "!" => true, b bit+ "?" => false }
        rule a { "#" }
        rule b { "#" }
        rule bit { "0", "1" }
    }
    let verdicts: Vec<_> = (0..3000).map(|number| number % 3 == 0).collect();
    let item = |(number, &verdict): (usize, &bool)| {
        format!(
            "#{:016b}{}",
            (number as u16).reverse_bits(),
            if verdict { '!' } else { '?' }
        )
    };
    let text: String = verdicts.iter().enumerate().map(item).collect();
    assert_eq!(
        Late::all().parse(&text.repeat(2)).unwrap(),
        verdicts.repeat(2)
    );
}
