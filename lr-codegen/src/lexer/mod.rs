//! Emits the built-in lexer, as an implementation of the runtime's `Lexer`.

mod byte_set;
mod coded;
mod effects;
mod keywords;
mod prospects;
pub mod tables;

use lr_core::sorted::Arrange;
use lr_syntax::lexer::Lexer;
use lr_syntax::model::{ActionId, Input, Model, Pattern, Scanner, TextInput, TextKind};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::code::{self, emit};
use crate::recovery::stand_ins::literal;
use crate::tables::narrow;

/// A larger DFA runs on its tables alone: as code it would take long to compile.
const MAX_CODED_STATES: usize = 400;

/// What the parts of the emitter read.
struct Emitter<'a> {
    model: &'a Model,
    input: &'a TextInput,
    lexer: &'a Lexer,
    /// By state; see `Dfa::far_states`.
    far: Vec<bool>,
    skip_actions: Vec<ActionId>,
}

/// A measure of the code that inlining `next` brings.
pub fn size(lexer: &Lexer) -> usize {
    lexer.dfa.state_count()
}

/// Items that define `__LrLexer`. All but the scanners stand in a module, out of sight of the user's
/// items.
pub fn emit(runtime: &TokenStream, model: &Model, lexer: &Lexer) -> TokenStream {
    let Input::Text(input) = &model.input else {
        unreachable!("only a grammar that reads text has a lexer");
    };
    let emitter = Emitter {
        model,
        input,
        lexer,
        far: lexer.dfa.far_states(),
        skip_actions: model.skip_actions(),
    };
    let definition = code::parse(&emitter.definition());
    let scanners = input
        .patterns
        .iter()
        .enumerate()
        .filter_map(|(index, pattern)| {
            let scanner = (pattern.scanner.as_ref()).filter(|_| pattern.original.is_none())?;
            let (name, callable) = (format_ident!("SCANNER_{index}"), &scanner.callable);
            let scanner = scanner_type(scanner, &quote!(<__LrLexer as __lr::Lexer>::Text));
            Some(quote!(const #name: #scanner = #callable;))
        });
    quote! {
        mod __lr_lexer {
            use #runtime::__private as __lr;
            pub struct __LrLexer;
            #definition
        }
        use __lr_lexer::__LrLexer;
        impl __LrLexer { #(#scanners)* }
    }
}

pub fn scanner_type(scanner: &Scanner, text: &TokenStream) -> TokenStream {
    match scanner.may_decline {
        true => quote!(__lr::DecliningScanner<#text>),
        false => quote!(__lr::Scanner<#text>),
    }
}

/// The id with which the lexer gives the skips that have the action of this index among those of skips.
pub fn skip_id(model: &Model, index: usize) -> usize {
    model.tokens.len() + 1 + index
}

impl Emitter<'_> {
    fn definition(&self) -> String {
        let text = match self.input.kind {
            TextKind::Str => "str",
            TextKind::Bytes => "[u8]",
        };
        let layers = self.layers();
        let memory = match self.far.contains(&true) {
            true => format!("__lr::DoomedStates<{}>", self.far.len().div_ceil(64)),
            false => "()".to_owned(),
        };
        let mut items = vec![
            format!("type Text = {text}; type Layers = {layers}; type Memory = {memory};"),
            "const TABLES: &'static __lr::LexerTables = &TABLES;".to_owned(),
            self.stand_ins(),
        ];
        items.extend(self.soft());
        items.extend(self.tries_both());
        items.extend(keywords::function(self));
        items.extend(self.effects());
        let body = match self.lexer.dfa.state_count() <= MAX_CODED_STATES {
            true => coded::body(self),
            false => "__lr::lex_by_table::<Self, PARTIAL>(text, position, state)".to_owned(),
        };
        items.push(format!(
            "#[cfg_attr(not(debug_assertions), inline(always))]
            fn next<const TOKENS: u64, const PARTIAL: bool>(
                text: &Self::Text,
                position: usize,
                state: &mut __lr::LexerState<Self::Layers, Self::Memory>,
            ) -> __lr::Lexeme {{ {body} }}"
        ));
        format!(
            "use __lr::prelude::*;
            static TABLES: __lr::LexerTables = {};
            impl __lr::Lexer for __LrLexer {{ {} }}",
            tables::expression(self),
            items.join("\n"),
        )
    }

    /// The type `Lexer::Layers`.
    fn layers(&self) -> String {
        let lines = self.input.indentation.map(|indentation| {
            let blocks = indentation
                .blocks
                .iter()
                .flat_map(|it| [it.indent, it.dedent]);
            let ids = [indentation.newline].into_iter().chain(blocks);
            assert!(
                ids.zip(1..).all(|(token, id)| token.index() == id),
                "as in `TokenId`"
            );
            format!("__lr::Lines<{}>", indentation.blocks.is_some())
        });
        let layers = [
            self.has_modes().then(|| "__lr::Modes".to_owned()),
            lines,
            (self.lexer.dfa.has_line_anchors()).then(|| "__lr::Margin".to_owned()),
        ];
        let layers = layers.into_iter().flatten();
        (layers.reduce(|first, second| format!("({first}, {second})"))).unwrap_or("()".to_owned())
    }

    /// An expression for the id that the lexer gives for a match, if it gives one.
    fn token(&self, pattern: &Pattern) -> Option<String> {
        let skip = |action| self.skip_actions.iter().position(|&each| each == action);
        let id = match pattern.token {
            Some(token) => token.index(),
            None => skip_id(self.model, skip(pattern.skip_action?)?),
        };
        Some(format!("__lr::TokenId({id})"))
    }

    fn has_modes(&self) -> bool {
        self.input
            .patterns
            .iter()
            .any(|pattern| pattern.mode_change.is_some())
    }

    fn no_token(&self) -> usize {
        self.model.tokens.len()
    }

    fn must_close(&self) -> bool {
        self.has_modes() && self.input.must_close.contains(&true)
    }

    /// `Lexer::stand_ins`.
    fn stand_ins(&self) -> String {
        let (mut texts, mut records) = (Vec::new(), Vec::new());
        for (pattern, text) in self.input.patterns.iter().zip(&self.lexer.stand_ins) {
            texts.extend(pattern.token.and(text.as_ref()).into_iter().flatten());
            let token = pattern.token.map_or(self.no_token(), |token| token.index());
            records.extend((texts.len() as u32).to_le_bytes());
            records.extend(narrow(token).to_le_bytes());
            records.extend(narrow(pattern.mode.0).to_le_bytes());
        }
        let (texts, records) = (
            literal(&texts, self.input.kind),
            Literal::byte_string(&records),
        );
        format!(
            "#[inline] fn stand_ins() -> __lr::StandIns<Self::Text> {{
                __lr::StandIns {{ texts: {texts}, records: {records}.as_chunks().0 }}
            }}"
        )
    }

    /// `Lexer::is_soft` and `is_firm_in`, if there are soft tokens.
    fn soft(&self) -> Option<String> {
        let tokens = self.model.tokens.iter().enumerate();
        let soft: Vec<_> = tokens
            .filter(|(_, token)| token.soft)
            .map(|(id, _)| id.to_string())
            .collect();
        let mut firm = String::new();
        for pattern in self.input.patterns.iter().filter(|pattern| !pattern.soft) {
            if let Some(token) = pattern
                .token
                .filter(|it| self.model.tokens[it.index()].soft)
            {
                emit!(firm, "({}, {}) => true,", token.index(), pattern.mode.0);
            }
        }
        (!soft.is_empty()).then(|| {
            format!(
                "const HAS_SOFT_TOKENS: bool = true;
                #[inline(always)]
                fn is_soft(token: __lr::TokenId) -> bool {{ match token.0 {{ {} => true, _ => false }} }}
                #[inline(always)]
                fn is_firm_in(token: __lr::TokenId, mode: __lr::ModeId) -> bool {{
                    match (token.0, mode.0) {{ {firm} _ => false }}
                }}",
                soft.join("|"),
            )
        })
    }

    /// `Lexer::tries_both`, if any token does.
    fn tries_both(&self) -> Option<String> {
        let patterns = self
            .input
            .patterns
            .iter()
            .filter(|pattern| pattern.tries_both);
        let mut tokens: Vec<_> = patterns.filter_map(|pattern| pattern.token).collect();
        tokens.arrange();
        tokens.dedup();
        (!tokens.is_empty()).then(|| {
            format!(
                "const HAS_SECOND_READINGS: bool = true;
                #[inline(always)]
                fn tries_both(token: __lr::TokenId) -> bool {{ match token.0 {{ {} => true, _ => false }} }}",
                code::any_of(tokens.iter().map(|token| token.index())),
            )
        })
    }

    /// The number of byte values that are a whole unit.
    fn single_bytes(&self) -> usize {
        match self.input.kind {
            TextKind::Str => 0x80,
            TextKind::Bytes => 0x100,
        }
    }
}
