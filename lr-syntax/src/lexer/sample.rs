//! A fixed shortest text for each pattern, taken alone.

use lr_core::sorted::Arrange;

use super::alphabet::{Alphabet, ClassId};
use super::expression::{Expression, UnitSets};
use crate::model::{Model, TextInput, TextKind};

/// Units that an action is least likely to choke on, best first. One comes before zero, because
/// the value may become a divisor.
const PREFERRED: [(u8, u8); 6] = [
    (b'a', b'z'),
    (b'1', b'9'),
    (b'A', b'Z'),
    (b'0', b'0'),
    (b'_', b'_'),
    (b' ', b'~'),
];

/// Smaller is better.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Sample {
    length: usize,
    /// The sum of the units' indices in [`PREFERRED`].
    oddness: usize,
    units: Vec<u32>,
}

impl Sample {
    fn append(&mut self, other: &Self) {
        self.length += other.length;
        self.oddness += other.oddness;
        self.units.extend_from_slice(&other.units);
    }
}

/// By pattern.
pub fn shortest_texts(
    input: &TextInput,
    expressions: &[Expression],
    sets: &UnitSets,
) -> Vec<Vec<u8>> {
    let text = |expression| shortest(expression, sets).unwrap_or_default().units;
    let texts = expressions.iter().map(text);
    texts.map(|units| encode(&units, input.kind)).collect()
}

pub fn by_token(model: &Model, input: &TextInput, shortest: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let mut samples = vec![Vec::new(); model.tokens.len()];
    let mut patterns: Vec<_> = input.patterns.iter().zip(shortest).collect();
    // A whole text is better than the opening of one.
    patterns.arrange_by_key(|(pattern, _)| pattern.scanner.is_some());
    for (pattern, text) in patterns {
        if let Some(token) = pattern.token
            && samples[token.index()].is_empty()
        {
            samples[token.index()].clone_from(text);
        }
    }
    samples
}

pub fn encode(units: &[u32], kind: TextKind) -> Vec<u8> {
    let units = units.iter().copied();
    match kind {
        TextKind::Str => units.filter_map(char::from_u32).collect::<String>().into(),
        TextKind::Bytes => units.map(|unit| unit as u8).collect(),
    }
}

/// A unit of each class, the least odd first.
pub fn representatives(alphabet: &Alphabet, kind: TextKind) -> Vec<(ClassId, u32)> {
    let mut ranges = vec![Vec::new(); alphabet.class_count()];
    let all = alphabet.ranges_from(0);
    for (index, &(first, class)) in all.iter().enumerate() {
        let last = all.get(index + 1).map_or(u32::MAX, |next| next.0 - 1);
        let is_unit = |&unit: &u32| kind == TextKind::Bytes || char::from_u32(unit).is_some();
        ranges[class.0].extend((first..=last).find(is_unit).map(|first| [first, last]));
    }
    let classes = alphabet.classes().zip(ranges);
    let mut best: Vec<_> = (classes.filter(|(_, ranges)| !ranges.is_empty()))
        .map(|(class, ranges)| (class, best_unit(&ranges)))
        .collect();
    best.arrange_by_key(|(_, sample)| (sample.oddness, sample.units[0]));
    let units = best.into_iter();
    units
        .map(|(class, sample)| (class, sample.units[0]))
        .collect()
}

fn shortest(expression: &Expression, sets: &UnitSets) -> Option<Sample> {
    let mut sample = Sample::default();
    match expression {
        Expression::Unit(set) => return Some(best_unit(sets.ranges(*set))),
        Expression::Choice(parts) => {
            return parts.iter().filter_map(|part| shortest(part, sets)).min();
        }
        Expression::Sequence(parts) => {
            for part in parts {
                sample.append(&shortest(part, sets)?);
            }
        }
        Expression::Repeat { min: 0, .. }
        | Expression::LineStart
        | Expression::LineEnd
        | Expression::InputEnd
        | Expression::Context { .. } => {}
        Expression::Repeat { body, min, .. } => {
            let once = shortest(body, sets)?;
            (0..*min).for_each(|_| sample.append(&once));
        }
    }
    Some(sample)
}

fn best_unit(ranges: &[[u32; 2]]) -> Sample {
    let preferred = PREFERRED
        .iter()
        .enumerate()
        .find_map(|(oddness, &(low, high))| {
            let range = ranges.iter().find(|range| range[1] >= low.into())?;
            (range[0] <= high.into()).then_some((oddness, range[0].max(low.into())))
        });
    let (oddness, unit) = preferred.unwrap_or((PREFERRED.len(), ranges[0][0]));
    Sample {
        length: 1,
        oddness,
        units: vec![unit],
    }
}
