//! Gathers the conflicts that have one cause, going by the shape of their productions.

use super::example::{ConflictAction, Dispute};
use super::operator::Operators;
use super::recipe::argument_lists;
use super::signature::{ConflictSignature, Signatures};
use super::source::rightmost_token;
use crate::sorted::{Arrange, SortedMap};
use crate::{Conflict, Grammar, ProductionId, RuleId, Symbol, Table, TokenId};

/// How many reductions of one conflict are paired with all its later choices.
const MAX_LINKED_RIVALS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CauseShape {
    /// IELR(1) does not have it.
    Artefact,
    /// Two reductions by the same rule, of the same symbols.
    Duplicate,
    /// In or after a list of arguments that nothing delimits.
    Arguments,
    /// An operand between two operators.
    Operator,
    Other,
}

pub(super) struct Cause {
    pub(super) shape: CauseShape,
    /// Indices into the table's conflicts.
    pub(super) conflicts: Vec<usize>,
}

/// What conflicts of one shape must share to have one cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Anything,
    Alternative(ProductionId),
    Token(TokenId),
    Rule(RuleId),
    /// An alternative that could end, and the token that is next.
    Ending(ProductionId, TokenId),
    /// The alternatives of two choices; `None` accepts.
    Rivals(ProductionId, Option<ProductionId>),
    /// A rule that could end, and the rule of the operators that could go on.
    Tiers(RuleId, RuleId),
}

/// In the order of the alternatives. `inherent` has the conflicts of IELR(1), if the table is of a
/// weaker algorithm.
pub(super) fn causes(
    table: &Table,
    operators: &Operators,
    inherent: Option<&Signatures>,
) -> Vec<Cause> {
    let (conflicts, source) = (table.conflicts(), operators.source);
    let calls = argument_lists(operators);
    let mut shapes = Vec::new();
    let mut leaders: Vec<usize> = (0..conflicts.len()).collect();
    let mut first_with = SortedMap::new();
    for (index, conflict) in conflicts.iter().enumerate() {
        let (shape, links) = links(table, operators, &calls, conflict, inherent);
        shapes.push(shape);
        for link in links {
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

/// `calls` are the productions that end in a list of arguments, each with the rule of that list.
fn links(
    table: &Table,
    operators: &Operators,
    calls: &[(ProductionId, RuleId)],
    conflict: &Conflict,
    inherent: Option<&Signatures>,
) -> (CauseShape, Vec<Link>) {
    let (grammar, source) = (operators.grammar, operators.source);
    let Conflict {
        state,
        token,
        ref reductions,
        ..
    } = *conflict;
    let ended = reductions[0];
    let alternatives = || reductions.iter().map(|&at| source.first(at));
    let is_in = |&&(call, list): &&(ProductionId, RuleId)| {
        alternatives().any(|at| at == source.first(call) || grammar.rule_of(at) == list)
    };
    if inherent.is_some_and(|inherent| !inherent.overlap(&ConflictSignature::unchanged(conflict))) {
        return (CauseShape::Artefact, vec![Link::Anything]);
    } else if duplicates(grammar, conflict).is_some() {
        return (
            CauseShape::Duplicate,
            alternatives().map(Link::Alternative).collect(),
        );
    } else if let Some(&(_, list)) = calls.iter().find(is_in) {
        return (CauseShape::Arguments, vec![Link::Rule(list)]);
    }
    let place = (conflict.shift).and_then(|_| operators.continuation(table, state, token));
    let operator = place.filter(|&at| operators.is_operator(at) && reductions.len() == 1);
    let Some(operator) = operator else {
        let shifted = place.map(|at| source.first(at.production));
        let shifted = (conflict.shift.is_some() || conflict.accepts).then_some(shifted);
        let mut links = vec![Link::Ending(source.first(ended), token)];
        for (index, one) in alternatives().enumerate().take(MAX_LINKED_RIVALS) {
            let rivals = alternatives().skip(index + 1).map(Some).chain(shifted);
            links.extend(rivals.map(|rival| Link::Rivals(one, rival)));
        }
        // Conflicts over the same empty production have one cause, whatever their lookahead.
        let empty = reductions
            .iter()
            .filter(|&&at| grammar.symbols(at).is_empty());
        links.extend(empty.map(|&at| Link::Alternative(source.first(at))));
        return (CauseShape::Other, links);
    };
    let rule = grammar.rule_of(operator.production);
    if !operators.needs_precedence(ended) {
        return (
            CauseShape::Other,
            vec![
                Link::Tiers(grammar.rule_of(ended), rule),
                Link::Ending(source.first(ended), token),
            ],
        );
    } else if let Some(&(_, list)) = calls
        .iter()
        .find(|at| operators.begins_with(at.1.into(), token) && operator.production == at.0)
    {
        return (CauseShape::Arguments, vec![Link::Rule(list)]);
    }
    let tokens = rightmost_token(grammar.symbols(ended))
        .into_iter()
        .chain([token]);
    let links = tokens
        .map(Link::Token)
        .chain(alternatives().map(Link::Alternative));
    (CauseShape::Operator, links.collect())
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

impl Cause {
    /// Its conflicts as pairs of choices, the most telling first, and each pair once.
    pub(super) fn disputes(&self, table: &Table, operators: &Operators) -> Vec<Dispute> {
        let grammar = operators.grammar;
        let mut disputes = Vec::new();
        for &index in &self.conflicts {
            let conflict = &table.conflicts()[index];
            let twins =
                duplicates(grammar, conflict).map(|twins| twins.map(ConflictAction::Reduce));
            disputes.extend(Dispute::counted(conflict).flatten().map(|dispute| Dispute {
                choices: twins.unwrap_or(dispute.choices),
                ..dispute
            }));
        }
        disputes.arrange_by_key(|dispute| {
            let dullness =
                (self.shape == CauseShape::Operator).then(|| dullness(operators, dispute));
            let token = dispute.token;
            let is_odd = token == TokenId::END || Some(token) == grammar.error_token();
            let is_shift = dispute.choices[1] == ConflictAction::Shift;
            (dullness, !is_shift, is_odd, dispute.choices, token)
        });
        disputes.dedup_by_key(|dispute| (dispute.choices, dispute.token));
        disputes
    }
}

/// `a + b * c` tells the most about operators, and `a + b + c` the least.
fn dullness(operators: &Operators, dispute: &Dispute) -> [bool; 5] {
    let grammar = operators.grammar;
    let ConflictAction::Reduce(production) = dispute.choices[0] else {
        return [true; 5];
    };
    let symbols = grammar.symbols(production);
    let rank = |token| operators.infix_rank(token);
    let operator = rightmost_token(symbols);
    let ranks = operator.and_then(rank).zip(rank(dispute.token));
    let is_declared = grammar.production_level(production).is_some();
    [
        operator == Some(dispute.token),
        !matches!(symbols, [Symbol::Rule(_), _, _]),
        is_declared && grammar.token_level(dispute.token).is_some(),
        ranks.is_none_or(|(before, after)| before >= after),
        !operators.is_operand(dispute.token.into(), symbols[symbols.len() - 1]),
    ]
}
