//! What `text<x>` passes where a repair has changed part of `x`: a fixed text that `x` matches.

use lr_core::ProductionId;
use lr_core::sorted::SortedMap;
use lr_syntax::lexer::{Lexer, spell};
use lr_syntax::model::{Input, Model, Stretch, TextKind};
use proc_macro2::Literal;

use super::shortest::ShortestTexts;
use crate::vocabulary::TokenClass;

/// Literals, for the stretches that have a stand-in.
#[derive(Default)]
pub struct StandIns(SortedMap<(ProductionId, Stretch), String>);

impl StandIns {
    pub fn new(
        model: &Model,
        lexer: &Lexer,
        classes: &[TokenClass],
        texts: &[(ProductionId, Stretch)],
    ) -> Self {
        let mut literals = SortedMap::new();
        let (Input::Text(input), [_, ..]) = (&model.input, texts) else {
            return Self(literals);
        };
        let shortest = ShortestTexts::new(&model.grammar, classes);
        let mut spelled = SortedMap::new();
        for &(production, stretch) in texts {
            let Some(tokens) = shortest.of(stretch.symbols(&model.grammar, production)) else {
                continue;
            };
            // A span passes over the tokens of `indentation` at its edges.
            let is_word = |&token: &_| !model.indentation().is_some_and(|it| it.has(token));
            let end = tokens.iter().rposition(is_word).map_or(0, |last| last + 1);
            let tokens = tokens[tokens.iter().position(is_word).unwrap_or(0)..end].to_vec();
            let text = (spelled.entry(tokens)).or_insert_with_key(|all| spell(model, lexer, all));
            if let Some(text) = text {
                literals.insert((production, stretch), literal(text, input.kind).to_string());
            }
        }
        Self(literals)
    }

    /// An expression for an `Option` of the text.
    pub fn of(&self, production: ProductionId, stretch: Stretch) -> String {
        match self.0.get(&(production, stretch)) {
            Some(literal) => format!("__lr::Some({literal})"),
            None => "__lr::None".to_owned(),
        }
    }
}

pub fn literal(text: &[u8], kind: TextKind) -> Literal {
    match kind {
        TextKind::Str => Literal::string(&String::from_utf8_lossy(text)),
        TextKind::Bytes => Literal::byte_string(text),
    }
}
