//! Keeps longest match linear where it has to back up.
//!
//! With the tokens `a` and `a*b`, each `a` of a long run would be followed by a search to the
//! run's end. Reps ("Maximal-munch" tokenization in linear time, 1998) notes every pair of a state
//! and a position from which no further match comes. Here only the states of one position are
//! kept, and those of later positions follow by running the DFA on them, so nothing is allocated.

use super::tables::{DfaScan, DfaState, LexerTables};

/// Backing up by at most this many bytes is cheaper to repeat than to remember.
const SHORT_BACK_UP: usize = 32;

/// What a lexer remembers of backing up.
pub trait BackUpMemory: Clone + Default {
    /// The longest match at `start`, from the state `first`.
    fn longest_match<const CONDITIONS: bool>(
        &mut self,
        tables: &LexerTables,
        bytes: &[u8],
        start: usize,
        first: DfaState,
    ) -> DfaScan;
}

impl BackUpMemory for () {
    #[inline(always)]
    fn longest_match<const CONDITIONS: bool>(
        &mut self,
        tables: &LexerTables,
        bytes: &[u8],
        start: usize,
        first: DfaState,
    ) -> DfaScan {
        tables.longest_match::<CONDITIONS>(bytes, start, first)
    }
}

/// The states from which no further match comes, for a DFA of at most `64 * WORDS` states.
#[derive(Clone)]
pub struct DoomedStates<const WORDS: usize> {
    states: [u64; WORDS],
    /// Where they are doomed.
    position: usize,
    /// Whether `states` has any member.
    any: bool,
}

impl<const WORDS: usize> Default for DoomedStates<WORDS> {
    #[inline]
    fn default() -> Self {
        Self {
            states: [0; WORDS],
            position: 0,
            any: false,
        }
    }
}

impl<const WORDS: usize> DoomedStates<WORDS> {
    /// Whether a long search could be a repeat, and so must be left to the tables.
    #[inline(always)]
    pub fn is_in_use(&self) -> bool {
        self.any
    }

    fn insert(&mut self, state: DfaState) {
        self.states[state.0 / 64] |= 1 << (state.0 % 64);
        self.any = true;
    }

    fn contains(&self, state: DfaState, position: usize) -> bool {
        self.position == position && self.states[state.0 / 64] & 1 << (state.0 % 64) != 0
    }

    /// Moves on to `position`, unless that lies behind.
    fn advance(&mut self, tables: &LexerTables, bytes: &[u8], position: usize) {
        while self.any && self.position < position {
            let (class, width) = tables.class_at(bytes, self.position);
            let before = core::mem::take(self);
            self.position = before.position + width;
            for (index, mut word) in before.states.into_iter().enumerate() {
                while word != 0 {
                    let state = DfaState(index * 64 + word.trailing_zeros() as usize);
                    word &= word - 1;
                    match tables.step(state, class) {
                        DfaState::DEAD => {}
                        successor => self.insert(successor),
                    }
                }
            }
        }
        self.position = self.position.max(position);
    }
}

impl<const WORDS: usize> BackUpMemory for DoomedStates<WORDS> {
    fn longest_match<const CONDITIONS: bool>(
        &mut self,
        tables: &LexerTables,
        bytes: &[u8],
        start: usize,
        first: DfaState,
    ) -> DfaScan {
        self.advance(tables, bytes, start);
        let scan = if self.any {
            let mut ahead = self.clone();
            tables.scan::<CONDITIONS>(bytes, start, first, |state, position| {
                ahead.advance(tables, bytes, position);
                !ahead.contains(state, position)
            })
        } else {
            tables.longest_match::<CONDITIONS>(bytes, start, first)
        };
        if scan.matched != DfaState::DEAD && scan.reach - scan.end > SHORT_BACK_UP {
            // The memory is already further on if a soft token has given way to a shorter one.
            let mut found = Self {
                position: scan.end,
                ..Self::default()
            };
            found.insert(scan.matched);
            found.advance(tables, bytes, self.position);
            self.advance(tables, bytes, found.position);
            self.states
                .iter_mut()
                .zip(found.states)
                .for_each(|(word, more)| *word |= more);
            self.any |= found.any;
        }
        scan
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::TokenId;
    use crate::lexer::Cells;

    /// `a` and `(aa)*b`, over the bytes 0 for `a` and 1 for `b`. Searches from odd and from even
    /// positions never meet, so two states are doomed at once.
    const TABLES: LexerTables = LexerTables {
        byte_classes: &[0, 1],
        wide_classes: &[],
        class_count: 2,
        transitions: Cells::Narrow(&[0, 0, 2, 5, 3, 0, 4, 5, 3, 0, 0, 0]),
        starts: &[1],
        line_starts: &[],
        lists: Cells::Narrow(&[0, 0, 1, 0, 0, 2]),
        list_bounds: &[],
        matches: &[],
        no_token: TokenId(3),
    };

    /// The number of tokens, and of bytes read.
    fn lex(mut memory: impl BackUpMemory, bytes: &[u8]) -> (usize, usize) {
        let (mut position, mut tokens, mut read) = (0, 0, 0);
        while position < bytes.len() {
            let scan = memory.longest_match::<false>(&TABLES, bytes, position, DfaState(1));
            read += scan.reach - position;
            tokens += 1;
            position = scan.end;
        }
        (tokens, read)
    }

    #[test]
    fn a_long_run_is_read_a_few_times() {
        let run = [0; 1_000];
        assert_eq!(lex((), &run), (1_000, 500_500));
        let (tokens, read) = lex(DoomedStates::<1>::default(), &run);
        assert_eq!(tokens, 1_000);
        assert!(read < 6_000, "{read}");
    }

    #[test]
    fn a_doomed_search_does_not_stop_another() {
        let mut run = [0; 1_000];
        run[999] = 1;
        assert_eq!(lex(DoomedStates::<1>::default(), &run).0, 2);
    }
}
