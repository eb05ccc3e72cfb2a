//! Actions on skips. `tests/random` holds every driver to the same order.

use lr_runtime::{Span, grammar};

grammar! {
    parser Documented<T>(pending: &mut Vec<&'input str>, all: &mut Vec<T>) where T: From<Span>;

    skip r"\s+";
    skip r"///[^\n]*" => |text, _| pending.push(&text[3..]);
    #[scan(|_, rest| Some(rest.find("*/")? + 2))] skip "/*" => |_, span| all.push(span.into());
    token Name: Item<'input> = r"[a-z]+" => |name| (std::mem::take(pending), name);

    pub rule items -> Vec<Item<'input>> { (Name ";")* }
}

type Item<'input> = (Vec<&'input str>, &'input str);

#[test]
fn a_token_finds_the_comments_before_it() {
    let (mut pending, mut all) = (Vec::new(), Vec::<Span>::new());
    let items =
        Documented::items(&mut pending, &mut all).parse("///1\n///2\na; /* */ b; ///3\nc; ///4");
    assert_eq!(
        items.unwrap(),
        [(vec!["1", "2"], "a"), (vec![], "b"), (vec!["3"], "c")]
    );
    assert_eq!((pending, all), (vec!["4"], vec![Span::from(13..18)]));
}

#[test]
fn comments_in_input_that_recover_leaves_out_are_kept() {
    let (mut pending, mut all) = (Vec::new(), Vec::<Span>::new());
    let text = "/**/ a /**/ ; /**/ ; /**/ ? /**/ b /**/";
    let recovered = Documented::items(&mut pending, &mut all).recover(text);
    assert_eq!(recovered.value.unwrap().len(), 2);
    let starts: Vec<_> = text
        .match_indices("/*")
        .map(|(at, _)| Span::from(at..at + 4))
        .collect();
    assert_eq!(all, starts);
}

#[test]
fn a_rejected_piece_has_run_only_the_comments_before_the_error() {
    let (mut pending, mut all) = (Vec::new(), Vec::<Span>::new());
    let mut parser = Documented::items(&mut pending, &mut all).push();
    assert!(parser.feed("a /**/ b /* never */").is_err());
    parser.feed("/**/;").unwrap();
    parser.finish().unwrap();
    assert_eq!(all, [Span::from(2..6), Span::from(7..11)]);
}
