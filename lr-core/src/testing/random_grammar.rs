//! Small random grammars.

use crate::{Associativity, Grammar, GrammarBuilder, ProductionId, Random, Symbol, TokenId};

/// The upper bounds of a random grammar.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Tokens besides the end of input. They are named `a`, `b` and so on.
    pub tokens: usize,
    /// Rules, named `A`, `B` and so on.
    pub rules: usize,
    /// Productions of one rule.
    pub alternatives: usize,
    /// Symbols of one production, which may have none.
    pub length: usize,
    /// Entries. They are the first rules.
    pub entries: usize,
    /// Whether most tokens and productions get a level, in an order that may be partial.
    pub precedence: bool,
}

impl Default for Shape {
    fn default() -> Self {
        Self {
            tokens: 4,
            rules: 4,
            alternatives: 3,
            length: 3,
            entries: 1,
            precedence: false,
        }
    }
}

/// A grammar whose rules are all productive and reachable. It may have cycles and conflicts.
pub fn random_grammar(random: &mut Random, shape: Shape) -> Grammar {
    // The size is fixed first, or small grammars would win most of the attempts.
    let mut at_least_half = |most: usize| most - random.below(most / 2 + 1);
    let shape = Shape {
        tokens: at_least_half(shape.tokens),
        rules: at_least_half(shape.rules),
        ..shape
    };
    loop {
        let grammar = attempt(random, shape);
        if grammar.unproductive_rules().is_empty() && grammar.unreachable_rules().is_empty() {
            return grammar;
        }
    }
}

fn attempt(random: &mut Random, shape: Shape) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let tokens: Vec<_> = ('a'..='z')
        .take(shape.tokens)
        .map(|name| builder.token(name))
        .collect();
    let rules: Vec<_> = ('A'..='Z')
        .take(shape.rules)
        .map(|name| builder.rule(name))
        .collect();
    for &rule in rules.iter().take(1 + random.below(shape.entries)) {
        builder.entry(rule);
    }
    let mut productions = Vec::new();
    for &rule in &rules {
        for _ in 0..=random.below(shape.alternatives) {
            let length = if random.one_in(7) {
                0
            } else {
                1 + random.below(shape.length)
            };
            let mut symbol = || match random.below(5) {
                0 | 1 => Symbol::Rule(*random.pick(&rules)),
                _ => Symbol::Token(*random.pick(&tokens)),
            };
            let symbols: Vec<_> = (0..length).map(|_| symbol()).collect();
            productions.push(builder.production(rule, &symbols));
        }
    }
    if shape.precedence {
        add_precedence(random, &mut builder, &tokens, &productions);
    }
    builder
        .build()
        .expect("levels bind tighter than earlier ones only")
}

fn add_precedence(
    random: &mut Random,
    builder: &mut GrammarBuilder,
    tokens: &[TokenId],
    productions: &[ProductionId],
) {
    use Associativity::{Left, NonAssociative, None, Right};
    let mut levels = Vec::new();
    for _ in 0..=random.below(3) {
        let level = builder.level(*random.pick(&[Left, Right, NonAssociative, None]));
        if let Some(&looser) = levels.last().filter(|_| !random.one_in(4)) {
            builder.binds_tighter(level, looser);
        }
        levels.push(level);
    }
    for &token in tokens {
        if !random.one_in(4) {
            builder.token_level(token, *random.pick(&levels));
        }
    }
    for &production in productions {
        if !random.one_in(4) {
            builder.production_level(production, *random.pick(&levels));
        }
    }
}
