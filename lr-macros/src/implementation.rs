//! The value stacks, and the implementations of the runtime's traits.

use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, Model, TextInput, TextKind};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::backend::Machine;
use crate::code::parse;
use crate::forks::Forks;
use crate::signature::Signature;
use crate::tables::Tables;
use crate::values::{Cell, Layout};
use crate::{actions, lexer, recovery, vocabulary};

/// How many states, and how many values of a type in the direct back end, need no allocation.
const INLINE_STATES: usize = 32;
const INLINE_VALUES: usize = 16;

/// Unoptimised, the direct back end's frame has room for the values of every production at once.
/// With more productions than this, a debug build runs on the tables.
const MAX_UNOPTIMIZED_PRODUCTIONS: usize = 400;

pub struct Implementation<'a> {
    model: &'a Model,
    /// `None` after an error.
    parser: Option<(&'a Layout<'a>, &'a Machine)>,
    lexer: Option<&'a Lexer>,
    stacks: Vec<Cell>,
    pub signature: Signature,
}

fn element_type(model: &Model, cell: Cell) -> TokenStream {
    match cell {
        Cell::Value(id) => model.types[id.0].clone(),
        Cell::Span => quote!(__lr::Span),
    }
}

impl<'a> Implementation<'a> {
    pub fn new(
        model: &'a Model,
        parser: Option<(&'a Layout<'a>, &'a Machine)>,
        lexer: Option<&'a Lexer>,
    ) -> Self {
        let stacks = parser.map_or_else(Vec::new, |(layout, _)| layout.stacks());
        let mut stored: Vec<_> = stacks
            .iter()
            .map(|&cell| element_type(model, cell))
            .collect();
        match parser {
            Some((layout, _)) if layout.keeps_text => stored.push(quote!(&'input ())),
            Some(_) => {}
            None => stored.extend(model.entries.iter().map(|entry| entry.value_type.clone())),
        }
        Self {
            model,
            parser,
            lexer: lexer.filter(|_| parser.is_some()),
            stacks,
            signature: Signature::new(model, &stored),
        }
    }

    fn capacity(&self) -> Option<usize> {
        self.model
            .header
            .options
            .capacity
            .map(|setting| setting.value)
    }

    fn keeps_text(&self) -> bool {
        self.parser.is_some_and(|(layout, _)| layout.keeps_text)
    }

    /// `reported` is the first error, if there is one.
    pub fn emit(&self, reported: &TokenStream) -> TokenStream {
        let signature = &self.signature;
        let vocabulary = match self.parser {
            Some((_, machine)) => parse(&machine.vocabulary),
            None => parse(&vocabulary::expression(self.model, None)),
        };
        let (tables, machine) = match self.parser {
            Some((layout, machine)) => {
                let reducers = machine.reducers.emit(layout, signature);
                let direct = machine.direct.as_ref().map(|direct| direct.emit(signature));
                (machine.tables.emit(&vocabulary), quote!(#reducers #direct))
            }
            None => (Tables::default().emit(&vocabulary), quote!()),
        };
        let options = &self.model.header.options;
        let reason = (options.glr.is_some() || options.lookahead.is_some()).then(|| quote!(forks));
        let allocator = self
            .capacity()
            .is_none()
            .then(|| quote!(__lr::require_alloc!(#reason);));
        let slots = self.capacity().unwrap_or(INLINE_STATES);
        let actions = actions::emit(self.model, signature, reported);
        let (generics, _, bounds) = signature.value_generics.split_for_impl();
        let values = signature.values_type();
        let (declaration, empty_values) = self.values();
        let (grammar, input) = (self.grammar(&empty_values), self.input());
        let forks = match self.parser {
            Some((_, machine)) => machine.forks.emit(self.model),
            None => Forks::placeholder(self.model).emit(self.model),
        };
        quote! {
            #allocator
            #tables
            type __LrSlots = [__lr::Slot; #slots];
            #declaration
            impl #generics #values #bounds { #actions #machine }
            #grammar
            #forks
            #input
        }
    }

    /// The struct of value stacks, and an expression for an empty one.
    fn values(&self) -> (TokenStream, TokenStream) {
        let direct = self.parser.and_then(|(_, machine)| machine.direct.as_ref());
        let (mut fields, mut empty) = (Vec::new(), Vec::new());
        for &cell in &self.stacks {
            let name = format_ident!("{}", cell.to_string());
            let element = element_type(self.model, cell);
            let is_direct = direct.is_some_and(|direct| direct.stacks.contains(&cell));
            let (stack, size) = match self.capacity().or(is_direct.then_some(INLINE_VALUES)) {
                Some(size) => (quote!(__lr::Window), Some(size)),
                None => (quote!(__lr::Heap), None),
            };
            fields.push(quote!(#name: #stack<#element, #size>));
            empty.push(quote!(#name: #stack::EMPTY));
        }
        if self.keeps_text() {
            let payload = &self.signature.payload;
            fields.push(quote!(text: #payload));
            empty.push(quote!(text: ::core::default::Default::default()));
        }
        if self.parser.is_some_and(|(layout, _)| layout.keeps_end) {
            fields.push(quote!(end: __lr::usize));
            empty.push(quote!(end: 0));
        }
        let (generics, _, bounds) = self.signature.value_generics.split_for_impl();
        let marker = &self.signature.value_marker;
        (
            quote!(pub struct __LrValues #generics #bounds { #(#fields,)* marker: #marker }),
            quote!(__LrValues { #(#empty,)* marker: __lr::PhantomData }),
        )
    }

    fn grammar(&self, empty_values: &TokenStream) -> TokenStream {
        let Signature {
            arguments,
            error,
            payload,
            ..
        } = &self.signature;
        let name = &self.model.header.name;
        let (generics, _, bounds) = self.signature.generics.split_for_impl();
        let (parameters, values) = (
            self.signature.trait_parameters(),
            self.signature.values_type(),
        );
        let lexer_state = match self.model.input {
            Input::Text(_) => quote!(<<Self as __lr::FromText>::Lexer as __lr::Lexer>::State),
            Input::Tokens(_) => quote!(()),
        };
        let fixed = self.capacity().map(|capacity| {
            quote!(const MAX_DEPTH: __lr::usize = #capacity; const FIXED: __lr::bool = true;)
        });
        let begin = self.keeps_text().then(|| {
            quote!(#[inline] fn begin(values: &mut Self::Values, text: #payload) { values.text = text; })
        });
        let (shift, reduce) = match self.parser {
            Some(_) => (
                quote!(values.shift(arguments, token, span, payload)),
                quote!(values.reduce(arguments, reducer)),
            ),
            None => (quote!(__lr::inconsistent()), quote!(__lr::inconsistent())),
        };
        let is_direct = self
            .parser
            .is_some_and(|(_, machine)| machine.direct.is_some());
        let recovery = self.parser.map(|(_, machine)| parse(&machine.recovery));
        let forking = self.parser.and_then(|(_, machine)| machine.forks.run());
        let body = is_direct.then(|| quote!(values.run(arguments, states, start, source)));
        let method = |name: TokenStream, source: TokenStream, body: TokenStream| {
            quote! {
                #[inline(always)]
                fn #name<__LrSource: __lr::#source<#payload>>(
                    values: &mut Self::Values,
                    arguments: &mut #arguments,
                    states: &mut __lr::States<__LrSlots>,
                    start: __lr::StateId,
                    source: __LrSource,
                ) -> __lr::Result<(), __lr::Error<#error, __LrSource::Error>> {
                    #body
                }
            }
        };
        let run_forking = (forking.as_ref().and(body.clone()))
            .map(|body| method(quote!(run_forking), quote!(Forking), body));
        let is_long = self.model.grammar.production_count() > MAX_UNOPTIMIZED_PRODUCTIONS;
        let condition =
            (is_long && forking.is_none()).then(|| quote!(#[cfg(not(debug_assertions))]));
        let run = (forking.or(body)).map(|body| {
            let method = method(quote!(run), quote!(Source), body);
            quote!(#condition #method)
        });
        quote! {
            impl #generics __lr::Grammar #parameters for #name #bounds {
                type Values = #values;
                type Slots = __LrSlots;
                type LexerState = #lexer_state;
                const TABLES: &'static __lr::Tables = __LR_TABLES;
                #fixed #begin #run #run_forking #recovery

                #[inline(always)]
                fn values() -> Self::Values { #empty_values }

                #[inline(always)]
                fn shift(
                    values: &mut Self::Values,
                    arguments: &mut #arguments,
                    token: __lr::TokenId,
                    span: __lr::Span,
                    payload: impl __lr::FnOnce() -> #payload,
                ) -> __lr::Result<(), __lr::Failure<#error>> { #shift }

                #[inline(always)]
                fn reduce(
                    values: &mut Self::Values,
                    arguments: &mut #arguments,
                    reducer: __lr::ReducerId,
                ) -> __lr::Result<(), __lr::Failure<#error>> { #reduce }
            }
        }
    }

    /// The lexer, or the classification of the user's tokens.
    fn input(&self) -> TokenStream {
        let name = &self.model.header.name;
        match &self.model.input {
            Input::Text(input) => {
                let lexer = match self.lexer {
                    Some(lexer) => lexer::emit(self.model, lexer),
                    None => no_lexer(input),
                };
                let incremental =
                    (!self.keeps_text()).then(|| quote!(impl __lr::Incremental for #name {}));
                quote! {
                    #lexer
                    impl __lr::FromText for #name { type Lexer = __LrLexer; }
                    #incremental
                }
            }
            Input::Tokens(input) => {
                let (generics, _, bounds) = self.signature.generics.split_for_impl();
                let (parameters, payload) =
                    (self.signature.trait_parameters(), &self.signature.payload);
                let tests = input.arms.iter().map(|arm| &arm.test);
                let ids = input
                    .arms
                    .iter()
                    .map(|arm| Literal::usize_unsuffixed(arm.token.index()));
                let no_token = Literal::usize_unsuffixed(self.model.grammar.token_count());
                let placeholders = recovery::placeholders(input, payload);
                quote! {
                    impl #generics __lr::FromTokens #parameters for #name #bounds {
                        #placeholders

                        #[inline(always)]
                        fn classify(__lr_token: &#payload) -> __lr::TokenId {
                            __lr::TokenId(match *__lr_token { #(#tests => #ids,)* _ => #no_token })
                        }
                    }
                }
            }
        }
    }
}

/// Stands in for the lexer after an error. It names the scanners, which would else be unused.
fn no_lexer(input: &TextInput) -> TokenStream {
    let text = match input.kind {
        TextKind::Str => quote!(__lr::str),
        TextKind::Bytes => quote!([__lr::u8]),
    };
    let scanners = input
        .patterns
        .iter()
        .filter_map(|each| each.scanner.as_ref());
    quote! {
        type __LrLexer = __lr::NoLexer<#text>;
        #(const _: __lr::Scanner<#text> = #scanners;)*
    }
}
