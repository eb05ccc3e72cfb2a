//! Shows what a fix decides, with one small input for each kind of pair that it settles.

use std::cmp::Ordering;

use super::trial::Trial;
use crate::explain::convention::Rank;
use crate::explain::operator::{Form, Operators};
use crate::explain::render::brackets_around;
use crate::explain::search::DottedProduction;
use crate::explain::source::{rightmost_token, unquoted};
use crate::sorted::{Arrange, SortedSet};
use crate::{Grammar, LevelId, ProductionId, Resolution, Symbol, TokenId, TokenSet, Verdict};

/// One side of a pair. Infix operators on one level are of one kind, and so are prefix operators.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OperatorClass {
    Infix(LevelId),
    Prefix(LevelId),
    /// Any other alternative is a kind of its own.
    Alternative(LevelId, Option<ProductionId>),
}

impl OperatorClass {
    fn level(self) -> LevelId {
        let (Self::Infix(level) | Self::Prefix(level) | Self::Alternative(level, _)) = self;
        level
    }
}

/// The production that could end, and the one that the token would go on with.
type Pair = [OperatorClass; 2];

/// Whether `other` says all that `pair` does, given that the order of levels is transitive.
fn follows(pair: Pair, other: Pair, grammar: &Grammar) -> bool {
    let order = |one: OperatorClass, other: OperatorClass| {
        grammar.compare_levels(one.level(), other.level())
    };
    let direction = order(pair[0], pair[1]);
    let is_infix = |kind| matches!(kind, OperatorClass::Infix(_));
    let is_nearer = |side: usize| {
        pair[1 - side] == other[1 - side]
            && is_infix(pair[side])
            && is_infix(other[side])
            && order(pair[0], other[side]) == direction
            && order(other[side], pair[1]) == direction
    };
    let is_mirrored = pair == [other[1], other[0]] && is_infix(pair[0]) && is_infix(pair[1]);
    match direction {
        Some(Ordering::Greater) => is_nearer(0) || is_nearer(1) || is_mirrored,
        Some(Ordering::Less) => is_nearer(0) || is_nearer(1),
        _ => false,
    }
}

/// As in `a + (b * c)`. `operators` are those of the trial's grammar.
pub(super) fn groupings(
    trial: &Trial,
    operators: &Operators,
    resolutions: &[Resolution],
) -> Vec<String> {
    let (grammar, source) = (&trial.grammar, operators.source);
    let kind = |level, production: Option<ProductionId>| {
        let is_open =
            |&at: &ProductionId| operators.is_open_left(at) || operators.is_open_right(at);
        match production.filter(is_open).map(|at| operators.form(at)) {
            Some(Form::Infix) => OperatorClass::Infix(level),
            Some(Form::Prefix) => OperatorClass::Prefix(level),
            _ => OperatorClass::Alternative(
                level,
                production.map(|at| source.first(trial.origin(at))),
            ),
        }
    };
    let pair = |&resolution: &Resolution| {
        let Resolution {
            state,
            token,
            production,
            ..
        } = resolution;
        let continued = operators.continuation(&trial.table, state, token);
        let ended = kind(grammar.production_level(production)?, Some(production));
        let next = kind(
            grammar.token_level(token)?,
            continued.map(|at| at.production),
        );
        Some(([ended, next], resolution))
    };
    let mut resolutions = resolutions.to_vec();
    resolutions.arrange_by_key(|at| {
        // Two different operators say more than one twice.
        let repeats = rightmost_token(grammar.symbols(at.production)) == Some(at.token);
        (repeats, at.production, at.token)
    });
    resolutions.dedup_by_key(|at| (at.production, at.token));
    let mut kinds = SortedSet::new();
    let mut pairs: Vec<_> = (resolutions
        .iter()
        .filter_map(pair)
        .filter(|at| kinds.insert(at.0)))
    .collect();
    let kinds: Vec<Pair> = pairs.iter().map(|at| at.0).collect();
    pairs.retain(|&(pair, _)| kinds.iter().all(|&other| !follows(pair, other, grammar)));
    pairs.arrange_by_key(|(_, resolution)| (resolution.production, resolution.token));
    let mut seen = SortedSet::new();
    let texts = pairs.into_iter().map(|(_, at)| text(trial, operators, at));
    texts.filter(|text| seen.insert(text.clone())).collect()
}

/// The infix operators that got their level from the fix, and that no convention is known for.
pub(super) fn guesses(
    trial: &Trial,
    operators: &Operators,
    resolutions: &[Resolution],
) -> Vec<TokenId> {
    let is_guess = |&&Resolution { state, token, .. }: &&Resolution| {
        let is_unknown = |place: DottedProduction| {
            operators.is_operator(place)
                && operators.rank(place.production, Some(token)) == Rank::Unknown
        };
        trial.draft.original.token_level(token).is_none()
            && (operators.continuation(&trial.table, state, token)).is_some_and(is_unknown)
    };
    let tokens: TokenSet = resolutions
        .iter()
        .filter(is_guess)
        .map(|at| at.token)
        .collect();
    tokens.iter().collect()
}

fn text(trial: &Trial, operators: &Operators, resolution: Resolution) -> String {
    let Resolution {
        state,
        token,
        production,
        verdict,
    } = resolution;
    let grammar = &trial.grammar;
    let ended = grammar.symbols(production);
    let place = operators.continuation(&trial.table, state, token);
    let (read, mut rest) = place.map_or(
        (&[][..], Vec::new()),
        |DottedProduction { production, dot }| {
            let (read, rest) = grammar.symbols(production).split_at(dot);
            (read, rest.to_vec())
        },
    );
    let is_unit = ended.len() == 1;
    let operand = ended
        .last()
        .copied()
        .filter(|at| matches!(at, Symbol::Rule(_)) && !is_unit);
    let is_operand = |symbol| {
        operand
            .is_some_and(|at| operators.is_operand(symbol, at) && matches!(symbol, Symbol::Rule(_)))
    };
    // Whether the rest of the phrase can be shown, and not just its first token.
    let is_whole = match rest.first() {
        Some(&Symbol::Rule(rule)) if !is_operand(rest[0]) && operators.is_operator_rule(rule) => {
            rest[0] = token.into();
            true
        }
        next => next.is_some_and(|&at| at == token.into() || is_operand(at)),
    };
    if !is_whole {
        rest = vec![token.into()];
    }
    // The phrase that goes on starts inside the one that could end, or is of the same kind.
    let is_nested = read == ended && operators.needs_precedence(production) && is_whole;
    let outer = match is_nested {
        true => &ended[..ended.len() - 1],
        false => &read[..read.len().saturating_sub(ended.len())],
    };
    let symbols = [outer, ended, &rest].concat();
    let decision = outer.len() + ended.len();
    let mut letters = 'a'..='z';
    let word = |&symbol: &Symbol| match is_operand(symbol).then(|| letters.next()).flatten() {
        Some(letter) => letter.to_string(),
        None if !is_unit && symbol.as_rule().is_some_and(|at| operators.is_sequence(at)) => {
            "…".to_owned()
        }
        None => unquoted(grammar.symbol_name(symbol)).to_owned(),
    };
    let mut words: Vec<String> = symbols.iter().map(word).collect();
    let group = match verdict {
        Verdict::Error => return format!("{} is an error", words.join(" ")),
        Verdict::Shift => decision - read.len()..words.len(),
        Verdict::Reduce => outer.len()..decision,
    };
    if !is_whole || group.len() < 2 || group.len() == words.len() {
        let rule = grammar.rule_name(grammar.rule_of(production));
        let (phrase, next) = (words[outer.len()..decision].join(" "), &words[decision]);
        return match (verdict, ended.len()) {
            (Verdict::Shift, 1..) => format!("{phrase} goes on with {next}"),
            (_, 1..) => format!("{phrase} ends before {next}"),
            (Verdict::Shift, _) => format!("{rule} is not left empty before {next}"),
            _ => format!("{rule} is left empty before {next}"),
        };
    }
    let [open, close] = brackets_around(&words);
    words[group.start].insert_str(0, open);
    words[group.end - 1].push_str(close);
    words.join(" ")
}
