//! Random patterns for the tokens of a random grammar.
#![allow(dead_code, reason = "the build script and the tests each use a part")]

use lr_core::{Action, Random, Table, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Literal(&'static str),
    /// `[a-zé]+`
    Name,
    /// `[0-9]+(\.[0-9]+)?`, which makes the lexer back up.
    Number,
    /// From one `|` to the next, by a scanner.
    Scanned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Softness {
    Firm,
    Soft,
    TryBoth,
}

#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub token: TokenId,
    pub pattern: Pattern,
    pub softness: Softness,
}

/// Patterns that compete for one text. The first of each can be soft: the second takes its text
/// then, or a skip does.
const RIVALS: [&[Pattern]; 4] = [
    &[Pattern::Literal("type"), Pattern::Name],
    &[Pattern::Literal(">>"), Pattern::Literal(">")],
    &[
        Pattern::Literal("..."),
        Pattern::Literal("."),
        Pattern::Number,
    ],
    &[Pattern::Literal("\n")],
];

const OTHERS: [Pattern; 3] = [
    Pattern::Scanned,
    Pattern::Literal("→"),
    Pattern::Literal("😀"),
];

/// The first soft token has the given softness, and later ones that or plain `#[soft]`.
pub fn for_text(
    tokens: &[TokenId],
    table: &Table,
    softness: Softness,
    random: &mut Random,
) -> Vec<Terminal> {
    let (mut rivals, mut others) = (RIVALS.to_vec(), OTHERS.to_vec());
    let mut patterns = Vec::new();
    while patterns.len() < tokens.len() {
        if !patterns.is_empty() && !others.is_empty() && random.one_in(2) {
            patterns.push((others.remove(random.below(others.len())), Softness::Firm));
            continue;
        }
        let group = rivals.remove(random.below(rivals.len()));
        // `try_both` is an error if no token is left for the rival.
        let lacks_rival = group.len() > 1 && patterns.len() + 1 == tokens.len();
        let is_plain = softness == Softness::TryBoth
            && ((!patterns.is_empty() && random.one_in(3)) || lacks_rival);
        patterns.push((group[0], if is_plain { Softness::Soft } else { softness }));
        patterns.extend(group[1..].iter().map(|&pattern| (pattern, Softness::Firm)));
    }
    // Few assignments of patterns to tokens leave a parser a choice between rivals.
    let assignments = (0..30).map(|_| {
        let mut left = tokens.to_vec();
        let shuffled: Vec<_> = (1..=tokens.len())
            .rev()
            .map(|count| left.remove(random.below(count)))
            .collect();
        terminals(&shuffled, patterns.clone())
    });
    assignments
        .max_by_key(|lexicon| choices(lexicon, table))
        .expect("there are several")
}

/// How often a state has actions both for a soft token and for the next in the lexicon.
fn choices(lexicon: &[Terminal], table: &Table) -> usize {
    let pairs = lexicon
        .windows(2)
        .filter(|pair| pair[0].softness != Softness::Firm);
    let count = |pair: &[Terminal]| {
        let has_both = |&state: &_| {
            pair.iter()
                .all(|each| table.action(state, each.token) != Action::Error)
        };
        table.states().filter(has_both).count()
    };
    pairs.map(count).sum()
}

/// For a parser of the user's own tokens, which are letters.
pub fn letters(tokens: &[TokenId]) -> Vec<Terminal> {
    let letters = ["a", "b", "c", "d", "e", "f"];
    terminals(
        tokens,
        letters
            .map(|letter| (Pattern::Literal(letter), Softness::Firm))
            .to_vec(),
    )
}

fn terminals(tokens: &[TokenId], patterns: Vec<(Pattern, Softness)>) -> Vec<Terminal> {
    let terminal = |(&token, (pattern, softness))| Terminal {
        token,
        pattern,
        softness,
    };
    tokens.iter().zip(patterns).map(terminal).collect()
}

impl Pattern {
    /// Texts that it matches. The first is what an action gets if `recover` inserts the token.
    pub fn samples(&self) -> &[&'static str] {
        match self {
            Self::Literal(text) => std::slice::from_ref(text),
            Self::Name => &["a", "é", "type", "typ", "typé"],
            Self::Number => &["1", "23", "4.5"],
            Self::Scanned => &["||", "|é\n>|"],
        }
    }
}
