//! The fewest insertable tokens that some symbols derive.

use std::collections::VecDeque;

use lr_core::{Grammar, Symbol, TokenId};

use crate::vocabulary::TokenClass;

/// Longer texts are left out: a rule's shortest text can be exponential in the grammar.
const MAX_TOKENS: usize = 256;

pub struct ShortestTexts<'a> {
    classes: &'a [TokenClass],
    /// By rule.
    texts: Vec<Option<Vec<TokenId>>>,
}

impl<'a> ShortestTexts<'a> {
    pub fn new(grammar: &Grammar, classes: &'a [TokenClass]) -> Self {
        let mut this = Self {
            classes,
            texts: vec![None; grammar.rule_count()],
        };
        let mut users = vec![Vec::new(); grammar.rule_count()];
        for production in grammar.productions() {
            for symbol in grammar.symbols(production) {
                if let Symbol::Rule(rule) = symbol {
                    users[rule.index()].push(production);
                }
            }
        }
        let mut pending: VecDeque<_> = grammar.productions().collect();
        while let Some(production) = pending.pop_front() {
            let rule = grammar.rule_of(production).index();
            if let Some(text) = this.of(grammar.symbols(production))
                && (this.texts[rule].as_ref()).is_none_or(|known| text.len() < known.len())
            {
                this.texts[rule] = Some(text);
                pending.extend(&users[rule]);
            }
        }
        this
    }

    pub fn of(&self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        let mut text = Vec::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) if self.classes[token.index()] == TokenClass::Opaque => {
                    return None;
                }
                Symbol::Token(token) => text.push(token),
                Symbol::Rule(rule) => text.extend_from_slice(self.texts[rule.index()].as_ref()?),
            }
            if text.len() > MAX_TOKENS {
                return None;
            }
        }
        Some(text)
    }
}
