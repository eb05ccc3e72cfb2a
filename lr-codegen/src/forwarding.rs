//! Implements the runtime's `Grammar` for a parser whose types may imply bounds.
//!
//! A function may assume what its types imply, such as `'input: 'a` for an `Expr<'a, 'input>` that
//! holds a `&'a Self`. An `impl` may assume that only of the types in its header, and the header of
//! `impl Grammar for Name` has no place for the types of rules. So the value stacks implement
//! `Grammar` themselves, and the parser's name forwards to them without naming them: it finds them
//! through a higher-ranked bound, which asks for no proof. The proof is in each entry point, whose
//! signature implies the bounds.

use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericParam, parse_quote};

use crate::signature::Signature;

pub fn emit(model: &Model, signature: &Signature) -> TokenStream {
    let (name, values) = (&model.header.name, signature.values_type());
    let parameters = signature.trait_parameters();

    let mut finder_generics = signature.value_generics.clone();
    let unbound = GenericParam::Lifetime(parse_quote!('__lr));
    finder_generics.params.insert(0, unbound);
    let (declared, finder_arguments, finder_bounds) = finder_generics.split_for_impl();
    let finder = quote!(__LrFinder #finder_arguments);

    let mut generics = signature.generics.clone();
    (generics.params).push(parse_quote!(__LrStacks: __lr::Grammar #parameters));
    let found = parse_quote!(for<'__lr> #finder: __lr::Finder<Values = __LrStacks>);
    generics.make_where_clause().predicates.push(found);
    let (generics, _, bounds) = generics.split_for_impl();

    let Signature {
        payload,
        error,
        arguments,
        ..
    } = signature;
    quote! {
        pub struct __LrFinder #declared (&'__lr (), #values) #finder_bounds;
        impl #declared __lr::Finder for #finder #finder_bounds { type Values = #values; }
        impl #generics __lr::Grammar #parameters for #name #bounds {
            __lr::forward_grammar!(__LrStacks, #payload, #error, #arguments);
        }
    }
}
