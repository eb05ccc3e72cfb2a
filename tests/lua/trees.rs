//! The shape and the spans of trees.

use super::Span;
use super::grammar::Lua;
use super::tree::{Expression, ExpressionKind, StatementKind};

fn slice(source: &str, span: Span) -> &str {
    &source[span.start..span.end]
}

fn bracket(source: &str, expression: &Expression<'_>) -> String {
    match &expression.kind {
        ExpressionKind::Unary(operator, operand) => {
            format!("({operator:?} {})", bracket(source, operand))
        }
        ExpressionKind::Binary(operator, operands) => {
            let [left, right] = operands.each_ref().map(|side| bracket(source, side));
            format!("({left} {operator:?} {right})")
        }
        _ => slice(source, expression.span).to_owned(),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (expression, expected) in [
        ("a - b - c", "((a Subtract b) Subtract c)"),
        ("a .. b .. c", "(a Concatenate (b Concatenate c))"),
        ("-a ^ -b ^ c", "(Negate (a Power (Negate (b Power c))))"),
        ("not a == b", "((Not a) Equal b)"),
        ("#t[1] % f(x).y", "((Length t[1]) Modulo f(x).y)"),
        ("(a + b) * c", "((a + b) Multiply c)"),
        ("a or b and c < d", "(a Or (b And (c Less d)))"),
        ("a < b | c ~ d", "(a Less (b BitOr (c BitXor d)))"),
        ("a ~ b & c << d", "(a BitXor (b BitAnd (c ShiftLeft d)))"),
        ("a >> b .. c", "(a ShiftRight (b Concatenate c))"),
        ("a .. b + c / d", "(a Concatenate (b Add (c Divide d)))"),
    ] {
        let source = format!("return {expression}");
        let chunk = Lua::chunk().parse(source.as_bytes()).unwrap();
        let StatementKind::Return(values) = &chunk[0].kind else {
            panic!("{chunk:?}");
        };
        assert_eq!(bracket(&source, &values[0]), expected);
    }
}

#[test]
fn statements_span_their_own_text() {
    let statements = [
        "local a",
        "local b <const> = [[ ]]",
        "a = b\n(f)()",
        "f()\n(g)()",
        "if a then end",
        "(f)()",
        "function t:m() end",
        "return",
    ];
    let source = format!("  {} ", statements.join(" -- gap\n"));
    let chunk = Lua::chunk().parse(source.as_bytes()).unwrap();
    let found: Vec<_> = chunk.iter().map(|it| slice(&source, it.span)).collect();
    assert_eq!(found, statements);
}

#[test]
fn an_error_is_at_the_offending_token() {
    let source = "if a then\n  b = = 1\nend";
    let error = Lua::chunk().parse(source.as_bytes()).unwrap_err();
    assert_eq!(&source[error.span().start..], "= 1\nend");
}
