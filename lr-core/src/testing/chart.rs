//! Counts parse trees by trying every way to divide the input.

use std::collections::HashMap;

use crate::{EntryId, Grammar, RuleId, Sets, Symbol, TokenId};

/// The number of parse trees of `tokens`, ignoring precedence. It saturates.
///
/// # Panics
///
/// If the grammar has a cycle, which makes the number infinite.
pub fn count_parses(grammar: &Grammar, entry: EntryId, tokens: &[TokenId]) -> u128 {
    assert!(grammar.cycles().is_empty(), "the grammar has a cycle");
    let mut chart = Chart {
        grammar,
        sets: Sets::new(grammar),
        tokens,
        counts: HashMap::new(),
    };
    chart.rule(grammar.entry_rule(entry), 0, tokens.len())
}

struct Chart<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    tokens: &'a [TokenId],
    counts: HashMap<(RuleId, usize, usize), u128>,
}

impl Chart<'_> {
    fn rule(&mut self, rule: RuleId, start: usize, end: usize) -> u128 {
        if let Some(&count) = self.counts.get(&(rule, start, end)) {
            return count;
        }
        let mut count = 0_u128;
        for &production in self.grammar.productions_of(rule) {
            count =
                count.saturating_add(self.sequence(self.grammar.symbols(production), start, end));
        }
        self.counts.insert((rule, start, end), count);
        count
    }

    fn sequence(&mut self, symbols: &[Symbol], start: usize, end: usize) -> u128 {
        let Some((&first, rest)) = symbols.split_first() else {
            return u128::from(start == end);
        };
        let rule = match first {
            Symbol::Rule(rule) => rule,
            Symbol::Token(token) if start < end && self.tokens[start] == token => {
                return self.sequence(rest, start + 1, end);
            }
            Symbol::Token(_) => return 0,
        };
        // A part gets the whole span only if the others can be empty, so only a cycle would recur for ever.
        let is_solid =
            |symbol: &&Symbol| !matches!(symbol, Symbol::Rule(rule) if self.sets.nullable(*rule));
        let earliest = start + usize::from(is_solid(&&first));
        let after_latest = (end + 1).saturating_sub(rest.iter().filter(is_solid).count());
        let mut count = 0_u128;
        for middle in earliest..after_latest {
            let heads = self.rule(rule, start, middle);
            if heads > 0 {
                count =
                    count.saturating_add(heads.saturating_mul(self.sequence(rest, middle, end)));
            }
        }
        count
    }
}
