//! Gathers the conflicts that have one cause, going by the shape of their productions.

use super::example::{Choice, Dispute};
use super::fix::convention;
use super::search::{Search, kernel_places};
use super::signature::{Signature, Signatures};
use super::source::{Source, rightmost_token};
use crate::sorted::{Arrange, SortedMap};
use crate::{Conflict, Grammar, ProductionId, Symbol, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// IELR(1) does not have it.
    Artefact,
    /// Two reductions by the same rule, of the same symbols.
    Duplicate,
    /// An operand between two operators.
    Operator,
    Other,
}

pub(super) struct Cause {
    pub(super) shape: Shape,
    /// Indices into the table's conflicts.
    pub(super) conflicts: Vec<usize>,
}

/// What conflicts of one shape must share to have one cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Anything,
    Alternative(ProductionId),
    Token(TokenId),
}

/// In the order of the alternatives. `inherent` has the conflicts of IELR(1), if the table is of a
/// weaker algorithm.
pub(super) fn causes(
    search: &Search,
    source: &Source,
    inherent: Option<&Signatures>,
) -> Vec<Cause> {
    let conflicts = search.table.conflicts();
    let shapes: Vec<Shape> = (conflicts.iter().map(|at| shape(search, at, inherent))).collect();
    let mut leaders: Vec<usize> = (0..conflicts.len()).collect();
    let mut first_with = SortedMap::new();
    for (index, (conflict, &shape)) in conflicts.iter().zip(&shapes).enumerate() {
        let alternative = |&production| Link::Alternative(source.alternative(production).first);
        let extra = match shape {
            Shape::Artefact => vec![Link::Anything],
            Shape::Operator => {
                let operator = rightmost_token(search.grammar.symbols(conflict.reductions[0]));
                operator
                    .into_iter()
                    .chain([conflict.token])
                    .map(Link::Token)
                    .collect()
            }
            Shape::Duplicate | Shape::Other => Vec::new(),
        };
        for link in conflict.reductions.iter().map(alternative).chain(extra) {
            let other = *first_with.entry((shape, link)).or_insert(index);
            let (one, other) = (leader(&mut leaders, index), leader(&mut leaders, other));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut members = SortedMap::<usize, Vec<usize>>::new();
    for index in 0..conflicts.len() {
        let leader = leader(&mut leaders, index);
        members.entry(leader).or_default().push(index);
    }
    let cause = |(leader, conflicts): (usize, _)| Cause {
        shape: shapes[leader],
        conflicts,
    };
    let mut causes: Vec<Cause> = members.into_iter().map(cause).collect();
    causes.arrange_by_key(|cause| {
        let reductions = (cause.conflicts.iter()).flat_map(|&index| &conflicts[index].reductions);
        (reductions.map(|&production| (source.alternative(production).position, production))).min()
    });
    causes
}

/// The root of `index` in a union-find forest.
fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

fn shape(search: &Search, conflict: &Conflict, inherent: Option<&Signatures>) -> Shape {
    let signature = || Signature::new(conflict, |production| production);
    if inherent.is_some_and(|inherent| !inherent.overlap(&signature())) {
        Shape::Artefact
    } else if duplicates(search.grammar, conflict).is_some() {
        Shape::Duplicate
    } else if is_between_operators(search, conflict) {
        Shape::Operator
    } else {
        Shape::Other
    }
}

pub(super) fn are_twins(grammar: &Grammar, one: ProductionId, other: ProductionId) -> bool {
    grammar.rule_of(one) == grammar.rule_of(other) && grammar.symbols(one) == grammar.symbols(other)
}

fn duplicates(grammar: &Grammar, conflict: &Conflict) -> Option<[ProductionId; 2]> {
    let reductions = &conflict.reductions;
    reductions.iter().enumerate().find_map(|(index, &later)| {
        let mut earlier = reductions[..index].iter();
        Some([*earlier.find(|&&at| are_twins(grammar, at, later))?, later])
    })
}

/// Whether the production that could end has an operand last, and the token could take that same
/// operand from the right.
fn is_between_operators(search: &Search, conflict: &Conflict) -> bool {
    let grammar = search.grammar;
    let (Some(_), &[production]) = (conflict.shift, &conflict.reductions[..]) else {
        return false;
    };
    let &[_, .., operand @ Symbol::Rule(_)] = grammar.symbols(production) else {
        return false;
    };
    let is_operand = |production| search.begins_with(operand, grammar.rule_of(production).into());
    let mut places = kernel_places(search.table, conflict.state).into_iter();
    is_operand(production)
        && places.any(|place| match grammar.symbols(place.production) {
            // An operand right after another makes a list, not an operation.
            &[_, operator, ..] if place.dot == 1 && is_operand(place.production) => {
                search.begins_with(operator, conflict.token.into())
                    && (matches!(operator, Symbol::Token(_))
                        || !search.begins_with(operand, operator))
            }
            _ => false,
        })
}

impl Cause {
    /// Its conflicts as pairs of choices, the most telling first, and each pair once.
    pub(super) fn disputes(&self, search: &Search) -> Vec<Dispute> {
        let grammar = search.grammar;
        let mut disputes = Vec::new();
        for &index in &self.conflicts {
            let conflict = &search.table.conflicts()[index];
            let twins = duplicates(grammar, conflict).map(|twins| twins.map(Choice::Reduce));
            disputes.extend(Dispute::counted(conflict).flatten().map(|dispute| Dispute {
                choices: twins.unwrap_or(dispute.choices),
                ..dispute
            }));
        }
        disputes.arrange_by_key(|dispute| {
            let dullness = (self.shape == Shape::Operator).then(|| dullness(grammar, dispute));
            let token = dispute.token;
            let is_odd = token == TokenId::END || Some(token) == grammar.error_token();
            let is_shift = dispute.choices[1] == Choice::Shift;
            (dullness, !is_shift, is_odd, dispute.choices, token)
        });
        disputes.dedup_by_key(|dispute| (dispute.choices, dispute.token));
        disputes
    }
}

/// `a + b * c` tells the most about operators, and `a + b + c` the least.
fn dullness(grammar: &Grammar, dispute: &Dispute) -> [bool; 4] {
    let Choice::Reduce(production) = dispute.choices[0] else {
        return [true; 4];
    };
    let symbols = grammar.symbols(production);
    let rank = |token| Some(convention::of_infix(grammar.token_name(token))?.rank);
    let operator = rightmost_token(symbols);
    let ranks = operator.and_then(rank).zip(rank(dispute.token));
    let is_declared = grammar.production_level(production).is_some();
    [
        operator == Some(dispute.token),
        !matches!(symbols, [Symbol::Rule(_), _, _]),
        is_declared && grammar.token_level(dispute.token).is_some(),
        ranks.is_none_or(|(before, after)| before >= after),
    ]
}
