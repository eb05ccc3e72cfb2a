//! Left corners: the symbols that a derivation of another symbol can begin with.
//!
//! Only productions that an example can spell out count here.

use super::{Cost, DottedProduction, Move, PRODUCTION_COST, Queue, Shortest};
use crate::bits::{self, BitMatrix};
use crate::relation::Relation;
use crate::{Grammar, RuleId, Symbol, TokenId};

/// The cheapest way from one corner up to a rule: its cost, and the last place entered.
type Ascent = Option<(Cost, DottedProduction)>;

pub(super) struct Corners {
    token_count: usize,
    /// By symbol: the places where it stands with nothing before it that cannot be empty.
    uses: Vec<Vec<DottedProduction>>,
    /// By symbol: its corners, itself among them.
    below: BitMatrix,
    /// By corner and rule. A corner's row is empty until it is needed.
    ascents: Vec<Vec<Ascent>>,
}

impl Corners {
    pub(super) fn new(grammar: &Grammar, shortest: &Shortest) -> Self {
        let count = grammar.token_count() + grammar.rule_count();
        let mut corners = Self {
            token_count: grammar.token_count(),
            uses: vec![Vec::new(); count],
            below: BitMatrix::new(count, count),
            ascents: vec![Vec::new(); count],
        };
        let mut edges = Vec::new();
        for production in grammar.productions() {
            let symbols = grammar.symbols(production);
            if !shortest.can_write(symbols) {
                continue;
            }
            let rule = corners.index(grammar.rule_of(production).into());
            for (dot, &symbol) in symbols.iter().enumerate() {
                let corner = corners.index(symbol);
                corners.uses[corner].push(DottedProduction { production, dot });
                edges.push((rule as u32, corner as u32));
                if !shortest.can_be_empty(symbol) {
                    break;
                }
            }
        }
        for index in 0..count {
            corners.below.insert(index, index);
        }
        Relation::new(count, &edges).close(&mut corners.below);
        corners
    }

    /// Numbers all symbols, the tokens first.
    #[inline(always)]
    pub(super) fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(token) => token.index(),
            Symbol::Rule(rule) => self.token_count + rule.index(),
        }
    }

    #[inline(always)]
    pub(super) fn begins_with(&self, whole: Symbol, part: Symbol) -> bool {
        self.below.contains(self.index(whole), self.index(part))
    }

    pub(super) fn uses(&self, symbol: Symbol) -> &[DottedProduction] {
        &self.uses[self.index(symbol)]
    }

    /// Adds the tokens that `symbol` can begin with to `tokens`.
    pub(super) fn add_first(&self, symbol: Symbol, tokens: &mut [u64]) {
        let last = tokens.len() - 1;
        bits::union(
            tokens,
            self.below.row(self.index(symbol)).split_at(last + 1).0,
        );
        tokens[last] &= u64::MAX >> (tokens.len() * 64 - self.token_count);
    }

    /// The corners of both `left` and `right`.
    pub(super) fn common(&self, left: Symbol, right: Symbol) -> Vec<Symbol> {
        let [left, right] = [left, right].map(|symbol| self.below.row(self.index(symbol)));
        let both: Vec<u64> = left.iter().zip(right).map(|(a, b)| a & b).collect();
        let symbol = |index: usize| match index.checked_sub(self.token_count) {
            Some(rule) => Symbol::Rule(RuleId::new(rule)),
            None => Symbol::Token(TokenId::new(index)),
        };
        bits::ones(&both).map(symbol).collect()
    }
}

impl super::Search<'_> {
    /// The least that a derivation of `whole` costs after its corner `part`.
    pub(super) fn ascent_cost(&mut self, part: Symbol, whole: Symbol) -> Option<Cost> {
        match whole {
            _ if part == whole => Some(0),
            Symbol::Rule(rule) if self.corners.begins_with(whole, part) => {
                Some(self.ascent(part, rule)?.0)
            }
            _ => None,
        }
    }

    /// The cheapest derivation of `whole` that begins with `token`, which must be a corner of it.
    pub(super) fn ascent_moves(&mut self, token: TokenId, whole: Symbol) -> Vec<Move> {
        let mut moves = vec![Move::Finish];
        let mut symbol = whole;
        while let Symbol::Rule(rule) = symbol {
            let (_, place) = self.ascent(token.into(), rule).expect("a corner");
            let symbols = self.grammar.symbols(place.production);
            moves.extend(symbols[place.dot + 1..].iter().map(|_| Move::Fill));
            moves.push(Move::Enter(place));
            symbol = symbols[place.dot];
        }
        moves.push(Move::Begin(symbol));
        moves.reverse();
        moves
    }

    fn ascent(&mut self, part: Symbol, whole: RuleId) -> Ascent {
        let index = self.corners.index(part);
        if self.corners.ascents[index].is_empty() {
            self.corners.ascents[index] = self.ascents_from(part);
        }
        self.corners.ascents[index][whole.index()]
    }

    fn ascents_from(&self, corner: Symbol) -> Vec<Ascent> {
        let mut ascents: Vec<Ascent> = vec![None; self.grammar.rule_count()];
        let mut queue = Queue::default();
        let mut next = Some((0, corner));
        while let Some((cost, symbol)) = next {
            for &place in self.corners.uses(symbol) {
                let rest = &self.grammar.symbols(place.production)[place.dot + 1..];
                let cost = (self.shortest.total(rest)).saturating_add(cost);
                let cost = cost.saturating_add(PRODUCTION_COST);
                let rule = self.grammar.rule_of(place.production).index();
                if ascents[rule].is_none_or(|(known, _)| cost < known) {
                    ascents[rule] = Some((cost, place));
                    queue.push(cost, rule);
                }
            }
            next = (queue.pop()).map(|(cost, rule)| (cost, RuleId::new(rule).into()));
        }
        ascents
    }
}
