//! Emits the built-in lexer, as an implementation of the runtime's `Lexer`.

mod byte_set;
mod coded;
mod keywords;
pub mod tables;

use lr_core::sorted::Arrange;
use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, ModeChange, Model, Pattern, TextInput, TextKind};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::code::{self, emit};
use crate::recovery::stand_ins::literal;
use crate::tables::narrow;

/// A larger DFA runs on its tables alone: as code it would take long to compile.
const MAX_CODED_STATES: usize = 400;

/// What the parts of the emitter read.
struct Plan<'a> {
    model: &'a Model,
    input: &'a TextInput,
    lexer: &'a Lexer,
    /// By state; see `Dfa::far_states`.
    far: Vec<bool>,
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
    let plan = Plan {
        model,
        input,
        lexer,
        far: lexer.dfa.far_states(),
    };
    let definition = code::parse(&plan.definition());
    let scanners = input
        .patterns
        .iter()
        .enumerate()
        .filter_map(|(index, pattern)| {
            let (name, scanner) = (format_ident!("SCANNER_{index}"), pattern.scanner.as_ref()?);
            Some(quote!(const #name: __lr::Scanner<<__LrLexer as __lr::Lexer>::Text> = #scanner;))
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

impl Plan<'_> {
    fn definition(&self) -> String {
        let text = match self.input.kind {
            TextKind::Str => "str",
            TextKind::Bytes => "[u8]",
        };
        let modes = if self.has_modes() {
            "__lr::Modes"
        } else {
            "()"
        };
        let memory = match self.far.contains(&true) {
            true => format!("__lr::DoomedStates<{}>", self.far.len().div_ceil(64)),
            false => "()".to_owned(),
        };
        let mut items = vec![
            format!("type Text = {text}; type Modes = {modes}; type Memory = {memory};"),
            "const TABLES: &'static __lr::LexerTables = &TABLES;".to_owned(),
            self.stand_ins(),
        ];
        items.extend(self.soft());
        items.extend(self.tries_both());
        items.extend(
            self.must_close()
                .then(|| "const MUST_CLOSE: bool = true;".to_owned()),
        );
        items.extend(keywords::function(self));
        items.extend(
            self.by_pattern("scanner", "__lr::Scanner<Self::Text>", &|index, pattern| {
                pattern
                    .scanner
                    .as_ref()
                    .map(|_| format!("Self::SCANNER_{index}"))
            }),
        );
        items.extend(
            self.by_pattern("mode_change", "__lr::ModeChange", &|_, pattern| {
                let movement = match pattern.mode_change? {
                    ModeChange::Push(mode) if self.input.must_close[mode.0] => {
                        format!("Open(__lr::ModeId({}))", mode.0)
                    }
                    ModeChange::Push(mode) => format!("Push(__lr::ModeId({}))", mode.0),
                    ModeChange::Pop => "Pop".to_owned(),
                };
                Some(format!(
                    "__lr::ModeChange {{ movement: __lr::Movement::{movement}, by_token: {} }}",
                    pattern.token.is_some(),
                ))
            }),
        );
        let body = match self.lexer.dfa.state_count() <= MAX_CODED_STATES {
            true => coded::body(self),
            false => "__lr::lex_by_table::<Self, PARTIAL>(text, position, state)".to_owned(),
        };
        items.push(format!(
            "#[cfg_attr(not(debug_assertions), inline(always))]
            fn next<const TOKENS: u64, const PARTIAL: bool>(
                text: &Self::Text,
                position: usize,
                state: &mut __lr::LexerState<Self::Modes, Self::Memory>,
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

    /// A function from a pattern to an optional value, unless it would always give `None`.
    fn by_pattern(
        &self,
        name: &str,
        value_type: &str,
        value: &dyn Fn(usize, &Pattern) -> Option<String>,
    ) -> Option<String> {
        let mut arms = String::new();
        for (index, pattern) in self.input.patterns.iter().enumerate() {
            if let Some(value) = value(index, pattern) {
                emit!(arms, "{index} => Some({value}),");
            }
        }
        (!arms.is_empty()).then(|| {
            format!(
                "#[inline(always)]
                fn {name}(pattern: __lr::PatternId) -> Option<{value_type}> {{
                    match pattern.0 {{ {arms} _ => None }}
                }}"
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
