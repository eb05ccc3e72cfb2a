//! Inputs that are sentences, nearly sentences, or anything at all.

use crate::{EntryId, Grammar, Random, Sentences, TokenId};

/// The tokens that an input can hold.
fn alphabet(grammar: &Grammar) -> Vec<TokenId> {
    grammar
        .tokens()
        .filter(|&token| token != TokenId::END && Some(token) != grammar.error_token())
        .collect()
}

/// `tokens` with one token inserted, deleted or replaced. The result may still be a sentence.
pub fn mutate(grammar: &Grammar, tokens: &[TokenId], random: &mut Random) -> Vec<TokenId> {
    let (alphabet, mut mutant) = (alphabet(grammar), tokens.to_vec());
    match random.below(3) {
        _ if alphabet.is_empty() => {}
        0 if !tokens.is_empty() => drop(mutant.remove(random.below(tokens.len()))),
        1 if !tokens.is_empty() => mutant[random.below(tokens.len())] = *random.pick(&alphabet),
        _ => mutant.insert(random.below(tokens.len() + 1), *random.pick(&alphabet)),
    }
    mutant
}

/// `count` random sentences of up to `length` tokens, each followed by a mutation of it.
pub fn sample_inputs(
    grammar: &Grammar,
    entry: EntryId,
    count: usize,
    length: usize,
    random: &mut Random,
) -> Vec<Vec<TokenId>> {
    let sentences = Sentences::new(grammar);
    let mut inputs = Vec::new();
    for _ in 0..count {
        if let Some(sentence) = sentences.random(entry, 1 + random.below(length), random) {
            let mutant = mutate(grammar, &sentence.tokens, random);
            inputs.extend([sentence.tokens, mutant]);
        }
    }
    inputs
}

/// Every string of up to `length` tokens, the shortest first.
pub fn all_inputs(grammar: &Grammar, length: usize) -> Vec<Vec<TokenId>> {
    let alphabet = alphabet(grammar);
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while let Some(prefix) = inputs
        .get(next)
        .filter(|prefix| prefix.len() < length)
        .cloned()
    {
        inputs.extend(
            alphabet
                .iter()
                .map(|&token| [&prefix[..], &[token]].concat()),
        );
        next += 1;
    }
    inputs
}
