//! The generics of the generated items, and the types that identify a parser to the runtime.

mod scan;

use lr_core::sorted::Arrange;
use lr_syntax::model::{Input, Model, TextKind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Type};

pub use scan::Name;

pub struct Signature {
    /// Of the entry points and the runtime's traits: the header's, `'input`, and a name for each
    /// lifetime that the header elides.
    pub generics: Generics,
    /// Of the value stacks. They lack `'input` unless a value needs it, so that a push parser can
    /// take texts that it outlives.
    pub value_generics: Generics,
    /// `<'input>` if the value stacks lack it.
    pub action_generics: TokenStream,
    /// Whether the input is text, and the value stacks have its lifetime.
    pub borrows_text: bool,
    pub parameters: Vec<Parameter>,
    /// What a token carries: its text, or the user's token.
    pub payload: TokenStream,
    /// The method `payload` of the value stacks, which gets that from its holder.
    pub payload_method: TokenStream,
    pub error: TokenStream,
    /// The tuple of the parameters' types, then the markers.
    pub arguments: TokenStream,
    /// `&mut` of that tuple. The alias in between keeps a `dyn` inside from taking the lifetime of the
    /// reference.
    pub lent_arguments: TokenStream,
    /// How many markers stand in `arguments` for generics that nothing else mentions.
    pub marker_count: usize,
    /// A type that mentions all of `value_generics`, and implies the bounds among them.
    pub value_marker: TokenStream,
    /// The generics between which a type of the user's may imply a bound, as `Expr<'a, 'input>` may
    /// imply `'input: 'a`. Only rustc can tell.
    related: Vec<Name>,
}

pub struct Parameter {
    pub name: Ident,
    pub full_type: TokenStream,
    /// A `&mut` is lent to each action; anything else is copied.
    pub is_mutable_reference: bool,
}

impl Signature {
    /// `stored` are the types that the value stacks hold.
    pub fn new(model: &Model, stored: &[TokenStream]) -> Self {
        let mut generics = model.header.generics.clone();
        let parameters: Vec<_> = (model.header.parameters.iter())
            .map(|parameter| Parameter {
                name: parameter.name.clone(),
                full_type: name_lifetimes(&parameter.declared_type, &parameter.name, &mut generics),
                is_mutable_reference: is_mutable_reference(&parameter.declared_type),
            })
            .collect();
        let payload = match &model.input {
            Input::Text(text) if text.kind == TextKind::Str => quote!(&'input __lr::str),
            Input::Text(_) => quote!(&'input [__lr::u8]),
            Input::Tokens(tokens) => {
                name_lifetimes(&tokens.token_type, &format_ident!("token"), &mut generics)
            }
        };
        let error = (model.header.error_type.clone()).unwrap_or_else(|| quote!(__lr::Infallible));

        let input = Name::Lifetime("input".to_owned());
        let parameter_types: Vec<_> = parameters.iter().map(|each| &each.full_type).collect();
        let bounds = &generics.where_clause;
        let header = quote!(#generics #bounds #error #(#parameter_types)*);
        let values_use_input = match &model.input {
            Input::Text(_) => scan::names(&quote!(#header #(#stored)*)).contains(&input),
            Input::Tokens(_) => {
                let types = &model.types;
                scan::names(&quote!(#header #payload #(#types)*)).contains(&input)
            }
        };
        let mut value_generics = generics.clone();
        let declare_input = |generics: &mut Generics| {
            let lifetime = LifetimeParam::new(Lifetime::new("'input", Span::call_site()));
            generics.params.insert(0, GenericParam::Lifetime(lifetime));
        };
        let is_text = matches!(model.input, Input::Text(_));
        if values_use_input || is_text {
            declare_input(&mut generics);
        }
        if values_use_input {
            declare_input(&mut value_generics);
        }
        for generics in [&mut generics, &mut value_generics] {
            add_outlives_bounds(generics, stored);
        }

        let mentioned = scan::names(&quote!(#payload, #error, #(#parameter_types,)*));
        let markers: Vec<_> = (generics.params.iter())
            .filter(|parameter| !mentioned.contains(&Name::of(parameter)))
            .map(|parameter| marker(parameter, &value_generics))
            .collect();
        let value_markers = (value_generics.params.iter())
            .filter(|parameter| !matches!(parameter, GenericParam::Const(_)))
            .map(|parameter| marker(parameter, &value_generics));
        let (relating_types, related) = relating_types(model, &value_generics);
        let value_marker =
            quote!(__lr::PhantomData<fn() -> (#(#value_markers,)* #(#relating_types,)*)>);
        let arguments = quote!((#(#parameter_types,)* #(#markers,)*));
        let payload_method = match is_text && !values_use_input {
            true => quote! {
                fn payload<'input>(__lr_holder: &mut impl __lr::Payload<#payload>) -> &<__LrLexer as __lr::Lexer>::Text {
                    __lr_holder.lend()
                }
            },
            false => {
                quote!(fn payload(__lr_holder: &mut impl __lr::Payload<#payload>) -> #payload { __lr_holder.take() })
            }
        };
        Self {
            payload_method,
            generics,
            value_generics,
            action_generics: if values_use_input {
                quote!()
            } else {
                quote!(<'input>)
            },
            borrows_text: is_text && values_use_input,
            lent_arguments: quote!(&mut __lr::Same<#arguments>),
            arguments,
            marker_count: markers.len(),
            parameters,
            payload,
            error,
            value_marker,
            related,
        }
    }

    /// Whether the value stacks may need bounds that the header does not state.
    pub fn has_implied_bounds(&self) -> bool {
        !self.related.is_empty()
    }

    /// An entry point's type, written so that a signature with it implies those bounds.
    pub fn implying_bounds(&self, value_type: &TokenStream) -> TokenStream {
        let mentioned = scan::names(value_type);
        if self.related.iter().all(|name| mentioned.contains(name)) {
            return value_type.clone();
        }
        let values = self.values_type();
        quote!(<(#value_type, #values) as __lr::Pair>::First)
    }

    /// The parameters of the runtime's traits.
    pub fn trait_parameters(&self) -> TokenStream {
        let Self {
            payload,
            error,
            arguments,
            ..
        } = self;
        quote!(<#payload, #error, #arguments>)
    }

    /// The type of the value stacks.
    pub fn values_type(&self) -> TokenStream {
        let (_, arguments, _) = self.value_generics.split_for_impl();
        quote!(__LrValues #arguments)
    }
}

/// The parser's lifetimes that a type names.
pub fn lifetimes(written: &TokenStream, model: &Model) -> Vec<Name> {
    let names = scan::names(written);
    let declared = model.header.generics.params.iter().map(Name::of);
    let all = declared.chain([Name::Lifetime("input".to_owned())]);
    all.filter(|name| matches!(name, Name::Lifetime(_)) && names.contains(name))
        .collect()
}

fn is_mutable_reference(declared: &Type) -> bool {
    match declared {
        Type::Reference(reference) => reference.mutability.is_some(),
        Type::Group(group) => is_mutable_reference(&group.elem),
        Type::Paren(parenthesized) => is_mutable_reference(&parenthesized.elem),
        _ => false,
    }
}

/// Declares a lifetime, called after `owner`, for each that the type elides.
fn name_lifetimes(written: &dyn ToTokens, owner: &Ident, generics: &mut Generics) -> TokenStream {
    scan::fill_elided(written.to_token_stream(), &mut || {
        let mut name = format!("{}_", syn::ext::IdentExt::unraw(owner));
        while generics
            .lifetimes()
            .any(|known| known.lifetime.ident == name)
        {
            name.push('_');
        }
        let lifetime = Lifetime::new(&format!("'{name}"), Span::call_site());
        let position = generics.lifetimes().count();
        let declaration = LifetimeParam::new(lifetime.clone());
        generics
            .params
            .insert(position, GenericParam::Lifetime(declaration));
        lifetime
    })
}

/// A function may assume `T: 'a` of a `&'a T` in its signature; an `impl` has to say it.
fn add_outlives_bounds(generics: &mut Generics, stored: &[TokenStream]) {
    let declared: Vec<_> = generics.params.iter().map(Name::of).collect();
    if declared.len() < 2 {
        return;
    }
    let mut bounds = Vec::new();
    for stored_type in stored {
        scan::outlives(stored_type.clone(), &mut bounds);
    }
    bounds.arrange();
    bounds.dedup();
    for (longer, shorter) in bounds {
        if longer != shorter && declared.contains(&longer) && declared.contains(&shorter) {
            let bound = syn::parse_quote!(#longer: #shorter);
            generics.make_where_clause().predicates.push(bound);
        }
    }
}

/// The types with two of the generics in them, one a lifetime, and those generics.
fn relating_types<'a>(model: &'a Model, generics: &Generics) -> (Vec<&'a TokenStream>, Vec<Name>) {
    let declared: Vec<_> = generics.params.iter().map(Name::of).collect();
    let (mut types, mut related) = (Vec::new(), Vec::new());
    if declared.len() < 2 {
        return (types, related);
    }
    let input = Name::Lifetime("input".to_owned());
    for written in &model.types {
        let mut names = scan::names(written);
        if names.contains(&input) && !declared.contains(&input) {
            continue;
        }
        names.retain(|name| declared.contains(name));
        names.arrange();
        names.dedup();
        if let [Name::Lifetime(_), _, ..] = names[..] {
            types.push(written);
            related.extend(names);
        }
    }
    (types, related)
}

fn marker(parameter: &GenericParam, value_generics: &Generics) -> TokenStream {
    let name = Name::of(parameter);
    match parameter {
        GenericParam::Lifetime(_) => quote!(__lr::PhantomData<&#name ()>),
        GenericParam::Const(constant) if constant.ty.to_token_stream().to_string() == "usize" => {
            quote!(__lr::PhantomData<[(); #name]>)
        }
        GenericParam::Const(_) => {
            let (_, arguments, _) = value_generics.split_for_impl();
            quote!(__lr::PhantomData<__LrValues #arguments>)
        }
        GenericParam::Type(_) => quote!(__lr::PhantomData<#name>),
    }
}
