//! One bad line, or one run of the lexer's errors, never costs the value.

use logos::Logos;
use lr_core::Random;
use lr_runtime::{ErrorKind, Recovered, grammar};

grammar! {
    parser Tables;

    skip r"\s+";
    token Name: () = r"[a-zA-Z]+";
    token Number: () = r"[0-9]+";
    #[push(string)] token Open: () = "'";
    mode string {
        token Text: () = r"[^'\n]+";
        #[pop] token Close: () = "'";
    }
    precedence left "<<" > left "<";

    /// Gives the number of tables.
    pub rule file -> usize { field* => |fields| fields.iter().sum() }
    pub rule statements -> usize { (field ";" | broken)* => |fields| fields.iter().sum() }
    rule broken -> usize { error ";" => 0 }
    rule field -> usize { Name "=" value }
    rule value -> usize {
        (Number | Name | Open Text* Close) => 0,
        value ("<<" | "<") value => |a, b| a + b,
        "{" sep_trailing<field, ","> "}" => |fields| 1 + fields.iter().sum::<usize>(),
    }
}

const LINES: usize = 150;

fn table(bad_line: &str, line: &str) -> String {
    format!("t = {{\n  a = 1,\n{bad_line}\n{}}}\n", line.repeat(LINES))
}

#[track_caller]
fn assert_mended(recovered: Recovered<usize>, most_errors: usize, context: &str) {
    let (value, errors) = (recovered.value, recovered.errors.len());
    assert!(
        value.is_some_and(|tables| tables >= LINES - 10) && errors <= most_errors,
        "{context:?} gives {value:?} with {errors} errors",
    );
}

#[test]
fn a_merge_marker_is_skipped() {
    let recovered = Tables::file().recover(&table("<<<<<<< HEAD", "  b = { x = 1 },\n"));
    assert_eq!(
        (recovered.value, recovered.errors.len()),
        (Some(LINES + 1), 1)
    );
}

#[test]
fn a_table_that_is_closed_too_early_is_opened_again() {
    assert_mended(
        Tables::file().recover(&table("}", "  b = { x = 1 },\n")),
        1,
        "}",
    );
    let long_line = format!("  b = {{ {} }},\n", "x = 1, ".repeat(30));
    assert_mended(Tables::file().recover(&table("}", &long_line)), 10, "}");
}

#[test]
fn a_string_that_is_never_closed_ends_with_its_line() {
    for line in ["  b = { x = 1 },\n", "  b = { x = 'y' },\n"] {
        assert_mended(Tables::file().recover(&table("c = 'x,", line)), 2, line);
    }
}

#[test]
fn error_alternatives_do_not_go_on_with_a_cascade() {
    let text = format!("a = 'x;\n{}", "b = { x = 1 };\n".repeat(LINES));
    assert_mended(Tables::statements().recover(&text), 2, "a = 'x;");
}

#[test]
fn the_last_of_many_real_mistakes_are_still_repaired_one_by_one() {
    let good = "b = { x = 1 } ".repeat(LINES);
    let text = format!("{}{good}", "a { } c = 1 ".repeat(30)).repeat(2);
    let recovered = Tables::file().recover(&text);
    assert_eq!(
        (recovered.value, recovered.errors.len()),
        (Some(2 * (30 + LINES)), 60)
    );
}

#[test]
fn any_line_of_tokens_is_got_over() {
    let pieces = ["a", "1", "=", ",", "{", "}", "<", "<<", "'", "?", " "];
    let mut random = Random::new(13);
    for index in 0..120 {
        let length = 1 + random.below(if index % 10 == 0 { 200 } else { 12 });
        let bad_line: String = (0..length).map(|_| *random.pick(&pieces)).collect();
        let line = *random.pick(&["  b = { x = 1 },\n", "  b = { x = 'y' } < 1,\n"]);
        let recovered = Tables::file().recover(&table(&bad_line, line));
        assert_mended(recovered, 10 + length / 4, &bad_line);
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Stray {
    #[default]
    Character,
    Digit(String),
}

#[derive(Logos)]
#[logos(skip " ")]
enum Plain {
    #[token("a")]
    A,
}

#[derive(Logos)]
#[logos(skip " ", error = Stray)]
enum Detailed {
    #[token("a")]
    #[regex("[0-9]", digit)]
    A,
    #[token("b")]
    B,
}

fn digit(lexer: &mut logos::Lexer<Detailed>) -> Result<(), Stray> {
    Err(Stray::Digit(lexer.slice().to_owned()))
}

grammar! { parser Plains; tokens Plain { "a" = Plain::A } pub rule all { "a"* } }
grammar! { parser Details; tokens Detailed { "a" = Detailed::A } pub rule all { "a"* } }

#[test]
fn a_run_of_stray_characters_is_one_error() {
    let text = format!("a {} a", "ж".repeat(101));
    let recovered = Plains::all().recover_tokens(Plain::lexer(&text).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
    assert_eq!(recovered.errors[0].span().range(), 2..204);

    let recovered = Plains::all().recover_tokens(Plain::lexer(&text));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));

    let recovered = Details::all().recover_tokens(Detailed::lexer(&text).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));

    let unknown = "b ".repeat(101);
    let recovered = Details::all().recover_tokens(Detailed::lexer(&unknown).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
}

#[test]
fn errors_that_may_differ_are_listed_but_count_as_one() {
    let text = format!("a {} a", "ж7".repeat(200));
    let recovered = Details::all().recover_tokens(Detailed::lexer(&text).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 400));
    let digit = ErrorKind::Lexer(Stray::Digit("7".to_owned()));
    assert_eq!(recovered.errors[399].kind(), &digit);

    let text = "7 ".repeat(5_000);
    let recovered = Details::all().recover_tokens(Detailed::lexer(&text).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1_000));
}
