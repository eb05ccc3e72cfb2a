//! What the user sees: the parser's name, and a function for each entry point.

use lr_syntax::model::{Entry, Model};
use proc_macro2::TokenStream;
use quote::quote;

use crate::signature::Signature;

/// The one name that the macro adds to its scope.
pub fn name(model: &Model) -> TokenStream {
    let header = &model.header;
    let (visibility, name) = (&header.visibility, &header.name);
    let documentation = or_default(&header.documentation, "A parser made by `grammar!`.");
    quote! {
        #documentation
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #visibility enum #name {}
    }
}

/// `derive(Debug)` has a parameter `f`, which a constant of the user's would clash with.
pub fn debug(model: &Model) -> TokenStream {
    let name = &model.header.name;
    quote! {
        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, _: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { match *self {} }
        }
    }
}

/// An entry point. `start` is its first state, and `result` takes its value from `__lr_values`.
pub fn entry_point(
    signature: &Signature,
    entry: &Entry,
    start: &TokenStream,
    result: &TokenStream,
) -> TokenStream {
    let Signature {
        payload,
        error,
        arguments,
        ..
    } = signature;
    let (name, value_type) = (&entry.name, signature.implying_bounds(&entry.value_type));
    let documentation = or_default(&entry.documentation, &format!("A parser for `{name}`."));
    let (generics, _, bounds) = signature.generics.split_for_impl();
    let names: Vec<_> = signature.parameters.iter().map(|each| &each.name).collect();
    let types = signature.parameters.iter().map(|each| &each.full_type);
    let markers = (0..signature.marker_count).map(|_| quote!(__lr::PhantomData));
    let parameters = quote!(Self, #payload, #value_type, #error, #arguments);
    quote! {
        #documentation
        #[inline]
        #[allow(private_interfaces, private_bounds)]
        #[allow(clippy::self_named_constructors, clippy::too_many_arguments)]
        pub fn #name #generics (#(#names: #types),*) -> __lr::Parser<#parameters> #bounds {
            __lr::new_parser::<#parameters>((#(#names,)* #(#markers,)*), #start, |__lr_values| #result)
        }
    }
}

/// Keeps `missing_docs` quiet.
fn or_default(documentation: &TokenStream, default: &str) -> TokenStream {
    if documentation.is_empty() {
        quote!(#[doc = #default])
    } else {
        documentation.clone()
    }
}
