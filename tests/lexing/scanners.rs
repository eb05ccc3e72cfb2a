//! `#[scan]`.

use lr_runtime::{ErrorKind, Scan, grammar};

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

/// A capital word after `<<` names the line that ends the text.
fn heredoc(opening: &str, rest: &str) -> Scan {
    match rest.chars().next() {
        None => Scan::Undecided,
        Some('\n') => {
            let closing = format!("\n{}\n", &opening[2..]);
            (rest.find(&closing)).map_or(Scan::Unterminated, |at| Scan::Take(at + closing.len()))
        }
        Some(_) => Scan::Decline,
    }
}

grammar! {
    parser Shell;

    skip " ";
    #[try_scan(heredoc)] token Heredoc: usize = r"<<[A-Z]+" => str::len;
    #[try_scan(|_, _| Scan::Decline)] token Never: usize = r"[<?]+" => |_| 0;
    token Other: usize = r"<<|[A-Z]+" => str::len;

    pub rule lengths -> Vec<usize> { (Heredoc | Never | Other)* }
}

#[test]
fn a_scanner_that_declines_leaves_the_text_to_the_next_best_match() {
    for (text, lengths) in [
        ("<<END\n<<\nEND\nA", &[13, 1][..]),
        ("<<END A", &[2, 3, 1]),
        ("<<END", &[2, 3]),
    ] {
        assert_eq!(Shell::lengths().parse(text).unwrap(), lengths);
        let mut parser = Shell::lengths().push();
        text.bytes()
            .for_each(|byte| parser.feed_chunk([byte]).unwrap());
        assert_eq!(parser.finish().unwrap(), lengths);
    }
}

#[test]
fn declining_is_not_the_same_as_never_ending() {
    for (text, kind, spanned) in [
        ("A <<END\nB", ErrorKind::Unterminated, "<<END\nB"),
        ("A ?", ErrorKind::InvalidText, "?"),
    ] {
        let error = Shell::lengths().parse(text).unwrap_err();
        assert_eq!(
            (error.kind(), covered(text, error.span())),
            (&kind, spanned)
        );
    }
}
