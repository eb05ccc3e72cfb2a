//! The forest of all parses.

use std::collections::BTreeSet;

use lr_runtime::grammar;

use crate::{on_a_small_stack, rejection};

grammar! {
    #[glr]
    parser Sums;
    skip " ";
    pub rule e { e "+" e, "n" }
}

grammar! {
    #[glr]
    parser Worst;
    pub rule s { s s s, s s, "b" }
}

fn sum(operators: usize) -> String {
    "n".to_owned() + &"+n".repeat(operators)
}

#[test]
fn sums_have_the_catalan_numbers_of_parses() {
    let mut catalan = 1_u128;
    for n in 0..60 {
        assert_eq!(Sums::e().forest(&sum(n as usize)).unwrap().count(), catalan);
        catalan = catalan * (4 * n + 2) / (n + 2);
    }
}

#[test]
fn the_count_saturates_and_trees_still_come() {
    let forest = Sums::e().forest(&sum(80)).unwrap();
    assert_eq!(forest.count(), u128::MAX);
    assert_eq!(forest.trees().nth(20).unwrap().derivations().len(), 161);
}

#[test]
fn trees_are_all_different() {
    let forest = Sums::e().forest(&sum(6)).unwrap();
    let trees: Vec<_> = forest.trees().map(|tree| tree.to_string()).collect();
    assert_eq!(
        (trees.len(), trees.iter().collect::<BTreeSet<_>>().len()),
        (132, 132)
    );
}

#[test]
fn ambiguous_spans_are_listed_once() {
    let forest = Sums::e().forest(" n + n + n + n ").unwrap();
    assert_eq!(
        format!("{:?}", forest.ambiguities()),
        "[e[1..14], e[1..10], e[5..14]]"
    );
    assert_eq!(forest.root().derivations().count(), 3);
}

#[test]
fn the_worst_case_finishes() {
    // Dissections of a polygon into triangles and quadrilaterals.
    let counts: Vec<_> = (1..=8)
        .map(|n| Worst::s().forest(&"b".repeat(n)).unwrap().count())
        .collect();
    assert_eq!(counts, [1, 1, 3, 10, 38, 154, 654, 2871]);
    assert_eq!(
        Worst::s()
            .forest(&"b".repeat(200))
            .unwrap()
            .root()
            .span()
            .range(),
        0..200
    );
}

#[test]
fn an_empty_prefix_has_one_parse() {
    grammar! {
        #[glr]
        parser Prefix;
        skip " ";
        pub rule s -> u8 { "m" "a" => 1, o "m" "b" => 2 }
        rule o { "k", () }
    }
    for (text, value) in [("m a", 1), ("m b", 2), ("k m b", 2)] {
        assert_eq!(Prefix::s().forest(text).unwrap().count(), 1);
        assert_eq!(Prefix::s().parse(text).unwrap(), value);
    }
    assert_eq!(
        rejection(&Prefix::s().forest("m m").unwrap_err()),
        (2..3, r#""a" "b""#.to_owned())
    );
}

#[test]
fn hidden_left_recursion_is_taken() {
    grammar! {
        #[glr]
        parser Hidden;
        pub rule s -> usize { nothing s "b" => |n| n + 1, "x" => 0 }
        rule nothing { () }
    }
    assert_eq!(Hidden::s().parse("xbbb").unwrap(), 3);
    let forest = Hidden::s().forest("xb").unwrap();
    assert_eq!(
        forest.trees().next().unwrap().to_string(),
        r#"(s (nothing) (s "x") "b")"#
    );
}

#[test]
fn precedence_applies_first() {
    grammar! {
        #[glr]
        parser Mixed;
        precedence left "*" > "+";
        precedence nonassoc "<";
        pub rule e { e "+" e, e "*" e, e "<" e, "n" }
    }
    let count = |text| Mixed::e().forest(text).map(|forest| forest.count()).ok();
    assert_eq!(
        [count("n+n*n*n"), count("n+n*n+n"), count("n<n<n")],
        [Some(1), Some(2), None]
    );
}

#[test]
fn dot_shows_each_derivation_and_escapes_names() {
    grammar! {
        #[glr]
        parser Quotes;
        pub rule e { e e, "\"" }
    }
    let dot = Quotes::e().forest("\"\"\"").unwrap().dot().to_string();
    assert!(dot.starts_with("digraph forest {") && dot.ends_with("}\n"));
    assert_eq!(dot.matches("shape=point").count(), 2);
    assert!(dot.contains(r#"label="\"\\\"\"[0..1]""#), "{dot}");
}

#[test]
fn a_grammar_without_conflicts_has_a_forest_with_every_rule() {
    grammar! {
        #[glr]
        parser Plain;
        tokens char { Digit: char = digit @ '0'..='9', "+" = '+' }
        pub rule sum -> char { sum "+" term => |a, b| a.max(b), term }
        rule term -> char { Digit }
    }
    let forest = Plain::sum().forest_tokens("1+2".chars()).unwrap();
    assert_eq!(
        forest.trees().next().unwrap().to_string(),
        r#"(sum (sum (term Digit)) "+" (term Digit))"#
    );
    assert_eq!(
        Plain::sum()
            .parse_tokens_with("1+2".chars(), |_| None)
            .unwrap(),
        '2'
    );
}

#[test]
fn nothing_recurses_on_the_machine_stack() {
    grammar! {
        #[glr]
        parser Late;
        pub rule s -> usize { a deep "!", b deep "?" }
        rule a { () }
        rule b { () }
        rule deep -> usize { "(" deep ")" => |depth| depth + 1, "x" => 0 }
    }
    on_a_small_stack(|| {
        let text = "(".repeat(20_000) + "x" + &")".repeat(20_000) + "?";
        assert_eq!(Late::s().parse(&text).unwrap(), 20_000);
        assert_eq!(
            Late::s().max_depth(1000).parse(&text).unwrap_err().kind(),
            &lr_runtime::ErrorKind::TooDeep
        );
        let forest = Late::s().forest(&text).unwrap();
        assert_eq!((forest.count(), forest.ambiguities().len()), (1, 0));
        assert!(forest.trees().next().unwrap().to_string().len() > text.len());
        assert!(forest.dot().to_string().len() > text.len());
    });
}

#[test]
fn a_forest_names_the_rule_that_was_expected() {
    grammar! {
        #[glr]
        parser Labelled;
        pub rule list { "[" item "," item "]", "<" "<" item }
        #[display("an item")]
        rule item { inner, "(" item ")" }
        rule inner { "n" }
    }
    for text in ["[,", "[n,,", "[(,", "<<,"] {
        let error = Labelled::list().forest(text).unwrap_err();
        assert_eq!(error.to_string(), "expected an item, found `,`");
    }
}
