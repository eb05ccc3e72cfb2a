//! Trees, positions and values.

use super::dump;
use crate::parse::parse;
use crate::tree::{Constant, Expression, ExpressionKind, Statement, StatementKind, Text};

/// The dump of the only statement, without positions.
fn shape(source: &str) -> String {
    let dump = dump(source);
    let mut shape = String::new();
    for word in dump["(Module [\n".len()..dump.len() - 2]
        .replace('\n', "")
        .split(' ')
    {
        match word.starts_with(|first: char| first.is_ascii_digit()) && word.contains(':') {
            true => shape += word.trim_start_matches(|letter| !matches!(letter, ')' | ']')),
            false => shape += &format!(" {word}"),
        }
    }
    shape.trim_start().to_owned()
}

#[test]
fn positions_count_lines_and_bytes_and_take_in_parentheses_of_operands() {
    assert_eq!(
        dump("if é:\n    (a) + 1  # one\n\n"),
        "(Module [\n(If 1:0-2:11 (Name 1:3-1:5 \"\\xe9\" Load) [\n\
         (Expr 2:4-2:11 (BinOp 2:4-2:11 (Name 2:5-2:6 \"a\" Load) Add (Constant 2:10-2:11 1 -)))] [])])"
    );
}

#[test]
fn a_power_binds_tighter_than_a_sign_before_it() {
    assert_eq!(
        shape("-1 ** -2 * 3"),
        "(Expr (BinOp (UnaryOp USub (BinOp (Constant 1 -) Pow (UnaryOp USub (Constant 2 -)))) Mult (Constant 3 -)))"
    );
}

#[test]
fn soft_keywords_are_names_where_no_statement_fits() {
    assert_eq!(
        shape("match (1)"),
        r#"(Expr (Call (Name "match" Load) [(Constant 1 -)] []))"#
    );
    assert_eq!(
        shape("match (1):\n case case: pass"),
        r#"(Match (Constant 1 -) [(match_case (MatchAs - "case") - [(Pass)])])"#
    );
    assert_eq!(
        shape("type type[T] = type"),
        r#"(TypeAlias (Name "type" Store) [(TypeVar "T" -)] (Name "type" Load))"#
    );
}

#[test]
fn parentheses_after_with_hold_items_unless_they_are_doubled() {
    assert_eq!(
        shape("with (1, 2): pass"),
        "(With [(withitem (Constant 1 -) -) (withitem (Constant 2 -) -)] [(Pass)])"
    );
    assert_eq!(
        shape("with ((1,)): pass"),
        "(With [(withitem (Tuple [(Constant 1 -)] Load) -)] [(Pass)])"
    );
}

#[test]
fn an_f_string_nests_its_own_quotes_and_echoes_a_field() {
    assert_eq!(
        shape(r#"f"{{{"a"=:>{1}}" 'b'"#),
        r#"(Expr (JoinedStr [(Constant "{\"a\"=" -) (FormattedValue (Constant "a" -) -1 (JoinedStr [(Constant ">" -) (FormattedValue (Constant 1 -) -1 -)])) (Constant "b" -)]))"#
    );
}

#[test]
fn literals_are_decoded() {
    for (source, value) in [
        ("0b1_01", "5"),
        ("18_446_744_073_709_551_617", "0x10000000000000001"),
        ("0o4000000000000000000001", "0x20000000000000001"),
        ("1_0.5e-1j", "1.05j"),
        (r"'\101\x42\u00e9\q' r'\n'", r#""AB\xe9\\q\\n""#),
        (r"'a\ud800' 'b'", r#""a\ud800b""#),
        (r"'\N{EM DASH}'", r#""\\N{EM DASH}""#),
        (r"b'\xff\u0041'", r#"b"\xff\\u0041""#),
    ] {
        assert_eq!(shape(source), format!("(Expr (Constant {value} -))"));
    }
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    let source = "'abc'";
    let module = parse(source).unwrap();
    let StatementKind::Evaluate(Expression {
        kind: ExpressionKind::Const(Constant::String(string)),
        ..
    }) = &module[0].kind
    else {
        panic!("not a string");
    };
    assert!(matches!(&string.text, Text::Unicode(text) if text.as_ptr() == source[1..].as_ptr()));
}

#[test]
fn nodes_stay_small() {
    assert!(size_of::<Expression>() <= 56 && size_of::<Statement>() <= 96);
}
