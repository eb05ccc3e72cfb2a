//! The syntax tree of Python 3.12. It borrows names, and strings without escapes, from the source.
//!
//! It has the content of CPython's `ast`, but stays closer to the text: parentheses are nodes, an
//! `elif` chain is a list, and arguments keep their order.

use std::borrow::Cow;

use lr_runtime::Span;

pub use crate::chain::Left;
pub use crate::literal::Text;

pub type Block<'a> = Vec<Statement<'a>>;

/// The parts of a dotted name.
pub type Path<'a> = Vec<&'a str>;

type Boxed<'a> = Box<Expression<'a>>;

pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    /// Without the decorators.
    pub span: Span,
}

pub enum StatementKind<'a> {
    Evaluate(Expression<'a>),
    /// The targets, then the value.
    Assign(Vec<Expression<'a>>, Expression<'a>),
    Augment(Boxed<'a>, Operator, Expression<'a>),
    /// The target, the annotation and the value.
    Annotate(Boxed<'a>, Boxed<'a>, Option<Expression<'a>>),
    Delete(Vec<Expression<'a>>),
    Pass,
    Break,
    Continue,
    Return(Option<Expression<'a>>),
    /// The exception and its cause.
    Raise(Option<Expression<'a>>, Option<Boxed<'a>>),
    /// The test and the message.
    Assert(Expression<'a>, Option<Boxed<'a>>),
    Global(Vec<&'a str>),
    Nonlocal(Vec<&'a str>),
    Import(Vec<Alias<'a, Path<'a>>>),
    ImportFrom(Origin<'a>, Vec<Alias<'a, &'a str>>),
    TypeAlias(Boxed<'a>, Vec<TypeParameter<'a>>, Boxed<'a>),
    /// The `if` branch, the `elif` branches and the `else` block, which may be empty.
    If(Box<Branch<'a>>, Vec<Branch<'a>>, Block<'a>),
    While(Box<Branch<'a>>, Block<'a>),
    For(Box<Loop<'a>>),
    /// Whether it is `async`, the items and the body.
    With(bool, Vec<WithItem<'a>>, Block<'a>),
    Try(Box<Attempt<'a>>),
    Match(Boxed<'a>, Vec<Case<'a>>),
    DefineFunction(Box<Function<'a>>),
    DefineClass(Box<Class<'a>>),
}

/// `name as rename` in an import.
pub struct Alias<'a, Name> {
    pub name: Name,
    pub rename: Option<&'a str>,
    pub span: Span,
}

/// The module after `from`.
pub struct Origin<'a> {
    /// The number of dots before the path.
    pub level: usize,
    pub path: Path<'a>,
}

pub struct Branch<'a> {
    pub test: Expression<'a>,
    pub body: Block<'a>,
    pub span: Span,
}

pub struct Loop<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub source: Expression<'a>,
    pub body: Block<'a>,
    pub otherwise: Block<'a>,
}

pub struct WithItem<'a> {
    pub manager: Expression<'a>,
    pub target: Option<Expression<'a>>,
}

pub struct Attempt<'a> {
    pub body: Block<'a>,
    pub handlers: Handlers<'a>,
    pub otherwise: Block<'a>,
    pub finally: Block<'a>,
}

pub enum Handlers<'a> {
    /// `except`
    Plain(Vec<Handler<'a>>),
    /// `except*`
    Group(Vec<Handler<'a>>),
}

pub struct Handler<'a> {
    pub class: Option<Expression<'a>>,
    pub name: Option<&'a str>,
    pub body: Block<'a>,
    pub span: Span,
}

pub struct Function<'a> {
    pub decorators: Vec<Expression<'a>>,
    pub is_async: bool,
    pub name: &'a str,
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub parameters: Box<Parameters<'a>>,
    pub returns: Option<Expression<'a>>,
    pub body: Block<'a>,
}

pub struct Class<'a> {
    pub decorators: Vec<Expression<'a>>,
    pub name: &'a str,
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub arguments: Vec<Argument<'a>>,
    pub body: Block<'a>,
}

#[derive(Default)]
pub struct Parameters<'a> {
    pub positional_only: Vec<Parameter<'a>>,
    pub ordinary: Vec<Parameter<'a>>,
    /// `*name`
    pub variadic: Option<Parameter<'a>>,
    pub keyword_only: Vec<Parameter<'a>>,
    /// `**name`
    pub keywords: Option<Parameter<'a>>,
}

pub struct Parameter<'a> {
    pub name: &'a str,
    pub annotation: Option<Boxed<'a>>,
    pub default: Option<Boxed<'a>>,
    /// Of the name and the annotation.
    pub span: Span,
}

pub enum TypeParameter<'a> {
    /// `T`, or `T: bound`
    Type(&'a str, Option<Expression<'a>>, Span),
    /// `*T`
    Types(&'a str, Span),
    /// `**T`
    Signature(&'a str, Span),
}

pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expression<'a>>,
    pub body: Block<'a>,
}

pub struct Pattern<'a> {
    pub kind: PatternKind<'a>,
    pub span: Span,
}

pub enum PatternKind<'a> {
    /// A name, or none for `_`.
    Capture(Option<&'a str>),
    /// The same after `*`.
    Rest(Option<&'a str>),
    Singleton(Constant<'a>),
    Value(Expression<'a>),
    Sequence(Vec<Pattern<'a>>),
    /// The keys with their patterns, and the name after `**`.
    Mapping(Vec<(Expression<'a>, Pattern<'a>)>, Option<&'a str>),
    /// The class, and the patterns with their keywords.
    Instance(Boxed<'a>, Vec<(Option<&'a str>, Pattern<'a>)>),
    As(Box<Pattern<'a>>, &'a str),
    AnyOf(Vec<Pattern<'a>>),
}

pub struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
}

pub enum ExpressionKind<'a> {
    Variable(&'a str),
    Const(Constant<'a>),
    /// Adjacent strings of which one at least is an f-string.
    Interpolated(Vec<Part<'a>>),
    Parenthesized(Boxed<'a>),
    Tuple(Vec<Expression<'a>>),
    List(Vec<Expression<'a>>),
    Set(Vec<Expression<'a>>),
    Dictionary(Vec<Entry<'a>>),
    Generator(Boxed<'a>, Vec<Clause<'a>>),
    ListComprehension(Boxed<'a>, Vec<Clause<'a>>),
    SetComprehension(Boxed<'a>, Vec<Clause<'a>>),
    DictionaryComprehension(Box<(Expression<'a>, Expression<'a>)>, Vec<Clause<'a>>),
    Attribute(Left<'a>, &'a str),
    Subscript(Left<'a>, Boxed<'a>),
    Call(Left<'a>, Vec<Argument<'a>>),
    Binary(Left<'a>, Operator, Boxed<'a>),
    Unary(UnaryOperator, Boxed<'a>),
    Compare(Boxed<'a>, Vec<(Comparison, Expression<'a>)>),
    And(Vec<Expression<'a>>),
    Or(Vec<Expression<'a>>),
    /// `a if b else c`, in that order.
    Conditional(Box<[Expression<'a>; 3]>),
    Lambda(Box<Parameters<'a>>, Boxed<'a>),
    /// `a := b`
    Named(Boxed<'a>, Boxed<'a>),
    Starred(Boxed<'a>),
    Slice(Option<Boxed<'a>>, Option<Boxed<'a>>, Option<Boxed<'a>>),
    Await(Boxed<'a>),
    Yield(Option<Boxed<'a>>),
    YieldFrom(Boxed<'a>),
}

pub enum Constant<'a> {
    None,
    Ellipsis,
    Boolean(bool),
    Integer(u64),
    /// An integer from 2⁶⁴ on, in digits of 32 bits with the least significant first.
    BigInteger(Vec<u32>),
    Float(f64),
    Imaginary(f64),
    String(Str<'a>),
    Bytes(Cow<'a, [u8]>),
}

pub struct Str<'a> {
    pub text: Text<'a>,
    /// Whether it starts with `u`.
    pub has_legacy_prefix: bool,
}

pub enum Part<'a> {
    Text(Str<'a>, Span),
    Field(Box<Replacement<'a>>),
}

/// `{value!conversion:format}` in an f-string.
pub struct Replacement<'a> {
    pub value: Expression<'a>,
    pub conversion: Option<Conversion>,
    /// Its span starts at the colon.
    pub format: Option<(Vec<Part<'a>>, Span)>,
    pub span: Span,
}

/// `key: value`, or without a key `**value`.
pub struct Entry<'a> {
    pub key: Option<Expression<'a>>,
    pub value: Expression<'a>,
}

/// `for target in source if condition …` in a comprehension.
pub struct Clause<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub source: Expression<'a>,
    pub conditions: Vec<Expression<'a>>,
}

pub enum Argument<'a> {
    Positional(Expression<'a>),
    /// `name=value`, or without a name `**value`.
    Keyword(Option<&'a str>, Expression<'a>, Span),
}

#[derive(Clone, Copy)]
pub enum Conversion {
    Ascii,
    Repr,
    Str,
}

#[derive(Clone, Copy)]
pub enum UnaryOperator {
    Plus,
    Negate,
    Invert,
    Not,
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    MatrixMultiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Is,
    IsNot,
    In,
    NotIn,
}
