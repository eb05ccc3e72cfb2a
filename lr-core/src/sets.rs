//! Nullable rules, FIRST and FOLLOW.

use crate::bits::{self, BitMatrix};
use crate::relation::Relation;
use crate::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

/// What each rule can begin with and be followed by.
///
/// ```
/// use lr_core::{GrammarBuilder, Sets, TokenId};
///
/// let mut builder = GrammarBuilder::new();
/// let (list, item) = (builder.rule("list"), builder.token("item"));
/// builder.production(list, &[]);
/// builder.production(list, &[list.into(), item.into()]);
/// builder.entry(list);
/// let sets = Sets::new(&builder.build()?);
/// assert!(sets.nullable(list) && sets.first(list).contains(item));
/// assert_eq!(sets.follow(list).iter().collect::<Vec<_>>(), [TokenId::END, item]);
/// # Ok::<(), lr_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TokenSet>,
    follow: Vec<TokenSet>,
}

impl Sets {
    /// Computes the sets of every rule.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable_rules();
        let first = first_sets(
            grammar,
            &nullable,
            &grammar.productions().collect::<Vec<_>>(),
        );
        let follow = follow_sets(grammar, &nullable, &first);
        let split = |matrix: &BitMatrix| {
            let rows = grammar.rules().map(|rule| matrix.row(rule.index()));
            rows.map(TokenSet::from_words).collect()
        };
        Self {
            first: split(&first),
            follow: split(&follow),
            nullable,
        }
    }

    /// Whether `rule` derives the empty string.
    pub fn nullable(&self, rule: RuleId) -> bool {
        self.nullable[rule.index()]
    }

    /// The tokens that `rule` can begin with.
    pub fn first(&self, rule: RuleId) -> &TokenSet {
        &self.first[rule.index()]
    }

    /// The tokens that can come after `rule` in a derivation from an entry point.
    pub fn follow(&self, rule: RuleId) -> &TokenSet {
        &self.follow[rule.index()]
    }
}

/// FIRST of each rule, by way of `productions` alone.
pub(crate) fn first_sets(
    grammar: &Grammar,
    nullable: &[bool],
    productions: &[ProductionId],
) -> BitMatrix {
    let mut first = BitMatrix::new(grammar.rule_count(), grammar.token_count());
    let mut begins_with = Vec::new();
    for &production in productions {
        let rule = grammar.rule_of(production);
        for &symbol in grammar.symbols(production) {
            match symbol {
                Symbol::Token(token) => {
                    first.insert(rule.index(), token.index());
                    break;
                }
                Symbol::Rule(inner) => {
                    begins_with.push((rule.0, inner.0));
                    if !nullable[inner.index()] {
                        break;
                    }
                }
            }
        }
    }
    Relation::new(grammar.rule_count(), &begins_with).close(&mut first);
    first
}

fn follow_sets(grammar: &Grammar, nullable: &[bool], first: &BitMatrix) -> BitMatrix {
    let mut follow = BitMatrix::new(grammar.rule_count(), grammar.token_count());
    for entry in grammar.entries() {
        follow.insert(grammar.entry_rule(entry).index(), TokenId::END.index());
    }
    let reachable = grammar.reachable_rules();
    let mut ends = Vec::new();
    let mut after = vec![0; bits::words_for(grammar.token_count())];
    for production in grammar.productions() {
        let rule = grammar.rule_of(production);
        if !reachable[rule.index()] {
            continue;
        }
        let mut at_end = true;
        after.fill(0);
        for &symbol in grammar.symbols(production).iter().rev() {
            match symbol {
                Symbol::Token(token) => {
                    at_end = false;
                    after.fill(0);
                    bits::insert(&mut after, token.index());
                }
                Symbol::Rule(inner) => {
                    bits::union(follow.row_mut(inner.index()), &after);
                    if at_end {
                        ends.push((inner.0, rule.0));
                    }
                    if !nullable[inner.index()] {
                        at_end = false;
                        after.fill(0);
                    }
                    bits::union(&mut after, first.row(inner.index()));
                }
            }
        }
    }
    Relation::new(grammar.rule_count(), &ends).close(&mut follow);
    follow
}
