//! Knuth's canonical LR(k) construction, straight from the definition.

use std::collections::{BTreeMap, BTreeSet};

use crate::{EntryId, Grammar, ProductionId, Symbol, TokenId};

/// Up to k tokens. A shorter lookahead reaches the end of input.
type Word = Vec<TokenId>;

/// A production (`None` for the added start), a dot and a lookahead.
type Item = (Option<ProductionId>, usize, Word);

/// Whether the language of `entry` is LR(`k`) by this grammar, ignoring precedence. `k` is at least 1.
pub fn is_lr(grammar: &Grammar, entry: EntryId, k: usize) -> bool {
    let start = [Symbol::Rule(grammar.entry_rule(entry))];
    let symbols = |production: Option<ProductionId>| {
        production.map_or(&start[..], |production| grammar.symbols(production))
    };
    let firsts = Firsts::new(grammar, k);
    let mut pending = vec![BTreeSet::from([(None, 0, Word::new())])];
    let mut seen = BTreeSet::new();
    while let Some(mut closure) = pending.pop() {
        let mut unvisited: Vec<Item> = closure.iter().cloned().collect();
        // For each lookahead, the production to reduce, or `None` to shift.
        let mut actions = BTreeMap::new();
        let mut successors = BTreeMap::<Symbol, BTreeSet<Item>>::new();
        while let Some((production, dot, after)) = unvisited.pop() {
            let rest = &symbols(production)[dot..];
            if let Some(&Symbol::Rule(rule)) = rest.first() {
                for word in firsts.of(&rest[1..], &after) {
                    let added = grammar
                        .productions_of(rule)
                        .iter()
                        .map(|&inner| (Some(inner), 0, word.clone()));
                    unvisited.extend(added.filter(|item| closure.insert(item.clone())));
                }
            } else {
                let action = rest.is_empty().then_some(production);
                if firsts
                    .of(rest, &after)
                    .into_iter()
                    .any(|word| *actions.entry(word).or_insert(action) != action)
                {
                    return false;
                }
            }
            if let Some(&symbol) = rest.first() {
                successors
                    .entry(symbol)
                    .or_default()
                    .insert((production, dot + 1, after));
            }
        }
        pending.extend(
            successors
                .into_values()
                .filter(|kernel| seen.insert(kernel.clone())),
        );
    }
    true
}

/// FIRST<sub>k</sub> of each rule.
struct Firsts {
    k: usize,
    by_rule: Vec<BTreeSet<Word>>,
}

impl Firsts {
    fn new(grammar: &Grammar, k: usize) -> Self {
        let mut firsts = Self {
            k,
            by_rule: vec![BTreeSet::new(); grammar.rule_count()],
        };
        loop {
            let known = firsts.by_rule.clone();
            for production in grammar.productions() {
                let words = firsts.of(grammar.symbols(production), &[]);
                firsts.by_rule[grammar.rule_of(production).index()].extend(words);
            }
            if firsts.by_rule == known {
                return firsts;
            }
        }
    }

    fn of(&self, symbols: &[Symbol], after: &[TokenId]) -> BTreeSet<Word> {
        let join = |head: &[TokenId], tail: &[TokenId]| {
            head.iter()
                .chain(tail)
                .copied()
                .take(self.k)
                .collect::<Word>()
        };
        symbols
            .iter()
            .rev()
            .fold(BTreeSet::from([after.to_vec()]), |tails, &symbol| {
                let heads = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([vec![token]]),
                    Symbol::Rule(rule) => &self.by_rule[rule.index()],
                };
                heads
                    .iter()
                    .flat_map(|head| tails.iter().map(|tail| join(head, tail)))
                    .collect()
            })
    }
}
