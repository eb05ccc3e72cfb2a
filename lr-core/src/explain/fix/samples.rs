//! Inputs that parse with yacc's choices, to notice when a fix would refuse one.

use crate::sorted::Arrange;
use crate::{EntryId, Grammar, Interpreter, Random, Sentences, Table, TokenId};

const SAMPLE_COUNT: usize = 300;
const MAX_SAMPLE_TOKENS: usize = 24;

pub(super) struct Sample {
    entry: EntryId,
    pub(super) tokens: Vec<TokenId>,
}

impl Sample {
    pub(super) fn is_parsed(&self, grammar: &Grammar, table: &Table) -> bool {
        let parser = Interpreter::new(grammar, table, self.entry);
        parser.run(&self.tokens).error.is_none()
    }
}

/// Random sentences that `table` accepts, the shortest first.
pub(super) fn samples(grammar: &Grammar, table: &Table) -> Vec<Sample> {
    let (sentences, mut random) = (Sentences::new(grammar), Random::new(0));
    let mut samples = Vec::new();
    let mut entries: Vec<EntryId> = grammar.entries().collect();
    for index in 0..SAMPLE_COUNT {
        let Some(&entry) = entries.get(index % entries.len().max(1)) else {
            break;
        };
        let length = 1 + index % MAX_SAMPLE_TOKENS;
        match sentences
            .random(entry, length, &mut random)
            .map(|at| at.tokens)
        {
            Some(tokens) if tokens.len() <= MAX_SAMPLE_TOKENS => {
                samples.push(Sample { entry, tokens })
            }
            // Even its shortest sentence is too long to quote.
            _ => entries.retain(|&other| other != entry),
        }
    }
    samples.arrange_by_key(|sample| (sample.tokens.len(), sample.tokens.clone()));
    samples.dedup_by(|a, b| a.tokens == b.tokens);
    let has_error =
        |at: &Sample| (grammar.error_token()).is_some_and(|error| at.tokens.contains(&error));
    samples.retain(|sample| !has_error(sample) && sample.is_parsed(grammar, table));
    samples
}
