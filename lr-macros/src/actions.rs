//! The user's code, as functions of the value stacks' type.
//!
//! A closure's body becomes a function's body. Its parameters then have known types without
//! annotations, and rustc reports a wrong type at the user's own expression.

use lr_syntax::model::{Action, ActionBody, Fallibility, Input, Model, TokenArm, TypeId};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::code::shown_at;
use crate::signature::Signature;

/// `action0`, `action1`, … by `ActionId`, and `value_of1`, … for the user's valued tokens.
///
/// `reported` is an error that has been reported, if there is one.
pub fn emit(model: &Model, signature: &Signature, reported: &TokenStream) -> TokenStream {
    let emitter = Emitter {
        model,
        signature,
        reported,
        captures: captures(signature),
    };
    let mut functions = Vec::new();
    for (index, action) in model.actions.iter().enumerate() {
        functions.push(emitter.action(&format_ident!("action{index}"), action));
    }
    if let Input::Tokens(tokens) = &model.input {
        functions.extend(
            tokens
                .arms
                .iter()
                .filter_map(|arm| emitter.token_value(arm)),
        );
    }
    functions.into_iter().collect()
}

/// Statements that give the parser's parameters their names.
pub fn captures(signature: &Signature) -> TokenStream {
    let statements = signature
        .parameters
        .iter()
        .enumerate()
        .map(|(index, parameter)| {
            let (name, mut index) = (&parameter.name, Literal::usize_unsuffixed(index));
            // rustc points here if the parameter is not `Copy`.
            let span = shown_at(name.span().into());
            index.set_span(span);
            let value = match parameter.is_mutable_reference {
                true => quote_spanned!(span=> &mut *__lr_arguments.#index),
                false => quote_spanned!(span=> __lr::Parameter::copy(&__lr_arguments.#index)),
            };
            quote_spanned!(span=> let #name = #value; let _ = &#name;)
        });
    statements.collect()
}

struct Emitter<'a> {
    model: &'a Model,
    signature: &'a Signature,
    reported: &'a TokenStream,
    captures: TokenStream,
}

impl Emitter<'_> {
    fn type_of(&self, id: Option<TypeId>) -> TokenStream {
        id.map_or_else(|| quote!(()), |id| self.model.types[id.0].clone())
    }

    fn action(&self, name: &Ident, action: &Action) -> TokenStream {
        let span = shown_at(action.location);
        let names: Vec<_> = (0..action.arguments.len())
            .map(|index| format_ident!("__lr_{index}", span = span))
            .collect();
        let types = action.arguments.iter().map(|&id| self.type_of(id));
        let body = match &action.body {
            ActionBody::Closure {
                parameters,
                annotation,
                body,
            } => {
                let body = match annotation {
                    Some(annotation) => quote_spanned!(span=> (|| -> #annotation #body)()),
                    None => as_function_body(body),
                };
                let allowances = parameters.iter().map(binding_allowance);
                quote!(#(#allowances let #parameters = #names;)* #body)
            }
            ActionBody::Callable(callable) => quote_spanned!(span=> (#callable)(#(#names),*)),
            ActionBody::Constant(value) => as_function_body(value),
            ActionBody::PassThrough if names.len() == 1 => quote!(#(#names)*),
            ActionBody::PassThrough => quote_spanned!(span=> (#(#names),*)),
            // With an error in the same body, rustc does not ask for the closure's types. It
            // shows an error that comes twice only once.
            ActionBody::Broken(code) => {
                let reported = self.reported;
                quote!(let _ = (#reported, #code); __lr::inconsistent())
            }
        };
        let Signature {
            action_generics,
            arguments,
            error,
            ..
        } = self.signature;
        let (lints, captures, result) = (&action.lints, &self.captures, &action.result);
        let result = match action.fallibility {
            Fallibility::Infallible => result.clone(),
            Fallibility::Fallible => quote_spanned!(span=> __lr::Result<#result, #error>),
        };
        // An expression that stops short is reported at the closing brace.
        let block = quote_spanned!(shown_at(action.location.last.into())=> { #captures #body });
        // The user wrote no function, so its signature is not theirs to mend. Clippy's limit can be
        // set lower than seven.
        let allowance = (names.len() > 2).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        quote! {
            #[inline]
            #allowance
            #lints
            fn #name #action_generics (__lr_arguments: &mut #arguments #(, #names: #types)*) -> #result
            #block
        }
    }

    fn token_value(&self, arm: &TokenArm) -> Option<TokenStream> {
        let (pattern, value) = (&arm.pattern, arm.value.as_ref()?);
        let name = format_ident!("value_of{}", arm.token.index());
        let result = self.type_of(self.model.tokens[arm.token.index()].value_type);
        let payload = &self.signature.payload;
        Some(quote! {
            #[inline(always)]
            fn #name(__lr_token: #payload) -> #result {
                match __lr_token {
                    #pattern => #value,
                    _ => __lr::inconsistent(),
                }
            }
        })
    }
}

/// A closure's parameter `_name` is fine, but clippy objects to it in a `let`.
fn binding_allowance(parameter: &TokenStream) -> Option<TokenStream> {
    let first = parameter.clone().into_iter().next()?;
    matches!(first, TokenTree::Ident(name) if name != "_" && name.to_string().starts_with('_'))
        .then(|| quote!(#[allow(clippy::no_effect_underscore_binding)]))
}

/// Makes an expression fit to end a function.
fn as_function_body(expression: &TokenStream) -> TokenStream {
    const BLOCK_LIKE: [&str; 7] = ["const", "for", "if", "loop", "match", "unsafe", "while"];
    let mut tokens = expression.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        // Braces around the whole would draw the `unused_braces` lint.
        (Some(TokenTree::Group(block)), None) if block.delimiter() == Delimiter::Brace => {
            block.stream()
        }
        // As a statement, `match … {} + 1` would end at the brace.
        (Some(TokenTree::Group(block)), _) if block.delimiter() == Delimiter::Brace => {
            quote!(return #expression;)
        }
        (Some(TokenTree::Ident(word)), _) if BLOCK_LIKE.iter().any(|each| word == each) => {
            quote!(return #expression;)
        }
        _ => expression.clone(),
    }
}
