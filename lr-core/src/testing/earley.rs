//! Earley's recogniser, in its plainest form.

use crate::{EntryId, Grammar, ProductionId, Symbol, TokenId};

/// Whether an input is a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recognition {
    /// It is.
    Accepted,
    /// No sentence goes on with the token at this index, which is the length of the input at its end.
    RejectedAt(usize),
}

impl Recognition {
    /// The index, in the form that [`Run::error`](crate::Run::error) has.
    pub fn error(self) -> Option<usize> {
        match self {
            Self::Accepted => None,
            Self::RejectedAt(index) => Some(index),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct EarleyItem {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// Recognises `tokens`, ignoring precedence. The index of an error is exact if all rules are productive.
pub fn recognize(grammar: &Grammar, entry: EntryId, tokens: &[TokenId]) -> Recognition {
    let next = |item: &EarleyItem| grammar.symbols(item.production).get(item.dot).copied();
    let advanced_over = |set: &[EarleyItem], symbol: Symbol| -> Vec<EarleyItem> {
        let waiting = set.iter().filter(|item| next(item) == Some(symbol));
        waiting
            .map(|item| EarleyItem {
                dot: item.dot + 1,
                ..*item
            })
            .collect()
    };
    let predicted = |rule, origin| -> Vec<EarleyItem> {
        let productions = grammar.productions_of(rule).iter();
        productions
            .map(|&production| EarleyItem {
                production,
                dot: 0,
                origin,
            })
            .collect()
    };
    let root = grammar.entry_rule(entry);
    let mut sets = vec![predicted(root, 0)];
    for position in 0..=tokens.len() {
        // Going round until nothing changes takes care of empty productions.
        let mut known = 0;
        while known < sets[position].len() {
            known = sets[position].len();
            let mut index = 0;
            while let Some(&item) = sets[position].get(index) {
                index += 1;
                let found = match next(&item) {
                    Some(Symbol::Token(_)) => continue,
                    Some(Symbol::Rule(rule)) => predicted(rule, position),
                    None => {
                        advanced_over(&sets[item.origin], grammar.rule_of(item.production).into())
                    }
                };
                for item in found {
                    if !sets[position].contains(&item) {
                        sets[position].push(item);
                    }
                }
            }
        }
        if let Some(&token) = tokens.get(position) {
            sets.push(advanced_over(&sets[position], token.into()));
            if sets[position + 1].is_empty() {
                return Recognition::RejectedAt(position);
            }
        }
    }
    let is_whole = |item: &EarleyItem| {
        item.origin == 0 && next(item).is_none() && grammar.rule_of(item.production) == root
    };
    if sets[tokens.len()].iter().any(is_whole) {
        Recognition::Accepted
    } else {
        Recognition::RejectedAt(tokens.len())
    }
}
