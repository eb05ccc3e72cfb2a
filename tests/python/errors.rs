//! Errors, and recovery from them.

use super::errors;
use crate::parse::parse;

/// The `line:column` of each error.
fn locations(source: &str) -> Vec<String> {
    let location = |error: &String| error.split(' ').next().unwrap().to_owned();
    errors(source).iter().map(location).collect()
}

#[test]
fn syntax_errors_and_checks_are_reported_together_in_order() {
    assert_eq!(
        errors("1 = a\ndef f(a, b)\n    return a +\nf(a=1, b)\nx = '\\x4'\n"),
        [
            "1:1 this expression cannot be assigned to",
            "2:12 expected `:` or `->`, found the end of the line",
            "3:15 expected an expression, found the end of the line",
            "4:8 a positional argument cannot follow a keyword argument",
            "5:6 `\\x` needs two hexadecimal digits",
        ]
    );
}

#[test]
fn the_lines_after_an_error_are_read_as_they_were_meant() {
    for (faulty, location) in [
        ("x = [1, 2\n", "2:1"),
        ("x = )\n", "1:5"),
        ("x = 'abc\n", "1:5"),
        ("x = f'abc\n", "1:10"),
        ("x = f'{a!}'\n", "1:9"),
        ("x = 0777\n", "1:5"),
        ("  x\n", "1:1"),
        ("if a:\n    b\n  c\n", "3:1"),
        ("if a:\n\tb\n        c\n", "3:1"),
    ] {
        let source = format!("{faulty}y = 0\nif y:\n    z = 1\ndel f()\n");
        let last = format!("{}:5", source.lines().count());
        assert_eq!(locations(&source), [location, &last], "{faulty}");
    }
}

#[test]
fn a_repair_causes_no_error_of_its_own() {
    // Repaired, these have a positional argument after a keyword, a bare `*` and a constant target.
    assert_eq!(locations("f(a=1, , b=2)"), ["1:8"]);
    assert_eq!(locations("def f(a=1, ,): pass"), ["1:12"]);
    assert_eq!(locations("a = = 1"), ["1:5"]);
}

#[test]
fn a_decimal_integer_has_at_most_4300_digits() {
    assert!(parse(&"9".repeat(4300)).is_some());
    assert_eq!(
        errors(&"9".repeat(4301)),
        ["1:1 a decimal integer can have at most 4,300 digits"]
    );
}

#[test]
fn whatever_is_missing_from_an_f_string_the_errors_can_be_shown() {
    let source = "f'é{é = !r:é{é}}\\N{DASH}' rf'''{é # é\n=}''' b'\\x00'";
    let mut faulty = 0;
    for (offset, character) in source.char_indices() {
        let shortened = [&source[..offset], &source[offset + character.len_utf8()..]].concat();
        for source in [&shortened, &source[..offset]] {
            assert_eq!(
                parse(source).is_some(),
                errors(source).is_empty(),
                "{source}"
            );
            faulty += usize::from(parse(source).is_none());
        }
    }
    assert!(faulty > 40, "{faulty}");
}

#[test]
fn an_invisible_mistake_is_named() {
    assert!(errors("a =\u{A0}1")[0].ends_with("found a space that is not ASCII"));
}
