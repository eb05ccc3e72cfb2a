//! Where `^`, `$` and contexts may stand, and which contexts keep lexing linear.

use super::expression::{Expression, UnitSetId, UnitSets};

pub struct Refusal {
    pub message: &'static str,
    pub help: &'static str,
}

const ANCHOR_WITHIN: Refusal = Refusal {
    message: "`^` can stand only at the start of a regex",
    help: "for the character itself, write `\\^`",
};

const END_WITHIN: Refusal = Refusal {
    message: "`$` and `\\z` can stand only at the end of a regex, or of its context",
    help: "for the character itself, write `\\$`",
};

const CONTEXT_WITHIN: Refusal = Refusal {
    message: "`(?=…)` and `(?!…)` can stand only at the end of a regex, and not in a repetition or \
              another context",
    help: "join two contexts into one; to keep a text from a pattern, give that text a token of its \
           own; to find a token's end in code, use `#[scan]`",
};

const EMPTY_CONTEXT: Refusal = Refusal {
    message: "this regex has a context that matches the empty text, and so matches anywhere",
    help: "write `+` for `*`, or add what must come after it",
};

const LAZY: Refusal = Refusal {
    message: "a regex cannot have both a lazy repetition and `$`, `\\z` or a context",
    help: "say what the repetition may match, as in `[^;]*(?=;)`, or find the token's end with \
           `#[scan]`",
};

const QUADRATIC: Refusal = Refusal {
    message: "this regex has a context that could run over many of its own matches, so that lexing \
              would take quadratic time",
    help: "keep the token's last character out of the context's `*` and `+`, bound them as in \
           `{0,80}`, or look ahead in code with `#[try_scan]`",
};

/// Where a part of a regex stands.
#[derive(Clone, Copy, Default)]
struct Place {
    is_first: bool,
    is_last: bool,
    is_in_context: bool,
}

pub fn check(expression: &Expression, sets: &UnitSets) -> Result<(), Refusal> {
    let whole = Place {
        is_first: true,
        is_last: true,
        is_in_context: false,
    };
    let mut contexts = Vec::new();
    check_places(expression, whole, &mut contexts)?;
    let is_condition = |part: &Expression| {
        use Expression::{Context, InputEnd, LineEnd};
        matches!(part, LineEnd | InputEnd | Context { .. })
    };
    if expression.is_lazy() && expression.any(is_condition) {
        return Err(LAZY);
    }
    // A context is tried after each possible last unit. If its loops take none of those, one try
    // passes only a bounded number of the positions at which others start.
    let (mut last, mut looping) = (Vec::new(), Vec::new());
    for context in contexts {
        if matches_anywhere(context) {
            return Err(EMPTY_CONTEXT);
        }
        looping_units(context, false, &mut looping);
    }
    if !looping.is_empty() {
        last_units(expression, &mut last);
    }
    let overlaps = |&one: &UnitSetId| looping.iter().any(|&other| overlap(sets, one, other));
    match last.iter().any(overlaps) {
        true => Err(QUADRATIC),
        false => Ok(()),
    }
}

fn check_places<'a>(
    expression: &'a Expression,
    place: Place,
    contexts: &mut Vec<&'a Expression>,
) -> Result<(), Refusal> {
    match expression {
        Expression::LineStart if !place.is_first => Err(ANCHOR_WITHIN),
        Expression::LineEnd | Expression::InputEnd if !place.is_last => Err(END_WITHIN),
        Expression::Unit(_) | Expression::LineStart => Ok(()),
        Expression::LineEnd | Expression::InputEnd => Ok(()),
        Expression::Context { .. } if !place.is_last || place.is_in_context => Err(CONTEXT_WITHIN),
        Expression::Context { body, .. } => {
            contexts.push(body);
            let inside = Place {
                is_first: false,
                is_last: true,
                is_in_context: true,
            };
            check_places(body, inside, contexts)
        }
        Expression::Choice(parts) => {
            (parts.iter()).try_for_each(|part| check_places(part, place, contexts))
        }
        Expression::Sequence(parts) => parts.iter().enumerate().try_for_each(|(index, part)| {
            let within = Place {
                is_first: place.is_first && index == 0,
                is_last: place.is_last && index + 1 == parts.len(),
                ..place
            };
            check_places(part, within, contexts)
        }),
        Expression::Repeat { body, max, .. } => match max {
            Some(1) => check_places(body, place, contexts),
            _ => check_places(body, Place::default(), contexts),
        },
    }
}

fn matches_anywhere(expression: &Expression) -> bool {
    match expression {
        Expression::Sequence(parts) => parts.iter().all(matches_anywhere),
        Expression::Choice(parts) => parts.iter().any(matches_anywhere),
        Expression::Repeat { body, min, .. } => *min == 0 || matches_anywhere(body),
        _ => false,
    }
}

fn add(set: UnitSetId, found: &mut Vec<UnitSetId>) {
    if found.iter().all(|known| known.0 != set.0) {
        found.push(set);
    }
}

/// The sets within repetitions that have no bound.
fn looping_units(expression: &Expression, is_in_loop: bool, found: &mut Vec<UnitSetId>) {
    match expression {
        Expression::Unit(set) if is_in_loop => add(*set, found),
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            (parts.iter()).for_each(|part| looping_units(part, is_in_loop, found));
        }
        Expression::Repeat { body, max, .. } => {
            looping_units(body, is_in_loop || max.is_none(), found);
        }
        _ => {}
    }
}

/// The sets that can take the last unit of a match.
fn last_units(expression: &Expression, found: &mut Vec<UnitSetId>) {
    match expression {
        Expression::Unit(set) => add(*set, found),
        Expression::Choice(parts) => parts.iter().for_each(|part| last_units(part, found)),
        Expression::Sequence(parts) => {
            let solid = parts.iter().rposition(|part| !part.matches_with(false));
            (parts[solid.unwrap_or(0)..].iter()).for_each(|part| last_units(part, found));
        }
        Expression::Repeat { body, .. } => last_units(body, found),
        _ => {}
    }
}

fn overlap(sets: &UnitSets, one: UnitSetId, other: UnitSetId) -> bool {
    let others = sets.ranges(other);
    sets.ranges(one).iter().any(|&[first, last]| {
        let next = others.partition_point(|range| range[1] < first);
        others.get(next).is_some_and(|range| range[0] <= last)
    })
}
