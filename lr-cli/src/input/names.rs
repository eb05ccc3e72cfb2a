//! Sentences that are written as token names.

use std::collections::BTreeMap;

use lr_core::TokenId;

use crate::load::{SourceGrammar, Subject};

/// Every way to write each token: its name, a literal's bare text, an alias.
pub struct Spellings {
    pub tokens: BTreeMap<String, TokenId>,
    /// By token: the spelling that is easiest to read.
    plainest: Vec<String>,
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn text_of(subject: &Subject, token: TokenId) -> Option<String> {
    let name = subject.grammar().token_name(token);
    match &subject.origin {
        SourceGrammar::Yacc(yacc) => yacc.tokens[token.index()].text.clone(),
        SourceGrammar::Rust(..) => Some(name.strip_prefix('"')?.strip_suffix('"')?.into()),
    }
}

impl Spellings {
    pub fn new(subject: &Subject) -> Self {
        let grammar = subject.grammar();
        let mut plainest: Vec<String> = grammar
            .tokens()
            .map(|token| grammar.token_name(token).into())
            .collect();
        let mut tokens: BTreeMap<_, _> = plainest
            .iter()
            .cloned()
            .zip(grammar.tokens())
            .skip(1)
            .collect();
        // The end has a spelling only where a rule can shift it, and go on to further tokens.
        if let SourceGrammar::Yacc(yacc) = &subject.origin
            && let Some(name) = &yacc.end_name
            && yacc.tokens_in_rules().contains(&TokenId::END)
        {
            plainest[TokenId::END.index()].clone_from(name);
            tokens.insert(name.clone(), TokenId::END);
        }
        let spelled: Vec<_> = grammar
            .tokens()
            .filter(|token| tokens.contains_key(&plainest[token.index()]))
            .collect();
        for token in spelled {
            let is_plain = |text: &String| {
                let is_odd =
                    |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\'' | '"');
                !text.is_empty() && !text.contains(is_odd) && !tokens.contains_key(text)
            };
            if let Some(text) = text_of(subject, token).filter(is_plain) {
                if !plainest[token.index()].starts_with(is_word) {
                    plainest[token.index()].clone_from(&text);
                }
                tokens.insert(text, token);
            }
        }
        Self { tokens, plainest }
    }

    pub fn write(&self, sentence: &[TokenId]) -> String {
        let words = sentence
            .iter()
            .map(|token| self.plainest[token.index()].as_str());
        words.collect::<Vec<_>>().join(" ")
    }

    /// The longest spelling that starts the text, with its length. Spaces are needed only after
    /// words, so `(x,x)` and `1+1` read as expected.
    pub fn first(&self, text: &str) -> Option<(TokenId, usize)> {
        let fits = |spelling: &str| {
            text.strip_prefix(spelling).is_some_and(|rest| {
                spelling.chars().count() == 1
                    || !spelling.ends_with(is_word)
                    || !rest.starts_with(is_word)
            })
        };
        // Of the spellings that start one text, the longest sorts last.
        let (spelling, &token) = self.tokens.iter().rfind(|(spelling, _)| fits(spelling))?;
        Some((token, spelling.len()))
    }
}
