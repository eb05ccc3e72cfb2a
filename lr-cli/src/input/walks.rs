//! Random texts for a regex, by walks in the lexer's DFA.

use std::collections::{BTreeMap, VecDeque};

use lr_core::Random;
use lr_syntax::lexer::{ClassId, Dfa, DfaState};
use lr_syntax::model::{ModeId, PatternId, TextKind};

/// The most units that a token gets before it heads for its end. Numbers this short fit any type
/// but a byte.
const MAX_FREE_UNITS: usize = 4;

pub struct Walker<'a> {
    dfa: &'a Dfa,
    kind: TextKind,
    /// Printable ASCII, and one unit of each class that has none of that.
    units: Vec<(u32, ClassId)>,
    /// For the regexes met so far, by state: how many units away a match is.
    distances: BTreeMap<PatternId, Vec<Option<usize>>>,
}

fn is_printable(unit: u32) -> bool {
    (0x20..0x7F).contains(&unit)
}

impl<'a> Walker<'a> {
    pub fn new(dfa: &'a Dfa, kind: TextKind) -> Self {
        let mut units: Vec<_> = (0x20..0x7F)
            .map(|unit| (unit, dfa.alphabet.class_of(unit)))
            .collect();
        for &(first, class) in dfa.alphabet.ranges_from(0) {
            if char::from_u32(first).is_some() && units.iter().all(|unit| unit.1 != class) {
                units.push((first, class));
            }
        }
        Self {
            dfa,
            kind,
            units,
            distances: BTreeMap::new(),
        }
    }

    /// A text that `pattern`, as the DFA names it, matches if its `^` and its context hold.
    pub fn walk(
        &mut self,
        pattern: PatternId,
        mode: ModeId,
        random: &mut Random,
    ) -> Option<Vec<u8>> {
        let dfa = self.dfa;
        let distances = (self.distances.entry(pattern)).or_insert_with(|| distances(dfa, pattern));
        let mut starts = vec![dfa.starts[mode.0], dfa.line_starts[mode.0]];
        starts.retain(|start| distances[start.0].is_some());
        let mut state: DfaState = *starts.get(random.below(starts.len()))?;
        let mut free = 1 + random.below(MAX_FREE_UNITS);
        let mut text = Vec::new();
        loop {
            let here = distances[state.0]?;
            let leads = |&(unit, class): &(u32, ClassId)| match distances[dfa.next(state, class).0]
            {
                Some(there) => there < here || (free > 0 && is_printable(unit)),
                None => false,
            };
            let mut units: Vec<_> = self.units.iter().copied().filter(leads).collect();
            if units.iter().any(|&(unit, _)| is_printable(unit)) {
                units.retain(|&(unit, _)| is_printable(unit));
            }
            let Some(&(unit, class)) = units.get(random.below(units.len())) else {
                return (here == 0).then_some(text);
            };
            match self.kind {
                TextKind::Bytes => text.push(u8::try_from(unit).ok()?),
                TextKind::Str => text.extend(char::from_u32(unit)?.to_string().bytes()),
            }
            (state, free) = (dfa.next(state, class), free.saturating_sub(1));
        }
    }
}

fn distances(dfa: &Dfa, pattern: PatternId) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        dfa.row(state)
            .iter()
            .for_each(|target| sources[target.0].push(state));
    }
    let mut distances = vec![None; dfa.state_count()];
    let matching = dfa
        .states()
        .filter(|&state| dfa.matches(state).iter().any(|it| it.pattern == pattern));
    let mut queue: VecDeque<_> = matching.map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.0].is_none() {
            distances[state.0] = Some(distance);
            queue.extend(
                sources[state.0]
                    .iter()
                    .map(|&source| (source, distance + 1)),
            );
        }
    }
    distances
}
