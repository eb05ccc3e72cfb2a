//! The order of parameters, which also sorts them into their kinds.

use std::mem;

use lr_runtime::Span;

use crate::context::Context;
use crate::tree::{Expression, Parameter, Parameters};

/// What stands between two commas in a list of parameters.
pub enum ParameterItem<'a> {
    /// With its default.
    Plain(Parameter<'a>, Option<Box<Expression<'a>>>),
    Slash,
    Star(Option<Parameter<'a>>),
    DoubleStar(Parameter<'a>),
}

impl<'a> Context<'a> {
    pub fn parameters(&mut self, items: Vec<(ParameterItem<'a>, Span)>) -> Box<Parameters<'a>> {
        let mut parameters = Box::<Parameters>::default();
        if let Err((message, span)) = sort(items, &mut parameters) {
            self.report(message, span);
        }
        parameters
    }
}

/// Stops at the first mistake, since the kinds of the parameters after it are unclear.
fn sort<'a>(
    items: Vec<(ParameterItem<'a>, Span)>,
    sorted: &mut Parameters<'a>,
) -> Result<(), (&'static str, Span)> {
    let (mut star, mut after_default) = (None, false);
    for (item, span) in items {
        let refuse = |message| Err((message, span));
        match item {
            _ if sorted.keywords.is_some() => return refuse("nothing can follow a `**` parameter"),
            ParameterItem::Plain(parameter, default) if star.is_some() => {
                sorted.keyword_only.push(Parameter {
                    default,
                    ..parameter
                });
            }
            ParameterItem::Plain(_, None) if after_default => {
                return refuse("a parameter without a default cannot follow one with a default");
            }
            ParameterItem::Plain(parameter, default) => {
                after_default = default.is_some();
                sorted.ordinary.push(Parameter {
                    default,
                    ..parameter
                });
            }
            ParameterItem::Slash if star.is_some() => return refuse("`/` must come before `*`"),
            ParameterItem::Slash if !sorted.positional_only.is_empty() => {
                return refuse("`/` can stand only once");
            }
            ParameterItem::Slash if sorted.ordinary.is_empty() => {
                return refuse("a parameter must come before `/`");
            }
            ParameterItem::Slash => sorted.positional_only = mem::take(&mut sorted.ordinary),
            ParameterItem::Star(_) if star.is_some() => return refuse("`*` can stand only once"),
            ParameterItem::Star(parameter) => (star, sorted.variadic) = (Some(span), parameter),
            ParameterItem::DoubleStar(parameter) => sorted.keywords = Some(parameter),
        }
    }
    match star {
        Some(span) if sorted.variadic.is_none() && sorted.keyword_only.is_empty() => {
            Err(("a named parameter must follow a bare `*`", span))
        }
        _ => Ok(()),
    }
}
