//! Statements in a dump.

use std::iter;

use lr_runtime::Span;

use super::expressions::{Access, keywords, positional};
use super::writer::{Dump, Each, Writer};
use crate::tree::{StatementKind::*, *};

impl Dump for Statement<'_> {
    fn dump(&self, writer: &mut Writer) {
        writer.text.push('\n');
        let (span, store) = (self.span, Access::Store);
        match &self.kind {
            Evaluate(value) => node!(writer, "Expr" => span, value),
            Assign(targets, value) => {
                node!(writer, "Assign" => span, store.to_each(targets), value)
            }
            Augment(target, operator, value) => {
                node!(writer, "AugAssign" => span, store.to(target), operator, value)
            }
            Annotate(target, annotation, value) => {
                let is_simple = usize::from(matches!(target.kind, ExpressionKind::Variable(_)));
                node!(writer, "AnnAssign" => span, store.to(target), annotation, value, is_simple);
            }
            Delete(targets) => node!(writer, "Delete" => span, Access::Delete.to_each(targets)),
            Pass => node!(writer, "Pass" => span),
            Break => node!(writer, "Break" => span),
            Continue => node!(writer, "Continue" => span),
            Return(value) => node!(writer, "Return" => span, value),
            Raise(error, cause) => node!(writer, "Raise" => span, error, cause),
            Assert(test, message) => node!(writer, "Assert" => span, test, message),
            Global(names) => node!(writer, "Global" => span, names),
            Nonlocal(names) => node!(writer, "Nonlocal" => span, names),
            Import(modules) => node!(writer, "Import" => span, modules),
            ImportFrom(Origin { level, path }, names) => {
                let module = (!path.is_empty()).then(|| path.join("."));
                node!(writer, "ImportFrom" => span, module.as_deref(), names, level);
            }
            TypeAlias(name, parameters, value) => {
                node!(writer, "TypeAlias" => span, store.to(name), parameters, value)
            }
            If(first, others, otherwise) => write_if(first, others, otherwise, span.end, writer),
            While(branch, otherwise) => {
                node!(writer, "While" => span, branch.test, branch.body, otherwise)
            }
            For(each) => {
                let class = if each.is_async { "AsyncFor" } else { "For" };
                node!(writer, class => span, store.to(&each.target), each.source, each.body, each.otherwise);
            }
            With(false, items, body) => node!(writer, "With" => span, items, body),
            With(true, items, body) => node!(writer, "AsyncWith" => span, items, body),
            Try(attempt) => {
                let (class, handlers) = match &attempt.handlers {
                    Handlers::Plain(handlers) => ("Try", handlers),
                    Handlers::Group(handlers) => ("TryStar", handlers),
                };
                node!(writer, class => span, attempt.body, handlers, attempt.otherwise, attempt.finally);
            }
            Match(subject, cases) => node!(writer, "Match" => span, subject, cases),
            DefineFunction(function) => {
                let Function {
                    decorators,
                    is_async,
                    name,
                    type_parameters,
                    parameters,
                    returns,
                    body,
                } = &**function;
                let class = if *is_async {
                    "AsyncFunctionDef"
                } else {
                    "FunctionDef"
                };
                node!(writer, class => span, name, parameters, body, decorators, returns, type_parameters);
            }
            DefineClass(class) => {
                let Class {
                    decorators,
                    name,
                    type_parameters,
                    arguments,
                    body,
                } = &**class;
                let (bases, keywords) = (positional(arguments), keywords(arguments));
                node!(writer, "ClassDef" => span, name, bases, keywords, body, decorators, type_parameters);
            }
        }
    }
}

/// CPython nests each `elif` in the `else` of the branch before it.
fn write_if(first: &Branch, others: &[Branch], otherwise: &Block, end: usize, writer: &mut Writer) {
    for (index, branch) in iter::once(first).chain(others).enumerate() {
        if index > 0 {
            writer.text.push_str(" [");
            writer.text.push('\n');
        }
        writer.open("If");
        writer.field(&Span::from(branch.span.start..end));
        writer.field(&branch.test);
        writer.field(&branch.body);
    }
    writer.field(otherwise);
    writer.text.push_str(&")]".repeat(others.len()));
    writer.close();
}

impl Dump for Alias<'_, &str> {
    fn dump(&self, writer: &mut Writer) {
        node!(writer, "alias" => self.span, self.name, self.rename);
    }
}

impl Dump for Alias<'_, Path<'_>> {
    fn dump(&self, writer: &mut Writer) {
        node!(writer, "alias" => self.span, self.name.join(".").as_str(), self.rename);
    }
}

impl Dump for WithItem<'_> {
    fn dump(&self, writer: &mut Writer) {
        let target = self.target.as_ref().map(|target| Access::Store.to(target));
        node!(writer, "withitem", self.manager, target);
    }
}

impl Dump for Handler<'_> {
    fn dump(&self, writer: &mut Writer) {
        node!(writer, "ExceptHandler" => self.span, self.class, self.name, self.body);
    }
}

impl Dump for Parameters<'_> {
    fn dump(&self, writer: &mut Writer) {
        let Self {
            positional_only,
            ordinary,
            variadic,
            keyword_only,
            keywords,
        } = self;
        let positional = positional_only.iter().chain(ordinary);
        let defaults = Each(positional.filter_map(|parameter| parameter.default.as_ref()));
        let keyword_defaults = Each(keyword_only.iter().map(|parameter| &parameter.default));
        node!(
            writer,
            "arguments",
            positional_only,
            ordinary,
            variadic,
            keyword_only,
            keyword_defaults,
            keywords,
            defaults
        );
    }
}

impl Dump for Parameter<'_> {
    fn dump(&self, writer: &mut Writer) {
        node!(writer, "arg" => self.span, self.name, self.annotation);
    }
}

impl Dump for TypeParameter<'_> {
    fn dump(&self, writer: &mut Writer) {
        match self {
            Self::Type(name, bound, span) => node!(writer, "TypeVar" => span, name, bound),
            Self::Types(name, span) => node!(writer, "TypeVarTuple" => span, name),
            Self::Signature(name, span) => node!(writer, "ParamSpec" => span, name),
        }
    }
}
