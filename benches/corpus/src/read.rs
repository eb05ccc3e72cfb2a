//! Reads the corpus's normal form of yacc.

use std::collections::HashMap;

use crate::{Associativity, Grammar, Level, Production, Symbol};

pub fn grammar(source: &str) -> Grammar {
    let (declarations, rules) = source.split_once("\n%%\n").expect("a `%%` line");
    let mut symbols = HashMap::new();
    let mut grammar = Grammar {
        token_count: 0,
        levels: Vec::new(),
        rules: Vec::new(),
    };
    for line in declarations.lines() {
        declare(line, &mut symbols, &mut grammar);
    }
    // A rule's name stands alone at the margin, and each alternative has a line.
    let is_name = |line: &str| line.starts_with(|first: char| first.is_alphabetic());
    for name in rules.lines().filter(|line| is_name(line)) {
        define_rule(name, &mut symbols, &mut grammar);
    }
    let mut rule = 0;
    for (number, line) in rules.lines().enumerate() {
        let mut words = line.split_whitespace();
        match words.next() {
            Some(":" | "|") => {
                let production = production(number, words, &symbols, &grammar.levels);
                grammar.rules[rule].push(production);
            }
            Some(name) if is_name(line) => rule = index(symbols[name]),
            _ => {}
        }
    }
    grammar
}

type Symbols<'a> = HashMap<&'a str, Symbol>;

fn index((Symbol::Token(index) | Symbol::Rule(index)): Symbol) -> usize {
    index
}

fn define_rule<'a>(name: &'a str, symbols: &mut Symbols<'a>, grammar: &mut Grammar) {
    symbols.entry(name).or_insert_with(|| {
        grammar.rules.push(Vec::new());
        Symbol::Rule(grammar.rules.len() - 1)
    });
}

fn define_token<'a>(name: &'a str, symbols: &mut Symbols<'a>, grammar: &mut Grammar) -> usize {
    index(*symbols.entry(name).or_insert_with(|| {
        grammar.token_count += 1;
        Symbol::Token(grammar.token_count - 1)
    }))
}

fn declare<'a>(line: &'a str, symbols: &mut Symbols<'a>, grammar: &mut Grammar) {
    let words: Vec<&str> = line.split_whitespace().collect();
    let associativity = match words[..] {
        ["%token", name, ..] => {
            define_token(name, symbols, grammar);
            return;
        }
        ["%start", name] => return define_rule(name, symbols, grammar),
        ["%left", ..] => Associativity::Left,
        ["%right", ..] => Associativity::Right,
        ["%nonassoc", ..] => Associativity::NonAssociative,
        ["%precedence", ..] => Associativity::None,
        _ => panic!("not in the corpus's normal form: {line}"),
    };
    let names = words[1..].iter();
    let tokens = names
        .map(|name| define_token(name, symbols, grammar))
        .collect();
    grammar.levels.push(Level {
        associativity,
        tokens,
    });
}

fn production<'a>(
    number: usize,
    mut words: impl Iterator<Item = &'a str>,
    names: &Symbols<'_>,
    levels: &[Level],
) -> Production {
    let before_prec = words.by_ref().take_while(|&word| word != "%prec");
    let named = before_prec.filter(|&word| word != "%empty");
    let symbols: Vec<Symbol> = named.map(|word| names[word]).collect();
    let rightmost = symbols.iter().rfind(|it| matches!(it, Symbol::Token(_)));
    let deciding = words.next().map(|word| &names[word]).or(rightmost);
    let has_level = |token: &usize| levels.iter().any(|level| level.tokens.contains(token));
    let precedence = deciding.copied().map(index).filter(has_level);
    Production {
        number,
        symbols,
        precedence,
    }
}
