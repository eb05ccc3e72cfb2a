//! Random sentences of a corpus grammar.

use lr_core::{
    Algorithm, Associativity, EntryId, Grammar, GrammarBuilder, Interpreter, Random, Sentences,
    Symbol, Table,
};

const LONGEST_PIECE: usize = 100;

/// Many random sentences in a row. For PHP, whose start is a list, they make one sentence.
pub fn sentence(source: &corpus::Grammar, bytes: usize) -> String {
    let (grammar, entry) = convert(source);
    let table = Table::build(&grammar, Algorithm::Lalr).expect("PHP is within the limits");
    let (sentences, mut random) = (Sentences::new(&grammar), Random::new(7));
    let mut text = String::new();
    while text.len() < bytes {
        let length = random.below(LONGEST_PIECE);
        let piece = sentences
            .random(entry, length, &mut random)
            .expect("PHP has sentences");
        // Precedence rules some sentences out, as in `a < b < c`.
        if Interpreter::new(&grammar, &table, entry)
            .run(&piece.tokens)
            .error
            .is_none()
        {
            // The corpus's numbers do not count the end of input.
            text.extend(
                piece
                    .tokens
                    .iter()
                    .map(|token| format!("{} ", token.index() - 1)),
            );
        }
    }
    text
}

fn convert(source: &corpus::Grammar) -> (Grammar, EntryId) {
    let mut builder = GrammarBuilder::new();
    let tokens: Vec<_> = (0..source.token_count)
        .map(|it| builder.token(format!("T{it}")))
        .collect();
    let rules: Vec<_> = (0..source.rules.len())
        .map(|it| builder.rule(format!("r{it}")))
        .collect();
    let mut token_levels = vec![None; tokens.len()];
    let mut looser = None;
    for level in &source.levels {
        let id = builder.level(match level.associativity {
            corpus::Associativity::Left => Associativity::Left,
            corpus::Associativity::Right => Associativity::Right,
            corpus::Associativity::NonAssociative => Associativity::NonAssociative,
            corpus::Associativity::None => Associativity::None,
        });
        if let Some(looser) = looser.replace(id) {
            builder.binds_tighter(id, looser);
        }
        for &token in &level.tokens {
            builder.token_level(tokens[token], id);
            token_levels[token] = Some(id);
        }
    }
    let symbol = |symbol: &corpus::Symbol| match *symbol {
        corpus::Symbol::Token(token) => Symbol::Token(tokens[token]),
        corpus::Symbol::Rule(rule) => Symbol::Rule(rules[rule]),
    };
    for (&rule, productions) in rules.iter().zip(&source.rules) {
        for production in productions {
            let symbols: Vec<_> = production.symbols.iter().map(symbol).collect();
            let id = builder.production(rule, &symbols);
            if let Some(level) = production.precedence.and_then(|token| token_levels[token]) {
                builder.production_level(id, level);
            }
        }
    }
    let entry = builder.entry(rules[0]);
    (
        builder.build().expect("levels in a row have no cycle"),
        entry,
    )
}
