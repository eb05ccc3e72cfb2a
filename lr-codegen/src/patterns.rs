//! The patterns of `tokens`: which token an item of the user's lexer is, and its value.
//!
//! Whether a name in a pattern binds a value or means a constant depends on the user's scope, which
//! a macro cannot see. So every name reaches rustc as a pattern, and rustc decides.

use lr_syntax::model::{Model, TokenArm, TokenInput, TokenValue};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::code::shown_at;

/// The method `classify` of `FromTokens`.
pub fn classify(model: &Model, input: &TokenInput, payload: &TokenStream) -> TokenStream {
    let arms = input.arms.iter().map(|arm| {
        let (test, id) = (&arm.test, Literal::usize_unsuffixed(arm.token.index()));
        // A binding moves its value only after the guard.
        let found = quote!({ return __lr::TokenId(#id); });
        match &arm.value {
            // But the guard borrows it, which a packed field or one behind `&mut` does not allow.
            Some(TokenValue::Known { names, shape, .. }) => {
                let constants_match = constants_match(names, test);
                quote! {
                    #[allow(unused_parens, unreachable_patterns)]
                    #shape if #constants_match && #found => #id,
                }
            }
            _ if arm.may_bind => quote!(#test if #found => #id,),
            _ => quote!(#test => #id,),
        }
    });
    // rustc finds no pattern unreachable after one with a guard, so it gets them again without.
    let unguarded = input.arms.iter().any(|arm| arm.may_bind).then(|| {
        let tests = input.arms.iter().map(|arm| &arm.test);
        quote!(match *__lr_token { #(#tests => {})* _ => {} })
    });
    let checks = input.arms.iter().flat_map(|arm| &arm.constant_check);
    let no_token = Literal::usize_unsuffixed(model.grammar.token_count());
    let for_rustc = quote!(#(match *__lr_token { #checks => {} _ => {} })* #unguarded);
    let token = quote!(__lr::TokenId(match *__lr_token { #(#arms)* _ => #no_token }));
    // Code that is never reached moves nothing.
    let (allowance, body) = match for_rustc.is_empty() {
        true => (quote!(), token),
        false => (
            quote!(#[allow(unreachable_code, clippy::diverging_sub_expression)]),
            quote!(return #token; #for_rustc __lr::inconsistent()),
        ),
    };
    quote! {
        #[inline(always)]
        #allowance
        fn classify(__lr_token: &__lr::Same<#payload>) -> __lr::TokenId { #body }
    }
}

/// Whether the token passes `test`, given that it would with `_` for each of `names`.
fn constants_match(names: &[Ident], test: &TokenStream) -> TokenStream {
    let probe = probe(names);
    quote!(({
        use __lr::Constant as _;
        #probe
        !__lr_probe.is_constant() || {
            __lr_probe.assume_constant();
            match *__lr_token { #test => true, _ => false }
        }
    }))
}

/// Declares `__lr_probe`, which stays open if all the names are bindings.
fn probe(names: &[Ident]) -> TokenStream {
    quote! {
        let __lr_probe = __lr::Probe::OPEN;
        #(if let __lr::Some(#names) = __lr_probe.nothing() { let _ = __lr::Some(#names); })*
    }
}

/// The function `value_of1`, … of the value stacks, if the token has a value.
pub fn value_of(model: &Model, arm: &TokenArm, payload: &TokenStream) -> Option<TokenStream> {
    let value = match arm.value.as_ref()? {
        TokenValue::Known { value, .. } => value.clone(),
        TokenValue::BindingsAmong(names) => bindings_among(names),
    };
    let name = format_ident!("value_of{}", arm.token.index());
    let result = &model.types[model.tokens[arm.token.index()].value_type?.0];
    let pattern = &arm.pattern;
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

/// The one binding among the names, or the tuple of them. The runtime's `Probe` tells which they are.
fn bindings_among(names: &[Ident]) -> TokenStream {
    let span = shown_at(names[names.len() - 1].span().into());
    let value = quote_spanned!(span=> __lr::Bindings::value(__lr_bindings));
    let probes = names.chunks(1).map(probe);
    quote!({
        use __lr::Constant as _;
        let __lr_bindings = ();
        #(
            #probes
            let __lr_bindings = __lr_probe.collect(__lr_bindings, #names);
        )*
        #value
    })
}
