//! Shifting and reducing on the value stacks, for the table loop, `push` and `recover`.
//!
//! Each reducer is a function of its own. That keeps compile time linear in the grammar, and stack
//! frames small in a debug build.

use lr_core::sorted::SortedMap;
use lr_core::{ProductionId, Symbol};
use lr_syntax::model::{Model, Position};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Cell, Computation, Layout, Site, expression};
use crate::code::{any_of, emit, parse};
use crate::lexer::skip_id;
use crate::signature::Signature;

const FAIL: &str = "return __lr::Err(__lr_failure)";

/// Up to this many reducers are chosen by a `match`, into which they can be inlined. More would
/// make one function too large to compile quickly, and are called through a table.
const MAX_MATCHED: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ReducerId(pub usize);

pub struct Reducers {
    /// By [`ReducerId`]: statements. The first does nothing.
    bodies: Vec<String>,
    /// `None` where the stacks stay as they are.
    by_production: Vec<Option<ReducerId>>,
}

impl Reducers {
    pub fn new(layout: &Layout) -> Self {
        let mut known = SortedMap::new();
        let mut bodies = vec![String::new()];
        let by_production = (layout.model.grammar.productions())
            .map(|production| {
                let body = body(layout, production)?;
                Some(*known.entry(body).or_insert_with_key(|body| {
                    bodies.push(body.clone());
                    ReducerId(bodies.len() - 1)
                }))
            })
            .collect();
        Self {
            bodies,
            by_production,
        }
    }

    pub fn of(&self, production: ProductionId) -> Option<ReducerId> {
        self.by_production[production.index()]
    }

    /// The methods `shift`, `skip_action` and `reduce` of the value stacks, and all that they call.
    pub fn emit(&self, layout: &Layout, signature: &Signature) -> TokenStream {
        let Signature {
            action_generics,
            lent_arguments,
            error,
            payload,
            payload_method,
            ..
        } = signature;
        let result = quote!(__lr::Result<(), __lr::ActionFailure<#error>>);
        // Even an impossible `Err` would be returned through memory, and tested for.
        let (returns, success) = match layout.can_fail {
            true => (quote!(-> #result), "__lr::Ok(())"),
            false => (quote!(), ""),
        };
        let reducer_signature = quote!((&mut self, __lr_arguments: #lent_arguments) #returns);
        let mut bodies = String::new();
        for body in &self.bodies {
            emit!(bodies, "{{ {body} {success} }}\n");
        }
        let reducers = parse(&bodies).into_iter().enumerate().map(|(index, body)| {
            let name = format_ident!("reduce{index}");
            quote!(#[inline] fn #name #reducer_signature #body)
        });

        let count = self.bodies.len();
        let mut list = String::new();
        let choice = if count <= MAX_MATCHED {
            (0..count)
                .for_each(|index| emit!(list, "{index} => self.reduce{index}(__lr_arguments),"));
            let arms = parse(&list);
            quote!(match __lr_reducer.0 { #arms _ => __lr::inconsistent() })
        } else {
            (0..count).for_each(|index| emit!(list, "Self::reduce{index},"));
            let list = parse(&list);
            let entry = quote!(fn(&mut Self, #lent_arguments) #returns);
            // Only inside a function do the parameters' types imply their bounds.
            quote! {
                let __lr_reducers: &[#entry; #count] = const { &[#list] };
                __lr_reducers[__lr_reducer.0 as __lr::usize](self, __lr_arguments)
            }
        };
        let choice = match layout.can_fail {
            true => choice,
            false => quote!(#choice; __lr::Ok(())),
        };
        let shift = parse(&shift(layout));
        let skip = skip(layout.model).map(|arms| {
            quote! {
                #[inline]
                fn skip_action #action_generics (
                    __lr_arguments: #lent_arguments,
                    __lr_token: __lr::TokenId,
                    __lr_span: __lr::Span,
                    __lr_payload: &mut impl __lr::Payload<#payload>,
                ) {
                    match __lr_token.0 { #arms _ => __lr::inconsistent() }
                }
            }
        });
        quote! {
            #(#reducers)*
            #skip

            #[inline(always)]
            #payload_method

            #[inline(always)]
            fn reduce(&mut self, __lr_arguments: #lent_arguments, __lr_reducer: __lr::ReducerId) -> #result {
                #choice
            }

            #[inline(always)]
            fn shift #action_generics (
                &mut self,
                __lr_arguments: #lent_arguments,
                __lr_token: __lr::TokenId,
                __lr_span: __lr::Span,
                __lr_payload: &mut impl __lr::Payload<#payload>,
            ) -> #result {
                #shift
                __lr::Ok(())
            }
        }
    }
}

/// Statements that push the results of a computation.
fn store(computation: &Computation, cells: &[Cell]) -> String {
    let mut code = computation.statements.clone();
    for (cell, result) in cells.iter().zip(&computation.results) {
        emit!(code, "self.{cell}.push({result});");
    }
    code
}

fn body(layout: &Layout, production: ProductionId) -> Option<String> {
    let (inputs, outputs) = (layout.inputs(production), layout.outputs(production));
    // Named by their order, not their position, so that more productions come out the same.
    let input = |position: Position, cell: Cell| {
        let index = inputs.iter().position(|&each| each == (position, cell));
        format!(
            "__lr_input{}",
            index.expect("the layout keeps what is asked for")
        )
    };
    let site = Site {
        fail: FAIL,
        input: &input,
    };
    let computation = expression::reduction(layout, production, &site);
    let unchanged = inputs.iter().map(|&(position, cell)| input(position, cell));
    if computation.statements.is_empty() && unchanged.eq(computation.results.iter().cloned()) {
        return None;
    }
    let mut code = String::new();
    for (index, (_, cell)) in inputs.iter().enumerate().rev() {
        emit!(code, "let __lr_input{index} = self.{cell}.pop();");
    }
    Some(code + &store(&computation, &outputs))
}

/// Arms of a `match` on a skip's id, if any skip has an action.
fn skip(model: &Model) -> Option<TokenStream> {
    let mut arms = String::new();
    for (index, action) in model.skip_actions().into_iter().enumerate() {
        emit!(
            arms,
            "{} => Self::action{}(__lr_arguments, Self::payload(__lr_payload), __lr_span),",
            skip_id(model, index),
            action.0,
        );
    }
    (!arms.is_empty()).then(|| parse(&arms))
}

fn shift(layout: &Layout) -> String {
    let mut arms = SortedMap::<String, Vec<usize>>::new();
    for token in layout.model.grammar.tokens() {
        let computation = expression::token(layout, token, "Self::payload(__lr_payload)", FAIL);
        let code = store(&computation, &layout.cells(Symbol::Token(token)));
        if !code.is_empty() {
            arms.entry(code).or_default().push(token.index());
        }
    }
    let mut code = expression::before_token(layout, None);
    code.push_str("match __lr_token.0 {");
    for (statements, tokens) in arms {
        emit!(code, "{} => {{ {statements} }}", any_of(tokens));
    }
    code + "_ => {} }"
}
