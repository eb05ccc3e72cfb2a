//! Constructors for the grammar's actions. Each takes its values in the order of the text.

use lr_runtime::Span;

use crate::tree::*;

pub fn pushed<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}

pub fn appended<T>(items: Option<Vec<T>>, item: T) -> Vec<T> {
    pushed(items.unwrap_or_default(), item)
}

impl<'a> Statement<'a> {
    pub fn decorated(
        decorators: Vec<Expression<'a>>,
        (mut kind, span): (StatementKind<'a>, Span),
    ) -> Self {
        match &mut kind {
            StatementKind::DefineFunction(function) => function.decorators = decorators,
            StatementKind::DefineClass(class) => class.decorators = decorators,
            _ => unreachable!("the grammar decorates only definitions"),
        }
        kind.at(span)
    }
}

impl<'a> StatementKind<'a> {
    pub fn at(self, span: Span) -> Statement<'a> {
        Statement { kind: self, span }
    }

    pub fn for_loop(
        is_async: bool,
        target: Expression<'a>,
        source: Expression<'a>,
        body: Block<'a>,
        otherwise: Block<'a>,
    ) -> Self {
        Self::For(Box::new(Loop {
            is_async,
            target,
            source,
            body,
            otherwise,
        }))
    }

    pub fn try_finally(body: Block<'a>, finally: Block<'a>) -> Self {
        Self::try_except(body, Handlers::Plain(Vec::new()), Vec::new(), Some(finally))
    }

    pub fn try_except(
        body: Block<'a>,
        handlers: Handlers<'a>,
        otherwise: Block<'a>,
        finally: Option<Block<'a>>,
    ) -> Self {
        let finally = finally.unwrap_or_default();
        Self::Try(Box::new(Attempt {
            body,
            handlers,
            otherwise,
            finally,
        }))
    }

    pub fn function(
        is_async: bool,
        name: &'a str,
        type_parameters: Vec<TypeParameter<'a>>,
        parameters: Box<Parameters<'a>>,
        returns: Option<Expression<'a>>,
        body: Block<'a>,
    ) -> Self {
        Self::DefineFunction(Box::new(Function {
            decorators: Vec::new(),
            is_async,
            name,
            type_parameters,
            parameters,
            returns,
            body,
        }))
    }

    pub fn class(
        name: &'a str,
        type_parameters: Vec<TypeParameter<'a>>,
        arguments: Option<Vec<Argument<'a>>>,
        body: Block<'a>,
    ) -> Self {
        Self::DefineClass(Box::new(Class {
            decorators: Vec::new(),
            name,
            type_parameters,
            arguments: arguments.unwrap_or_default(),
            body,
        }))
    }
}

impl<'a> Handler<'a> {
    pub fn new(class: Expression<'a>, name: Option<&'a str>, body: Block<'a>, span: Span) -> Self {
        Self {
            class: Some(class),
            name,
            body,
            span,
        }
    }
}

impl<'a> Parameter<'a> {
    pub fn new(name: &'a str, annotation: Option<Box<Expression<'a>>>, span: Span) -> Self {
        Self {
            name,
            annotation,
            default: None,
            span,
        }
    }
}

impl<'a> PatternKind<'a> {
    pub fn at(self, span: Span) -> Pattern<'a> {
        Pattern { kind: self, span }
    }
}

impl Pattern<'_> {
    /// The variable that a name in a pattern binds.
    pub fn binding(name: &str) -> Option<&str> {
        (name != "_").then_some(name)
    }
}

impl<'a> ExpressionKind<'a> {
    pub fn at(self, span: Span) -> Expression<'a> {
        Expression { kind: self, span }
    }
}

impl<'a> Expression<'a> {
    pub fn conditional(body: Self, test: Self, otherwise: Self, span: Span) -> Self {
        ExpressionKind::Conditional(Box::new([body, test, otherwise])).at(span)
    }

    pub fn unary(operator: UnaryOperator, operand: Self, span: Span) -> Self {
        ExpressionKind::Unary(operator, Box::new(operand)).at(span)
    }

    pub fn binary(left: Self, operator: Operator, right: Self) -> Self {
        let span = Span::from(left.span.start..right.span.end);
        ExpressionKind::Binary(Left::new(left), operator, Box::new(right)).at(span)
    }

    pub fn attribute(object: Self, name: &'a str, span: Span) -> Self {
        ExpressionKind::Attribute(Left::new(object), name).at(span)
    }

    pub fn subscript(object: Self, index: Self, span: Span) -> Self {
        ExpressionKind::Subscript(Left::new(object), Box::new(index)).at(span)
    }

    pub fn call(callee: Self, arguments: Vec<Argument<'a>>, span: Span) -> Self {
        ExpressionKind::Call(Left::new(callee), arguments).at(span)
    }
}
