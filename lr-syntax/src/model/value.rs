//! How a production computes its value.

use lr_core::{Grammar, ProductionId, Symbol};
use proc_macro2::{Ident, TokenStream};

use crate::Location;

/// An index into [`Model::types`](super::Model::types).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub usize);

/// An index into [`Model::actions`](super::Model::actions).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActionId(pub usize);

/// An index into a production's symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub usize);

/// The symbols of a production from `start` up to, but without, `end`. May be empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stretch {
    pub start: Position,
    pub end: Position,
}

impl Stretch {
    pub fn symbols(self, grammar: &Grammar, production: ProductionId) -> &[Symbol] {
        &grammar.symbols(production)[self.start.0..self.end.0]
    }
}

/// An expression over a production's symbols. It is always well typed: wherever the user's types
/// could disagree there is an [`Action`], in which rustc finds the mistake at the user's span.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// The value of a valued symbol.
    Symbol(Position),
    /// The `Span` that these symbols cover.
    Span(Stretch),
    /// The text that these symbols cover.
    Text(Stretch),
    /// An action applied to its arguments. The stretch locates its error, if it is fallible.
    Call(ActionId, Vec<Value>, Stretch),
    /// A tuple; `()` when empty. Never of one element.
    Tuple(Vec<Value>),
    /// Computes all in order, keeps the one at this index, and drops the rest.
    Keep(usize, Vec<Value>),
    Bool(bool),
    None,
    Some(Box<Value>),
    /// A `Vec` of these.
    List(Vec<Value>),
    /// The list with one more element at its end.
    Append(Box<Value>, Box<Value>),
}

/// A function from arguments of known types to a known type: one for each alternative that the
/// user wrote (for each instance of a template), however many productions it became.
pub struct Action {
    /// The action, or the alternative if it has none.
    pub location: Location,
    /// Lint attributes of the alternative and its rule.
    pub lints: TokenStream,
    /// The types of the arguments; `None` is `()`.
    pub arguments: Vec<Option<TypeId>>,
    /// The result's type as the user wrote it, with its spans, or `()`.
    pub result: TokenStream,
    pub fallibility: Fallibility,
    pub body: ActionBody,
    /// The parameters of its template that it mentions.
    pub aliases: Vec<TypeAlias>,
}

/// A template's parameter, as the name of its symbol's type.
pub struct TypeAlias {
    pub name: Ident,
    /// `None` is `()`.
    pub value_type: Option<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallibility {
    Infallible,
    /// Written `=>?`: the body gives `Result<result, Error>`.
    Fallible,
}

pub enum ActionBody {
    /// A closure, taken apart so that its body can be that of a function.
    Closure {
        /// One for each argument, each with its `: Type` if it has one.
        parameters: Vec<TokenStream>,
        /// The type after `->`.
        annotation: Option<TokenStream>,
        body: TokenStream,
    },
    /// Any other expression, to be called with at least one argument.
    Callable(TokenStream),
    /// An expression that is the value; there are no arguments.
    Constant(TokenStream),
    /// No action: the one argument, or the tuple of them all.
    PassThrough,
    /// An action with an error that has been reported. Kept for editors; never called.
    Broken(TokenStream),
}

impl ActionBody {
    /// The user's code in it.
    pub(crate) fn parts_mut(&mut self) -> Vec<&mut TokenStream> {
        match self {
            Self::Closure {
                parameters,
                annotation,
                body,
            } => parameters
                .iter_mut()
                .chain(annotation)
                .chain([body])
                .collect(),
            Self::Callable(code) | Self::Constant(code) | Self::Broken(code) => vec![code],
            Self::PassThrough => Vec::new(),
        }
    }
}
