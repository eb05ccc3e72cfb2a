use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, separated_pair,
    terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::any;

use crate::Result;
use crate::works::lua::tree::{ExpressionKind as E, StatementKind as S, *};
use crate::works::lua::{self, Span, Suffix, Token as T, UNARY_POWER, end, simple_statement};

/// The tokens that are left, and the source.
type Input<'t> = Stateful<&'t [(T, Span)], &'static [u8]>;

impl<'t> Parser<Input<'t>, Span, EmptyError> for T {
    #[inline(always)]
    fn parse_next(&mut self, input: &mut Input<'t>) -> Result<Span> {
        any.verify_map(|(token, span)| (token == *self).then_some(span))
            .parse_next(input)
    }
}

pub fn parse(text: &'static str) -> Option<Block<'static>> {
    let state = text.as_bytes();
    let tokens: Vec<_> = lua::lex(state).collect();
    block
        .parse(Stateful {
            input: &tokens[..],
            state,
        })
        .ok()
}

fn block(input: &mut Input<'_>) -> Result<Block<'static>> {
    let mut block: Block = repeat(0.., statement).parse_next(input)?;
    block.extend(opt(last).parse_next(input)?);
    Ok(block)
}

fn statement(input: &mut Input<'_>) -> Result<Statement<'static>> {
    let assignment = || {
        (
            repeat(0.., preceded(T::Comma, prefix)),
            preceded(T::Assign, expressions),
        )
    };
    let keyword = || {
        keyword_statement
            .with_taken()
            .map(|(kind, tokens)| kind.at(covering(tokens)))
    };
    dispatch! {peek(any);
        (T::Identifier | T::Open, _) => (prefix, opt(assignment())).verify_map(|(a, b)| simple_statement(a, b)),
        _ => keyword(),
    }
    .parse_next(input)
}

fn covering(tokens: &[(T, Span)]) -> Span {
    tokens[0].1.to(tokens[tokens.len() - 1].1)
}

fn keyword_statement(input: &mut Input<'_>) -> Result<StatementKind<'static>> {
    let body = || delimited(T::Do, block, T::End);
    dispatch! {any;
        (T::Semicolon, _) => empty.map(|()| S::Empty),
        (T::Break, _) => empty.map(|()| S::Break),
        (T::Colons, _) => terminated(name, T::Colons).map(S::Label),
        (T::Goto, _) => name.map(S::Goto),
        (T::Do, _) => terminated(block, T::End).map(S::Do),
        (T::While, _) => (expression, body())
            .map(|(condition, block)| S::While(Branch { condition, block })),
        (T::Repeat, _) => separated_pair(block, T::Until, expression).map(|(a, b)| S::Repeat(a, b)),
        (T::If, _) => (
            branch,
            repeat(0.., preceded(T::Elseif, branch)),
            terminated(opt(preceded(T::Else, block)), T::End),
        ).map(|(a, b, c)| S::If(Box::new(a), b, c)),
        (T::For, _) => alt((
            (name, T::Assign, range, body()).map(|(a, _, b, c)| S::NumericFor(a, b, c)),
            (names, T::In, expressions, body()).map(|(a, _, b, c)| S::GenericFor(a, b, c)),
        )),
        (T::Function, _) => (separated(1.., name, T::Dot), opt(preceded(T::Colon, name)), function)
            .map(|(a, b, c)| S::Function(a, b, c)),
        (T::Local, _) => alt((
            (T::Function, name, function).map(|(_, a, b)| S::LocalFunction(a, b)),
            (separated(1.., local, T::Comma), opt(preceded(T::Assign, expressions)))
                .map(|(a, b)| S::Local(a, b.unwrap_or_default())),
        )),
        _ => fail,
    }
    .parse_next(input)
}

fn last(input: &mut Input<'_>) -> Result<Statement<'static>> {
    let (start, values, semicolon) =
        (T::Return, opt(expressions), opt(T::Semicolon)).parse_next(input)?;
    let span = start.to(semicolon.or(values.as_deref().map(end)).unwrap_or(start));
    Ok(S::Return(values.unwrap_or_default()).at(span))
}

fn branch(input: &mut Input<'_>) -> Result<Branch<'static>> {
    let (condition, _, block) = (expression, T::Then, block).parse_next(input)?;
    Ok(Branch { condition, block })
}

fn range(input: &mut Input<'_>) -> Result<Box<Range<'static>>> {
    let next = || preceded(T::Comma, expression);
    let (start, limit, step) = (expression, next(), opt(next())).parse_next(input)?;
    Ok(Box::new(Range { start, limit, step }))
}

fn local(input: &mut Input<'_>) -> Result<Local<'static>> {
    let parts = (name, opt(delimited(T::Less, name, T::Greater)));
    let ((name, attribute), tokens) = parts.with_taken().parse_next(input)?;
    Ok(Local {
        name,
        attribute,
        span: covering(tokens),
    })
}

fn function(input: &mut Input<'_>) -> Result<Box<Function<'static>>> {
    let parameters = alt((
        (names, opt((T::Comma, T::Ellipsis))).map(|(names, dots)| (names, dots.is_some())),
        opt(T::Ellipsis).map(|dots| (Vec::new(), dots.is_some())),
    ));
    let (start, parameters, _, body, end) =
        (T::Open, parameters, T::Close, block, T::End).parse_next(input)?;
    Ok(Function::new(parameters, body, start.to(end)))
}

fn expression(input: &mut Input<'_>) -> Result<Expression<'static>> {
    tighter_than(0, input)
}

fn tighter_than(power: u8, input: &mut Input<'_>) -> Result<Expression<'static>> {
    let mut left = operand(input)?;
    let tighter = |(token, _): (T, Span)| token.binary().filter(|it| it.1 > power);
    while let Some((operator, _, right)) = opt(any.verify_map(tighter)).parse_next(input)? {
        left = Expression::binary(left, operator, tighter_than(right, input)?);
    }
    Ok(left)
}

fn operand(input: &mut Input<'_>) -> Result<Expression<'static>> {
    let source = input.state;
    dispatch! {peek(any);
        (T::Identifier | T::Open, _) => prefix,
        (T::OpenBrace, _) => table,
        (T::Quoted, span) => any.map(|_| E::String(span.text(source)).at(span)),
        (T::Numeral, span) => any.map(|_| E::Numeral(span.text(source)).at(span)),
        (T::Nil, span) => any.map(|_| E::Nil.at(span)),
        (T::False, span) => any.map(|_| E::Boolean(false).at(span)),
        (T::True, span) => any.map(|_| E::Boolean(true).at(span)),
        (T::Ellipsis, span) => any.map(|_| E::Vararg.at(span)),
        (T::Function, start) => preceded(any, function).map(|function| {
            let span = start.to(function.span);
            E::Function(function).at(span)
        }),
        _ => unary,
    }
    .parse_next(input)
}

fn unary(input: &mut Input<'_>) -> Result<Expression<'static>> {
    let operator = |(token, span): (T, Span)| Some((token.unary()?, span));
    let (operator, start) = any.verify_map(operator).parse_next(input)?;
    let operand = tighter_than(UNARY_POWER, input)?;
    let span = start.to(operand.span);
    Ok(Expression::unary(operator, operand, span))
}

fn prefix(input: &mut Input<'_>) -> Result<Expression<'static>> {
    let mut left = alt((
        name.map(|name| E::Variable(name.text).at(name.span)),
        (T::Open, expression, T::Close).map(|(l, a, r)| Expression::parenthesized(a, l.to(r))),
    ))
    .parse_next(input)?;
    let mut suffix = opt(dispatch! {peek(any);
        (T::Dot, _) => preceded(any, name).map(Suffix::Member),
        (T::OpenBracket, _) => (any, expression, T::CloseBracket).map(|(_, a, r)| Suffix::Index(a, r)),
        (T::Colon | T::Open | T::OpenBrace | T::Quoted, _) => (opt(preceded(T::Colon, name)), arguments)
            .map(|(method, (values, end))| Suffix::Call(method, values, end)),
        _ => fail,
    });
    while let Some(suffix) = suffix.parse_next(input)? {
        left = Suffix::apply(left, suffix);
    }
    Ok(left)
}

fn arguments(input: &mut Input<'_>) -> Result<(Vec<Expression<'static>>, Span)> {
    dispatch! {peek(any);
        (T::Open, _) => preceded(any, (separated(0.., expression, T::Comma), T::Close)),
        (T::OpenBrace | T::Quoted, _) => operand.map(|argument| {
            let span = argument.span;
            (vec![argument], span)
        }),
        _ => fail,
    }
    .parse_next(input)
}

fn table(input: &mut Input<'_>) -> Result<Expression<'static>> {
    let separator = || alt((T::Comma, T::Semicolon));
    let fields = opt(terminated(
        separated(1.., field, separator()),
        opt(separator()),
    ));
    let (start, fields, end) = (T::OpenBrace, fields, T::CloseBrace).parse_next(input)?;
    Ok(E::Table(fields.unwrap_or_default()).at(start.to(end)))
}

fn field(input: &mut Input<'_>) -> Result<Field<'static>> {
    let key = delimited(T::OpenBracket, expression, T::CloseBracket);
    alt((
        separated_pair(name, T::Assign, expression).map(|(a, b)| Field::Named(a, b)),
        separated_pair(key, T::Assign, expression).map(|(a, b)| Field::Keyed(a, b)),
        expression.map(Field::Positional),
    ))
    .parse_next(input)
}

fn name(input: &mut Input<'_>) -> Result<Name<'static>> {
    Ok(T::Identifier.parse_next(input)?.name(input.state))
}

fn names(input: &mut Input<'_>) -> Result<Vec<Name<'static>>> {
    separated(1.., name, T::Comma).parse_next(input)
}

fn expressions(input: &mut Input<'_>) -> Result<Vec<Expression<'static>>> {
    separated(1.., expression, T::Comma).parse_next(input)
}
