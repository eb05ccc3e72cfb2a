//! Writes tokens as text, by random walks in the lexer's DFA.

use std::collections::{BTreeMap, VecDeque};

use lr_core::{Random, TokenId};
use lr_syntax::lexer::{Dfa, DfaState, Lexer};
use lr_syntax::model::{Input, Matcher, ModeChange, ModeId, Model, PatternId, TextInput, TextKind};

/// The most units that a token gets before it heads for its end. Numbers this short fit any type
/// but a byte.
const MAX_FREE_UNITS: usize = 4;

pub struct TextWriter<'a> {
    input: &'a TextInput,
    dfa: &'a Dfa,
    /// Printable ASCII, and one unit of each class that has none of that.
    units: Vec<u32>,
    /// For the regexes met so far, by state: how many units away a match is.
    distances: BTreeMap<PatternId, Vec<Option<usize>>>,
}

fn is_printable(unit: u32) -> bool {
    (0x20..0x7F).contains(&unit)
}

impl<'a> TextWriter<'a> {
    pub fn new(model: &'a Model, lexer: &'a Lexer) -> Option<Self> {
        let Input::Text(input) = &model.input else {
            return None;
        };
        let alphabet = &lexer.dfa.alphabet;
        let mut units: Vec<u32> = (0x20..0x7F).collect();
        for &(first, class) in alphabet.ranges_from(0) {
            if char::from_u32(first).is_some()
                && units.iter().all(|&unit| alphabet.class_of(unit) != class)
            {
                units.push(first);
            }
        }
        Some(Self {
            input,
            dfa: &lexer.dfa,
            units,
            distances: BTreeMap::new(),
        })
    }

    /// A text that probably lexes as these tokens; neighbours may run together, and a random name
    /// may be a keyword. `None` if some token has no text in its mode, or needs a scanner.
    pub fn write(&mut self, tokens: &[TokenId], random: &mut Random) -> Option<Vec<u8>> {
        let (mut text, mut modes) = (Vec::new(), Vec::new());
        for &token in tokens {
            let mode = *modes.last().unwrap_or(&ModeId::MAIN);
            if !text.is_empty() {
                text.extend(self.separator(mode));
            }
            let patterns = self.input.patterns.iter().enumerate();
            let patterns = patterns.filter(|(_, pattern)| {
                pattern.token == Some(token) && pattern.mode == mode && pattern.scanner.is_none()
            });
            let patterns: Vec<_> = patterns.collect();
            let &(index, pattern) = patterns.get(random.below(patterns.len()))?;
            match &pattern.matcher {
                Matcher::Literal(literal) => text.extend(literal),
                Matcher::Regex(_) => self.walk(PatternId(index), mode, random, &mut text)?,
            }
            match pattern.mode_change {
                Some(ModeChange::Push(mode)) => modes.push(mode),
                Some(ModeChange::Replace(mode)) => {
                    modes.pop();
                    modes.push(mode);
                }
                Some(ModeChange::Pop) => drop(modes.pop()),
                None => {}
            }
        }
        Some(text)
    }

    fn next(&self, state: DfaState, unit: u32) -> DfaState {
        self.dfa.next(state, self.dfa.alphabet.class_of(unit))
    }

    fn separator(&self, mode: ModeId) -> Option<u8> {
        [b' ', b'\t', b'\n'].into_iter().find(|&blank| {
            let matches = self
                .dfa
                .matches(self.next(self.dfa.starts[mode.0], blank.into()));
            matches
                .first()
                .is_some_and(|best| self.input.patterns[best.pattern.0].token.is_none())
        })
    }

    fn walk(
        &mut self,
        pattern: PatternId,
        mode: ModeId,
        random: &mut Random,
        text: &mut Vec<u8>,
    ) -> Option<()> {
        self.distances
            .entry(pattern)
            .or_insert_with(|| distances(self.dfa, pattern));
        let distances = &self.distances[&pattern];
        let mut state = self.dfa.starts[mode.0];
        let mut free = 1 + random.below(MAX_FREE_UNITS);
        loop {
            let here = distances[state.0]?;
            let leads = |unit: &u32| match distances[self.next(state, *unit).0] {
                Some(there) => there < here || (free > 0 && is_printable(*unit)),
                None => false,
            };
            let mut units: Vec<_> = self.units.iter().copied().filter(leads).collect();
            if units.iter().copied().any(is_printable) {
                units.retain(|&unit| is_printable(unit));
            }
            let Some(&unit) = units.get(random.below(units.len())) else {
                return (here == 0).then_some(());
            };
            match self.input.kind {
                TextKind::Bytes => text.push(u8::try_from(unit).ok()?),
                TextKind::Str => text.extend(char::from_u32(unit)?.to_string().bytes()),
            }
            (state, free) = (self.next(state, unit), free.saturating_sub(1));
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
