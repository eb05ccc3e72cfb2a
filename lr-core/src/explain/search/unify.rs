//! The search for one input with two derivations, which part at a conflict.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (PLDI 2015), two
//! derivations grow outwards from the conflict, over the same symbols, until they are of the same
//! rule. Three things keep the search small: it holds sets of states (see `stacks`), it derives
//! rules from their left corner upwards (see `remainders`), and it tries first the pairs that have
//! the least left to derive.

use super::context::Seeker;
use super::remainders::{Ascent, Remainder, RemainderPart};
use super::stacks::StackSegment;
use super::{Cost, Move, PRODUCTION_COST, Queue, Search, SearchStart, TOKEN_COST, pack};
use crate::explain::{ConflictAction, Dispute};
use crate::interner::Interner;
use crate::{RuleId, Symbol};

/// The steps allowed for proving one conflict ambiguous.
const UNIFYING_BUDGET: usize = 10_000;

/// The steps charged for a pair of derivations that the caller turns down.
const REJECTION_STEPS: usize = 1_000;

/// How long to put off a corner that lies under a larger common corner. It is rarely of use.
const DEEP_CORNER_COST: Cost = 3 * TOKEN_COST;

/// How long to put off a pair for each earlier one that differs only in its stack. Without this,
/// the search would try every nesting of every prefix operator before anything else.
const REPEAT_COST: Cost = TOKEN_COST;

/// Two partial derivations of the same input.
#[derive(Clone, Copy)]
struct Pair {
    /// The outermost rule of each.
    rules: [RuleId; 2],
    remainders: [Remainder; 2],
    stretch: StackSegment,
    /// Whether the conflict's token has been derived.
    is_past_token: bool,
    /// Of the input and the productions so far.
    cost: Cost,
    previous: Option<usize>,
    /// What each derivation did since the previous pair.
    moves: [Option<Move>; 2],
    /// Whether this is the previous pair again, waiting to try its deep corners.
    is_deferred: bool,
}

impl Pair {
    fn charge(&mut self, cost: Cost) {
        self.cost = self.cost.saturating_add(cost);
    }
}

pub(in crate::explain) struct Unifier<'s, 'a> {
    pub(in crate::explain) search: &'s mut Search<'a>,
    dispute: Dispute,
    pairs: Vec<Pair>,
    queue: Queue,
    seen: Interner,
    /// Numbers the pairs that are equal but for their stacks. `repeats` counts how many of each
    /// have been queued.
    likenesses: Interner,
    repeats: Vec<Cost>,
    steps: usize,
}

impl<'s, 'a> Unifier<'s, 'a> {
    pub(in crate::explain) fn new(search: &'s mut Search<'a>, dispute: Dispute) -> Self {
        let [lefts, rights] = dispute
            .choices
            .map(|choice| search.origins(&dispute, choice));
        let mut unifier = Self {
            search,
            dispute,
            pairs: Vec::new(),
            queue: Queue::default(),
            seen: Interner::new(),
            likenesses: Interner::new(),
            repeats: Vec::new(),
            steps: 0,
        };
        for &left in &lefts {
            for &right in &rights {
                if let Some(pair) = unifier.first_pair([left, right]) {
                    unifier.offer(pair);
                }
            }
        }
        unifier
    }

    fn first_pair(&mut self, origins: [SearchStart; 2]) -> Option<Pair> {
        let search = &mut *self.search;
        let mut stretch = search.stacks.top(self.dispute.state);
        let mut remainders = [Remainder::EMPTY; 2];
        for (side, origin) in origins.iter().enumerate() {
            let rest = search.rest_of(origin.first_move);
            search.shortest.can_write(rest).then_some(())?;
            remainders[side] = search.prepend(rest, Remainder::EMPTY);
            let states = search.stacks.under(stretch, side);
            stretch = search.deepen(stretch, side, states, origin.depth)?;
        }
        Some(Pair {
            rules: origins.map(|origin| origin.rule),
            remainders,
            stretch,
            is_past_token: false,
            cost: origins[0].depth.max(origins[1].depth) as Cost * TOKEN_COST,
            previous: None,
            moves: origins.map(|origin| Some(origin.first_move)),
            is_deferred: false,
        })
    }

    /// The moves of the next two derivations of one whole input, while the budget lasts.
    pub(in crate::explain) fn next_proof(&mut self) -> Option<[Vec<Move>; 2]> {
        while self.steps < UNIFYING_BUDGET {
            let (_, index) = self.queue.pop()?;
            let pair = self.pairs[index];
            if !Self::is_unified(&pair) {
                self.advance(index);
                continue;
            }
            self.steps += REJECTION_STEPS;
            if let Some(moves) = self.complete(index) {
                return Some(moves);
            }
        }
        None
    }

    fn is_unified(pair: &Pair) -> bool {
        pair.remainders[0].0 == Remainder::EMPTY.0
            && pair.remainders[1].0 == Remainder::EMPTY.0
            && pair.rules[0].0 == pair.rules[1].0
            && pair.stretch.depths[0] == pair.stretch.depths[1]
    }

    /// Puts the same context around both derivations of a unified pair.
    fn complete(&mut self, index: usize) -> Option<[Vec<Move>; 2]> {
        let (pair, search) = (self.pairs[index], &mut *self.search);
        let (rule, depth) = (pair.rules[0], 0);
        let next = (!pair.is_past_token).then_some(self.dispute.token);
        let tops = search.stacks.members(search.stacks.under(pair.stretch, 0));
        let seekers = [next.map(|_| Seeker { rule, depth }), None];
        let stack = search.stack_for(&tops, self.dispute.token, seekers)?;
        let origin = SearchStart {
            first_move: Move::Focus,
            rule,
            depth,
        };
        let context = search.enclose(&stack, &[origin], next);
        Some([0, 1].map(|side| {
            let earlier = |pair: &&Pair| pair.previous.map(|index| &self.pairs[index]);
            let pairs = std::iter::successors(Some(&pair), earlier);
            let mut moves: Vec<Move> = pairs.filter_map(|pair| pair.moves[side]).collect();
            moves.reverse();
            moves.extend(&context);
            moves
        }))
    }

    fn can_agree(&self, pair: &Pair) -> bool {
        let token = match pair.is_past_token {
            true => None,
            false => Some(self.dispute.token),
        };
        (self.search.remainders).can_agree(pair.rules, pair.remainders, token)
    }

    fn offer(&mut self, pair: Pair) {
        self.steps += 1;
        if !self.can_agree(&pair) {
            return;
        }
        let [left, right] = pair.remainders;
        let flags = pair.is_past_token as u32
            | (pair.is_deferred as u32) << 1
            | ((pair.stretch.depths[0] == 0) as u32) << 2;
        let [left_rule, right_rule] = pair.rules;
        let key = [
            pack(left_rule.0, right_rule.0),
            pack(left.0, right.0),
            flags.into(),
            pair.stretch.id as u64,
        ];
        // A unified pair is queued even if it was seen, since precedence may forbid the derivations
        // that led to it first and allow these.
        if !self.seen.intern(&key).1 && !Self::is_unified(&pair) {
            return;
        }
        let (likeness, is_new) = self.likenesses.intern(key.split_at(3).0);
        if is_new {
            self.repeats.push(0);
        }
        let remainders = &self.search.remainders;
        let estimate = remainders.cost(left).saturating_add(remainders.cost(right));
        let estimate = estimate.saturating_add(self.repeats[likeness] * REPEAT_COST);
        self.repeats[likeness] += 1;
        (self.queue).push(pair.cost.saturating_add(estimate), self.pairs.len());
        self.pairs.push(pair);
    }

    /// Offers every pair that one step makes of the pair at `index`.
    fn advance(&mut self, index: usize) {
        let was_deferred = self.pairs[index].is_deferred;
        let pair = Pair {
            previous: Some(index),
            moves: [None, None],
            is_deferred: false,
            ..self.pairs[index]
        };
        let mut heads = [None, None];
        for side in [0, 1] {
            match self.search.remainders.split(pair.remainders[side]) {
                Some((RemainderPart::Ascent(ascent), tail)) => {
                    let ascent = self.search.remainders.ascents[ascent].clone();
                    return self.ascend(pair, side, &ascent, tail);
                }
                Some((RemainderPart::Symbol(symbol), tail)) => heads[side] = Some((symbol, tail)),
                None => {}
            }
        }
        if let [Some(left), Some(right)] = heads {
            self.begin(pair, [left, right], was_deferred);
        }
        let depths = pair.stretch.depths;
        for side in [0, 1] {
            match heads[side] {
                Some((symbol, tail)) if self.search.shortest.can_be_empty(symbol) => {
                    let mut next = pair;
                    (next.remainders[side], next.moves[side]) = (tail, Some(Move::Fill));
                    next.charge(self.search.shortest.cost(symbol));
                    self.offer(next);
                }
                // If both are complete, the one that starts later has to grow in any case.
                None if heads[1 - side].is_some() || depths[side] <= depths[1 - side] => {
                    self.widen(pair, side);
                }
                _ => {}
            }
        }
    }

    /// Takes one step from a complete corner towards the rule that it begins.
    fn ascend(&mut self, pair: Pair, side: usize, ascent: &Ascent, tail: Remainder) {
        if ascent.part == ascent.whole {
            let mut next = pair;
            (next.remainders[side], next.moves[side]) = (tail, Some(Move::Finish));
            self.offer(next);
        }
        for &place in ascent.steps.iter() {
            let search = &mut *self.search;
            let rule = search.grammar.rule_of(place.production);
            let tail = search.prepend_ascent(rule.into(), ascent.whole, tail);
            let mut next = pair;
            next.remainders[side] = search.prepend(search.rest_after(place), tail);
            next.moves[side] = Some(Move::Enter(place));
            next.charge(PRODUCTION_COST);
            self.offer(next);
        }
    }

    /// Lets both derivations begin their next symbols with the same corner.
    fn begin(&mut self, pair: Pair, heads: [(Symbol, Remainder); 2], deep: bool) {
        let [(left, _), (right, _)] = heads;
        if !pair.is_past_token {
            let token = self.dispute.token.into();
            if self.search.begins_with(left, token) && self.search.begins_with(right, token) {
                self.derive_corner(pair, heads, token);
            }
            return;
        }
        let mut has_others = false;
        for corner in self.search.corners.common(left, right) {
            self.steps += 1;
            match self.is_deep_corner(corner, left, right) == deep {
                true => self.derive_corner(pair, heads, corner),
                false => has_others = true,
            }
        }
        if has_others && !deep {
            let mut next = pair;
            next.is_deferred = true;
            next.charge(DEEP_CORNER_COST);
            self.offer(next);
        }
    }

    /// Whether every rule above `corner` that leads to `left` or `right` leads to both.
    fn is_deep_corner(&self, corner: Symbol, left: Symbol, right: Symbol) -> bool {
        let search = &*self.search;
        corner != left
            && corner != right
            && search.corners.uses(corner).iter().all(|place| {
                let rule = Symbol::Rule(search.grammar.rule_of(place.production));
                search.begins_with(left, rule) == search.begins_with(right, rule)
            })
    }

    fn derive_corner(&mut self, mut pair: Pair, heads: [(Symbol, Remainder); 2], corner: Symbol) {
        for side in [0, 1] {
            let (whole, tail) = heads[side];
            (pair.remainders[side], pair.moves[side]) = match whole {
                Symbol::Token(_) => (tail, Some(Move::Fill)),
                Symbol::Rule(_) => (
                    self.search.prepend_ascent(corner, whole, tail),
                    Some(Move::Begin(corner)),
                ),
            };
        }
        pair.is_past_token = true;
        pair.charge(self.search.shortest.cost(corner));
        self.offer(pair);
    }

    /// Puts a complete derivation into each production that the stack allows around it.
    fn widen(&mut self, pair: Pair, side: usize) {
        if matches!(self.dispute.choices[side], ConflictAction::Accept) {
            return;
        }
        let states = self.search.stacks.under(pair.stretch, side);
        let depths = pair.stretch.depths;
        let known = depths[1 - side].saturating_sub(depths[side]);
        for &(place, narrowed) in self.search.parents(states, pair.rules[side]).iter() {
            let search = &mut *self.search;
            let mut next = pair;
            next.rules[side] = search.grammar.rule_of(place.production);
            next.remainders[side] = search.prepend(search.rest_after(place), Remainder::EMPTY);
            self.steps += 1;
            if !self.can_agree(&next) {
                continue;
            }
            let search = &mut *self.search;
            let Some(stretch) = search.deepen(pair.stretch, side, narrowed, place.dot) else {
                continue;
            };
            let added =
                &search.grammar.symbols(place.production)[..place.dot.saturating_sub(known)];
            next.charge(search.shortest.total(added).saturating_add(PRODUCTION_COST));
            (next.stretch, next.moves[side]) = (stretch, Some(Move::Enter(place)));
            self.offer(next);
        }
    }
}
