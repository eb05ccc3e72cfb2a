//! The statements that compute a symbol's cells, wherever a back end keeps them.
//!
//! They run in a method of the value stacks, with `__lr_arguments` in scope.

use lr_core::{ProductionId, Symbol, TokenId};
use lr_syntax::model::{ActionId, Fallibility, Input, Position, Stretch, Value};

use super::layout::{Cell, Edges, Layout, whole};
use crate::code::{any_of, emit};

/// What differs between the places where a computation stands.
pub struct Site<'a> {
    /// A diverging expression that reports `__lr_failure`.
    pub fail: &'a str,
    /// An expression for each cell of the production's symbols.
    pub input: &'a dyn Fn(Position, Cell) -> String,
}

/// Statements, and then an expression for each cell of the result.
pub struct Computation {
    pub statements: String,
    pub results: Vec<String>,
}

pub fn reduction(layout: &Layout, production: ProductionId, site: &Site) -> Computation {
    let mut writer = Writer {
        layout,
        production,
        site,
        statements: String::new(),
        temporaries: 0,
    };
    let value = writer.value(&layout.model.productions[production.index()].value);
    let results = (layout.outputs(production).iter())
        .map(|cell| match cell {
            Cell::Value(_) => value.clone(),
            Cell::Span => writer.span(whole(&layout.model.grammar, production)),
            Cell::PreviousEnd => writer.previous_end(),
        })
        .collect();
    Computation {
        statements: writer.statements,
        results,
    }
}

/// What a shift does before the token's own computation. If the token is not known, it is in
/// `__lr_token`.
pub fn before_token(layout: &Layout, token: Option<TokenId>) -> String {
    if !layout.keeps_end {
        return String::new();
    }
    let update = "self.end = __lr_span.end;";
    let update = match token {
        Some(token) if layout.is_spanless(token) => String::new(),
        None if layout.model.indentation().is_some() => {
            let tokens = layout.model.grammar.tokens();
            let spanless = any_of(
                tokens
                    .filter(|&it| layout.is_spanless(it))
                    .map(TokenId::index),
            );
            format!("match __lr_token.0 {{ {spanless} => {{}} _ => {{ {update} }} }}")
        }
        _ => update.to_owned(),
    };
    format!("let __lr_previous_end = self.end; {update}")
}

/// For a token whose span is `__lr_span`, and whose text or token `payload` evaluates to.
pub fn token(layout: &Layout, token: TokenId, payload: &str, fail: &str) -> Computation {
    let model = layout.model;
    let mut statements = String::new();
    let value = match (&model.input, model.tokens[token.index()].action) {
        (Input::Tokens(_), _) => format!("Self::value_of{}({payload})", token.index()),
        (Input::Text(_), None) => payload.to_owned(),
        (Input::Text(_), Some(action)) => {
            let arguments = vec![payload.to_owned(); model.actions[action.0].arguments.len()];
            let call = call(layout, action, &arguments, &|| "__lr_span".to_owned(), fail);
            emit!(statements, "let __lr_value = {call};");
            "__lr_value".to_owned()
        }
    };
    let results = (layout.cells(Symbol::Token(token)).iter())
        .map(|cell| match cell {
            Cell::Value(_) => value.clone(),
            Cell::Span if layout.is_spanless(token) => {
                "__lr::spans::nothing(__lr_previous_end)".to_owned()
            }
            Cell::Span => "__lr_span".to_owned(),
            // `error` may start before the last token that was shifted.
            Cell::PreviousEnd if Some(token) == model.grammar.error_token() => {
                "__lr::usize::min(__lr_previous_end, __lr_span.start)".to_owned()
            }
            Cell::PreviousEnd => "__lr_previous_end".to_owned(),
        })
        .collect();
    Computation {
        statements,
        results,
    }
}

fn call(
    layout: &Layout,
    action: ActionId,
    arguments: &[String],
    span: &dyn Fn() -> String,
    fail: &str,
) -> String {
    let call = format!(
        "Self::action{}(__lr_arguments, {})",
        action.0,
        arguments.join(",")
    );
    match layout.model.actions[action.0].fallibility {
        Fallibility::Infallible => call,
        Fallibility::Fallible => format!(
            "match {call} {{
                __lr::Ok(__lr_value) => __lr_value,
                __lr::Err(__lr_error) => {{ let __lr_failure = __lr::ActionFailure(__lr_error, {}); {fail} }}
            }}",
            span(),
        ),
    }
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    production: ProductionId,
    site: &'a Site<'a>,
    statements: String,
    temporaries: usize,
}

impl Writer<'_> {
    fn values(&mut self, values: &[Value]) -> Vec<String> {
        values.iter().map(|value| self.value(value)).collect()
    }

    /// An expression that runs no code of the user's: calls go into statements, in order.
    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::Symbol(position) => {
                let symbol = self.layout.model.grammar.symbols(self.production)[position.0];
                (self.site.input)(*position, self.layout.cells(symbol)[0])
            }
            Value::Span(stretch) if self.layout.keeps_text => {
                format!("self.text.locate({})", self.visible_span(*stretch))
            }
            Value::Span(stretch) => self.visible_span(*stretch),
            Value::Text(stretch) => format!(
                "self.text.slice({}, {})",
                self.visible_span(*stretch),
                self.layout.stand_ins.of(self.production, *stretch),
            ),
            Value::Call(action, arguments, stretch) => {
                let arguments = self.values(arguments);
                let span = || self.visible_span(*stretch);
                let call = call(self.layout, *action, &arguments, &span, self.site.fail);
                self.temporaries += 1;
                emit!(
                    self.statements,
                    "let __lr_value{} = {call};",
                    self.temporaries
                );
                format!("__lr_value{}", self.temporaries)
            }
            Value::Tuple(parts) => format!("({})", self.values(parts).join(",")),
            // What is not named again is dropped at the end of the enclosing block.
            Value::Keep(index, parts) => self.values(parts).swap_remove(*index),
            Value::Bool(flag) => flag.to_string(),
            Value::None => "__lr::None".to_owned(),
            Value::Some(inner) => format!("__lr::Some({})", self.value(inner)),
            Value::List(elements) => (self.values(elements).iter())
                .fold("__lr::Vec::new()".to_owned(), |list, element| {
                    format!("__lr::append({list}, {element})")
                }),
            Value::Append(list, element) => {
                format!(
                    "__lr::append({}, {})",
                    self.value(list),
                    self.value(element)
                )
            }
        }
    }

    fn previous_end(&self) -> String {
        match self.layout.model.grammar.symbols(self.production) {
            [] => "self.end".to_owned(),
            _ => (self.site.input)(Position(0), Cell::PreviousEnd),
        }
    }

    fn visible_span(&self, stretch: Stretch) -> String {
        match self.layout.edges(self.production, stretch) {
            Edges::Around { .. } => self.span(stretch),
            _ => format!("__lr::spans::visible({})", self.span(stretch)),
        }
    }

    /// As it is kept on the stacks.
    fn span(&self, stretch: Stretch) -> String {
        let of = |position| (self.site.input)(position, Cell::Span);
        match self.layout.edges(self.production, stretch) {
            Edges::AtEnd => "__lr::spans::nothing(self.end)".to_owned(),
            Edges::AtStart => format!("__lr::spans::nothing({})", self.previous_end()),
            Edges::After(other) => format!("__lr::spans::nothing({}.end)", self.span(other)),
            Edges::Joined(positions) => (positions.into_iter().map(of))
                .reduce(|first, last| format!("__lr::spans::join({first}, {last})"))
                .expect("an empty stretch has other edges"),
            Edges::Around {
                heads,
                first,
                last,
                tails,
            } => {
                let mut span = of(first);
                if last != first {
                    span = format!("__lr::spans::cover({span}, {})", of(last));
                }
                for &head in heads.iter().rev() {
                    span = format!("__lr::spans::lead({}, {span})", of(head));
                }
                for tail in tails {
                    span = format!("__lr::spans::trail({span}, {})", of(tail));
                }
                span
            }
        }
    }
}
