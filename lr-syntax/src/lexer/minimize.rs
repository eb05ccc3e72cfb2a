//! Hopcroft's minimisation, then the merging of classes that no state tells apart.

use lr_core::Interner;
use lr_core::sorted::Arrange;

use super::alphabet::ClassId;
use super::dfa::{Dfa, DfaState};

/// The states of the result are numbered breadth first.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let blocks = equivalent_states(dfa);
    let mut numbers = vec![None; dfa.state_count()];
    let mut representatives = Vec::new();
    let mut number = |state: DfaState, representatives: &mut Vec<DfaState>| {
        *numbers[blocks[state.0]].get_or_insert_with(|| {
            representatives.push(state);
            representatives.len() as u32 - 1
        })
    };
    number(DfaState::DEAD, &mut representatives);
    let all_starts = [&dfa.starts, &dfa.line_starts, &dfa.context_starts];
    let [starts, line_starts, context_starts] = all_starts.map(|starts| {
        let renumber = |&start| DfaState(number(start, &mut representatives) as usize);
        starts.iter().map(renumber).collect()
    });
    let mut columns = vec![Vec::new(); dfa.alphabet.class_count()];
    let mut matches = Vec::new();
    while let Some(&state) = representatives.get(matches.len()) {
        matches.push(dfa.matches(state).to_vec());
        let row = dfa.row(state);
        let mut class = 0;
        while class < row.len() {
            let is_dead = row[class].0 == DfaState::DEAD.0;
            columns[class].push(if is_dead {
                0
            } else {
                number(row[class], &mut representatives)
            });
            class += 1;
        }
    }

    let mut distinct = Interner::new();
    let merged: Vec<_> = columns
        .iter()
        .map(|column| ClassId(distinct.intern(column).0))
        .collect();
    let width = distinct.len();
    let mut transitions = vec![DfaState::DEAD; width * matches.len()];
    for class in 0..width {
        let column = distinct.key(class);
        let mut state = 0;
        while state < column.len() {
            transitions[state * width + class] = DfaState(column[state] as usize);
            state += 1;
        }
    }
    let alphabet = dfa.alphabet.merge(&merged, width);
    Dfa {
        alphabet,
        starts,
        line_starts,
        context_starts,
        transitions,
        matches,
    }
}

/// By state: a number that it shares with the states that are equivalent to it.
fn equivalent_states(dfa: &Dfa) -> Vec<usize> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        let row = dfa.row(state);
        let mut class = 0;
        while class < row.len() {
            if row[class].0 != DfaState::DEAD.0 {
                incoming[row[class].0].push((class, state.0));
            }
            class += 1;
        }
    }

    let mut partition = Partition::new(dfa.state_count());
    partition.split(&[DfaState::DEAD.0]);
    let mut accepting: Vec<_> = (0..dfa.state_count())
        .filter(|&state| dfa.accepts(DfaState(state)))
        .collect();
    accepting.arrange_by_key(|&state| &dfa.matches[state]);
    for alike in accepting.chunk_by(|&a, &b| dfa.matches[a] == dfa.matches[b]) {
        partition.split(alike);
    }

    // Every block is a splitter once. A split makes its smaller half the new block.
    let mut sources = vec![Vec::new(); dfa.alphabet.class_count()];
    let mut live = Vec::new();
    let mut splitter = 0;
    while let Some(block) = partition.blocks.get(splitter) {
        splitter += 1;
        for &state in &partition.states[block.start..block.end] {
            for &(class, source) in &incoming[state] {
                if sources[class].is_empty() {
                    live.push(class);
                }
                sources[class].push(source);
            }
        }
        for class in live.drain(..) {
            partition.split(&sources[class]);
            sources[class].clear();
        }
    }
    partition.block_of
}

/// A stretch of [`Partition::states`]. During a split, its first `marked` states are moving out.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<usize>,
    /// By state: its index in `states`.
    places: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn new(size: usize) -> Self {
        Self {
            states: (0..size).collect(),
            places: (0..size).collect(),
            block_of: vec![0; size],
            blocks: vec![Block {
                start: 0,
                end: size,
                marked: 0,
            }],
            touched: Vec::new(),
        }
    }

    /// Separates `members`, which are distinct, from the other states of their blocks.
    fn split(&mut self, members: &[usize]) {
        for &state in members {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == 0 {
                self.touched.push(self.block_of[state]);
            }
            let (from, to) = (self.places[state], block.start + block.marked);
            block.marked += 1;
            let displaced = self.states[to];
            (self.states[from], self.places[displaced]) = (displaced, from);
            (self.states[to], self.places[state]) = (state, to);
        }
        while let Some(index) = self.touched.pop() {
            let block = &mut self.blocks[index];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &state in &self.states[start..end] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks.push(Block {
                start,
                end,
                marked: 0,
            });
        }
    }
}
