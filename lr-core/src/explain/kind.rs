//! Names what is wrong, and picks the alternative to change.

use std::fmt;

use super::cause::CauseShape;
use super::derivation::Subtree;
use super::example::{ConflictAction, Example};
use super::operator::Operators;
use super::source::{Source, rightmost_token};
use crate::{Conflict, Grammar, ProductionId, Symbol};

/// What kind of mistake is behind a conflict. All but the last two come with a proof of ambiguity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Nothing orders two operators.
    MissingPrecedence,
    /// Nothing says how a chain of one operator groups.
    MissingAssociativity,
    /// An optional tail could belong to either of two nested phrases.
    DanglingElse,
    /// Nothing says where a repeated or optional part ends.
    AmbiguousList,
    /// A rule has the same alternative twice.
    DuplicateAlternative,
    /// Some other ambiguity.
    Ambiguity,
    /// One token is not enough to decide, and no ambiguity was found.
    NeedsLookahead,
    /// IELR(1) has no such conflict.
    AlgorithmArtefact,
}

impl ConflictKind {
    pub(super) fn is_about_operators(self) -> bool {
        matches!(self, Self::MissingPrecedence | Self::MissingAssociativity)
    }
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::MissingPrecedence => "missing precedence",
            Self::MissingAssociativity => "missing associativity",
            Self::DanglingElse => "dangling else",
            Self::AmbiguousList => "ambiguous list or optional part",
            Self::DuplicateAlternative => "duplicate alternative",
            Self::Ambiguity => "ambiguous grammar",
            Self::NeedsLookahead => "needs more lookahead",
            Self::AlgorithmArtefact => "artefact of the algorithm",
        })
    }
}

pub(super) fn classify(
    operators: &Operators,
    shape: CauseShape,
    conflicts: &[&Conflict],
    example: &Example,
) -> ConflictKind {
    let (grammar, source) = (operators.grammar, operators.source);
    let alternatives = sites(example).map(|site| site.map(|at| source.first(at)));
    let is_else = example.readings()[1].choice() == ConflictAction::Shift
        && operators
            .vocabulary
            .is(example.token(), "else elif elsif elseif");
    let is_tie = |conflict: &&Conflict| {
        let production = conflict.reductions[0];
        match grammar.production_level(production) {
            None => rightmost_token(grammar.symbols(production)) == Some(conflict.token),
            level => level == grammar.token_level(conflict.token),
        }
    };
    match shape {
        CauseShape::Artefact => ConflictKind::AlgorithmArtefact,
        _ if !example.is_ambiguous() => ConflictKind::NeedsLookahead,
        // As in `x? x?`.
        CauseShape::Duplicate if alternatives[0] == alternatives[1] => ConflictKind::AmbiguousList,
        CauseShape::Duplicate => ConflictKind::DuplicateAlternative,
        CauseShape::Operator if conflicts.iter().all(is_tie) => ConflictKind::MissingAssociativity,
        CauseShape::Operator => ConflictKind::MissingPrecedence,
        CauseShape::Other if is_dangling(example) || is_else => ConflictKind::DanglingElse,
        CauseShape::Other if is_about_list(operators, example) => ConflictKind::AmbiguousList,
        CauseShape::Other | CauseShape::Arguments => ConflictKind::Ambiguity,
    }
}

/// The production that each reading ends or continues; `None` where it accepts.
pub(super) fn sites(example: &Example) -> [Option<ProductionId>; 2] {
    example.readings().each_ref().map(|reading| {
        let production = reading.derivation().site().0.production();
        production.filter(|_| reading.choice() != ConflictAction::Accept)
    })
}

/// Whether one reading ends a phrase that the other gives a tail, inside one that opens alike.
fn is_dangling(example: &Example) -> bool {
    let [short, long] = example.readings().each_ref().map(|reading| {
        let tree = reading.derivation();
        let has_begun = |node: &Subtree| node.span().start < tree.decision();
        let inner = tree.site().0.outwards().find(has_begun)?;
        let opening: Vec<Symbol> =
            (inner.children().filter(has_begun).map(Subtree::symbol)).collect();
        let outer = reading.focus();
        let is_nested = outer.span().start < inner.span().start
            && outer
                .children()
                .take(opening.len())
                .map(Subtree::symbol)
                .eq(opening.clone());
        (is_nested && matches!(opening[..], [_, .., Symbol::Rule(_)])).then_some(opening)
    });
    example.readings()[1].choice() == ConflictAction::Shift && short.is_some() && short == long
}

fn is_about_list(operators: &Operators, example: &Example) -> bool {
    let is_list = |node: Subtree| {
        node.symbol()
            .as_rule()
            .is_some_and(|at| operators.is_sequence(at))
    };
    // Two rules that match the same text are ambiguous wherever they stand.
    let [one, other] = example
        .readings()
        .each_ref()
        .map(|at| at.derivation().site().0);
    let are_rivals =
        example.readings()[1].choice() != ConflictAction::Shift && one.symbol() != other.symbol();
    example.readings().iter().any(|reading| {
        let site = reading.derivation().site().0;
        // A list that only begins here, or has just its first item, is not what is in doubt.
        let has_begun = site.span().start < reading.derivation().decision();
        let repeats = site.children().any(|child| child.symbol() == site.symbol());
        site.children().len() == 0
            || (has_begun && repeats && is_list(site))
            || (is_list(reading.focus()) && !are_rivals)
    })
}

/// The production whose alternative the error points at.
pub(super) fn culprit(
    grammar: &Grammar,
    source: &Source,
    kind: ConflictKind,
    example: &Example,
) -> ProductionId {
    let [ended, other] = sites(example);
    let ended = ended.expect("the first reading reduces");
    let Some(other) = other else { return ended };
    let is_editable = |production| source.alternative(production).is_editable;
    if !is_editable(ended) && !is_editable(other) {
        // Both are lists that a shorthand made, so the mistake is where they are used.
        let mut around = example.readings()[0]
            .focus()
            .outwards()
            .filter_map(Subtree::production);
        return around.find(|&at| is_editable(at)).unwrap_or(ended);
    }
    let blames_other = match (kind, example.readings()[1].choice()) {
        _ if is_editable(ended) != is_editable(other) => is_editable(other),
        (ConflictKind::MissingPrecedence, _) => {
            grammar.production_level(ended).is_some()
                && grammar.token_level(example.token()).is_none()
        }
        // Of two reductions, the later is the one that was added.
        (_, choice) => choice != ConflictAction::Shift,
    };
    if blames_other { other } else { ended }
}
