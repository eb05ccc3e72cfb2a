//! `#[scan]`.

use lr_runtime::grammar;

use crate::covered;

/// Ends at a quote with as many `#` as the opening has.
fn raw_string(opening: &str, rest: &str) -> Option<usize> {
    let closing = format!("\"{}", opening.trim_matches(['r', '"']));
    Some(rest.find(&closing)? + closing.len())
}

grammar! {
    parser Scanned;

    skip " ";
    #[scan(|_, rest| Some(rest.find(')')? + 1))] skip "(";
    #[scan(raw_string)] token Raw = r##"r#*""##;
    #[scan(|opening, _| opening[..opening.len() - 1].parse().ok())] token Counted = r"[0-9]+:";
    token Name = r"[a-z]+";

    pub rule all -> Vec<&'input str> { (Raw | Counted | Name)* }
}

#[test]
fn a_scanner_extends_its_token_or_skip() {
    let tokens = Scanned::all()
        .parse(r##"r r#"a"b"# (?) 2:é0:r"""##)
        .unwrap();
    assert_eq!(tokens, ["r", r##"r#"a"b"#"##, "2:é", "0:", "r\"\""]);
}

#[test]
fn an_unterminated_token_spans_the_rest() {
    for (text, failure) in [("a r#\"b\" c", "r#\"b\" c"), ("a (b", "(b")] {
        let error = Scanned::all().parse(text).unwrap_err();
        assert_eq!(covered(text, error.span()), failure);
        assert!(error.to_string().contains("never ends"), "{error}");
    }
}

#[test]
fn an_impossible_length_is_an_error() {
    for text in ["3:ab", "1:é", &format!("{}:a", usize::MAX)] {
        assert_eq!(
            covered(text, Scanned::all().parse(text).unwrap_err().span()),
            text
        );
    }
}
