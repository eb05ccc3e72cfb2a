//! Completes a phrase to a whole input, in which a given token comes next if one is asked for.
//!
//! First a stack of states is chosen, then a derivation along it. Every item of a state is valid
//! for every stack that leads there, so only the token constrains the stack, and two derivations
//! can share one.

use super::{
    Cost, DottedProduction, Move, PRODUCTION_COST, Queue, Search, SearchStart, pack, places_before,
};
use crate::interner::Interner;
use crate::{RuleId, StateId, Symbol, TokenId};

/// The steps allowed for finding one stack that suits two reductions. One reduction needs no limit.
const SHARED_STACK_BUDGET: usize = 20_000;

/// A finished rule that the token has to follow. It began `depth` states further down.
#[derive(Clone, Copy)]
pub(super) struct Seeker {
    pub(super) rule: RuleId,
    pub(super) depth: usize,
}

#[derive(Clone, Copy)]
struct Descent {
    state: StateId,
    seekers: [Option<Seeker>; 2],
    cost: Cost,
    previous: Option<usize>,
    /// Whether `state` lies under that of the previous descent, and is not the same entry.
    is_deeper: bool,
}

/// A rule around the conflict, on the way out to the entry point.
#[derive(Clone, Copy)]
struct Enclosure {
    rule: RuleId,
    depth: usize,
    /// The token that has yet to be placed.
    next: Option<TokenId>,
    previous: Option<usize>,
    entered_by: Move,
    /// Which symbol of the rest of the production begins with the token.
    opening: Option<usize>,
}

impl<'a> Search<'a> {
    /// A short stack, from one of `tops` down to a start state, on which `token` can follow each
    /// of `seekers`.
    pub(super) fn stack_for(
        &mut self,
        tops: &[StateId],
        token: TokenId,
        seekers: [Option<Seeker>; 2],
    ) -> Option<Vec<StateId>> {
        let is_limited = seekers.iter().all(Option::is_some);
        let top = |&state: &StateId| Descent {
            state,
            seekers,
            cost: 0,
            previous: None,
            is_deeper: true,
        };
        let mut descents: Vec<Descent> = tops.iter().map(top).collect();
        let (mut queue, mut seen, mut queued) = (Queue::default(), Interner::new(), 0);
        loop {
            for (index, descent) in descents.iter().enumerate().skip(queued) {
                let distance = self.backward.distance(descent.state);
                queue.push(descent.cost.saturating_add(distance), index);
            }
            queued = descents.len();
            if is_limited && queued > SHARED_STACK_BUDGET {
                return None;
            }
            let (_, index) = queue.pop()?;
            let descent = descents[index];
            if let [None, None] = descent.seekers {
                let earlier = |at: &Descent| at.previous.map(|index| descents[index]);
                let passed = std::iter::successors(Some(descent), earlier);
                let mut stack: Vec<_> =
                    (passed.filter(|at| at.is_deeper).map(|at| at.state)).collect();
                stack.reverse();
                stack.extend(&self.backward.way_to_start(descent.state)[1..]);
                return Some(stack);
            }
            let [left, right] = descent.seekers.map(|seeker| match seeker {
                Some(Seeker { rule, depth }) => pack(rule.0, depth as u32),
                None => u64::MAX,
            });
            if seen.intern(&[descent.state.0.into(), left, right]).1 {
                self.descend(descent, index, token, &mut descents);
            }
        }
    }

    fn descend(&mut self, from: Descent, index: usize, token: TokenId, into: &mut Vec<Descent>) {
        let previous = Some(index);
        let arrived = |side: usize| Some((side, from.seekers[side].filter(|at| at.depth == 0)?));
        let Some((side, Seeker { rule, .. })) = arrived(0).or(arrived(1)) else {
            let symbol = self.table.accessing_symbol(from.state);
            let cost = symbol.map_or(0, |symbol| self.shortest.cost(symbol));
            let mut seekers = from.seekers;
            for seeker in seekers.iter_mut().flatten() {
                seeker.depth -= 1;
            }
            let predecessors = self.backward.predecessors(from.state).iter();
            return into.extend(predecessors.map(|&state| Descent {
                state: StateId(state),
                seekers,
                cost: from.cost.saturating_add(cost),
                previous,
                is_deeper: true,
            }));
        };
        let mut offer = |seeker: Option<Seeker>, cost: Cost| {
            let mut seekers = from.seekers;
            seekers[side] = seeker;
            into.push(Descent {
                state: from.state,
                seekers,
                cost: from.cost.saturating_add(cost),
                previous,
                is_deeper: false,
            });
        };
        if token == TokenId::END && self.backward.is_entry(from.state, rule) {
            offer(None, 0);
        }
        for place in places_before(self.table, from.state, rule.into()) {
            let rest = self.rest_after(place);
            if let Some((cost, _)) = self.opening(rest, token) {
                offer(None, cost);
            }
            if self.can_all_be_empty(rest) {
                let (rule, depth) = (self.grammar.rule_of(place.production), place.dot);
                offer(Some(Seeker { rule, depth }), PRODUCTION_COST);
            }
        }
    }

    /// The moves of the cheapest derivation on `stack` that starts with one of `origins`.
    /// With a `next` token, the stack must come from [`Self::stack_for`].
    pub(super) fn enclose(
        &mut self,
        stack: &[StateId],
        origins: &[SearchStart],
        next: Option<TokenId>,
    ) -> Vec<Move> {
        let (mut queue, mut seen) = (Queue::default(), Interner::new());
        let mut enclosures = Vec::new();
        for origin in origins {
            let cost = self.shortest.total(self.rest_of(origin.first_move));
            queue.push(cost, enclosures.len());
            enclosures.push(Enclosure {
                rule: origin.rule,
                depth: origin.depth,
                next,
                previous: None,
                entered_by: origin.first_move,
                opening: None,
            });
        }
        loop {
            let (cost, index) = queue.pop().expect("the stack leads to an entry point");
            let Enclosure {
                rule, depth, next, ..
            } = enclosures[index];
            if !(seen.intern(&[pack(rule.0, depth as u32), next.is_some().into()])).1 {
                continue;
            }
            if next.is_none_or(|token| token == TokenId::END)
                && self.backward.is_entry(stack[depth], rule)
            {
                return self.moves_out_to(&enclosures, index);
            }
            for place in places_before(self.table, stack[depth], rule.into()) {
                let rest = self.rest_after(place);
                let opened = next.and_then(|token| self.opening(rest, token));
                let opened = opened.map(|(cost, position)| (cost, None, Some(position)));
                let passed = (next.is_none() || self.can_all_be_empty(rest))
                    .then(|| (self.shortest.total(rest), next, None));
                for (added, next, opening) in opened.into_iter().chain(passed) {
                    let added = added.saturating_add(PRODUCTION_COST);
                    queue.push(cost.saturating_add(added), enclosures.len());
                    enclosures.push(Enclosure {
                        rule: self.grammar.rule_of(place.production),
                        depth: depth + place.dot,
                        next,
                        previous: Some(index),
                        entered_by: Move::Enter(place),
                        opening,
                    });
                }
            }
        }
    }

    fn moves_out_to(&mut self, enclosures: &[Enclosure], last: usize) -> Vec<Move> {
        let inner = |at: &Enclosure| at.previous.map(|index| enclosures[index]);
        let chain: Vec<_> = std::iter::successors(Some(enclosures[last]), inner).collect();
        let next = chain[chain.len() - 1].next;
        let mut moves = Vec::new();
        for enclosure in chain.into_iter().rev() {
            moves.push(enclosure.entered_by);
            for (position, &symbol) in self.rest_of(enclosure.entered_by).iter().enumerate() {
                match next.filter(|_| enclosure.opening == Some(position)) {
                    Some(token) => moves.extend(self.ascent_moves(token, symbol)),
                    None => moves.push(Move::Fill),
                }
            }
        }
        moves
    }

    /// The least cost of `symbols` when they begin with `token`, and the one that holds it.
    fn opening(&mut self, symbols: &[Symbol], token: TokenId) -> Option<(Cost, usize)> {
        let mut best = None;
        for (position, &symbol) in symbols.iter().enumerate() {
            if let Some(cost) = self.ascent_cost(token.into(), symbol) {
                let cost = cost.saturating_add(self.shortest.total(&symbols[position + 1..]));
                if best.is_none_or(|(known, _)| cost < known) {
                    best = Some((cost, position));
                }
            }
            if !self.shortest.can_be_empty(symbol) {
                break;
            }
        }
        best
    }

    fn can_all_be_empty(&self, symbols: &[Symbol]) -> bool {
        (symbols.iter()).all(|&symbol| self.shortest.can_be_empty(symbol))
    }

    /// What follows the symbol at `place`.
    pub(super) fn rest_after(&self, place: DottedProduction) -> &'a [Symbol] {
        self.grammar
            .symbols(place.production)
            .split_at(place.dot + 1)
            .1
    }

    /// The symbols that a move leaves to be derived.
    pub(super) fn rest_of(&self, step: Move) -> &'a [Symbol] {
        match step {
            Move::Start(place) => &self.grammar.symbols(place.production)[place.dot..],
            Move::Enter(place) => self.rest_after(place),
            _ => &[],
        }
    }
}
