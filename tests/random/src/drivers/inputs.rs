//! Texts for a grammar: sentences, and sentences with mistakes.

use std::collections::BTreeSet;

use lr_core::testing::{mutate, sample_inputs};
use lr_core::{Random, TokenId};

use super::cases::Mix;
use super::lexer::BYTE_ORDER_MARK;
use super::lexicon::{Pattern, Softness};

pub fn texts(mix: &Mix, random: &mut Random) -> BTreeSet<String> {
    let grammar = &mix.case.grammar;
    // The oracle's work can double with each token that is tried both ways.
    let tries_both = mix
        .lexicon
        .iter()
        .any(|each| each.softness == Softness::TryBoth);
    let longest = if tries_both { 12 } else { 24 };
    let mut inputs = [(15, 4), (15, 8), (8, longest)]
        .map(|(count, length)| sample_inputs(grammar, mix.entry(), count, length, random))
        .concat();
    for input in &mut inputs {
        input.retain(|&token| Some(token) != grammar.error_token());
    }
    for _ in 0..10 {
        let input = random.pick(&inputs).clone();
        inputs.push((0..3).fold(input, |input, _| mutate(grammar, &input, random)));
    }
    let mut texts: BTreeSet<_> = inputs
        .iter()
        .map(|input| spell(mix, input, random))
        .collect();
    if tries_both {
        texts.extend(
            inputs
                .iter()
                .map(|input| spell_confusingly(mix, input, random)),
        );
    }
    texts
}

/// So that much of it looks like soft tokens: names are keywords, signs touch, and lines break.
fn spell_confusingly(mix: &Mix, input: &[TokenId], random: &mut Random) -> String {
    let mut text = String::new();
    for &token in input {
        match mix.terminal(token).pattern {
            Pattern::Name | Pattern::Literal("type") => text += " type",
            Pattern::Number => text += " 1 ",
            _ => text += word(mix, token, random),
        }
        text.extend(random.one_in(6).then_some('\n'));
    }
    text
}

fn spell(mix: &Mix, input: &[TokenId], random: &mut Random) -> String {
    let mut words: Vec<&str> = input
        .iter()
        .map(|&token| word(mix, token, random))
        .collect();
    if !mix.case.reads_text {
        if random.one_in(10) {
            words.insert(random.below(words.len() + 1), "?");
        }
        return words.join(" ");
    }
    if random.one_in(8) {
        let stray = *random.pick(&["?", "ü", "/*", "/", "#", "|", "6.", ".."]);
        words.insert(random.below(words.len() + 1), stray);
    }
    let gaps: &[&str] = match random.below(3) {
        0 => &["", "", " "],
        1 => &[" "],
        _ => &["", " ", " ", "  ", "\n", "\r\n", "\r", "#é\n#", "/*→*\n*/"],
    };
    let mut text = String::from(if random.one_in(16) {
        BYTE_ORDER_MARK
    } else {
        ""
    });
    for word in words {
        text.extend([*random.pick(gaps), word]);
    }
    text.extend(random.one_in(2).then(|| *random.pick(gaps)));
    text
}

fn word(mix: &Mix, token: TokenId, random: &mut Random) -> &'static str {
    random.pick::<&str>(mix.terminal(token).pattern.samples())
}
