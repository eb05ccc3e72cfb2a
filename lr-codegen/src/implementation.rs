//! The value stacks, and the implementations of the runtime's traits.

use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, Model, TextInput, TextKind};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::code::parse;
use crate::direct::{Copies, Direct};
use crate::forks::Forks;
use crate::parts::Parts;
use crate::signature::Signature;
use crate::tables::{Tables, narrow};
use crate::values::{Cell, Layout};
use crate::{actions, forwarding, lexer, patterns, recovery, vocabulary};

/// How many states need no allocation.
const INLINE_STATES: usize = 32;

/// Unoptimised, the direct back end's frame has room for the values of every production at once.
/// With more productions than this, a debug build runs on the tables.
const MAX_UNOPTIMIZED_PRODUCTIONS: usize = 400;

/// Where its values would take more bytes of the machine stack than this, the direct back end gives
/// way to the tables, whose values are on the heap. A thread has 2 MiB by default.
const MAX_FRAME_BYTES: usize = 512 * 1024;

pub struct Implementation<'a> {
    model: &'a Model,
    /// `None` after an error.
    parser: Option<(&'a Layout<'a>, &'a Parts)>,
    lexer: Option<&'a Lexer>,
    stacks: Vec<Cell>,
    pub signature: Signature,
}

impl<'a> Implementation<'a> {
    pub fn new(
        model: &'a Model,
        parser: Option<(&'a Layout<'a>, &'a Parts)>,
        lexer: Option<&'a Lexer>,
    ) -> Self {
        let stacks = parser.map_or_else(Vec::new, |(layout, _)| layout.stacks());
        let mut stored: Vec<_> = stacks
            .iter()
            .map(|&cell| cell.element_type(model))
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
    pub fn emit(&self, runtime: &TokenStream, reported: &TokenStream) -> TokenStream {
        let signature = &self.signature;
        let vocabulary = match self.parser {
            Some((_, parts)) => parse(&parts.vocabulary),
            None => parse(&vocabulary::expression(self.model, &[], None)),
        };
        let placeholder = Forks::placeholder(self.model);
        let forks = self.parser.map_or(&placeholder, |(_, parts)| &parts.forks);
        let (tables, parts) = match self.parser {
            Some((layout, parts)) => {
                let reducers = parts.reducers.emit(layout, signature);
                let direct = parts
                    .direct
                    .as_ref()
                    .map(|direct| direct.emit(self.model, signature));
                (
                    parts.tables.emit(&forks.list(), &vocabulary),
                    quote!(#reducers #direct),
                )
            }
            None => (Tables::default().emit(&forks.list(), &vocabulary), quote!()),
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
        let (grammar, input) = (self.grammar(&empty_values, forks), self.input(runtime));
        let forks = forks.emit(self.model);
        let direct_layout =
            (self.parser).and_then(|(_, parts)| Some(parts.direct.as_ref()?.layout()));
        quote! {
            #allocator
            #tables
            #direct_layout
            type __LrSlots = [__lr::Slot; #slots];
            #declaration
            impl #generics #values #bounds { #actions #parts }
            #grammar
            #forks
            #input
        }
    }

    /// The struct of value stacks, and an expression for an empty one.
    fn values(&self) -> (TokenStream, TokenStream) {
        let (mut fields, mut empty) = (Vec::new(), Vec::new());
        for &cell in &self.stacks {
            let name = format_ident!("{}", cell.to_string());
            let element = cell.element_type(self.model);
            let (stack, size) = match self.capacity() {
                Some(size) => (quote!(__lr::Window), Some(size)),
                None => (quote!(__lr::Heap), None),
            };
            fields.push(quote!(#name: #stack<#element, #size>));
            empty.push(quote!(#name: #stack::EMPTY));
        }
        for cell in (self.parser.iter()).flat_map(|(layout, parts)| parts.result_slots(layout)) {
            let name = format_ident!("{}_result", cell.to_string());
            let element = cell.element_type(self.model);
            fields.push(quote!(#name: __lr::Option<#element>));
            empty.push(quote!(#name: __lr::None));
        }
        if self.keeps_text() {
            let payload = &self.signature.payload;
            fields.push(quote!(text: __lr::Transcript<#payload>));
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

    fn grammar(&self, empty_values: &TokenStream, forks: &Forks) -> TokenStream {
        let Signature {
            lent_arguments,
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
        let (implementor, forwarding) = match self.signature.has_implied_bounds() {
            true => (
                values.clone(),
                forwarding::emit(self.model, &self.signature),
            ),
            false => (quote!(#name), quote!()),
        };
        let layers = match self.model.input {
            Input::Text(_) => quote!(<__LrLexer as __lr::Lexer>::Layers),
            Input::Tokens(_) => quote!(()),
        };
        let choice = forks.choice(self.model);
        let fixed = self.capacity().map(|capacity| {
            quote!(const MAX_DEPTH: __lr::usize = #capacity; const FIXED: __lr::bool = true;)
        });
        let transcript = self.keeps_text().then(|| {
            quote! {
                #[inline(always)]
                fn transcript(__lr_values: &mut Self::Values) -> __lr::Option<&mut __lr::Transcript<#payload>> {
                    __lr::Some(&mut __lr_values.text)
                }
            }
        });
        let (shift, reduce) = match self.parser {
            Some(_) => (
                quote!(__lr_values.shift(__lr_arguments, __lr_token, __lr_span, __lr_payload)),
                quote!(__lr_values.reduce(__lr_arguments, __lr_reducer)),
            ),
            None => (quote!(__lr::inconsistent()), quote!(__lr::inconsistent())),
        };
        let has_skip_actions = self.parser.is_some() && !self.model.skip_actions().is_empty();
        let skip = has_skip_actions.then(|| {
            quote! {
                #[inline(always)]
                fn skip(
                    __lr_arguments: #lent_arguments,
                    __lr_token: __lr::TokenId,
                    __lr_span: __lr::Span,
                    __lr_payload: &mut impl __lr::Payload<#payload>,
                ) { <#values>::skip_action(__lr_arguments, __lr_token, __lr_span, __lr_payload) }
            }
        });
        let recovery = self.parser.map(|(_, parts)| parse(&parts.recovery));
        let run = self.run(self.parser.and_then(|(_, parts)| parts.direct.as_ref()));
        quote! {
            impl #generics __lr::Grammar #parameters for #implementor #bounds {
                type Values = #values;
                type Slots = __LrSlots;
                type Layers = #layers;
                const TABLES: &'static __lr::Tables = __LR_TABLES;
                #choice #fixed #transcript #skip #run #recovery

                #[inline(always)]
                fn values() -> Self::Values { #empty_values }

                #[inline(always)]
                fn shift(
                    __lr_values: &mut Self::Values,
                    __lr_arguments: #lent_arguments,
                    __lr_token: __lr::TokenId,
                    __lr_span: __lr::Span,
                    __lr_payload: &mut impl __lr::Payload<#payload>,
                ) -> __lr::Result<(), __lr::ActionFailure<#error>> { #shift }

                #[inline(always)]
                fn reduce(
                    __lr_values: &mut Self::Values,
                    __lr_arguments: #lent_arguments,
                    __lr_reducer: __lr::ReducerId,
                ) -> __lr::Result<(), __lr::ActionFailure<#error>> { #reduce }
            }
            #forwarding
        }
    }

    /// The method `run`.
    fn run(&self, direct: Option<&Direct>) -> TokenStream {
        let Signature {
            lent_arguments,
            error,
            payload,
            ..
        } = &self.signature;
        let inputs = quote!(
            __lr_arguments,
            __lr_states,
            __lr_start,
            __lr_cursor,
            __lr_choice
        );
        let mut body = quote!(__lr::run_on_tables::<Self, _, _, _, _, _>(__lr_values, #inputs));
        if let Some(direct) = direct {
            let frame = self.frame_bytes(direct);
            let is_long = self.model.grammar.production_count() > MAX_UNOPTIMIZED_PRODUCTIONS;
            let condition = is_long.then(|| quote!(&&!::core::cfg!(debug_assertions)));
            body = quote! {
                if const { #frame <= #MAX_FRAME_BYTES #condition } { __lr_values.run(#inputs) } else { #body }
            };
        }
        quote! {
            #[inline(always)]
            fn run<__LrCursor: __lr::Cursor<#payload>, __LrChoice: __lr::Choice<__LrCursor::Item>>(
                __lr_values: &mut Self::Values,
                __lr_arguments: #lent_arguments,
                __lr_states: &mut __lr::States<__LrSlots>,
                __lr_start: __lr::StateId,
                __lr_cursor: __LrCursor,
                __lr_choice: &mut __LrChoice,
            ) -> __lr::Result<(), __lr::Error<#error, __LrCursor::Error>> {
                #body
            }
        }
    }

    /// A constant expression for about how much of the direct back end's frame is values.
    fn frame_bytes(&self, direct: &Direct) -> TokenStream {
        let types = self.stacks.iter().map(|&cell| {
            let element = cell.element_type(self.model);
            let Copies {
                optimized,
                unoptimized,
            } = direct.copies(cell);
            let copies =
                quote!(if ::core::cfg!(debug_assertions) { #unoptimized } else { #optimized });
            quote!((::core::mem::size_of::<#element>(), #copies))
        });
        quote!(__lr::total_size(&[#(#types),*]))
    }

    /// The lexer, or the classification of the user's tokens.
    fn input(&self, runtime: &TokenStream) -> TokenStream {
        let name = &self.model.header.name;
        match &self.model.input {
            Input::Text(input) => {
                let lexer = match self.lexer {
                    Some(lexer) => lexer::emit(runtime, self.model, lexer),
                    None => no_lexer(input),
                };
                let incremental = (!self.keeps_text()).then(|| self.incremental());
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
                let no_token = narrow(self.model.grammar.token_count());
                let classify = patterns::classify(self.model, input, payload);
                let placeholders = recovery::placeholders(input, payload);
                quote! {
                    impl #generics __lr::FromTokens #parameters for #name #bounds {
                        const NO_TOKEN: __lr::TokenId = __lr::TokenId(#no_token);
                        #placeholders
                        #classify
                    }
                }
            }
        }
    }

    /// The traits that let a parser of text be fed pieces, and chunks if it borrows none of them.
    fn incremental(&self) -> TokenStream {
        let (name, payload) = (&self.model.header.name, &self.signature.payload);
        if self.signature.borrows_text {
            // After an error it is not known what the values borrow.
            let streaming = self
                .parser
                .is_none()
                .then(|| quote!(__lr::with_alloc!(impl __lr::Streaming for #name {});));
            return quote! {
                impl<'input> __lr::Incremental<#payload, #payload> for #name {
                    #[inline(always)]
                    fn borrow(__lr_text: #payload) -> __lr::Option<#payload> { __lr::Some(__lr_text) }
                }
                #streaming
            };
        }
        quote! {
            impl<__LrPiece, __LrPayload> __lr::Incremental<__LrPiece, __LrPayload> for #name {}
            __lr::with_alloc!(impl __lr::Streaming for #name {});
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
        .filter(|each| each.original.is_none())
        .filter_map(|each| each.scanner.as_ref())
        .map(|scanner| {
            let (scanner, callable) = (lexer::scanner_type(scanner, &text), &scanner.callable);
            quote!(const _: #scanner = #callable;)
        });
    quote! {
        type __LrLexer = __lr::NoLexer<#text>;
        #(#scanners)*
    }
}
