//! What a derivation still has to derive after the input so far, as shared lists.
//!
//! Rules are derived from their left corner upwards. A left-recursive rule therefore stays one
//! [`RemainderPart::Ascent`] however often it repeats, and the search meets the same list again
//! instead of an ever longer one.

use std::rc::Rc;

use super::{Cost, DottedProduction, Search, pack};
use crate::interner::Interner;
use crate::{Grammar, RuleId, Sets, Symbol, TokenId, bits};

/// A list of [`RemainderPart`]s.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Remainder(pub(super) u32);

impl Remainder {
    pub(super) const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) enum RemainderPart {
    Symbol(Symbol),
    /// An index into [`Remainders::ascents`].
    Ascent(usize),
}

/// The rest of a derivation of `whole`, whose left corner `part` is complete.
#[derive(Clone)]
pub(super) struct Ascent {
    pub(super) whole: Symbol,
    pub(super) part: Symbol,
    /// The places where `part` can stand on the way up.
    pub(super) steps: Rc<[DottedProduction]>,
    outlook: Outlook,
}

/// What a part or a list can derive.
#[derive(Clone)]
struct Outlook {
    /// The tokens that it can begin with.
    first: Vec<u64>,
    can_be_empty: bool,
    cost: Cost,
}

struct Cell {
    split: Option<(RemainderPart, Remainder)>,
    outlook: Outlook,
}

pub(super) struct Remainders {
    sets: Sets,
    width: usize,
    cell_keys: Interner,
    cells: Vec<Cell>,
    ascent_keys: Interner,
    pub(super) ascents: Vec<Ascent>,
}

impl Remainders {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let width = bits::words_for(grammar.token_count());
        let mut cell_keys = Interner::new();
        cell_keys.intern(&[]);
        let outlook = Outlook {
            first: vec![0; width],
            can_be_empty: true,
            cost: 0,
        };
        Self {
            sets: Sets::new(grammar),
            width,
            cell_keys,
            cells: vec![Cell {
                split: None,
                outlook,
            }],
            ascent_keys: Interner::new(),
            ascents: Vec::new(),
        }
    }

    /// The first part and the rest.
    pub(super) fn split(&self, list: Remainder) -> Option<(RemainderPart, Remainder)> {
        self.cells[list.0 as usize].split
    }

    /// The least that deriving all of `list` costs.
    pub(super) fn cost(&self, list: Remainder) -> Cost {
        self.cells[list.0 as usize].outlook.cost
    }

    /// Whether two derivations, each of a rule with a remainder, might go on alike: with `token`
    /// if one is given.
    pub(super) fn can_agree(
        &self,
        rules: [RuleId; 2],
        lists: [Remainder; 2],
        token: Option<TokenId>,
    ) -> bool {
        let cells: &[Cell] = &self.cells;
        let left = &cells[lists[0].0 as usize].outlook;
        let right = &cells[lists[1].0 as usize].outlook;
        let follow = |outlook: &Outlook, rule| match outlook.can_be_empty {
            true => self.sets.follow(rule).words(),
            false => &[],
        };
        let (left_follow, right_follow) = (follow(left, rules[0]), follow(right, rules[1]));
        let (left, right): (&[u64], &[u64]) = (&left.first, &right.first);
        let (mut index, end, mask) = match token {
            Some(token) => (
                token.index() / 64,
                token.index() / 64 + 1,
                1 << (token.0 % 64),
            ),
            None => (0, self.width, u64::MAX),
        };
        while index < end {
            let (mut one, mut other) = (left[index], right[index]);
            if index < left_follow.len() {
                one |= left_follow[index];
            }
            if index < right_follow.len() {
                other |= right_follow[index];
            }
            if one & other & mask != 0 {
                return true;
            }
            index += 1;
        }
        false
    }
}

impl Search<'_> {
    /// `symbols`, then `tail`.
    pub(super) fn prepend(&mut self, symbols: &[Symbol], tail: Remainder) -> Remainder {
        let (mut list, mut index) = (tail, symbols.len());
        while index > 0 {
            index -= 1;
            list = self.link(RemainderPart::Symbol(symbols[index]), list);
        }
        list
    }

    /// The ascent from `part` to `whole`, then `tail`.
    pub(super) fn prepend_ascent(
        &mut self,
        part: Symbol,
        whole: Symbol,
        tail: Remainder,
    ) -> Remainder {
        let key = [pack(
            self.corners.index(part) as u32,
            self.corners.index(whole) as u32,
        )];
        let (index, is_new) = self.remainders.ascent_keys.intern(&key);
        if is_new {
            let ascent = Ascent {
                whole,
                part,
                steps: self.steps_up(part, whole).collect(),
                outlook: self.ascent_outlook(part, whole),
            };
            self.remainders.ascents.push(ascent);
        }
        self.link(RemainderPart::Ascent(index), tail)
    }

    fn link(&mut self, head: RemainderPart, tail: Remainder) -> Remainder {
        let code = match head {
            RemainderPart::Symbol(symbol) => self.corners.index(symbol) * 2,
            RemainderPart::Ascent(index) => index * 2 + 1,
        };
        let (index, is_new) = self
            .remainders
            .cell_keys
            .intern(&[pack(code as u32, tail.0)]);
        if is_new {
            let mut outlook = match head {
                RemainderPart::Ascent(index) => self.remainders.ascents[index].outlook.clone(),
                RemainderPart::Symbol(symbol) => {
                    let mut first = vec![0; self.remainders.width];
                    self.corners.add_first(symbol, &mut first);
                    Outlook {
                        first,
                        can_be_empty: self.shortest.can_be_empty(symbol),
                        cost: self.shortest.cost(symbol),
                    }
                }
            };
            let after = &self.remainders.cells[tail.0 as usize].outlook;
            if outlook.can_be_empty {
                bits::union(&mut outlook.first, &after.first);
            }
            outlook.can_be_empty &= after.can_be_empty;
            outlook.cost = outlook.cost.saturating_add(after.cost);
            let split = Some((head, tail));
            self.remainders.cells.push(Cell { split, outlook });
        }
        Remainder(index as u32)
    }

    fn steps_up(&self, part: Symbol, whole: Symbol) -> impl Iterator<Item = DottedProduction> {
        self.corners
            .uses(part)
            .iter()
            .copied()
            .filter(move |place| {
                let rule = self.grammar.rule_of(place.production);
                self.corners.begins_with(whole, rule.into())
            })
    }

    fn ascent_outlook(&mut self, part: Symbol, whole: Symbol) -> Outlook {
        let mut first = vec![0; self.remainders.width];
        // The symbols that `part` alone can be, with nothing after it.
        let (mut reached, mut index) = (vec![part], 0);
        while let Some(&symbol) = reached.get(index) {
            for place in self.steps_up(symbol, whole) {
                let can_be_empty = self.rest_after(place).iter().all(|&next| {
                    self.corners.add_first(next, &mut first);
                    self.shortest.can_be_empty(next)
                });
                let rule = self.grammar.rule_of(place.production).into();
                if can_be_empty && !reached.contains(&rule) {
                    reached.push(rule);
                }
            }
            index += 1;
        }
        Outlook {
            first,
            can_be_empty: reached.contains(&whole),
            cost: self.ascent_cost(part, whole).expect("a corner"),
        }
    }
}
