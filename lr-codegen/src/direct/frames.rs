//! What the direct back end knows of the stacks without looking.
//!
//! A state with one predecessor implies it, so the states hang in trees whose *roots* are the
//! starts and the states with several predecessors. The cells of the symbols from a root down to
//! the current state are its *frame*, and live in local variables. Entering a root is like a call:
//! the frame is saved on the value stacks, and the current state on the state stack. A reduction
//! that reaches past the root returns.

use lr_core::StateId;

use crate::automaton::Automaton;
use crate::values::{Cell, Layout};

pub struct Frames {
    pub predecessors: Vec<Vec<StateId>>,
    /// By state.
    cells: Vec<Vec<Cell>>,
}

/// Where going back over some symbols leads.
pub enum Uncovered {
    /// A state of the same tree.
    Known(StateId),
    /// Past the root, and then this many symbols more from the state that was saved there.
    Saved { root: StateId, further: usize },
}

impl Frames {
    pub fn new(automaton: &Automaton, layout: &Layout) -> Self {
        let mut frames = Self {
            predecessors: automaton.predecessors(),
            cells: Vec::new(),
        };
        for state in automaton.ids() {
            let path: Vec<_> =
                std::iter::successors(Some(state), |&at| frames.parent(at)).collect();
            let symbols = path
                .iter()
                .rev()
                .filter_map(|&at| automaton.state(at).symbol);
            (frames.cells).push(symbols.flat_map(|symbol| layout.cells(symbol)).collect());
        }
        frames
    }

    /// `None` for a root.
    pub fn parent(&self, state: StateId) -> Option<StateId> {
        match self.predecessors[state.index()][..] {
            [only] => Some(only),
            _ => None,
        }
    }

    pub fn is_root(&self, state: StateId) -> bool {
        self.parent(state).is_none()
    }

    pub fn cells(&self, state: StateId) -> &[Cell] {
        &self.cells[state.index()]
    }

    /// The cells of a state's frame that lie below those of its own symbol.
    pub fn cells_below(&self, state: StateId) -> &[Cell] {
        self.parent(state).map_or(&[], |parent| self.cells(parent))
    }

    pub fn uncover(&self, mut state: StateId, symbols: usize) -> Uncovered {
        for further in (0..symbols).rev() {
            match self.parent(state) {
                Some(parent) => state = parent,
                None => {
                    return Uncovered::Saved {
                        root: state,
                        further,
                    };
                }
            }
        }
        Uncovered::Known(state)
    }
}
