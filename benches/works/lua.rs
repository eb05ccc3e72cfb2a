//! The tree of the `lua` example, and a logos lexer with the same regular expressions.

#[path = "../../examples/lua/scan.rs"]
pub mod scan;
#[path = "../../examples/lua/tree.rs"]
pub mod tree;

use logos::{Lexer, Logos};

use tree::{BinaryOperator, Expression, Name, Text, UnaryOperator};

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        span(self.start, last.end)
    }

    pub fn text(self, source: &[u8]) -> Text<'_> {
        Text(&source[self.start..self.end])
    }

    pub fn name(self, source: &[u8]) -> Name<'_> {
        let text = self.text(source);
        Name { text, span: self }
    }
}

pub fn span(start: usize, end: usize) -> Span {
    Span { start, end }
}

/// Tokens are bare, and the parser cuts their text from the source.
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false)]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip(
    r"(?-u)--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?",
    allow_greedy = true
))]
#[logos(skip(r"--\[=*\[", long_bracket))]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Identifier,
    #[regex(
        r"(?x)
        ([0-9]+ (\.[0-9]*)? | \.[0-9]+) ([eE][+-]?[0-9]+)?
        | 0[xX] ([0-9a-fA-F]+ (\.[0-9a-fA-F]*)? | \.[0-9a-fA-F]+) ([pP][+-]?[0-9]+)?",
        priority = 3
    )]
    Numeral,
    #[regex(
        r#"(?x-u)
        " ( [^"\\\r\n]
          | (\\[0-9][0-9]?)* \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z\s* | x[0-9a-fA-F]{2}
                                | u\{ 0* [0-7]? [0-9a-fA-F]{1,7} \}
                                | [01][0-9][0-9] | 2[0-4][0-9] | 25[0-5] )
          | (\\[0-9][0-9]?)+ [^"\\\r\n0-9]
          )* (\\[0-9][0-9]?)* "
      | ' ( [^'\\\r\n]
          | (\\[0-9][0-9]?)* \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z\s* | x[0-9a-fA-F]{2}
                                | u\{ 0* [0-7]? [0-9a-fA-F]{1,7} \}
                                | [01][0-9][0-9] | 2[0-4][0-9] | 25[0-5] )
          | (\\[0-9][0-9]?)+ [^'\\\r\n0-9]
          )* (\\[0-9][0-9]?)* '"#
    )]
    #[regex(r"\[=*\[", long_bracket)]
    Quoted,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessOrEqual,
    #[token(">=")]
    GreaterOrEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Dots,
    #[token("...")]
    Ellipsis,
    /// No grammar takes it.
    #[regex(
        r"(?x)
        \.?[0-9] ([0-9.] | [eE][+-]?)* [A-Za-z_]?
        | 0[xX] ([0-9a-fA-F.] | [pP][+-]?)* [A-Za-z_]?",
        priority = 1
    )]
    Malformed,
}

fn long_bracket(lexer: &mut Lexer<'_, Token>) -> Result<(), ()> {
    let length = scan::long_bracket(lexer.slice(), lexer.remainder()).ok_or(())?;
    lexer.bump(length);
    Ok(())
}

/// Unlexable text is a token that the parser rejects.
#[inline]
pub fn lex(source: &[u8]) -> impl Iterator<Item = (Token, Span)> {
    let lexer = Token::lexer(source).spanned();
    lexer.map(|(token, range)| {
        (
            token.unwrap_or(Token::Malformed),
            span(range.start, range.end),
        )
    })
}

/// The binding power of the unary operators, for parsers that climb precedence.
pub const UNARY_POWER: u8 = 12;

impl Token {
    #[inline]
    pub fn unary(self) -> Option<UnaryOperator> {
        Some(match self {
            Self::Minus => UnaryOperator::Negate,
            Self::Not => UnaryOperator::Not,
            Self::Hash => UnaryOperator::Length,
            Self::Tilde => UnaryOperator::BitNot,
            _ => return None,
        })
    }

    /// The operator, and its binding power to the left and to the right.
    #[inline]
    pub fn binary(self) -> Option<(BinaryOperator, u8, u8)> {
        use BinaryOperator::*;
        Some(match self {
            Self::Or => (Or, 1, 1),
            Self::And => (And, 2, 2),
            Self::Less => (Less, 3, 3),
            Self::Greater => (Greater, 3, 3),
            Self::LessOrEqual => (LessOrEqual, 3, 3),
            Self::GreaterOrEqual => (GreaterOrEqual, 3, 3),
            Self::NotEqual => (NotEqual, 3, 3),
            Self::Equal => (Equal, 3, 3),
            Self::Bar => (BitOr, 4, 4),
            Self::Tilde => (BitXor, 5, 5),
            Self::Ampersand => (BitAnd, 6, 6),
            Self::ShiftLeft => (ShiftLeft, 7, 7),
            Self::ShiftRight => (ShiftRight, 7, 7),
            Self::Dots => (Concatenate, 9, 8),
            Self::Plus => (Add, 10, 10),
            Self::Minus => (Subtract, 10, 10),
            Self::Star => (Multiply, 11, 11),
            Self::Slash => (Divide, 11, 11),
            Self::Slashes => (FloorDivide, 11, 11),
            Self::Percent => (Modulo, 11, 11),
            Self::Caret => (Power, 14, 13),
            _ => return None,
        })
    }
}

/// Whether the expression may be assigned to.
pub fn is_variable(expression: &Expression<'_>) -> bool {
    use tree::ExpressionKind::{Index, Member, Variable};
    matches!(expression.kind, Variable(_) | Index(_) | Member(_))
}

/// The span of the last of some expressions.
pub fn end(expressions: &[Expression<'_>]) -> Span {
    expressions[expressions.len() - 1].span
}

/// What follows a prefix expression, for parsers without left recursion.
pub enum Suffix<'a> {
    Index(Expression<'a>, Span),
    Member(Name<'a>),
    Call(Option<Name<'a>>, Vec<Expression<'a>>, Span),
}

impl<'a> Suffix<'a> {
    pub fn apply(left: Expression<'a>, suffix: Self) -> Expression<'a> {
        let start = left.span;
        match suffix {
            Self::Index(key, end) => Expression::index(left, key, start.to(end)),
            Self::Member(name) => Expression::member(left, name, start.to(name.span)),
            Self::Call(method, values, end) => {
                Expression::call(left, method, values, start.to(end))
            }
        }
    }
}

/// The variables after the first, and the values.
pub type Assignment<'a> = (Vec<Expression<'a>>, Vec<Expression<'a>>);

/// The statement that starts with a prefix expression, for parsers that read that first.
pub fn simple_statement<'a>(
    first: Expression<'a>,
    rest: Option<Assignment<'a>>,
) -> Option<tree::Statement<'a>> {
    let start = first.span;
    let Some((others, values)) = rest else {
        let is_call = matches!(first.kind, tree::ExpressionKind::Call(_));
        return is_call.then(|| tree::StatementKind::Call(first).at(start));
    };
    let mut variables = vec![first];
    variables.extend(others);
    let (valid, span) = (variables.iter().all(is_variable), start.to(end(&values)));
    valid.then(|| tree::StatementKind::Assign(variables, values).at(span))
}
