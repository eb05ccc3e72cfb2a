//! A terse notation for the grammars of tests.

use crate::{Associativity, Grammar, GrammarBuilder, Symbol, TokenId};

/// Reads a grammar such as `left +; left *; E: E + E | E * E | n`.
///
/// Words are separated by white space, declarations by `;`. The first rule is the entry, and a word
/// that names no rule is a token. `left`, `right`, `nonassoc` and `precedence` declare levels, the
/// loosest first. A production has the level of its last token, or of the one after `%prec`.
///
/// # Panics
///
/// If the text is not in that notation.
pub fn grammar(text: &str) -> Grammar {
    let declarations = text
        .split(';')
        .map(str::trim)
        .filter(|declaration| !declaration.is_empty());
    let (rules, levels): (Vec<_>, Vec<_>) =
        declarations.partition(|declaration| declaration.contains(':'));
    let rules: Vec<_> = rules
        .iter()
        .filter_map(|rule| rule.split_once(':'))
        .collect();
    let mut builder = GrammarBuilder::new();
    let ids: Vec<_> = rules.iter().map(|(name, _)| builder.rule(*name)).collect();
    builder.entry(ids[0]);
    let mut symbols: Vec<_> = rules
        .iter()
        .zip(&ids)
        .map(|(&(name, _), &id)| (name, Symbol::Rule(id)))
        .collect();
    let mut symbol = |builder: &mut GrammarBuilder, word| {
        let known = symbols
            .iter()
            .find(|(name, _)| *name == word)
            .map(|&(_, symbol)| symbol);
        known.unwrap_or_else(|| {
            let token = if word == "error" {
                builder.error_token()
            } else {
                builder.token(word)
            };
            symbols.push((word, token.into()));
            token.into()
        })
    };
    let (mut previous, mut token_levels) = (None, Vec::new());
    for declaration in levels {
        let mut words = declaration.split_whitespace();
        let level = builder.level(match words.next() {
            Some("left") => Associativity::Left,
            Some("right") => Associativity::Right,
            Some("nonassoc") => Associativity::NonAssociative,
            Some("precedence") => Associativity::None,
            _ => panic!("`{declaration}` is neither a rule nor a level"),
        });
        if let Some(looser) = previous.replace(level) {
            builder.binds_tighter(level, looser);
        }
        for word in words {
            let Symbol::Token(token) = symbol(&mut builder, word) else {
                panic!("`{word}` is a rule")
            };
            builder.token_level(token, level);
            token_levels.push((Symbol::Token(token), level));
        }
    }
    for (&(_, alternatives), &rule) in rules.iter().zip(&ids) {
        for alternative in alternatives.split('|') {
            let (body, named) = alternative.split_once("%prec").unwrap_or((alternative, ""));
            let body: Vec<_> = body
                .split_whitespace()
                .map(|word| symbol(&mut builder, word))
                .collect();
            let named = named
                .split_whitespace()
                .next()
                .map(|word| symbol(&mut builder, word));
            let decisive = named.or(body
                .iter()
                .copied()
                .rfind(|symbol| matches!(symbol, Symbol::Token(_))));
            let production = builder.production(rule, &body);
            if let Some(&(_, level)) = token_levels
                .iter()
                .find(|(token, _)| Some(*token) == decisive)
            {
                builder.production_level(production, level);
            }
        }
    }
    builder.build().expect("a chain of levels has no cycle")
}

/// The tokens that the words of `text` name.
///
/// # Panics
///
/// If a word names none.
pub fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let token = |word| {
        grammar
            .tokens()
            .find(|&token| grammar.token_name(token) == word)
    };
    text.split_whitespace()
        .map(|word| token(word).unwrap_or_else(|| panic!("no token `{word}`")))
        .collect()
}

/// The productions and levels of `grammar`, for the message of a failed test.
pub fn describe(grammar: &Grammar) -> String {
    let mut lines = Vec::new();
    for level in grammar.levels() {
        let members = grammar
            .tokens()
            .filter(|&token| grammar.token_level(token) == Some(level));
        let members: Vec<_> = members.map(|token| grammar.token_name(token)).collect();
        let looser = grammar.levels().filter(|&other| {
            grammar
                .compare_levels(level, other)
                .is_some_and(|order| order.is_gt())
        });
        let looser: Vec<_> = looser.collect();
        lines.push(format!(
            "{level:?} {:?} {members:?} above {looser:?}",
            grammar.associativity(level)
        ));
    }
    for production in grammar.productions() {
        let names: Vec<_> = grammar
            .symbols(production)
            .iter()
            .map(|&symbol| grammar.symbol_name(symbol))
            .collect();
        let level = grammar
            .production_level(production)
            .map(|level| format!(" %prec {level:?}"));
        let rule = grammar.rule_name(grammar.rule_of(production));
        lines.push(format!(
            "{rule}: {}{}",
            names.join(" "),
            level.unwrap_or_default()
        ));
    }
    lines.join("\n")
}
