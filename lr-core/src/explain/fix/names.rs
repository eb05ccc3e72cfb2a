//! Makes up names that are free in the grammar, and the same in all fixes of one report.

use std::rc::Rc;

use crate::explain::source::Source;
use crate::{Grammar, ProductionId};

pub(super) struct FreshNames<'a> {
    grammar: &'a Grammar,
    source: &'a Source,
    /// Each with its stem, and the alternative that it was made for.
    made: Vec<(Rc<str>, String, ProductionId)>,
}

impl<'a> FreshNames<'a> {
    pub(super) fn new(grammar: &'a Grammar, source: &'a Source) -> Self {
        let made = Vec::new();
        Self {
            grammar,
            source,
            made,
        }
    }

    /// `stem`, with a number if that is taken.
    pub(super) fn get(&mut self, stem: &str, owner: ProductionId) -> Rc<str> {
        let mut made = self.made.iter();
        if let Some((name, ..)) = made.find(|(_, known, at)| known == stem && *at == owner) {
            return Rc::clone(name);
        }
        let (mut name, mut number) = (stem.to_owned(), 1);
        while self.is_taken(&name) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        let name = Rc::from(name);
        self.made.push((Rc::clone(&name), stem.to_owned(), owner));
        name
    }

    fn is_taken(&self, name: &str) -> bool {
        let (grammar, source) = (self.grammar, self.source);
        grammar.tokens().any(|at| grammar.token_name(at) == name)
            || grammar.rules().any(|at| grammar.rule_name(at) == name)
            || (source.level_names.iter().chain(&source.other_names)).any(|at| at == name)
            || self.made.iter().any(|(made, ..)| **made == *name)
    }
}

/// The words in `text`, as one identifier.
pub(super) fn identifier(text: &str) -> String {
    let words = text.split(|at: char| !at.is_ascii_alphanumeric());
    (words.filter(|word| !word.is_empty()).collect::<Vec<_>>()).join("_")
}
