//! GLR and `#[lookahead]`, against a count of derivations made without any automaton.

use std::collections::HashMap;

use lr_runtime::ErrorKind;

/// The count is cubic.
const MAX_TOKENS: usize = 20;

// Hidden left and right recursion, an ambiguity, and palindromes.
lr_runtime::grammar! {
    #[glr]
    parser Forking;

    pub rule s -> String {
        s "-" s => |a, b| format!("{a}-{b}"),
        o s ")" => |a, b| format!("{a}{b})"),
        "[" s o o => |a, b, c| format!("[{a}{b}{c}"),
        p,
    }
    rule o -> &'static str { "(" => "(", () => "" }
    rule p -> String {
        "a" p "a" => |inner| format!("a{inner}a"),
        "b" p "b" => |inner| format!("b{inner}b"),
        "a" => "a".to_owned(),
        "b" => "b".to_owned(),
    }
}

/// The same grammar, with capitals for rules.
fn alternatives(rule: u8) -> &'static [&'static str] {
    match rule {
        b'S' => &["S-S", "OS)", "[SOO", "P"],
        b'O' => &["(", ""],
        _ => &["aPa", "bPb", "a", "b"],
    }
}

type Counts<'a> = HashMap<(&'static [u8], &'a [u8]), u128>;

fn count<'a>(symbols: &'static [u8], text: &'a [u8], known: &mut Counts<'a>) -> u128 {
    let least = |symbols: &[u8]| symbols.iter().filter(|&&symbol| symbol != b'O').count();
    let Some((&first, rest)) = symbols.split_first() else {
        return text.is_empty().into();
    };
    if let Some(&total) = known.get(&(symbols, text)) {
        return total;
    }
    let mut total = 0;
    for length in least(&[first])..(text.len() + 1).saturating_sub(least(rest)) {
        let (head, tail) = text.split_at(length);
        let ways: u128 = if first.is_ascii_uppercase() {
            let each = alternatives(first).iter();
            each.map(|each| count(each.as_bytes(), head, known)).sum()
        } else {
            (head == [first]).into()
        };
        if ways > 0 {
            total += ways * count(rest, tail, known);
        }
    }
    known.insert((symbols, text), total);
    total
}

macro_rules! definitions {
    ($name:ident #[$attribute:meta]) => {
        lr_runtime::grammar! {
            #[$attribute]
            parser $name;

            pub rule file -> Vec<(&'input str, &'input str)> { (text<head> text<body>)+ }
            rule head { "a" "-" "[" }
            rule body { body ("a" | "b" | "-" | "(" body ")"), () }
        }
    };
}

definitions!(Peeking #[lookahead(3)]);
definitions!(Following #[glr]);

pub fn check(bytes: &[u8]) {
    let tokens = bytes.iter().filter(|byte| b"ab-()[".contains(byte));
    let text: String = tokens
        .take(MAX_TOKENS)
        .map(|&byte| char::from(byte))
        .collect();
    let parses = count(b"S", text.as_bytes(), &mut Counts::new());

    let forest = Forking::s().forest(&text);
    assert_eq!(forest.as_ref().map_or(0, |forest| forest.count()), parses);
    match Forking::s().parse(&text) {
        Ok(value) => assert_eq!((&value, parses), (&text, 1)),
        Err(error) if matches!(error.kind(), ErrorKind::Ambiguous(_)) => assert!(parses > 1),
        Err(error) => assert_eq!(error.span(), forest.as_ref().unwrap_err().span()),
    }
    if let Ok(forest) = forest {
        assert_eq!(forest.trees().take(8).count() as u128, parses.min(8));
        assert_eq!(forest.ambiguities().is_empty(), parses == 1);
        let chosen = Forking::s().parse_with(&text, |node| node.derivations().last());
        assert_eq!(chosen.unwrap(), text);
    }

    let locate = |error: lr_runtime::Error| (error.span(), error.expected().count());
    assert_eq!(
        Peeking::file().parse(&text).map_err(locate),
        Following::file().parse(&text).map_err(locate),
    );
}
