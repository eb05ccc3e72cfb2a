//! Expressions in a dump.

use std::iter;

use lr_runtime::Span;

use super::writer::{Dump, Each, MISSING, Word, Writer, Written};
use crate::tree::{ExpressionKind::*, *};

/// CPython's `ctx`. The tree leaves it out, since it follows from where an expression stands.
#[derive(Clone, Copy)]
pub enum Access {
    Load,
    Store,
    Delete,
}

impl Access {
    pub fn to(self, expression: &Expression) -> impl Dump {
        Written(move |writer| write(expression, self, writer))
    }

    pub fn to_each(self, expressions: &[Expression]) -> impl Dump {
        Each(
            expressions
                .iter()
                .map(move |expression| self.to(expression)),
        )
    }
}

impl Dump for Expression<'_> {
    fn dump(&self, writer: &mut Writer) {
        write(self, Access::Load, writer);
    }
}

fn write(expression: &Expression, access: Access, writer: &mut Writer) {
    let span = expression.span;
    match &expression.kind {
        Variable(name) => node!(writer, "Name" => span, name, access),
        Const(Constant::String(string)) => write_string(string, span, writer),
        Const(value) => node!(writer, "Constant" => span, value, MISSING),
        Interpolated(parts) => node!(writer, "JoinedStr" => span, parts),
        Parenthesized(inner) => write(inner, access, writer),
        Tuple(items) => node!(writer, "Tuple" => span, access.to_each(items), access),
        List(items) => node!(writer, "List" => span, access.to_each(items), access),
        Set(items) => node!(writer, "Set" => span, items),
        Dictionary(entries) => {
            let keys = Each(entries.iter().map(|entry| &entry.key));
            let values = Each(entries.iter().map(|entry| &entry.value));
            node!(writer, "Dict" => span, keys, values);
        }
        Generator(element, clauses) => node!(writer, "GeneratorExp" => span, element, clauses),
        ListComprehension(element, clauses) => node!(writer, "ListComp" => span, element, clauses),
        SetComprehension(element, clauses) => node!(writer, "SetComp" => span, element, clauses),
        DictionaryComprehension(entry, clauses) => {
            node!(writer, "DictComp" => span, entry.0, entry.1, clauses)
        }
        Attribute(..) | Subscript(..) | Call(..) | Binary(..) => {
            write_chain(expression, access, writer)
        }
        Unary(operator, operand) => node!(writer, "UnaryOp" => span, operator, operand),
        Compare(first, others) => {
            let operators = Each(others.iter().map(|(operator, _)| operator));
            let operands = Each(others.iter().map(|(_, operand)| operand));
            node!(writer, "Compare" => span, first, operators, operands);
        }
        And(operands) => node!(writer, "BoolOp" => span, Word("And"), operands),
        Or(operands) => node!(writer, "BoolOp" => span, Word("Or"), operands),
        Conditional(parts) => node!(writer, "IfExp" => span, parts[1], parts[0], parts[2]),
        Lambda(parameters, body) => node!(writer, "Lambda" => span, parameters, body),
        Named(target, value) => node!(writer, "NamedExpr" => span, Access::Store.to(target), value),
        Starred(value) => node!(writer, "Starred" => span, access.to(value), access),
        Slice(lower, upper, step) => node!(writer, "Slice" => span, lower, upper, step),
        Await(value) => node!(writer, "Await" => span, value),
        Yield(value) => node!(writer, "Yield" => span, value),
        YieldFrom(value) => node!(writer, "YieldFrom" => span, value),
    }
}

/// Opens the nodes of all links from the outside in, and then closes them from the inside out.
fn write_chain(chain: &Expression, access: Access, writer: &mut Writer) {
    let operands = iter::successors(Some(chain), |link| link.left());
    let links: Vec<_> = operands
        .filter(|operand| operand.left().is_some())
        .collect();
    for link in &links {
        writer.open(match link.kind {
            Attribute(..) => "Attribute",
            Subscript(..) => "Subscript",
            Call(..) => "Call",
            _ => "BinOp",
        });
        writer.field(&link.span);
        writer.text.push(' ');
    }
    chain.leftmost().dump(writer);
    for (depth, link) in links.iter().enumerate().rev() {
        let access = if depth == 0 { access } else { Access::Load };
        let mut finish = |first: &dyn Dump, second: &dyn Dump| {
            writer.field(&first);
            writer.field(&second);
            writer.close();
        };
        match &link.kind {
            Attribute(_, name) => finish(name, &access),
            Subscript(_, index) => finish(index, &access),
            Call(_, arguments) => finish(&positional(arguments), &keywords(arguments)),
            Binary(_, operator, right) => finish(operator, right),
            _ => unreachable!("only these have a left operand"),
        }
    }
}

pub fn positional(arguments: &[Argument]) -> impl Dump {
    Each(
        arguments
            .iter()
            .filter(|argument| matches!(argument, Argument::Positional(_))),
    )
}

pub fn keywords(arguments: &[Argument]) -> impl Dump {
    Each(
        arguments
            .iter()
            .filter(|argument| matches!(argument, Argument::Keyword(..))),
    )
}

fn write_string(string: &Str, span: Span, writer: &mut Writer) {
    node!(writer, "Constant" => span, string.text, string.has_legacy_prefix.then_some("u"));
}

impl Dump for Argument<'_> {
    fn dump(&self, writer: &mut Writer) {
        match self {
            Self::Positional(value) => value.dump(writer),
            Self::Keyword(name, value, span) => node!(writer, "keyword" => span, name, value),
        }
    }
}

impl Dump for Clause<'_> {
    fn dump(&self, writer: &mut Writer) {
        let (target, is_async) = (Access::Store.to(&self.target), usize::from(self.is_async));
        node!(
            writer,
            "comprehension",
            target,
            self.source,
            self.conditions,
            is_async
        );
    }
}

impl Dump for Part<'_> {
    fn dump(&self, writer: &mut Writer) {
        let field = match self {
            Self::Text(string, span) => return write_string(string, *span, writer),
            Self::Field(field) => field,
        };
        let conversion = Word(match field.conversion {
            None => "-1",
            Some(Conversion::Ascii) => "97",
            Some(Conversion::Repr) => "114",
            Some(Conversion::Str) => "115",
        });
        let format = field
            .format
            .as_ref()
            .map(|(parts, span)| Written(move |writer| node!(writer, "JoinedStr" => span, parts)));
        node!(writer, "FormattedValue" => field.span, field.value, conversion, format);
    }
}

/// Implements [`Dump`] for an enum whose variants are words.
macro_rules! words {
    ($name:ident: $($variant:ident $word:literal),*) => {
        impl Dump for $name {
            fn dump(&self, writer: &mut Writer) {
                writer.text.push_str(match self { $(Self::$variant => $word),* });
            }
        }
    };
}

words!(Access: Load "Load", Store "Store", Delete "Del");
words!(UnaryOperator: Plus "UAdd", Negate "USub", Invert "Invert", Not "Not");
words!(Operator: Add "Add", Subtract "Sub", Multiply "Mult", MatrixMultiply "MatMult", Divide "Div",
    FloorDivide "FloorDiv", Modulo "Mod", Power "Pow", ShiftLeft "LShift", ShiftRight "RShift",
    BitAnd "BitAnd", BitOr "BitOr", BitXor "BitXor");
words!(Comparison: Equal "Eq", NotEqual "NotEq", Less "Lt", LessOrEqual "LtE", Greater "Gt",
    GreaterOrEqual "GtE", Is "Is", IsNot "IsNot", In "In", NotIn "NotIn");
