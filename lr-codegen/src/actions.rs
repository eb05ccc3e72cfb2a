//! The user's code, as functions of the value stacks' type.
//!
//! A closure's body becomes a function's body. Its parameters then have known types without
//! annotations, and rustc reports a wrong type at the user's own expression.

use lr_syntax::model::{Action, ActionBody, Fallibility, Input, Model, TypeAlias, TypeId};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::code::shown_at;
use crate::patterns;
use crate::signature::{Signature, lifetimes};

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
        let value_of = |arm| patterns::value_of(model, arm, &signature.payload);
        functions.extend(tokens.arms.iter().filter_map(value_of));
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
    fn action(&self, name: &Ident, action: &Action) -> TokenStream {
        let span = shown_at(action.location);
        let names: Vec<_> = (0..action.arguments.len())
            .map(|index| format_ident!("__lr_{index}", span = span))
            .collect();
        let types = action.arguments.iter().map(|&id| type_of(self.model, id));
        let body = match &action.body {
            ActionBody::Closure {
                parameters,
                annotation,
                body,
            } => {
                let body = match annotation {
                    Some(annotation) => {
                        quote_spanned!(span=> __lr::call_once(|| -> #annotation #body))
                    }
                    None => as_function_body(body),
                };
                let bindings = (parameters.iter().zip(&names))
                    .map(|(parameter, name)| binding(parameter, name));
                quote!(#(#bindings)* #body)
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
            lent_arguments,
            error,
            ..
        } = self.signature;
        let (lints, captures, result) = (&action.lints, &self.captures, &action.result);
        let result = match action.fallibility {
            Fallibility::Infallible => result.clone(),
            Fallibility::Fallible => quote_spanned!(span=> __lr::Result<#result, #error>),
        };
        let body = with_type_aliases(self.model, &action.aliases, quote!(#captures #body));
        // An expression that stops short is reported at the closing brace.
        let block = quote_spanned!(shown_at(action.location.last.into())=> { #body });
        // The user wrote no function, so its signature is not theirs to mend. Clippy's limit can be
        // set lower than seven.
        let allowance = (names.len() > 2).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        quote! {
            #[inline]
            #allowance
            #lints
            fn #name #action_generics (__lr_arguments: #lent_arguments #(, #names: #types)*) -> #result
            #block
        }
    }
}

/// Binds a closure's parameter to its argument. The parameter's attributes go before the `let`.
fn binding(parameter: &TokenStream, argument: &Ident) -> TokenStream {
    let tokens: Vec<_> = parameter.clone().into_iter().collect();
    let is_attribute =
        |pair: &&[TokenTree]| matches!(&pair[0], TokenTree::Punct(sign) if sign.as_char() == '#');
    let length = tokens.chunks(2).take_while(is_attribute).flatten().count();
    let (attributes, pattern) = tokens.split_at(length);
    let allowance = pattern.first().and_then(binding_allowance);
    quote!(#allowance #(#attributes)* let #(#pattern)* = #argument;)
}

/// A closure's parameter `_name` is fine, but clippy objects to it in a `let`.
fn binding_allowance(first: &TokenTree) -> Option<TokenStream> {
    matches!(first, TokenTree::Ident(name) if name != "_" && name.to_string().starts_with('_'))
        .then(|| quote!(#[allow(clippy::no_effect_underscore_binding)]))
}

/// Makes an expression fit to end a function.
fn as_function_body(expression: &TokenStream) -> TokenStream {
    let braces = |token: &TokenTree| match token {
        TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => Some(block.clone()),
        _ => None,
    };
    let tokens: Vec<_> = expression.clone().into_iter().collect();
    match &tokens[..] {
        // The user's own braces would draw the `unused_braces` lint here.
        [only] if braces(only).is_some() => {
            let inside = braces(only).map(|block| block.stream());
            quote_spanned!(shown_at(only.span().into())=> { #inside })
        }
        // As a statement, `match … {} + 1` would end at the brace.
        [before_last @ .., _] if before_last.iter().any(|token| braces(token).is_some()) => {
            quote!(return #expression;)
        }
        _ => expression.clone(),
    }
}

/// Puts `body` where each of a template's parameters is a type, unless the user's scope has a type
/// of that name.
///
/// An import takes its name from every namespace that has it, and fails only if none has. So with a
/// macro of the name in scope, `use X as Y` brings in the user's type if there is one, and otherwise
/// leaves a `Y` from further out in sight.
fn with_type_aliases(model: &Model, aliases: &[TypeAlias], body: TokenStream) -> TokenStream {
    aliases.iter().fold(body, |body, alias| {
        let (name, value_type) = (&alias.name, type_of(model, alias.value_type));
        let own = format_ident!("__LrOwn{name}");
        let lifetimes = lifetimes(&value_type, model);
        quote!({
            type __LrArgument<#(#lifetimes),*> = #value_type;
            use __lr::require_alloc as #name;
            use #name as #own;
            { use __LrArgument as #name; { use #own as #name; #body } }
        })
    })
}

fn type_of(model: &Model, id: Option<TypeId>) -> TokenStream {
    id.map_or_else(|| quote!(()), |id| model.types[id.0].clone())
}
