//! The syntax tree of Lua 5.4. It borrows names and literals from the source.

use std::fmt;

use super::Span;

/// Source text as written. Lua's strings need not be UTF-8.
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Text<'a>(pub &'a [u8]);

impl fmt::Debug for Text<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "`{}`", String::from_utf8_lossy(self.0))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub struct Name<'a> {
    pub text: Text<'a>,
    pub span: Span,
}

pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug, PartialEq, Hash)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq, Hash)]
pub enum StatementKind<'a> {
    Empty,
    /// The variables, then the values.
    Assign(Vec<Expression<'a>>, Vec<Expression<'a>>),
    Call(Expression<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Branch<'a>),
    Repeat(Block<'a>, Expression<'a>),
    /// The `if` branch, the `elseif` branches and the `else` block.
    If(Box<Branch<'a>>, Vec<Branch<'a>>, Option<Block<'a>>),
    /// The counter, its range and the body.
    NumericFor(Name<'a>, Box<Range<'a>>, Block<'a>),
    GenericFor(Vec<Name<'a>>, Vec<Expression<'a>>, Block<'a>),
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function(Vec<Name<'a>>, Option<Name<'a>>, Box<Function<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local(Vec<Local<'a>>, Vec<Expression<'a>>),
    Return(Vec<Expression<'a>>),
}

impl<'a> StatementKind<'a> {
    pub fn at(self, span: Span) -> Statement<'a> {
        Statement { kind: self, span }
    }
}

/// A condition and the block that it guards.
#[derive(Debug, PartialEq, Hash)]
pub struct Branch<'a> {
    pub condition: Expression<'a>,
    pub block: Block<'a>,
}

#[derive(Debug, PartialEq, Hash)]
pub struct Range<'a> {
    pub start: Expression<'a>,
    pub limit: Expression<'a>,
    pub step: Option<Expression<'a>>,
}

/// A declared variable, as in `file <close>`.
#[derive(Debug, PartialEq, Hash)]
pub struct Local<'a> {
    pub name: Name<'a>,
    pub attribute: Option<Name<'a>>,
    pub span: Span,
}

/// A function from its opening parenthesis to its `end`.
#[derive(Debug, PartialEq, Hash)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub variadic: bool,
    pub body: Block<'a>,
    pub span: Span,
}

impl<'a> Function<'a> {
    pub fn new(
        (parameters, variadic): (Vec<Name<'a>>, bool),
        body: Block<'a>,
        span: Span,
    ) -> Box<Self> {
        Box::new(Self {
            parameters,
            variadic,
            body,
            span,
        })
    }
}

#[derive(Debug, PartialEq, Hash)]
pub struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq, Hash)]
pub enum ExpressionKind<'a> {
    Nil,
    Boolean(bool),
    Numeral(Text<'a>),
    /// With its quotes or long brackets, and its escapes as written.
    String(Text<'a>),
    Vararg,
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Variable(Text<'a>),
    /// `table[key]`
    Index(Box<[Expression<'a>; 2]>),
    /// `table.name`
    Member(Box<(Expression<'a>, Name<'a>)>),
    Call(Box<Call<'a>>),
    /// Parentheses have a meaning of their own: they cut a call's results to one.
    Parenthesized(Box<Expression<'a>>),
    Unary(UnaryOperator, Box<Expression<'a>>),
    Binary(BinaryOperator, Box<[Expression<'a>; 2]>),
}

impl<'a> ExpressionKind<'a> {
    pub fn at(self, span: Span) -> Expression<'a> {
        Expression { kind: self, span }
    }
}

impl<'a> Expression<'a> {
    pub fn index(table: Self, key: Self, span: Span) -> Self {
        ExpressionKind::Index(Box::new([table, key])).at(span)
    }

    pub fn member(table: Self, name: Name<'a>, span: Span) -> Self {
        ExpressionKind::Member(Box::new((table, name))).at(span)
    }

    pub fn call(callee: Self, method: Option<Name<'a>>, arguments: Vec<Self>, span: Span) -> Self {
        let call = Call {
            callee,
            method,
            arguments,
        };
        ExpressionKind::Call(Box::new(call)).at(span)
    }

    pub fn parenthesized(inner: Self, span: Span) -> Self {
        ExpressionKind::Parenthesized(Box::new(inner)).at(span)
    }

    pub fn unary(operator: UnaryOperator, operand: Self, span: Span) -> Self {
        ExpressionKind::Unary(operator, Box::new(operand)).at(span)
    }

    pub fn binary(left: Self, operator: BinaryOperator, right: Self) -> Self {
        let (start, end) = (left.span.start, right.span.end);
        ExpressionKind::Binary(operator, Box::new([left, right])).at(Span { start, end })
    }
}

/// `callee(arguments)` or `callee:method(arguments)`.
#[derive(Debug, PartialEq, Hash)]
pub struct Call<'a> {
    pub callee: Expression<'a>,
    pub method: Option<Name<'a>>,
    pub arguments: Vec<Expression<'a>>,
}

#[derive(Debug, PartialEq, Hash)]
pub enum Field<'a> {
    /// `[key] = value`
    Keyed(Expression<'a>, Expression<'a>),
    /// `name = value`
    Named(Name<'a>, Expression<'a>),
    Positional(Expression<'a>),
}

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub enum UnaryOperator {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub enum BinaryOperator {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
